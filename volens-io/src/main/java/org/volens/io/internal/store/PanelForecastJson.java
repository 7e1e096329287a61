package org.volens.io.internal.store;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.volens.Risk;
import org.volens.factor.FactorForecast;
import org.volens.factor.PortfolioForecast;
import org.volens.internal.analysis.Outlook;
import org.volens.io.internal.JsonOutput;

/** Writes a factor fit's forecast as JSON. */
public final class PanelForecastJson {
  private PanelForecastJson() {}

  /** A portfolio's risk has the same place in each step as a single series' has. */
  public static void write(FactorForecast forecast, JsonOutput json) throws IOException {
    PortfolioForecast portfolio = forecast.portfolio().orElse(null);
    json.texts("assets", forecast.assets()).integer("paths", forecast.paths()).array("steps");
    for (int step = 1; step <= forecast.steps(); step++) {
      json.element()
          .integer("step", step)
          .object("volatility")
          .numbers("q5", forecast.volatilityQ5(step))
          .numbers("q50", forecast.volatilityQ50(step))
          .numbers("q95", forecast.volatilityQ95(step))
          .end();
      if (portfolio != null) {
        ForecastJson.writeRisk(portfolio.single(step), json);
        ForecastJson.writeRisk(portfolio.cumulative(step), json.object("cumulative"));
        json.end();
      }
      json.end();
    }
    json.end()
        .matrix("covariance", forecast.covariance(1))
        .matrix("correlation", forecast.correlation(1))
        .matrix("cumulative_covariance", forecast.cumulativeCovariance(forecast.steps()))
        .numbers("minimum_variance_weights", forecast.minimumVarianceWeights());
    if (!forecast.given().isEmpty()) {
      json.numbers("given", forecast.given()).object("stressed_returns");
      for (Map.Entry<String, Risk> asset : forecast.stressedReturns().entrySet()) {
        json.numbers(asset.getKey(), stressFigures(asset.getValue()));
      }
      json.end();
    }
    writePortfolio(forecast.portfolio(), json);
  }

  /** Of one of {@link FactorForecast#stressedReturns}: mean, sd, q5, q50 and q95, in that order. */
  public static Map<String, Double> stressFigures(Risk law) {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("mean", law.mean());
    figures.put("sd", law.sd());
    for (int percent : new int[] {5, 50, 95}) {
      figures.put("q" + percent, Outlook.valueAtRisk(law, percent / 100.0));
    }
    return figures;
  }

  /** Adds the field {@code portfolio}, with the next step's risk. */
  public static void writePortfolio(Optional<PortfolioForecast> held, JsonOutput json)
      throws IOException {
    PortfolioForecast portfolio = held.orElse(null);
    if (portfolio == null) {
      json.text("portfolio", null);
      return;
    }
    json.object("portfolio")
        .numbers("weights", portfolio.weights())
        .text("return_kind", portfolio.returnKind());
    ForecastJson.writeRisk(portfolio.single(1), json);
    writeParts(portfolio.contributions(), json.object("contributions"));
    writeParts(portfolio.cumulativeContributions(), json.object("cumulative_contributions"));
    json.end();
  }

  private static void writeParts(Map<String, Risk> parts, JsonOutput json) throws IOException {
    for (Map.Entry<String, Risk> part : parts.entrySet()) {
      ForecastJson.writeRisk(part.getValue(), json.object(part.getKey()));
      json.end();
    }
    json.end();
  }
}
