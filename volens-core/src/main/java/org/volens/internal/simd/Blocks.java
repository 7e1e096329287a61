package org.volens.internal.simd;

import java.util.Arrays;

/**
 * Runs of targets, each from {@code anchor - reach} up to {@code anchor + reach} for one source. On
 * a lattice the ratios of a normal curve fall geometrically, so a run needs just three
 * exponentials.
 */
public final class Blocks {
  /** Keeps a ratio finite in a lane whose curve lies far from the block. */
  static final float LEAST_RATIO_COST = -60;

  public int count;
  int[] source = new int[0];
  int[] anchor = new int[0];
  int[] reach = new int[0];

  public void add(int sourceRow, int anchorTarget, int targetsEachWay) {
    if (count == source.length) {
      int room = 2 * count + 32;
      source = Arrays.copyOf(source, room);
      anchor = Arrays.copyOf(anchor, room);
      reach = Arrays.copyOf(reach, room);
    }
    source[count] = sourceRow;
    anchor[count] = anchorTarget;
    reach[count++] = targetsEachWay;
  }
}
