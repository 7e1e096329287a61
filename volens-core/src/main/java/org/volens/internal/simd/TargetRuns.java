package org.volens.internal.simd;

import java.util.Arrays;

/**
 * Runs of consecutive target states, each from {@code anchor - halfLength} up to {@code anchor +
 * halfLength}, for one source. On a lattice the ratios of neighbouring normal densities fall
 * geometrically, so a run needs just three exponentials.
 */
public final class TargetRuns {
  /** Keeps a ratio finite in a lane whose curve lies far from the run. */
  static final float LEAST_RATIO_COST = -60;

  public int count;
  int[] source = new int[0];
  int[] anchor = new int[0];
  int[] halfLength = new int[0];

  public void add(int sourceRow, int anchorTarget, int targetsEachWay) {
    if (count == source.length) {
      int room = 2 * count + 32;
      source = Arrays.copyOf(source, room);
      anchor = Arrays.copyOf(anchor, room);
      halfLength = Arrays.copyOf(halfLength, room);
    }
    source[count] = sourceRow;
    anchor[count] = anchorTarget;
    halfLength[count++] = targetsEachWay;
  }
}
