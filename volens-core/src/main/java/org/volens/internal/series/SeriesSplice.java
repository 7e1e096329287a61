package org.volens.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.internal.calendar.Clocks;
import org.volens.internal.calendar.ClosedSteps;
import org.volens.internal.calendar.TradingTime;
import org.volens.internal.calendar.Weekdays;
import org.volens.internal.workflow.MoveSizes;
import org.volens.internal.workflow.Overlap;
import org.volens.internal.workflow.Splice;

/** Joins a fitted series with a newer copy of it, with its regressors and its measure. */
public final class SeriesSplice {
  private SeriesSplice() {}

  public static Splice<Series> of(Series old, Series newer) {
    requireAlike(old, newer);
    Series fresh = old.timeline().isPresent() ? onDaysOf(old, newer) : newer;
    Overlap.requireContinued("series", old, fresh);
    int oldFrom = stepsBefore(old, time(fresh, 0));
    int freshFrom = stepsBefore(fresh, time(old, 0));
    int freshEnd = stepsBefore(fresh, time(old, old.size() - 1) + 1);
    int revised = differences(old.slice(oldFrom, old.size()), fresh.slice(freshFrom, freshEnd));
    if (revised > (old.size() - oldFrom) / 2) {
      throw new InvalidInputException(
          "The new data differ from the fit's at %s of the %s steps that they share, so they look like another series. Check the file and column, give more of the history, or make a new fit."
              .formatted(Math.min(revised, old.size() - oldFrom), old.size() - oldFrom));
    }
    if (!fresh.inputKind().equals(Series.Input.PRICES)
        && Arrays.stream(fresh.returns(), freshFrom, freshEnd).noneMatch(y -> Math.abs(y) > 0)) {
      MoveSizes.requireSameUnits(
          List.of(MoveSizes.of(old.returns(), fresh.returns())), "'" + old.name() + "'");
    }
    Series joined =
        revised == 0
            ? join(old, fresh.slice(freshEnd, fresh.size()))
            : join(old.slice(0, oldFrom), fresh.slice(freshFrom, fresh.size()));
    return new Splice<>(joined, revised, fresh.size() - freshEnd, false, "");
  }

  /**
   * A few new rows cannot show that they are filled in, but the old ones can. An unchanged price is
   * dropped where the old series has no step, and after its end if one falls on a day of the week
   * that it has never had.
   */
  private static Series onDaysOf(Series old, Series fresh) {
    long[] times = Overlap.times(old.timeline(), old.size());
    Timeline given = fresh.timeline().orElseThrow();
    Timeline clocked = given.withClock(Clocks.continued(old.timeline().orElseThrow(), given));
    BitSet weekdays = new BitSet();
    Arrays.stream(TradingTime.times(old)).forEach(time -> weekdays.set(Weekdays.of(time)));
    boolean showsWeek =
        weekdays.cardinality() > 3 && times[times.length - 1] - times[0] > 2 * Overlap.WEEK_MILLIS;
    double[] returns = ClosedSteps.moves(fresh);
    boolean filled =
        IntStream.range(0, returns.length)
            .anyMatch(
                t ->
                    ClosedSteps.isStill(returns[t])
                        && !weekdays.get(Weekdays.of(clocked.localMillis(t))));
    Series kept = fresh.withTimeline(clocked);
    for (int t = returns.length - 1; t >= 0 && showsWeek && kept.size() > 1; t--) {
      long time = time(fresh, t);
      boolean closed =
          time > times[times.length - 1]
              ? filled
              : time > times[0] && Arrays.binarySearch(times, time) < 0;
      if (closed && ClosedSteps.isStill(returns[t])) {
        kept = join(kept.slice(0, t), kept.slice(t + 1, kept.size()));
      }
    }
    return kept;
  }

  private static void requireAlike(Series old, Series fresh) {
    Overlap.requireSameForm("series", old, fresh);
    if (old.inputKind().addsUp() != fresh.inputKind().addsUp()) {
      throw new InvalidInputException(
          "The fit is of %s, but the new data were taken as %s. Give them as «--input %s»."
              .formatted(
                  old.inputKind().label(), fresh.inputKind().label(), old.inputKind().label()));
    }
    if (!old.regressorNames().equals(fresh.regressorNames())) {
      throw new InvalidInputException(
          "The fit has the regressors %s, but the new data have %s. Give the same ones."
              .formatted(old.regressorNames(), fresh.regressorNames()));
    }
    if (old.measureName().isPresent() != fresh.measureName().isPresent()) {
      throw new InvalidInputException(
          "The fit has %s, but the new data have %s. Give data of the same form, or make a new fit."
              .formatted(describeMeasure(old), describeMeasure(fresh)));
    }
    if (!old.varianceRegressorNames().equals(fresh.varianceRegressorNames())) {
      throw new InvalidInputException(
          "The fit has the variance regressors %s, but the new data have %s. Give the same ones."
              .formatted(old.varianceRegressorNames(), fresh.varianceRegressorNames()));
    }
  }

  private static String describeMeasure(Series series) {
    return series.measureName().map(name -> "the measure '" + name + "'").orElse("no measure");
  }

  private static long time(Series series, int t) {
    return series.timeline().isPresent() ? series.timeline().get().epochMillis(t) : t;
  }

  private static int stepsBefore(Series series, long time) {
    int steps = 0;
    while (steps < series.size() && time(series, steps) < time) {
      steps++;
    }
    return steps;
  }

  private static int differences(Series old, Series fresh) {
    List<double[]> before = columns(old);
    List<double[]> after = columns(fresh);
    double[] tolerances = before.stream().mapToDouble(Overlap::tolerance).toArray();
    int same = 0;
    for (int i = 0, j = 0; i < old.size() && j < fresh.size(); ) {
      int order = Long.compare(time(old, i), time(fresh, j));
      boolean agree = order == 0;
      for (int k = 0; k < tolerances.length && agree; k++) {
        double a = before.get(k)[i];
        double b = after.get(k)[j];
        agree = Math.abs(a - b) <= tolerances[k] || (Double.isNaN(a) && Double.isNaN(b));
      }
      same += agree ? 1 : 0;
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return Math.max(old.size(), fresh.size()) - same;
  }

  private static List<double[]> columns(Series series) {
    List<double[]> columns = new ArrayList<>(List.of(series.returns()));
    series.regressorNames().forEach(name -> columns.add(series.regressor(name)));
    series.varianceRegressorNames().forEach(name -> columns.add(series.varianceRegressor(name)));
    // By its root, which has the spread of a return.
    series
        .measure()
        .ifPresent(values -> columns.add(Arrays.stream(values).map(Math::sqrt).toArray()));
    return columns;
  }

  private static Series join(Series first, Series second) {
    Series joined =
        Series.ofReturns(join(first.returns(), second.returns()))
            .withName(first.name())
            .withInput(first.inputKind());
    for (String name : first.regressorNames()) {
      joined = joined.withRegressor(name, join(first.regressor(name), second.regressor(name)));
    }
    for (String name : first.varianceRegressorNames()) {
      joined =
          joined.withVarianceRegressor(
              name, join(first.varianceRegressor(name), second.varianceRegressor(name)));
    }
    if (first.measureName().isPresent()) {
      joined =
          joined.withMeasure(
              first.measureName().get(),
              join(first.measure().orElseThrow(), second.measure().orElseThrow()));
    }
    OptionalDouble periods =
        second.statedPeriodsPerYear().isPresent()
            ? second.statedPeriodsPerYear()
            : first.statedPeriodsPerYear();
    joined = periods.isPresent() ? joined.withPeriodsPerYear(periods.getAsDouble()) : joined;
    if (first.timeline().isEmpty()) {
      return joined;
    }
    long[] times = new long[joined.size()];
    Arrays.setAll(times, t -> t < first.size() ? time(first, t) : time(second, t - first.size()));

    Timeline before = first.timeline().get();
    Timeline after = second.timeline().orElseThrow();
    long seam = second.size() == 0 ? Long.MAX_VALUE : time(second, 0);
    return joined.withTimeline(
        Overlap.joined(times, before, after)
            .withClock(time -> (time.toEpochMilli() < seam ? before : after).offsetAt(time)));
  }

  private static double[] join(double[] first, double[] second) {
    double[] joined = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, joined, first.length, second.length);
    return joined;
  }
}
