package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.List;
import java.util.stream.StreamSupport;
import org.volens.ForecastOptions;
import org.volens.Scenarios;
import org.volens.Scenarios.Scenario;
import org.volens.Series;
import org.volens.app.Result;
import org.volens.internal.common.Words;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;

final class ScenariosOperation extends BuiltIn {

  private static final Key<Integer> PATHS =
      Key.integer("paths", "N", "The number of futures.").byDefault(1000);

  ScenariosOperation() {
    super(
        "scenarios",
        List.of(FOLDER),
        "Print simulated future returns and volatilities, as CSV.",
        "They are independent, equally weighted draws of the futures that forecast summarises, in the units of the fit's returns. By default the fit lends its seed.");
  }

  @Override
  List<Key<?>> keys() {
    return join(
        List.of(ForecastOperation.STEPS, PATHS),
        FutureValues.KEYS,
        List.of(PanelForecastFlags.GIVEN, FitTable.SEED, FitTable.THREADS));
  }

  @Override
  Result run(Call call) throws IOException {
    ForecastOptions asked =
        PanelForecastFlags.apply(ForecastOperation.horizon(call.values), call.values);
    Workflow.Drawing drawing = Workflow.of(call).scenarios(call, asked, call.values.get(PATHS));
    Scenarios scenarios = drawing.scenarios();
    call.warn(Warnings.of(scenarios.notices()));
    List<String> warnings = call.warningsAnd(List.of());
    boolean fromPrices = scenarios.inputKind().equals(Series.Input.PRICES);
    call.note(
        "%s of %s; seed %s. %s"
            .formatted(
                Words.count(scenarios.paths(), "scenario"),
                Words.count(scenarios.steps(), "step"),
                scenarios.seed(),
                fromPrices
                    ? "Returns are 100 times log returns."
                    : "They are in the units of the fit's %s."
                        .formatted(scenarios.inputKind().label())));
    return call.handOverDraws(
        new DrawnPaths(
            List.of("step"),
            (table, step) -> table.integer(step + 1L),
            drawing.columns(),
            scenarios.paths(),
            scenarios.steps(),
            () ->
                StreamSupport.stream(scenarios.spliterator(), false)
                    .map(scenario -> bySteps(scenario, scenarios, drawing.columns().size()))
                    .iterator()),
        json ->
            json.texts("assets", scenarios.assets())
                .text("input", scenarios.inputKind().label())
                .integer("steps", scenarios.steps())
                .integer("paths", scenarios.paths())
                .integer("seed", scenarios.seed())
                .flag("reliable", Notices.reliable(Warnings.copyOf(warnings).notices()))
                .warnings(warnings),
        drawing.fit());
  }

  private static double[] bySteps(Scenario scenario, Scenarios all, int columns) {
    double[] values = new double[all.steps() * columns];
    for (int k = 0; k < columns; k++) {
      double[] column =
          k < all.assets().size() ? scenario.returns(k) : scenario.volatility().orElseThrow();
      for (int step = 0; step < column.length; step++) {
        values[step * columns + k] = column[step];
      }
    }
    return values;
  }
}
