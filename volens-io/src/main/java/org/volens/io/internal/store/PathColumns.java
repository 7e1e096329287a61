package org.volens.io.internal.store;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Season;
import org.volens.StatePath;
import org.volens.internal.model.Problem;
import org.volens.internal.result.PathTable;
import org.volens.io.internal.FitFacts;

/** The columns of volatility.csv that summarise a fit's paths, and the way back from them. */
public enum PathColumns {
  /** Without variance terms, the state is the return's log-variance. */
  PLAIN,
  /** Three paths: the state, the return's log-variance, and that without any season. */
  WITH_TERMS;

  /** The first of the last columns, which earlier saved fits lack. */
  static final String FILTERED = "filtered_mean";

  private static final List<String> SUMMARY = List.of("mean", "sd", "vol_q5", "vol_q50", "vol_q95");
  private static final int MOST_NUDGES = 12;

  /** A fit's paths. */
  record Paths(
      StatePath states,
      StatePath logVariance,
      StatePath deseasonalised,
      @Nullable StatePath filtered) {}

  /** The columns that reopen a fit whole. */
  static PathColumns of(Problem problem) {
    return problem.data().variance().terms().isEmpty() ? PLAIN : WITH_TERMS;
  }

  /** For tables that are laid out before any series is seen: by the terms that were asked for. */
  public static PathColumns of(FitOptions options, List<String> varianceRegressors) {
    return FitFacts.season(options).equals(Season.NONE) && varianceRegressors.isEmpty()
        ? PLAIN
        : WITH_TERMS;
  }

  public List<String> names() {
    List<String> names = new ArrayList<>(List.of("h_mean", "h_sd", "vol_q5", "vol_q50", "vol_q95"));
    if (this == WITH_TERMS) {
      names.addAll(List.of("h_q5", "h_q50", "h_q95", "log_variance_mean", "log_variance_sd"));
      SUMMARY.forEach(name -> names.add("deseasonalised_" + name));
    }
    SUMMARY.forEach(name -> names.add("filtered_" + name));
    return names;
  }

  /** The number of columns in a table with or without the filtered path. */
  int count(boolean filtered) {
    return (this == PLAIN ? 5 : 15) + (filtered ? SUMMARY.size() : 0);
  }

  public double[] values(Fit fit, int t) {
    return values(fit, t, true);
  }

  /** Leaving out the filtered path saves working it out. */
  double[] values(Fit fit, int t, boolean filtered) {
    double[] values = new double[count(filtered)];
    StatePath h = fit.states();
    put(fit.logVariance(), t, values, this == PLAIN ? 0 : 8, 2);
    if (this == WITH_TERMS) {
      values[0] = h.mean(t);
      values[1] = h.sd(t);
      values[5] = h.q5(t);
      values[6] = h.q50(t);
      values[7] = h.q95(t);
      put(fit.deseasonalised(), t, values, 10, 12);
    }
    if (filtered) {
      put(fit.filtered(), t, values, count(false), count(false) + 2);
    }
    return values;
  }

  private static void put(StatePath path, int t, double[] values, int moments, int quantiles) {
    values[moments] = path.mean(t);
    values[moments + 1] = path.sd(t);
    values[quantiles] = volatility(path.q5(t));
    values[quantiles + 1] = volatility(path.q50(t));
    values[quantiles + 2] = volatility(path.q95(t));
  }

  /** From one array for each of the {@link #names()}, or for all but the filtered ones. */
  Paths paths(double[][] columns) {
    int last = count(false);
    StatePath filtered = columns.length > last ? fromVolatilities(columns, last, last + 2) : null;
    if (this == PLAIN) {
      StatePath h = fromVolatilities(columns, 0, 2);
      return new Paths(h, h, h, filtered);
    }
    return new Paths(
        new PathTable(columns[0], columns[1], columns[5], columns[6], columns[7]),
        fromVolatilities(columns, 8, 2),
        fromVolatilities(columns, 10, 12),
        filtered);
  }

  private static StatePath fromVolatilities(double[][] columns, int moments, int quantiles) {
    double[][] logs = new double[3][columns[0].length];
    for (int k = 0; k < logs.length; k++) {
      for (int t = 0; t < logs[k].length; t++) {
        logs[k][t] = logVariance(columns[quantiles + k][t]);
      }
    }
    return new PathTable(columns[moments], columns[moments + 1], logs[0], logs[1], logs[2]);
  }

  /** An h that gives this very volatility again. The log alone can miss it by the last bit. */
  static double logVariance(double volatility) {
    double h = 2 * StrictMath.log(volatility);
    double step = Math.max(Math.ulp(h) / 2, 0x1p-54);
    for (int k = 0; Math.abs(k) <= MOST_NUDGES; k = k > 0 ? -k : 1 - k) {
      if (volatility(h + k * step) == volatility) {
        return h + k * step;
      }
    }
    return h;
  }

  /** Math.exp may change its last bit once it is compiled, and the tables must not. */
  public static double volatility(double h) {
    return StrictMath.exp(h / 2);
  }
}
