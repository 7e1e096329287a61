package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.volens.Fit;
import org.volens.Series;
import org.volens.app.Result;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.Replicate;
import org.volens.io.SavedFit;
import org.volens.io.internal.CsvOutput;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.store.FitTables;

/** What {@code simulate --like} does for a fit of one series. */
final class SeriesReplication {
  private SeriesReplication() {}

  /** Unless the steps are given, it is as long as the fit's series. */
  static Result run(
      Call call, SavedFit saved, Map<String, Double> given, OptionalInt asked, boolean path)
      throws IOException {
    Fit.Member member = saved.fit().members().get(0);
    Series old = member.fit().series();
    int steps = asked.orElse(old.size());
    int regressors = old.regressorNames().size() + old.varianceRegressorNames().size();
    call.requireRoom(steps, 4 + regressors);
    long seed = call.seed();
    Replicate drawn = Replicate.of(saved.fit(), given, steps, new RandomStream(seed));
    call.warn(saved.reliable() ? List.of() : saved.origin().warnings());
    call.warn(saved.reliable() ? List.of() : saved.fit().warnings());
    call.note(
        "Simulated %s%s at the fit's posterior means; seed %s. --json lists the parameters.%s"
            .formatted(
                member.label(),
                saved.fit().members().size() > 1 ? ", the pool's heaviest member," : "",
                seed,
                regressors > 0 && steps > old.size()
                    ? " The regressors repeat every %s steps.".formatted(old.size())
                    : ""));
    if (!old.inputKind().addsUp()) {
      call.note("The column 'return' holds values, as the fit's data did. Fit them as values too.");
    }
    call.table("series", table -> write(drawn, path, table));
    return call.answer(
        out -> write(drawn, path, new CsvOutput(out)),
        json -> {
          json.text("model", member.fit().options().modelSpec().label())
              .integer("seed", seed)
              .numbers("parameters", drawn.parameters());
          ReturnsOperation.writeColumns(drawn.series(), json);
          if (path) {
            json.numbers("h", drawn.simulator().states);
          }
          json.warnings(call.warningsAnd(List.of()));
        },
        List.of());
  }

  private static void write(Replicate drawn, boolean path, TableOutput table) throws IOException {
    Series series = drawn.series();
    List<String> names = new ArrayList<>(List.of("return"));
    List<double[]> columns = new ArrayList<>(List.of(series.returns()));
    if (path) {
      names.add("h");
      columns.add(drawn.simulator().states);
    }
    for (String name : series.regressorNames()) {
      names.add(name);
      columns.add(series.regressor(name));
    }
    for (String name : series.varianceRegressorNames()) {
      if (!series.regressorNames().contains(name)) {
        names.add(name);
        columns.add(series.varianceRegressor(name));
      }
    }
    if (series.measureName().isPresent()) {
      names.add(FitTables.measureColumn(series));
      columns.add(series.measure().orElseThrow());
    }
    if (series.timeline().isEmpty()) {
      SimulateOperation.write(names, columns, table);
    } else {
      SimulateOperation.write(
          "date", (row, t) -> row.text(series.timeline().get().label(t)), names, columns, table);
    }
  }
}
