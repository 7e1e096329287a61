package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Forecast;
import org.volens.ForecastOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.Series;
import org.volens.Volens;
import org.volens.app.Result;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Warnings;
import org.volens.io.Origin;
import org.volens.io.Reading;
import org.volens.io.SavedFit;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.options.Values;
import org.volens.io.internal.store.FitJson;
import org.volens.io.internal.store.ForecastJson;
import org.volens.io.internal.store.Reruns;

final class ForecastOperation extends BuiltIn {

  private static final int USUAL_STEPS = 10;

  private static final Key<Integer> STEPS =
      Key.integer(
          "steps", "K", "How far ahead. Default: 10, or as far as the future values reach.");
  private static final Key<Integer> PATHS =
      Key.integer(
          "paths",
          "N",
          "Simulated futures behind the steps after the first. Default: about 200000, or 8000 for a panel.");

  ForecastOperation() {
    super(
        "forecast",
        List.of(new Place("DIR|FILE", "A saved fit, or data to fit first.", false)),
        "Forecast volatility, value at risk and expected shortfall.",
        "A saved fit has its model and data, and by default lends its seed: of the flags from --model on, it takes only --threads and --seed.",
        PanelFlags.HELP);
  }

  @Override
  List<Key<?>> keys() {
    return join(
        List.of(STEPS, Call.LEVELS, PATHS, FutureValues.INLINE, FutureValues.FILE),
        PanelFlags.ALL,
        FitTable.ALL.keys(),
        ReadTable.ALL.keys());
  }

  @Override
  Result run(Call call) throws IOException {
    Values values = call.values;
    ForecastOptions asked =
        ForecastOptions.defaults()
            .withLevels(call.levels())
            .withSteps(values.get(STEPS.byDefault(USUAL_STEPS)));
    asked = values.has(PATHS) ? asked.withPaths(values.get(PATHS)) : asked;
    if (PanelFlags.meanPanel(call)) {
      return PanelForecasting.run(call, asked);
    }
    if (call.source().isFit()) {
      refuseOptionsOfAFit(call);
      SavedFit saved = call.source().fit();
      Fit fit = Reruns.under(FitTable.ALL.apply(saved.fit().options(), values), saved.fit());
      ForecastOptions options = withFuture(asked, fit.series(), values);
      call.warn(saved.origin().warnings());
      return forecast(fit, saved, options, call.monitor(), call);
    }
    FitOptions fitOptions = FitTable.asked(values);
    Reading reading = call.read();
    ForecastOptions options = withFuture(asked, reading.series(), values);
    Monitor monitor = call.monitor();
    Fit fit = Volens.fit(reading.series(), fitOptions, monitor);
    Origin origin =
        call.source().origin("fit", call.readOptions(), reading, fit.options(), List.of());
    return forecast(fit, new SavedFit(fit, origin), options, monitor, call);
  }

  private static void refuseOptionsOfAFit(Call call) {
    for (Key<?> key : join(FitTable.ALL.ofResults().keys(), ReadTable.ALL.keys())) {
      if (call.values.has(key) && !key.name().equals(FitTable.SEED.name())) {
        String name = call.source().name();
        throw new InvalidInputException(
            "%s is a saved fit, on which %s would have no effect. Leave it out, or give the data file in place of the folder."
                .formatted(name.isEmpty() ? "This" : name, key.flag()));
      }
    }
  }

  /** Checked here, so that no fit is wasted on values that do not reach far enough. */
  private static ForecastOptions withFuture(ForecastOptions asked, Series series, Values values) {
    Set<String> regressors = new LinkedHashSet<>(series.regressorNames());
    regressors.addAll(series.varianceRegressorNames());
    Map<String, List<Double>> future = FutureValues.of(values, List.copyOf(regressors));
    ForecastOptions options = asked;
    if (!values.has(STEPS) && !future.isEmpty()) {
      options =
          options.withSteps(future.values().stream().mapToInt(List::size).max().orElseThrow());
    }
    for (Map.Entry<String, List<Double>> entry : future.entrySet()) {
      if (entry.getValue().size() < options.steps()) {
        throw new InvalidInputException(
            "The regressor '%s' has future values for %s of the %s steps. Give more, or lower --steps."
                .formatted(entry.getKey(), entry.getValue().size(), options.steps()));
      }
      options = options.withRegressor(entry.getKey(), entry.getValue());
    }
    return options;
  }

  private static Result forecast(
      Fit fit, SavedFit saved, ForecastOptions options, Monitor monitor, Call call)
      throws IOException {
    Forecast forecast = Volens.forecast(fit, options, monitor);
    List<String> warnings =
        warnings(fit.warnings(), forecast.warnings(), fit.reliable(), saved.reliable());
    return call.answer(
        out -> out.write(ForecastSummary.of(fit, options, forecast)),
        json -> {
          FitJson.writeSeries(fit.series(), json);
          FitJson.writeModel(fit, json);
          json.integer("seed", fit.options().seed().orElseThrow())
              .integer("paths", options.paths());
          ForecastJson.writeSteps(fit, forecast, json);
          json.flag("reliable", saved.reliable()).warnings(call.warningsAnd(warnings));
        },
        warnings,
        saved);
  }

  /** The forecast knows of the fit's own doubts, but not of the reader's. */
  static List<String> warnings(
      List<String> ofFit, List<String> ofForecast, boolean fitIsSound, boolean allIsSound) {
    boolean misread = fitIsSound && !allIsSound;
    return Warnings.join(
        Warnings.join(ofFit, ofForecast),
        Warnings.of(misread ? List.of(Catalogue.DOUBTFUL_FIT.notice()) : List.of()));
  }
}
