package org.volens.internal.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.volens.internal.common.Doubles;
import org.volens.internal.filter.KnownValues;
import org.volens.internal.optimise.MaximumLikelihood;
import org.volens.internal.optimise.MaximumLikelihood.Range;
import org.volens.internal.part.NormalReturns;

/**
 * Corsi's (2009) HAR in logs. The log of the mean measure up to a horizon is linear in its logs
 * over the last 1, 5, 22 and 66 steps, and in the falls over the last 1 and 5. Each horizon has its
 * own fit, by QLIKE. The window's ratio of squared returns to measures turns the result into a
 * variance.
 */
final class Har implements Baseline {
  private static final int[] SPANS = {1, 5, 22, 66};
  private static final int FALLS = 2;
  private static final int LONGEST_WINDOW = 20_000;

  /** With fewer steps to fit, it forecasts the window's variance. */
  private static final int FEWEST_ROWS = 50;

  private static final List<Range> RANGES =
      Collections.nCopies(1 + SPANS.length + FALLS, new Range(-5, 0, 5));

  private final boolean hasMean;
  private final double[] measure;
  private final Map<Integer, double[]> byHorizon = new HashMap<>();

  /** The terms of each step from the window's first to the one that is forecast. */
  private final List<double[]> rows = new ArrayList<>();

  private int first;
  private int fittedAt = -Garch.REFIT_EVERY;
  private double mean;
  private double variance;
  private double meanMeasure;

  /** The measure may be in any units, and is missing unless positive. */
  Har(boolean hasMean, double[] measure) {
    this.hasMean = hasMean;
    this.measure = Arrays.stream(measure).map(x -> x > 0 ? x : Double.NaN).toArray();
  }

  @Override
  public Next forecast(double[] y, int from, int to) {
    if (to >= fittedAt + Garch.REFIT_EVERY) {
      first = Math.max(from, to - LONGEST_WINDOW);
      fittedAt = to;
      mean = hasMean ? KnownValues.moment(y, from, to, 0, 1) : 0;
      double[] measured = Doubles.tabulate(to, t -> Double.isNaN(measure[t]) ? Double.NaN : y[t]);
      variance = KnownValues.moment(measured, first, to, mean, 2);
      variance = variance > 0 ? variance : KnownValues.moment(y, from, to, mean, 2);
      meanMeasure = KnownValues.moment(measure, first, to, 0, 1);
      rows.clear();
      byHorizon.clear();
    }
    while (first + rows.size() <= to) {
      rows.add(terms(y, first + rows.size()));
    }
    return new Next(
        mean, Math.sqrt(expected(1)[0]), NormalReturns.LAW, (same, shock, random) -> same);
  }

  /** From the steps before t. A span without a measure takes the value of the next longer one. */
  private double[] terms(double[] y, int t) {
    double[] terms = new double[RANGES.size()];
    terms[0] = 1;
    double level = 1;
    for (int k = SPANS.length - 1; k >= 0; k--) {
      int start = Math.max(first, t - SPANS[k]);
      double own = KnownValues.moment(measure, start, t, 0, 1) / meanMeasure;
      level = own > 0 ? own : level;
      terms[1 + k] = Math.log(level);
    }
    double monthlySd = Math.sqrt(variance * Math.exp(terms[3]));
    for (int k = 0; k < FALLS; k++) {
      double move = KnownValues.moment(y, Math.max(first, t - SPANS[k]), t, 0, 1) / monthlySd;
      terms[1 + SPANS.length + k] = move < 0 ? move : 0;
    }
    return terms;
  }

  @Override
  public double[] expected(int steps) {
    double[] coefficients = byHorizon.computeIfAbsent(steps, this::fit);
    return Doubles.filled(
        steps, variance * Math.exp(Doubles.dot(coefficients, rows.get(rows.size() - 1))));
  }

  /** On the steps whose horizons had ended by the time of the fit. */
  private double[] fit(int steps) {
    int skipped = SPANS[2];
    int count = Math.max(0, fittedAt - first - skipped - steps + 1);
    double[] targets =
        Doubles.tabulate(
            count,
            i ->
                KnownValues.moment(measure, first + skipped + i, first + skipped + i + steps, 0, 1)
                    / meanMeasure);
    double[] start = MaximumLikelihood.start(RANGES);
    if (Doubles.countKnown(targets) < FEWEST_ROWS + steps) {
      return start;
    }
    MaximumLikelihood.Likelihood quasi =
        (theta, logs) -> {
          for (int i = 0; i < count; i++) {
            double log = Doubles.dot(theta, rows.get(skipped + i));
            logs[i] = Double.isNaN(targets[i]) ? 0 : -log - targets[i] * Math.exp(-log);
          }
        };
    Arrays.fill(start, 1, 1 + SPANS.length, 0.2);
    return new MaximumLikelihood(RANGES, count, quasi).from(start);
  }
}
