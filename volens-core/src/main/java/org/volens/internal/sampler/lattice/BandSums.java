package org.volens.internal.sampler.lattice;

import org.jspecify.annotations.Nullable;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.pass.Marginal;
import org.volens.internal.result.PathTable;

/**
 * One thread's sums over parameter draws of the state's marginal laws: at each step two moments,
 * and the distribution function at a few nodes. They are held as integers, so the total does not
 * depend on which thread added which law.
 */
final class BandSums implements CredibleBands.Tally {
  // In sds. No law has its 5% quantile further out than the last.
  private static final float[] NODES = {
    -4.5f, -2.7f, -2.05f, -1.7f, -1.35f, -0.9f, -0.35f, 0, 0.35f, 0.9f, 1.35f, 1.7f, 2.05f, 2.7f,
    4.5f
  };
  static final int BYTES_PER_STEP = Integer.BYTES * (1 + NODES.length) + 2 * Long.BYTES;

  private static final double CHANCE_UNIT = 0x1p20;
  private static final double MOMENT_UNIT = 0x1p24;
  private static final double LARGEST_SQUARE = 0x1p28;
  private static final double LEAST_CHANCE = 1e-6;
  private static final double UPPER_SCORE = 1.6448536269514722;

  private final BandScale scale;
  private final int[] counts;
  private final long[] firsts;
  private final long[] seconds;
  private final int[] chances;
  private final float[] atNodes = new float[NODES.length];

  BandSums(BandScale scale) {
    this.scale = scale;
    counts = new int[scale.sd.length];
    firsts = new long[counts.length];
    seconds = new long[counts.length];
    chances = new int[Math.multiplyExact(counts.length, NODES.length)];
  }

  @Override
  public void add(int t, Marginal law, double shift) {
    double centre = scale.centre[t] - shift;
    double sd = scale.sd[t];
    double gap = (law.mean() - centre) / sd;
    double square = gap * gap + law.variance() / (sd * sd);
    counts[t]++;
    firsts[t] += (long) (gap * MOMENT_UNIT);
    seconds[t] += (long) ((square < LARGEST_SQUARE ? square : LARGEST_SQUARE) * MOMENT_UNIT);
    law.cumulate(centre, sd, NODES, atNodes);
    for (int k = 0; k < NODES.length; k++) {
      chances[t * NODES.length + k] += (int) (atNodes[k] * CHANCE_UNIT);
    }
  }

  /** The mixture of all the laws that the threads have taken; NaN at a step that has none. */
  static PathTable summary(BandScale scale, @Nullable BandSums[] ofThreads) {
    BandSums all = null;
    for (BandSums own : ofThreads) {
      all = all == null ? own : own == null ? all : all.plus(own);
    }
    return (all == null ? new BandSums(scale) : all).summary();
  }

  private BandSums plus(BandSums other) {
    for (int t = 0; t < counts.length; t++) {
      counts[t] += other.counts[t];
      firsts[t] += other.firsts[t];
      seconds[t] += other.seconds[t];
    }
    for (int i = 0; i < chances.length; i++) {
      chances[i] += other.chances[i];
    }
    return this;
  }

  private PathTable summary() {
    double[][] columns = new double[5][counts.length];
    for (int t = 0; t < counts.length; t++) {
      double gap = firsts[t] / MOMENT_UNIT / counts[t];
      double square = seconds[t] / MOMENT_UNIT / counts[t];
      columns[0][t] = scale.centre[t] + scale.sd[t] * gap;
      columns[1][t] = scale.sd[t] * Math.sqrt(Math.max(0, square - gap * gap));
      columns[2][t] = quantile(t, 0.05, -UPPER_SCORE);
      columns[3][t] = quantile(t, 0.5, 0);
      columns[4][t] = quantile(t, 0.95, UPPER_SCORE);
    }
    return new PathTable(columns[0], columns[1], columns[2], columns[3], columns[4]);
  }

  /** Between two nodes the normal score of the distribution function is nearly straight. */
  private double quantile(int t, double level, double score) {
    int above = 1;
    while (above < NODES.length - 1 && chance(t, above) < level) {
      above++;
    }
    double low = NormalLaw.quantile(chance(t, above - 1));
    double high = NormalLaw.quantile(chance(t, above));
    double share = high > low ? (score - low) / (high - low) : 0.5;
    double node = NODES[above - 1] + share * (NODES[above] - NODES[above - 1]);
    return counts[t] == 0 ? Double.NaN : scale.centre[t] + scale.sd[t] * node;
  }

  private double chance(int t, int node) {
    double chance = chances[t * NODES.length + node] / CHANCE_UNIT / Math.max(1, counts[t]);
    return Math.max(LEAST_CHANCE, Math.min(1 - LEAST_CHANCE, chance));
  }
}
