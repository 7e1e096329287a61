package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.List;
import org.volens.ForecastOptions;
import org.volens.app.Result;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Warnings;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.options.Values;

final class ForecastOperation extends BuiltIn {

  private static final int USUAL_STEPS = 10;

  static final Key<Integer> STEPS =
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
        List.of(new SourceSlot("DIR|FILE", "A saved fit, or data to fit first.", false)),
        "Forecast volatility, value at risk and expected shortfall.",
        "A saved fit has its model and data, and by default lends its seed: of the flags from --model on, it takes only --threads and --seed.",
        PanelFlags.HELP);
  }

  @Override
  List<Key<?>> keys() {
    return join(
        List.of(STEPS, Call.LEVELS, PATHS, FutureValues.INLINE, FutureValues.FILE),
        PanelFlags.ALL,
        PanelForecastFlags.KEYS,
        FitTable.ALL.keys(),
        ReadTable.ALL.keys());
  }

  static ForecastOptions horizon(Values values) {
    return ForecastOptions.defaults().withSteps(values.get(STEPS.byDefault(USUAL_STEPS)));
  }

  @Override
  Result run(Call call) throws IOException {
    Values values = call.values;
    ForecastOptions asked = horizon(values).withLevels(call.levels());
    asked = values.has(PATHS) ? asked.withPaths(values.get(PATHS)) : asked;
    Workflow.Prediction forecast =
        Workflow.of(call).forecast(call, PanelForecastFlags.apply(asked, values));
    // A forecast knows of the fit's own doubts, but not of the reader's.
    List<String> warnings =
        Warnings.join(
            forecast.answer().warnings(),
            Warnings.of(forecast.misread() ? List.of(Catalogue.DOUBTFUL_FIT.notice()) : List.of()));
    Answer.Fields fields =
        json -> {
          forecast.answer().fields().addTo(json);
          json.flag("reliable", forecast.reliable()).warnings(call.warningsAnd(warnings));
        };
    return call.handOver(new Answer(forecast.answer().text(), fields, warnings), forecast.fit());
  }
}
