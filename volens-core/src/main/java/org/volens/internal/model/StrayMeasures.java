package org.volens.internal.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.volens.Notice;
import org.volens.Series;
import org.volens.internal.common.Doubles;
import org.volens.internal.notice.Catalogue;

/**
 * Finds the values of a measure that are in other units than those before them: a leap that the
 * returns do not bear out. The first values are judged together, as no fit rests on fewer. Each
 * later one is judged from the steps up to its own, so a backtest sees no later data.
 */
public final class StrayMeasures {
  private static final int RECENT = 5;

  // Real leaps that the step's return leaves unexplained reach 15-fold in realised variances and
  // 40-fold in daily ranges, which are noisier. So the limit follows the measure's own noise.
  private static final double LIMIT_IN_MEAN_DEVIATIONS = 7;
  private static final double LEAST_LIMIT = Math.log(30);
  private static final double MOST_LIMIT = Math.log(500);
  private static final double FIRST_DEVIATION = 0.65;

  /** The mean of log e^2 for a normal e. */
  private static final double LOG_SQUARE = -1.27;

  /** The latest logs, newest last, in the measure's usual units. */
  private final double[] recent = new double[RECENT];

  // Means over the values that were kept: of log x less the returns' log-variance, and of the
  // distance of log x from its recent level.
  private double units;
  private double deviation = FIRST_DEVIATION;
  private int kept = MeasureChecks.FEWEST_VALUES;

  // The run of strays under way: how far its logs are off, its length, and its sums of x and y^2.
  private double shift;
  private int run;
  private double runMeasures;
  private double runSquares;

  private StrayMeasures() {}

  /** The series' measure with its strays missing, given its returns with their zeros treated. */
  public static double[] removed(Series series, double[] treated) {
    double[] x = series.measure().orElseThrow().clone();
    find(x, treated).stream().forEach(t -> x[t] = Double.NaN);
    return x;
  }

  /** The note on the strays, if the series has a measure with any. */
  public static List<Notice> notes(Series series, double[] treated) {
    if (series.measureName().isEmpty()) {
      return List.of();
    }
    BitSet strays = find(series.measure().orElseThrow(), treated);
    return strays.isEmpty()
        ? List.of()
        : List.of(
            Catalogue.MEASURE_STRAYS.notice(
                series.measureName().get(),
                strays.cardinality(),
                label(series, strays.nextSetBit(0)),
                label(series, strays.length() - 1)));
  }

  private static String label(Series series, int t) {
    return series.timeline().map(times -> times.label(t)).orElse("step " + (t + 1));
  }

  private static BitSet find(double[] x, double[] y) {
    int[] steps =
        IntStream.range(0, x.length).filter(t -> x[t] > 0 && Math.abs(y[t]) > 0).toArray();
    BitSet strays = new BitSet();
    if (steps.length < MeasureChecks.FEWEST_VALUES) {
      return strays;
    }
    double[] logs = new double[MeasureChecks.FEWEST_VALUES];
    double[] ratios = new double[logs.length];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = Math.log(x[steps[i]]);
      ratios[i] = logRatio(logs[i], y[steps[i]]);
    }
    StrayMeasures judge = new StrayMeasures();
    Arrays.fill(judge.recent, median(logs));
    judge.units = median(ratios);
    for (int t : steps) {
      strays.set(t, judge.isStray(x[t], y[t]));
    }
    return strays;
  }

  private boolean isStray(double x, double y) {
    double log = Math.log(x);
    double level = median(recent);
    double off = log - level;
    boolean continues = run > 0 && Math.abs(off - shift) < Math.abs(off);
    if (!continues) {
      run = 0;
      if (!leaps(log, level, y)) {
        kept++;
        units += (logRatio(log, y) - units) / kept;
        deviation += (Math.abs(off) - deviation) / kept;
        remember(log);
        return false;
      }
      shift = off;
      runMeasures = 0;
      runSquares = 0;
    }
    run++;
    runMeasures += x;
    runSquares += y * y;
    if (run >= RECENT
        && Math.abs(Math.log(runMeasures / runSquares) - units) < Math.abs(shift) / 3) {
      // The returns have moved with it, as when a currency is pegged.
      run = 0;
      Arrays.fill(recent, log);
      return false;
    }
    remember(log - shift);
    return true;
  }

  /** A large return, or a large value just before, explains a rise. */
  private boolean leaps(double log, double level, double y) {
    double limit =
        Math.max(LEAST_LIMIT, Math.min(MOST_LIMIT, LIMIT_IN_MEAN_DEVIATIONS * deviation));
    if (log < level + limit) {
      return log < Math.min(level, recent[RECENT - 1]) - limit;
    }
    double explained = Math.exp(Math.max(level, recent[RECENT - 1])) + Math.exp(units) * y * y;
    return log > Math.log(explained) + limit;
  }

  private void remember(double log) {
    System.arraycopy(recent, 1, recent, 0, RECENT - 1);
    recent[RECENT - 1] = log;
  }

  private static double logRatio(double log, double y) {
    return log - 2 * Math.log(Math.abs(y)) + LOG_SQUARE;
  }

  private static double median(double[] values) {
    return Doubles.sorted(values)[values.length / 2];
  }
}
