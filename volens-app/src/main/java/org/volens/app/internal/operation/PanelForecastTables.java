package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.volens.Risk;
import org.volens.factor.FactorForecast;
import org.volens.factor.PortfolioForecast;
import org.volens.internal.analysis.Outlook;
import org.volens.io.internal.Levels;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.store.PanelForecastJson;

/** The long tables of a panel's forecast, for a listener that takes tables. */
final class PanelForecastTables {
  private PanelForecastTables() {}

  static void offer(FactorForecast forecast, Call call) throws IOException {
    call.table("volatility", table -> writeVolatility(forecast, table));
    if (!forecast.given().isEmpty()) {
      call.table("stressed_returns", table -> writeStress(forecast, table));
    }
    if (forecast.portfolio().isPresent()) {
      offerContributions(forecast.portfolio().get(), forecast.steps(), call);
    }
  }

  static void offerContributions(PortfolioForecast risk, int steps, Call call) throws IOException {
    call.table("contributions", table -> writeParts(risk, risk.contributions(), table));
    if (steps > 1) {
      call.table(
          "cumulative_contributions",
          table -> writeParts(risk, risk.cumulativeContributions(), table));
    }
  }

  private static void writeStress(FactorForecast forecast, TableOutput table) {
    table.row(List.of("asset", "mean", "sd", "q5", "q50", "q95"));
    forecast
        .stressedReturns()
        .forEach(
            (asset, law) -> {
              table.text(asset);
              PanelForecastJson.stressFigures(law).values().forEach(table::number);
              table.endRow();
            });
  }

  private static void writeVolatility(FactorForecast forecast, TableOutput table) {
    table.row(List.of("step", "asset", "q5", "q50", "q95"));
    for (int step = 1; step <= forecast.steps(); step++) {
      double[] low = forecast.volatilityQ5(step);
      double[] middle = forecast.volatilityQ50(step);
      double[] high = forecast.volatilityQ95(step);
      for (int i = 0; i < low.length; i++) {
        table.integer(step).text(forecast.assets().get(i));
        table.number(low[i]).number(middle[i]).number(high[i]).endRow();
      }
    }
  }

  private static void writeParts(
      PortfolioForecast risk, Map<String, Risk> parts, TableOutput table) {
    List<Double> levels = List.copyOf(risk.single(1).valueAtRisk().keySet());
    table.text("asset").text("weight").text("mean").text("sd");
    levels.forEach(level -> table.text("var_" + Levels.key(level)).text("es_" + Levels.key(level)));
    table.endRow();
    Map<String, Double> weights = risk.weights();
    parts.forEach(
        (asset, part) -> {
          table.text(asset).number(weights.getOrDefault(asset, 0.0));
          table.number(part.mean()).number(part.sd());
          for (double level : levels) {
            table.number(Outlook.valueAtRisk(part, level)).number(Outlook.shortfall(part, level));
          }
          table.endRow();
        });
  }
}
