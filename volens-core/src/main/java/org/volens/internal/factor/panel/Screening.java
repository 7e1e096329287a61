package org.volens.internal.factor.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.volens.factor.Panel;
import org.volens.internal.model.Zeros;
import org.volens.internal.notice.Catalogue;

/** Finds the assets that cannot be fitted. Each reason is a clause, for use in a message. */
final class Screening {
  static final int FEWEST_MOVES = 20;

  private Screening() {}

  /** The assets with too few returns, or too few that differ. */
  static Map<String, String> uninformative(Panel given, boolean keepZeros) {
    double[][] all = given.returns();
    double[][] open = OpenSteps.of(given, keepZeros).returns();
    Map<String, String> reasons = new LinkedHashMap<>();
    for (int i = 0; i < all.length; i++) {
      String asset = given.assets().get(i);
      double[] whenOpen = open[i];
      tooShort(all[i]).or(() -> tooStale(whenOpen)).ifPresent(why -> reasons.put(asset, why));
    }
    return reasons;
  }

  private static Optional<String> tooShort(double[] returns) {
    double[] known = known(returns);
    if (known.length < FEWEST_MOVES) {
      return Optional.of(
          "it has %s returns, and needs at least %s".formatted(known.length, FEWEST_MOVES));
    }
    double[] sorted = Arrays.stream(known).sorted().toArray();
    if (sorted[sorted.length - 1] - sorted[0] <= 1e-9 * Math.abs(sorted[0])) {
      return Optional.of(sorted[0] == 0 ? "it never moves" : "its returns are all the same");
    }
    return moves(known) < FEWEST_MOVES
        ? Optional.of(
            "it moves at %s steps, and needs at least %s".formatted(moves(known), FEWEST_MOVES))
        : Optional.empty();
  }

  /** Leading and trailing zeros do not count, as they only mean a late start or an early end. */
  private static Optional<String> tooStale(double[] returns) {
    double[] known = known(returns);
    int from = 0;
    while (from < known.length && known[from] == 0) {
      from++;
    }
    double[] alive =
        Arrays.copyOfRange(known, from, Math.max(from, known.length - Zeros.unchangedAtEnd(known)));
    return Zeros.doubts(alive).stream()
        .findFirst()
        .map(
            doubt ->
                doubt.code().equals(Catalogue.MOSTLY_UNCHANGED.code())
                    ? String.format(
                        Locale.ROOT,
                        "it is unchanged at %.0f%% of its steps, as under a peg or with little trading",
                        100 - 100.0 * moves(alive) / alive.length)
                    : "one return comes %s times in a row, as when prices are filled in"
                        .formatted(doubt.facts().get("times")));
  }

  /**
   * The assets that keep too few returns on the panel's calendar, or share too few steps with the
   * rest.
   */
  static Map<String, String> disconnected(Panel cleaned) {
    double[][] returns = cleaned.returns();
    int[][] spans = cleaned.spans();
    Map<String, String> reasons = new LinkedHashMap<>();
    BitSet[] covered = new BitSet[returns.length];
    for (int i = 0; i < returns.length; i++) {
      covered[i] = new BitSet();
      for (int t = 0; t < returns[i].length; t++) {
        covered[i].set(t + 1 - spans[i][t], t + 1, !Double.isNaN(returns[i][t]));
      }
      if (moves(returns[i]) < FEWEST_MOVES) {
        reasons.put(
            cleaned.assets().get(i),
            "its returns are too far apart for the others' steps («--every» brings all to one frequency)");
      }
    }
    if (reasons.isEmpty()) {
      List<Integer> largest = largestGroup(covered);
      for (int i = 0; i < returns.length; i++) {
        if (!largest.contains(i)) {
          reasons.put(
              cleaned.assets().get(i),
              "it shares fewer than %s steps with the other assets".formatted(FEWEST_MOVES));
        }
      }
    }
    return reasons;
  }

  /**
   * The largest group of assets connected by shared steps. Correlations across groups are
   * unknowable.
   */
  private static List<Integer> largestGroup(BitSet[] covered) {
    boolean[] placed = new boolean[covered.length];
    List<Integer> largest = List.of();
    for (int first = 0; first < covered.length; first++) {
      List<Integer> group = new ArrayList<>(placed[first] ? List.of() : List.of(first));
      placed[first] = true;
      for (int next = 0; next < group.size(); next++) {
        for (int other = 0; other < covered.length; other++) {
          if (!placed[other] && shared(covered[group.get(next)], covered[other]) >= FEWEST_MOVES) {
            placed[other] = true;
            group.add(other);
          }
        }
      }
      largest = group.size() > largest.size() ? group : largest;
    }
    return largest;
  }

  private static int shared(BitSet first, BitSet second) {
    BitSet both = (BitSet) first.clone();
    both.and(second);
    return both.cardinality();
  }

  static double[] known(double[] returns) {
    return Arrays.stream(returns).filter(value -> !Double.isNaN(value)).toArray();
  }

  private static int moves(double[] returns) {
    return (int) Arrays.stream(returns).filter(value -> Math.abs(value) > 0).count();
  }
}
