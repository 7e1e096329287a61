package org.volens.internal.factor.update;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.volens.InvalidInputException;
import org.volens.Timeline;
import org.volens.factor.Panel;
import org.volens.internal.factor.panel.Panels;
import org.volens.internal.forecast.Splice;

/**
 * Joins a fitted panel with a newer copy of it. A dated copy may start anywhere in the old one, and
 * may lack some assets; an undated one must be whole.
 */
final class PanelSplice {
  private final long[] times;
  private final double[][] returns;
  private final int[][] spans;

  private PanelSplice(long[] times, int assets) {
    this.times = times;
    returns = new double[assets][times.length];
    spans = new int[assets][times.length];
    Arrays.stream(returns).forEach(row -> Arrays.fill(row, Double.NaN));
  }

  /** The old assets from the old start on. Where the copy has an asset's returns, they count. */
  static Panel of(Panel old, Panel newer) {
    List<String> lacking = lacking(old, newer);
    boolean dated = old.timeline().isPresent();
    if (dated != newer.timeline().isPresent() || newer.steps() == 0) {
      throw new InvalidInputException(
          "The fit's panel is %s, and the new data must be too, and not empty. Give data of the same form, or make a new fit."
              .formatted(dated ? "dated" : "undated"));
    }
    if (lacking.size() > (dated ? old.assets().size() / 2 : 0)) {
      throw new InvalidInputException(
          "The new data lack the fit's assets %s. Check the file and its column names, or make a new fit."
              .formatted(Panels.some(lacking, ", ")));
    }
    if (!dated) {
      Panel whole = newer.select(old.assets());
      return Panels.like(old, whole.returns(), whole.spans(), null)
          .withLastPrices(whole.lastPrices());
    }
    Splice.requireNoGap(old.series(old.assets().get(0)), newer.series(newer.assets().get(0)));
    long[] before = times(old);
    long[] after = times(newer);
    if (after[after.length - 1] < before[before.length - 1]) {
      throw endsEarly(true);
    }
    long[] union =
        LongStream.concat(Arrays.stream(before), Arrays.stream(after).filter(t -> t >= before[0]))
            .distinct()
            .sorted()
            .toArray();
    PanelSplice splice = new PanelSplice(union, old.assets().size());
    splice.lay(old, old.assets());
    splice.lay(newer, old.assets());
    Timeline.Precision precision = old.timeline().orElseThrow().precision();
    Timeline.Precision other = newer.timeline().orElseThrow().precision();
    Timeline timeline = Timeline.of(union, precision.compareTo(other) > 0 ? precision : other);
    Panel joined =
        Panels.like(old, splice.returns, splice.fittedSpans(), timeline)
            .withLastPrices(newer.lastPrices());
    return newer.statedPeriodsPerYear().isPresent()
        ? joined.withPeriodsPerYear(newer.periodsPerYear())
        : joined;
  }

  static List<String> lacking(Panel wanted, Panel offered) {
    return wanted.assets().stream().filter(asset -> !offered.assets().contains(asset)).toList();
  }

  static InvalidInputException endsEarly(boolean dated) {
    return new InvalidInputException(
        "The new data end before the fit's own. Give a panel that reaches at least as far"
            + (dated ? "." : ", and starts at the same step."));
  }

  /** The steps' times, or their numbers if there are none. */
  static long[] times(Panel panel) {
    long[] times = new long[panel.steps()];
    Arrays.setAll(times, t -> panel.timeline().map(line -> line.epochMillis(t)).orElse((long) t));
    return times;
  }

  /** Writes over each asset's stretch from the panel's first return to its last. */
  private void lay(Panel panel, List<String> assets) {
    int[] places =
        Arrays.stream(times(panel)).mapToInt(t -> Arrays.binarySearch(times, t)).toArray();
    double[][] values = panel.returns();
    int[][] lengths = panel.spans();
    for (int i = 0; i < assets.size(); i++) {
      int own = panel.assets().indexOf(assets.get(i));
      if (own >= 0) {
        lay(i, values[own], lengths[own], places);
      }
    }
  }

  private void lay(int i, double[] values, int[] lengths, int[] places) {
    for (int t = 0, last = -1; t < values.length; t++) {
      int at = places[t];
      if (at < 0 || Double.isNaN(values[t])) {
        continue;
      }
      int start = t - lengths[t];
      int span = start >= 0 && places[start] >= 0 ? at - places[start] : lengths[t];
      // A short copy cannot know that its first return follows a holiday.
      boolean knownBetter = last < 0 && !Double.isNaN(returns[i][at]) && spans[i][at] > span;
      if (!knownBetter) {
        Arrays.fill(returns[i], last < 0 ? Math.max(0, at - span + 1) : last + 1, at, Double.NaN);
        returns[i][at] = values[t];
        spans[i][at] = span;
      }
      last = at;
    }
  }

  /** No return may reach back over another. */
  private int[][] fittedSpans() {
    for (int i = 0; i < returns.length; i++) {
      for (int t = 0, last = -1; t < times.length; t++) {
        spans[i][t] = Math.min(spans[i][t], t - last);
        last = Double.isNaN(returns[i][t]) ? last : t;
      }
    }
    return spans;
  }
}
