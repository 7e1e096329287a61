package org.volens.internal.factor.update;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.factor.Panel;
import org.volens.internal.calendar.Clocks;
import org.volens.internal.factor.panel.Closures;
import org.volens.internal.factor.panel.Panels;
import org.volens.internal.workflow.Overlap;

/** Joins a fitted panel with a newer copy of it. A dated copy may lack some assets. */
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

  /**
   * The old assets and the joiners, from the old start on. Where the copy has an asset's returns,
   * they count.
   */
  static Panel of(Panel old, Panel newer, List<String> joiners) {
    List<String> assets = Stream.concat(old.assets().stream(), joiners.stream()).toList();
    List<String> lacking = lacking(old, newer);
    boolean dated = old.timeline().isPresent();
    Series first = old.series(old.assets().get(0));
    Series fresh = newer.series(newer.assets().get(0));
    Overlap.requireSameForm("panel", first, fresh);
    if (lacking.size() > (dated ? old.assets().size() / 2 : 0)) {
      throw new InvalidInputException(
          "The new data lack the fit's assets %s. Check the file and its column names, or make a new fit."
              .formatted(Panels.some(lacking, ", ")));
    }
    Overlap.requireContinued("panel", first, fresh);
    if (!dated) {
      Panel whole = newer.select(assets);
      return Panels.like(old, assets, whole.returns(), whole.spans(), null)
          .withLastPrices(whole.lastPrices());
    }

    long[] before = times(old);
    long[] after = times(newer);

    long[] union =
        LongStream.concat(Arrays.stream(before), Arrays.stream(after).filter(t -> t >= before[0]))
            .distinct()
            .sorted()
            .toArray();
    PanelSplice splice = new PanelSplice(union, assets.size());
    splice.lay(old, assets);
    splice.lay(newer, assets);
    Map<String, Double> lastPrices = splice.continueEach(old, newer);
    joiners.forEach(
        asset -> lastPrices.compute(asset, (name, none) -> newer.lastPrices().get(name)));
    Timeline was = old.timeline().orElseThrow();
    Timeline is = newer.timeline().orElseThrow();
    Timeline timeline = Overlap.joined(union, was, is).withClock(Clocks.continued(was, is));
    Panel joined =
        Panels.like(old, assets, splice.returns, splice.fittedSpans(), timeline)
            .withLastPrices(lastPrices);
    return newer.statedPeriodsPerYear().isPresent()
        ? joined.withPeriodsPerYear(newer.periodsPerYear())
        : joined;
  }

  static List<String> lacking(Panel wanted, Panel offered) {
    return wanted.assets().stream().filter(asset -> !offered.assets().contains(asset)).toList();
  }

  /** The steps' times, or their numbers if there are none. */
  static long[] times(Panel panel) {
    return Overlap.times(panel.timeline(), panel.steps());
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

  /** 100 times the log of the copy's last price over the fit's. NaN unless both are known. */
  static double moveBetweenLastPrices(Panel old, Panel newer, String asset) {
    return 100
        * Math.log(
            newer.lastPrices().getOrDefault(asset, Double.NaN)
                / old.lastPrices().getOrDefault(asset, Double.NaN));
  }

  /** Joins each asset's new returns to its last old one, and gives the prices that they end at. */
  private Map<String, Double> continueEach(Panel old, Panel newer) {
    Map<String, Double> prices = new LinkedHashMap<>(old.lastPrices());
    long[] before = times(old);
    long[] after = times(newer);
    double[][] was = old.returns();
    double[][] is = newer.returns();
    for (int i = 0; i < was.length; i++) {
      String asset = old.assets().get(i);
      int own = newer.assets().indexOf(asset);
      int last = Continuity.lastKnown(was[i]);
      int latest = own < 0 ? -1 : Continuity.lastKnown(is[own]);
      if (latest < 0 || (last >= 0 && after[latest] < before[last])) {
        continue;
      }
      prices.compute(asset, (name, earlier) -> newer.lastPrices().get(name));
      if (last >= 0 && after[Continuity.firstKnown(is[own])] > before[last]) {
        bridge(i, Arrays.binarySearch(times, before[last]), old, newer);
      }
    }
    return prices;
  }

  /**
   * If a market was closed when the copy begins, neither panel has the return from its last price
   * before the closure to its first one after. The two panels' last prices give it.
   */
  private void bridge(int i, int last, Panel old, Panel newer) {
    String asset = old.assets().get(i);
    double[] later = Arrays.copyOfRange(returns[i], last + 1, times.length);
    int next = last + 1 + Continuity.firstKnown(later);
    int base = next - spans[i][next];
    if (base <= last || base - last > Closures.LONGEST_SPAN) {
      return;
    }
    double lost =
        moveBetweenLastPrices(old, newer, asset)
            - Arrays.stream(later).filter(y -> !Double.isNaN(y)).sum();
    long end = times(old)[old.steps() - 1];
    // The copy's first row is the step before its first return.
    boolean hasLastRow = times(newer)[0] <= times[last + 1];
    if (Double.isNaN(lost)) {
      if (!hasLastRow && times[next] > end && !old.inputKind().equals(Series.Input.RETURNS)) {
        throw new InvalidInputException(
            "The fit's last return of '%s' is on %s, before the new data start, so its move across the closure would be lost. Give data that start by that date."
                .formatted(
                    asset,
                    old.timeline()
                        .orElseThrow()
                        .label(Continuity.lastKnown(old.series(asset).returns()))));
      }
    } else if (Math.abs(lost) < Continuity.SAME_PRICE || (hasLastRow && times[base] <= end)) {
      // The copy's first return starts from the fit's last price, which it could not date.
      spans[i][next] = next - last;
    } else {
      returns[i][base] = lost;
      spans[i][base] = base - last;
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
