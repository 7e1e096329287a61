package org.volens.io.internal.report;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.volens.internal.common.Doubles;

/**
 * The points of a normal QQ plot. Of independent standard normals, each point lies between its
 * {@code lower} and {@code upper} with a chance of 95%: the band is pointwise.
 */
@SuppressWarnings("ArrayRecordComponent")
record QuantilePairs(double[] expected, double[] observed, double[] lower, double[] upper) {
  private static final int WHOLE_TAIL = 60;
  private static final double GROWTH = 1.03;
  private static final double TAIL = 0.025;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** Takes the normal scores, with NaN for missing steps. */
  static QuantilePairs of(double[] scores) {
    int count = Doubles.countKnown(scores);
    int[] ranks = ranks(count);
    int size = ranks.length;
    double[] lower = Doubles.tabulate(size, i -> orderQuantile(ranks[i], count, TAIL));
    return new QuantilePairs(
        Doubles.tabulate(size, i -> NORMAL.inverseCumulativeProbability((ranks[i] + 0.5) / count)),
        Doubles.select(Doubles.sorted(scores), ranks),
        lower,
        // The ranks are symmetric about the middle.
        Doubles.tabulate(size, i -> -lower[size - 1 - i]));
  }

  /** The order statistics of uniforms have beta laws. */
  private static double orderQuantile(int rank, int count, double chance) {
    return NORMAL.inverseCumulativeProbability(
        BetaDistribution.of(rank + 1, count - rank).inverseCumulativeProbability(chance));
  }

  /** Every rank in the tails, where the plot says most, and ever fewer towards the middle. */
  private static int[] ranks(int count) {
    int[] ranks = new int[count];
    int size = 0;
    for (int rank = 0;
        2 * rank < count;
        rank = rank < WHOLE_TAIL ? rank + 1 : (int) (rank * GROWTH)) {
      ranks[size++] = rank;
    }
    for (int i = size - 1; i >= 0; i--) {
      if (count - 1 - ranks[i] > ranks[size - 1]) {
        ranks[size++] = count - 1 - ranks[i];
      }
    }
    return Arrays.copyOf(ranks, size);
  }
}
