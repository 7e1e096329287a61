package org.volens.internal.factor.update;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.factor.Panel;
import org.volens.internal.factor.panel.Closures;
import org.volens.internal.workflow.MoveSizes;
import org.volens.internal.workflow.Overlap;

/**
 * Checks that each asset of a dated copy continues the fitted one of its name. A short overlap that
 * differs may be a corrected price, so it takes other evidence to refuse an asset.
 */
final class Continuity {
  /** In percent: how far the price may be from the fit's, as after a dividend or a holiday. */
  private static final double LEAST_LEAP = 10;

  private static final double LEAP_IN_USUAL_MOVES = 8;

  /** In percent: what rounding leaves between two copies of a price. */
  static final double SAME_PRICE = 1e-3;

  /** Among many assets, one may well leap on a step or two. */
  private static final int FEWEST_TO_JUDGE_UNITS = 3;

  private final Panel old;
  private final Panel newer;
  private final long[] before;
  private final long[] after;
  private final double[][] was;
  private final double[][] is;
  private final double[] tolerances;

  private Continuity(Panel old, Panel newer) {
    this.old = old;
    this.newer = newer;
    before = PanelSplice.times(old);
    after = PanelSplice.times(newer);
    was = old.returns();
    is = newer.returns();
    tolerances = Arrays.stream(was).mapToDouble(Overlap::tolerance).toArray();
  }

  static void check(Panel old, Panel newer) {
    Continuity copies = new Continuity(old, newer);
    List<String> unconfirmed =
        old.assets().stream()
            .filter(asset -> newer.assets().contains(asset) && !copies.isConfirmed(asset))
            .toList();
    copies.requireOwnNames(unconfirmed);
    unconfirmed.forEach(copies::requireNearPrices);
    if (!old.inputKind().equals(Series.Input.PRICES)) {
      copies.requireSameUnits(unconfirmed);
    }
  }

  private boolean isConfirmed(String asset) {
    Agreement own = agreement(asset, asset);
    return (own.same > 0 && own.same >= own.different) || priceGap(asset) < SAME_PRICE;
  }

  /** Counts of shared returns. Two zeros say nothing. */
  private record Agreement(int same, int different) {}

  private Agreement agreement(String offered, String fitted) {
    double[] values = is[newer.indexOf(offered)];
    int i = old.indexOf(fitted);
    int same = 0;
    int different = 0;
    for (int t = 0; t < after.length; t++) {
      int at = Arrays.binarySearch(before, after[t]);
      double gap = at < 0 ? Double.NaN : Math.abs(values[t] - was[i][at]);
      same += gap <= tolerances[i] && values[t] != 0 ? 1 : 0;
      different += gap > tolerances[i] ? 1 : 0;
    }
    return new Agreement(same, different);
  }

  /** One return may equal another asset's by chance, unless that asset has moved on as well. */
  private void requireOwnNames(List<String> unconfirmed) {
    Map<String, String> twins = new LinkedHashMap<>();
    for (String asset : unconfirmed) {
      unconfirmed.stream()
          .filter(other -> !other.equals(asset) && isTwin(asset, other))
          .findFirst()
          .ifPresent(other -> twins.put(asset, other));
    }
    twins.forEach(
        (asset, twin) -> {
          if (twins.containsKey(twin) || agreement(asset, twin).same > 1) {
            throw new InvalidInputException(
                "The new data have under '%s' the returns that the fit has under '%s', as if their names were swapped. Check the header, or make a new fit."
                    .formatted(asset, twin));
          }
        });
  }

  private boolean isTwin(String offered, String fitted) {
    Agreement shared = agreement(offered, fitted);
    return shared.same > 0 && shared.different == 0;
  }

  private void requireNearPrices(String asset) {
    double[] fitted = was[old.indexOf(asset)];
    int last = lastKnown(fitted);
    int first = firstKnown(is[newer.indexOf(asset)]);
    if (last < 0 || first < 0) {
      return;
    }
    long closed =
        Arrays.stream(before, last + 1, before.length).filter(t -> t < after[first]).count()
            + Arrays.stream(after, 0, first).filter(t -> t > before[before.length - 1]).count();
    double usual = MoveSizes.of(fitted, new double[0]).usual();
    double gap = priceGap(asset);
    // After a suspension a price may be anywhere.
    if (closed < Closures.LONGEST_SPAN
        && gap > Math.max(LEAST_LEAP, LEAP_IN_USUAL_MOVES * usual * Math.sqrt(closed + 1.0))) {
      throw new InvalidInputException(
          "The new prices of '%s' are far from the fit's, which end at %s, and no shared return shows that they are the same asset's. Check the header, or give more of the history."
              .formatted(asset, old.lastPrices().get(asset)));
    }
  }

  /**
   * The least distance, in percent, between the two copies' prices over the overlap, or else across
   * the seam. NaN without last prices.
   */
  private double priceGap(String asset) {
    double[] fitted = was[old.indexOf(asset)];
    double[] offered = is[newer.indexOf(asset)];
    int first = firstKnown(offered);
    double gap = PanelSplice.moveBetweenLastPrices(old, newer, asset);
    double least = Double.POSITIVE_INFINITY;
    // Back from the end, each copy's returns are taken off its last price.
    int a = before.length - 1;
    for (int b = after.length - 1; b >= first && first >= 0; b--) {
      least = after[b] <= before[before.length - 1] ? Math.min(least, Math.abs(gap)) : least;
      gap -= Double.isNaN(offered[b]) ? 0 : offered[b];
      for (; a >= 0 && before[a] >= after[b]; a--) {
        gap += Double.isNaN(fitted[a]) ? 0 : fitted[a];
      }
    }
    return Math.min(least, Math.abs(gap));
  }

  private void requireSameUnits(List<String> unconfirmed) {
    List<MoveSizes> all = new ArrayList<>();
    unconfirmed.forEach(
        asset -> all.add(MoveSizes.of(was[old.indexOf(asset)], is[newer.indexOf(asset)])));
    if (2 * unconfirmed.size() > old.assets().size()) {
      MoveSizes.requireSameUnits(all, "the assets");
    }
    for (int k = 0; k < all.size(); k++) {
      if (all.get(k).ratios().length >= FEWEST_TO_JUDGE_UNITS) {
        MoveSizes.requireSameUnits(List.of(all.get(k)), "'" + unconfirmed.get(k) + "'");
      }
    }
  }

  /** The first step with a return, or -1. */
  static int firstKnown(double[] returns) {
    int t = 0;
    while (t < returns.length && Double.isNaN(returns[t])) {
      t++;
    }
    return t < returns.length ? t : -1;
  }

  /** The last step with a return, or -1. */
  static int lastKnown(double[] returns) {
    int t = returns.length - 1;
    while (t >= 0 && Double.isNaN(returns[t])) {
      t--;
    }
    return t;
  }
}
