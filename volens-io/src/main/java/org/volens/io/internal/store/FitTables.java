package org.volens.io.internal.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.volens.Draws;
import org.volens.Fit;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.internal.model.Problem;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.read.MeasureNames;

/** Writes a fit's CSV files, with every digit. */
public final class FitTables {
  private FitTables() {}

  /** The returns with their dates, regressors and measure, as a file that can be fitted again. */
  public static void writeSeries(Series series, TableOutput csv) throws IOException {
    List<String> names = new ArrayList<>(series.regressorNames());
    List<double[]> columns = new ArrayList<>();
    columns.add(series.returns());
    for (String name : series.regressorNames()) {
      columns.add(series.regressor(name));
    }
    List<String> shared = shared(series);
    for (String name : series.varianceRegressorNames()) {
      if (!shared.contains(name)) {
        names.add(name);
        columns.add(series.varianceRegressor(name));
      }
    }
    if (series.measureName().isPresent()) {
      names.add(measureColumn(series));
      columns.add(series.measure().orElseThrow());
    }
    csv.text("date").text("return").row(names);
    Timeline timeline = series.timeline().orElse(null);
    for (int t = 0; t < series.size(); t++) {
      csv.text(date(timeline, t));
      for (double[] column : columns) {
        csv.number(column[t]);
      }
      csv.endRow();
    }
    csv.flush();
  }

  /**
   * The header of a series' measure: its name, unless {@code --measure} would take that for
   * something else.
   */
  public static String measureColumn(Series series) {
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.addAll(List.of("date", "return", "range", "auto", "none"));
    taken.addAll(series.regressorNames());
    taken.addAll(series.varianceRegressorNames());
    String name = series.measureName().orElseThrow();
    while (taken.contains(name) || MeasureNames.isVolatility(name)) {
      name += "_variance";
    }
    return name;
  }

  /** The variance regressors that are the mean's too, and so need no column of their own. */
  static List<String> shared(Series series) {
    return series.varianceRegressorNames().stream()
        .filter(series.regressorNames()::contains)
        .filter(name -> Arrays.equals(series.regressor(name), series.varianceRegressor(name)))
        .toList();
  }

  public static void writeDraws(Draws draws, TableOutput csv) throws IOException {
    List<String> header = new ArrayList<>(draws.names());
    List<double[]> columns = new ArrayList<>();
    for (String name : draws.names()) {
      columns.add(draws.values(name));
    }
    if (draws.logWeights().isPresent()) {
      header.add(".log_weight");
      columns.add(draws.logWeights().get());
    }
    csv.text(".chain").text(".iteration").row(header);
    int length = draws.drawsPerChain();
    for (int i = 0; i < draws.chains() * length; i++) {
      csv.integer(i / length + 1L).integer(i % length + 1L);
      for (double[] column : columns) {
        csv.number(column[i]);
      }
      csv.endRow();
    }
    csv.flush();
  }

  public static void writeVolatility(Fit fit, boolean filtered, TableOutput csv)
      throws IOException {
    PathColumns columns = PathColumns.of(Problem.of(fit));
    csv.text("t")
        .text("date")
        .text("return")
        .row(columns.names().subList(0, columns.count(filtered)));
    Timeline timeline = fit.series().timeline().orElse(null);
    double[] returns = fit.series().returns();

    for (int t = 0; t < returns.length; t++) {
      csv.integer(t + 1L).text(date(timeline, t)).number(returns[t]);
      for (double value : columns.values(fit, t, filtered)) {
        csv.number(value);
      }
      csv.endRow();
    }
    csv.flush();
  }

  /** The filtered path alone, under its names in volatility.csv. */
  public static void writeFiltered(Fit fit, TableOutput table) throws IOException {
    PathColumns columns = PathColumns.of(Problem.of(fit));
    int first = columns.count(false);
    table.row(columns.names().subList(first, columns.count(true)));
    for (int t = 0; t < fit.series().size(); t++) {
      double[] values = columns.values(fit, t);
      for (int k = first; k < values.length; k++) {
        table.number(values[k]);
      }
      table.endRow();
    }
    table.flush();
  }

  static String date(@Nullable Timeline timeline, int t) {
    return timeline == null ? "" : timeline.label(t);
  }
}
