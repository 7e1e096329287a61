package org.volens.internal.simd;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;

/**
 * Runs of targets, each from {@code anchor - reach} up to {@code anchor + reach} for one source. On
 * a lattice the ratios of a normal curve fall geometrically, so a run needs just three
 * exponentials.
 */
public final class Blocks {
  /** Keeps a ratio finite in a lane whose curve lies far from the block. */
  static final float LEAST_RATIO_COST = -60;

  /** The rows of {@link #seeds} that a block has. */
  public static final int SEEDS = 3;

  public int count;
  public int[] source = new int[0];
  public int[] anchor = new int[0];
  public int[] reach = new int[0];

  /** Rows: the curve at the anchor, its ratio one target up, and the ratio of its ratios. */
  public float[] seeds = {};

  /** Rows, one for each block: the argument of the Edgeworth factor at the anchor. */
  public float[] places = {};

  public void add(int sourceRow, int anchorTarget, int targetsEachWay) {
    if (count == source.length) {
      int room = 2 * count + 32;
      source = Arrays.copyOf(source, room);
      anchor = Arrays.copyOf(anchor, room);
      reach = Arrays.copyOf(reach, room);
      seeds = new float[SEEDS * room * LANES];
      places = new float[room * LANES];
    }
    source[count] = sourceRow;
    anchor[count] = anchorTarget;
    reach[count++] = targetsEachWay;
  }
}
