package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.volens.Fitted;
import org.volens.app.Result;
import org.volens.internal.common.Doubles;
import org.volens.io.internal.CsvOutput;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.options.Key;

/** Prints each return of a saved fit beside the forecast that was made one step before it. */
final class ResidualsOperation extends BuiltIn {
  private static final List<String> COLUMNS =
      List.of("return", "mean", "sd", "standardised", "pit", "residual");

  ResidualsOperation() {
    super(
        "residuals",
        List.of(FOLDER),
        "Print a fit's fitted values, residuals and PITs.",
        "Each return has the mean and sd that were forecast for it one step before, at the parameters' posterior medians, and its standardised distance from that mean. The PIT is the forecast's chance of a lower return, and the residual is the PIT's normal score: standard normal if the model holds. A panel's forecasts come from an approximate filter.");
  }

  @Override
  List<Key<?>> keys() {
    return List.of();
  }

  @Override
  Result run(Call call) throws IOException {
    PastSteps past = PastSteps.of(call);
    Map<String, Fitted> fitted = past.fitted(call.monitor());
    call.table("steps", table -> write(past, fitted, table));
    return call.answer(
        out -> write(past, fitted, new CsvOutput(out)),
        json -> {
          if (call.tableOutput("steps") == null) {
            write(past, fitted, json);
          }
          json.flag("reliable", past.reliable()).warnings(past.doubts());
        },
        past.doubts());
  }

  private static double[] row(double[] returns, Fitted fitted, int t) {
    return new double[] {
      returns[t],
      fitted.mean(t),
      fitted.sd(t),
      fitted.standardised(t),
      fitted.pit(t),
      fitted.residual(t)
    };
  }

  /** One asset's steps after another's. */
  private static void write(PastSteps past, Map<String, Fitted> fitted, TableOutput table)
      throws IOException {
    List<String> dates = past.dates();
    table.row(past.header(COLUMNS));
    for (Map.Entry<String, Fitted> each : fitted.entrySet()) {
      double[] returns = past.returns(each.getKey());
      for (int t = 0; t < dates.size(); t++) {
        past.label(table, t, each.getKey());
        for (double value : row(returns, each.getValue(), t)) {
          table.number(value);
        }
        table.endRow();
      }
    }
    table.flush();
  }

  private static void write(PastSteps past, Map<String, Fitted> fitted, JsonOutput json)
      throws IOException {
    if (past.dates().get(0).isEmpty()) {
      json.text("dates", null);
    } else {
      json.texts("dates", past.dates());
    }
    json.object("residuals");
    for (Map.Entry<String, Fitted> each : fitted.entrySet()) {
      double[] returns = past.returns(each.getKey());
      List<double[]> rows =
          IntStream.range(0, returns.length)
              .mapToObj(t -> row(returns, each.getValue(), t))
              .toList();
      json.object(each.getKey());
      for (String name : COLUMNS) {
        int column = COLUMNS.indexOf(name);
        json.numbers(name, Doubles.tabulate(rows.size(), t -> rows.get(t)[column]));
      }
      json.end();
    }
    json.end();
  }
}
