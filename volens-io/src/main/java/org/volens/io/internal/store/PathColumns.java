package org.volens.io.internal.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  /** A fit's three paths. */
  record Paths(StatePath states, StatePath logVariance, StatePath deseasonalised) {}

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
      for (String name : List.of("mean", "sd", "vol_q5", "vol_q50", "vol_q95")) {
        names.add("deseasonalised_" + name);
      }
    }
    return names;
  }

  public double[] values(Fit fit, int t) {
    StatePath h = fit.states();
    StatePath own = fit.logVariance();
    double[] first = {
      h.mean(t), h.sd(t), volatility(own.q5(t)), volatility(own.q50(t)), volatility(own.q95(t))
    };
    if (this == PLAIN) {
      return first;
    }
    StatePath even = fit.deseasonalised();
    double[] more = {
      h.q5(t),
      h.q50(t),
      h.q95(t),
      own.mean(t),
      own.sd(t),
      even.mean(t),
      even.sd(t),
      volatility(even.q5(t)),
      volatility(even.q50(t)),
      volatility(even.q95(t))
    };
    double[] all = Arrays.copyOf(first, first.length + more.length);
    System.arraycopy(more, 0, all, first.length, more.length);
    return all;
  }

  /** From one array for each of the {@link #names()}. */
  Paths paths(double[][] columns) {
    if (this == PLAIN) {
      StatePath h = fromVolatilities(columns, 0, 2);
      return new Paths(h, h, h);
    }
    return new Paths(
        new PathTable(columns[0], columns[1], columns[5], columns[6], columns[7]),
        fromVolatilities(columns, 8, 2),
        fromVolatilities(columns, 10, 12));
  }

  private static StatePath fromVolatilities(double[][] columns, int moments, int quantiles) {
    double[][] logs = new double[3][columns[0].length];
    for (int k = 0; k < logs.length; k++) {
      for (int t = 0; t < logs[k].length; t++) {
        logs[k][t] = 2 * StrictMath.log(columns[quantiles + k][t]);
      }
    }
    return new PathTable(columns[moments], columns[moments + 1], logs[0], logs[1], logs[2]);
  }

  /** Math.exp may change its last bit once it is compiled, and the tables must not. */
  public static double volatility(double h) {
    return StrictMath.exp(h / 2);
  }
}
