package org.volens.io.internal.store;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.volens.StatePath;
import org.volens.Timeline;
import org.volens.factor.FactorFit;
import org.volens.factor.Panel;
import org.volens.internal.factor.model.FactorNames;
import org.volens.io.internal.TableOutput;

/** The tables of a factor fit, for its folder and for front ends. */
public final class FactorTables {
  /** Writes one table, and flushes it. */
  public interface Rows {
    void writeTo(TableOutput table) throws IOException;
  }

  private static final DoubleUnaryOperator AS_IT_IS = DoubleUnaryOperator.identity();

  private FactorTables() {}

  /** By name, those with a row for each asset. */
  public static Map<String, Rows> atTheEnd(FactorFit fit) {
    int last = fit.panel().steps() - 1;
    List<String> assets = fit.assets();
    Map<String, Rows> tables = new LinkedHashMap<>();
    tables.put("loadings", out -> writeMatrix(assets, factors(fit), fit.loadings(), out));
    tables.put("covariance", out -> writeMatrix(assets, assets, fit.covariance(last), out));
    tables.put("correlation", out -> writeMatrix(assets, assets, fit.correlation(last), out));
    return tables;
  }

  /**
   * By name, those with a row for each step. Each path is worked out when it is written. Unless in
   * full, there is only the mean correlation's.
   */
  public static Map<String, Rows> throughTime(FactorFit fit, boolean inFull) {
    List<String> factors = factors(fit);
    Map<String, Rows> tables = new LinkedHashMap<>();
    tables.put(
        "volatility",
        stacked(
            fit.panel(),
            "asset",
            fit.assets(),
            List.of("vol", "own_vol"),
            asset -> List.of(fit.logVariance(asset), fit.ownLogVariance(asset)),
            PathColumns::volatility));
    tables.put(
        "factor_volatility",
        stacked(
            fit.panel(),
            "factor",
            factors,
            List.of("vol"),
            factor -> List.of(fit.factorLogVariance(factors.indexOf(factor))),
            PathColumns::volatility));
    tables.put(
        "common_share",
        stacked(
            fit.panel(),
            "asset",
            fit.assets(),
            List.of("share"),
            asset -> List.of(fit.commonShare(asset)),
            AS_IT_IS));
    tables.put(
        "mean_correlation",
        out -> writePaths(fit.panel(), Map.of("correlation", fit.meanCorrelation()), out));
    if (!inFull) {
      tables.keySet().retainAll(List.of("mean_correlation"));
    }
    return tables;
  }

  private static List<String> factors(FactorFit fit) {
    return IntStream.range(0, fit.factors()).mapToObj(FactorNames::factor).toList();
  }

  /** The steps of one asset or factor after another's, with the quantiles of each of its paths. */
  private static Rows stacked(
      Panel panel,
      String kind,
      List<String> owners,
      List<String> names,
      Function<String, List<StatePath>> pathsOf,
      DoubleUnaryOperator shown) {
    return out -> {
      List<String> dates = dates(panel);
      out.text("t").text("date").text(kind).row(header(names, "_q5", "_q50", "_q95"));
      for (String owner : owners) {
        List<StatePath> paths = pathsOf.apply(owner);
        for (int t = 0; t < dates.size(); t++) {
          out.integer(t + 1L).text(dates.get(t)).text(owner);
          for (StatePath path : paths) {
            addQuantiles(path, t, shown, out);
          }
          out.endRow();
        }
      }
      out.flush();
    };
  }

  /** Some paths side by side, by name, each with its mean and its quantiles. */
  public static void writePaths(Panel panel, Map<String, StatePath> paths, TableOutput out)
      throws IOException {
    List<String> dates = dates(panel);
    out.text("t").text("date");
    out.row(header(List.copyOf(paths.keySet()), "_mean", "_q5", "_q50", "_q95"));
    for (int t = 0; t < dates.size(); t++) {
      out.integer(t + 1L).text(dates.get(t));
      for (StatePath path : paths.values()) {
        addQuantiles(path, t, AS_IT_IS, out.number(path.mean(t)));
      }
      out.endRow();
    }
    out.flush();
  }

  private static List<String> header(List<String> names, String... endings) {
    return names.stream().flatMap(name -> Stream.of(endings).map(name::concat)).toList();
  }

  private static void addQuantiles(
      StatePath path, int t, DoubleUnaryOperator shown, TableOutput out) {
    out.number(shown.applyAsDouble(path.q5(t)))
        .number(shown.applyAsDouble(path.q50(t)))
        .number(shown.applyAsDouble(path.q95(t)));
  }

  private static void writeMatrix(
      List<String> rows, List<String> columns, double[][] values, TableOutput out)
      throws IOException {
    out.text("asset").row(columns);
    for (int i = 0; i < values.length; i++) {
      out.text(rows.get(i));
      for (double value : values[i]) {
        out.number(value);
      }
      out.endRow();
    }
    out.flush();
  }

  static void writeReturns(Panel panel, TableOutput out) throws IOException {
    writeWide(panel, (i, t) -> out.number(panel.returnAt(i, t)), out);
  }

  static void writeSpans(Panel panel, TableOutput out) throws IOException {
    writeWide(panel, (i, t) -> out.integer(panel.spanAt(i, t)), out);
  }

  private interface Cell {
    void add(int asset, int step);
  }

  private static void writeWide(Panel panel, Cell cell, TableOutput out) throws IOException {
    List<String> dates = dates(panel);
    out.text("date").row(panel.assets());
    for (int t = 0; t < dates.size(); t++) {
      out.text(dates.get(t));
      for (int i = 0, assets = panel.assets().size(); i < assets; i++) {
        cell.add(i, t);
      }
      out.endRow();
    }
    out.flush();
  }

  /** Empty texts without dates. */
  public static List<String> dates(Panel panel) {
    Timeline timeline = panel.timeline().orElse(null);
    return IntStream.range(0, panel.steps()).mapToObj(t -> FitTables.date(timeline, t)).toList();
  }
}
