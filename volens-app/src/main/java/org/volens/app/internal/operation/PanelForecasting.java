package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.volens.ForecastOptions;
import org.volens.Risk;
import org.volens.app.Result;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorForecast;
import org.volens.factor.Factors;
import org.volens.factor.Portfolio;
import org.volens.factor.PortfolioForecast;
import org.volens.internal.analysis.Outlook;
import org.volens.internal.factor.result.FittedFactors;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.Levels;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.store.PanelForecastJson;

/** What {@code forecast} does with a factor fit or a panel. */
final class PanelForecasting {
  private PanelForecasting() {}

  static Result run(Call call, ForecastOptions options) throws IOException {
    PanelFlags.refuseThoseOfASeries(call);
    if (call.source().isFactorFit()) {
      PanelFlags.refuseThoseOfAFit(call);
      SavedFactorFit saved = call.source().factorFit();
      Optional<Portfolio> held = Weights.of(call, saved.fit());
      call.warn(saved.origin().warnings());
      FactorFit fit = PanelFlags.under(call, saved.fit());
      return answer(new SavedFactorFit(fit, saved.origin()), held, options, call);
    }
    PanelInput input = PanelInput.read(call);
    Optional<Portfolio> held = Weights.of(call, input.panel(), input.reading().unread());
    FactorFit fit =
        FittedFactors.of(Factors.fit(input.panel(), input.factorOptions(call), call.monitor()))
            .withUnread(input.reading().unread());
    SavedFactorFit saved =
        new SavedFactorFit(fit, input.origin("factors", fit.options(), List.of()));
    return answer(saved, held, options, call);
  }

  /** The next step's risk, which other operations add to their results. */
  static Optional<FactorForecast> nextStep(FactorFit fit, Optional<Portfolio> held, Call call)
      throws IOException {
    if (held.isEmpty()) {
      return Optional.empty();
    }
    FactorForecast forecast =
        Factors.forecast(fit, held.get(), ForecastOptions.defaults(), call.monitor());
    tabulate(forecast.portfolio().orElseThrow(), 1, call);
    return Optional.of(forecast);
  }

  private static Result answer(
      SavedFactorFit saved, Optional<Portfolio> held, ForecastOptions options, Call call)
      throws IOException {
    FactorFit fit = saved.fit();
    FactorForecast forecast =
        held.isPresent()
            ? Factors.forecast(fit, held.get(), options, call.monitor())
            : Factors.forecast(fit, options, call.monitor());
    List<String> warnings =
        ForecastOperation.warnings(
            fit.warnings(), forecast.warnings(), fit.reliable(), saved.reliable());
    call.table("volatility", table -> writeVolatility(forecast, table));
    if (forecast.portfolio().isPresent()) {
      tabulate(forecast.portfolio().get(), forecast.steps(), call);
    }
    return call.answer(
        out -> out.write(PanelForecastSummary.of(fit, forecast, options.levels())),
        json -> {
          json.integer("factors", fit.factors())
              .integer("seed", fit.options().fit().seed().orElseThrow());
          PanelForecastJson.write(forecast, json);
          json.flag("reliable", saved.reliable() && forecast.reliable())
              .warnings(call.warningsAnd(warnings));
        },
        warnings,
        null);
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

  private static void tabulate(PortfolioForecast risk, int steps, Call call) throws IOException {
    call.table("contributions", table -> writeParts(risk, risk.contributions(), table));
    if (steps > 1) {
      call.table(
          "cumulative_contributions",
          table -> writeParts(risk, risk.cumulativeContributions(), table));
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
