package org.volens.io.internal.read;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.internal.common.Doubles;
import org.volens.internal.model.InputKinds;

/** Gathers a series' steps into days, weeks from Monday to Sunday, or months, by its own clock. */
public final class Periods {
  private final Series series;
  private final Timeline times;
  private final ChronoUnit unit;

  /** Each period's first step, and then the end of the last. */
  private int[] bounds;

  Periods(Series series, ChronoUnit unit) {
    this.series = series;
    this.unit = unit;
    times = series.timeline().orElseThrow();
    bounds = new int[series.size() + 1];
    int count = 0;
    long current = Long.MIN_VALUE;
    for (int t = 0; t < series.size(); t++) {
      long start = start(times.localMillis(t), unit);
      // A clock that goes back over midnight does not open the day before again.
      if (start > current) {
        bounds[count++] = t;
        current = start;
      }
    }
    bounds[count] = series.size();
    bounds = Arrays.copyOf(bounds, count + 1);
  }

  /** When the period that holds this time begins. */
  public static long start(long time, ChronoUnit unit) {
    LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(time, DateText.DAY));
    int into =
        unit == ChronoUnit.MONTHS
            ? day.getDayOfMonth() - 1
            : unit == ChronoUnit.WEEKS ? day.getDayOfWeek().getValue() - 1 : 0;
    return (day.toEpochDay() - into) * DateText.DAY;
  }

  /**
   * One step for each period, dated by its last. A first period that is not whole is left out.
   *
   * @param base the local time of the price or level at which the first step begins
   */
  Series gathered(long base) {
    boolean given = !InputKinds.isDifferenced(series.inputKind());
    boolean summed = series.inputKind().addsUp();
    boolean whole = given ? startsOnTime() : base < start(times.localMillis(0), unit);
    bounds = Arrays.copyOfRange(bounds, whole ? 0 : 1, bounds.length);
    long[] ends = new long[bounds.length - 1];
    Arrays.setAll(
        ends, p -> Math.max(times.localMillis(bounds[p]), times.localMillis(bounds[p + 1] - 1)));
    // A missing return is a day without one; a missing change of price is a suspension.
    Series result =
        Series.ofReturns(summed ? sums(series.returns(), given) : averages(series.returns()))
            .withName(series.name())
            .withInput(series.inputKind())
            .withTimeline(
                Timeline.of(
                    ends,
                    times.precision() == Timeline.Precision.MONTH
                        ? Timeline.Precision.MONTH
                        : Timeline.Precision.DAY));
    for (String name : series.regressorNames()) {
      result =
          result.withRegressor(
              name,
              summed ? sums(series.regressor(name), false) : averages(series.regressor(name)));
    }
    for (String name : series.varianceRegressorNames()) {
      result = result.withVarianceRegressor(name, means(series.varianceRegressor(name)));
    }
    if (series.measureName().isPresent()) {
      result =
          result.withMeasure(series.measureName().get(), variances(series.measure().orElseThrow()));
    }
    return result;
  }

  /** Each period's sum, in which a return without a measure counts as the average of the others. */
  private double[] variances(double[] measure) {
    double[] returns = series.returns();
    double[] sums = new double[bounds.length - 1];
    for (int p = 0; p < sums.length; p++) {
      int measured = 0;
      int lacking = 0;
      for (int t = bounds[p]; t < bounds[p + 1]; t++) {
        if (measure[t] > 0) {
          sums[p] += measure[t];
          measured++;
        } else if (Math.abs(returns[t]) > 0) {
          lacking++;
        }
      }
      sums[p] = measured == 0 ? Double.NaN : sums[p] * (1 + (double) lacking / measured);
    }
    return sums;
  }

  /** Whether the first period begins as early as the others do, or on its first weekday. */
  private boolean startsOnTime() {
    double[] delays = new double[bounds.length - 1];
    for (int p = 0; p < delays.length; p++) {
      long time = times.localMillis(bounds[p]);
      delays[p] = (double) (time - start(time, unit));
    }
    long first = times.localMillis(0);
    boolean firstMonday =
        unit == ChronoUnit.MONTHS
            && start(first, ChronoUnit.WEEKS) == first
            && delays[0] <= 2 * DateText.DAY;
    return delays.length == series.size()
        || firstMonday
        || delays[0] <= TimedValues.typical(delays, delays.length);
  }

  private double[] sums(double[] values, boolean skipMissing) {
    double[] sums = new double[bounds.length - 1];
    for (int p = 0; p < sums.length; p++) {
      double sum = 0;
      double size = 0;
      int count = 0;
      for (int t = bounds[p]; t < bounds[p + 1]; t++) {
        if (!skipMissing || !Double.isNaN(values[t])) {
          sum += values[t];
          size += Math.abs(values[t]);
          count++;
        }
      }
      // A price that comes back to where it was must give exactly 0, not rounding noise.
      sums[p] = count == 0 ? Double.NaN : Math.abs(sum) < 1e-10 * size ? 0 : sum;
    }
    return sums;
  }

  /** Of each period's known values. */
  private double[] averages(double[] values) {
    return Doubles.tabulate(
        bounds.length - 1,
        p ->
            Arrays.stream(values, bounds[p], bounds[p + 1])
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
  }

  private double[] means(double[] values) {
    double[] means = sums(values, false);
    for (int p = 0; p < means.length; p++) {
      means[p] /= bounds[p + 1] - bounds[p];
    }
    return means;
  }
}
