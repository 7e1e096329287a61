package org.volens.internal.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.volens.internal.filter.KnownValues;
import org.volens.internal.optimise.MaximumLikelihood;
import org.volens.internal.optimise.MaximumLikelihood.Range;

/**
 * A recursion for the variance, with a constant mean and Hansen's skewed t. It is fitted by maximum
 * likelihood every {@link Garch#REFIT_EVERY} steps, in units of the window's typical return.
 */
abstract class SkewedBaseline implements Baseline {
  /** Theta holds the mean, 1 / nu and the skew, and from here on the recursion's own parameters. */
  static final int OWN = 3;

  /** More steps would cost time, and hardly move a dozen parameters. */
  private static final int LONGEST_WINDOW = 20_000;

  private static final int OPENING_STEPS = 75;

  /** Theta, and the variance at the window's first step, are in this unit of variance. */
  @SuppressWarnings("ArrayRecordComponent")
  record Estimated(double[] theta, double unit, double first) {}

  private final boolean hasMean;
  private final List<Range> ranges = new ArrayList<>();
  private double[] theta;
  private double centre;
  private double scale;
  private double variance;
  private int fittedAt = -Garch.REFIT_EVERY;
  private int reached;

  SkewedBaseline(boolean hasMean, List<Range> own) {
    this.hasMean = hasMean;
    ranges.add(hasMean ? new Range(-3, 0, 3) : new Range(0, 0, 0));
    ranges.add(new Range(1 / 300.0, 1 / 8.0, 1 / 2.05));
    ranges.add(new Range(-0.9, 0, 0.9));
    ranges.addAll(own);
    theta = MaximumLikelihood.start(ranges);
  }

  /** Told the window before each fit. */
  void prepare(int from, int to) {}

  /**
   * Moves the variance on over these values, of which the first is the series' step {@code from}.
   * Writes their log densities, 0 where missing, and returns the variance after them.
   */
  abstract double run(double[] theta, double[] values, int from, double variance, double[] logs);

  abstract Recursion recursion(double[] theta);

  /** The mean variance of each of these steps, given that of the first. */
  abstract double[] meanVariances(double[] theta, double variance, int steps);

  @Override
  public final double[] expected(int steps) {
    return Arrays.stream(meanVariances(theta, variance, steps))
        .map(own -> own * scale * scale)
        .toArray();
  }

  static HansenShock shock(double[] theta) {
    return new HansenShock(1 / theta[1], theta[2]);
  }

  @Override
  public final Next forecast(double[] y, int from, int to) {
    if (to >= fittedAt + Garch.REFIT_EVERY) {
      reached = Math.max(from, startOfLongestWindow(y, to));
      variance = fit(y, reached, to).first();
      fittedAt = to;
    }
    variance = run(theta, scaled(y, reached, to), reached, variance, new double[to - reached]);
    reached = to;
    Recursion own = recursion(theta);
    double unit = scale * scale;
    return new Next(
        centre + scale * theta[0],
        scale * Math.sqrt(variance),
        shock(theta),
        (before, shock, random) -> unit * own.after(before / unit, shock, random));
  }

  private static int startOfLongestWindow(double[] y, int to) {
    int start = to;
    for (int count = 0; start > 0 && count < LONGEST_WINDOW; ) {
      count += Double.isNaN(y[--start]) ? 0 : 1;
    }
    return start;
  }

  final Estimated fit(double[] y, int from, int to) {
    centre = hasMean ? KnownValues.moment(y, from, to, 0, 1) : 0;
    double sizes = 0;
    int count = 0;
    for (int t = from; t < to; t++) {
      if (!Double.isNaN(y[t])) {
        sizes += Math.abs(y[t] - centre);
        count++;
      }
    }
    scale = sizes > 0 ? Math.sqrt(Math.PI / 2) * sizes / count : 1;
    double[] values = scaled(y, from, to);
    double opening = KnownValues.moment(values, 0, Math.min(OPENING_STEPS, values.length), 0, 2);
    double first = opening > 0 ? opening : 1;
    prepare(from, to);
    theta =
        new MaximumLikelihood(
                ranges, values.length, (point, logs) -> run(point, values, from, first, logs))
            .from(theta);
    return new Estimated(theta, scale * scale, first);
  }

  private double[] scaled(double[] y, int from, int to) {
    double[] values = new double[to - from];
    for (int t = from; t < to; t++) {
      values[t - from] = (y[t] - centre) / scale;
    }
    return values;
  }
}
