package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.List;
import org.volens.internal.common.Doubles;

/** The terms of a polynomial in whitened coordinates. */
final class Monomials {
  private static final int HIGHEST_DEGREE = 6;
  private static final int MOST_TERMS = 400;

  // Each monomial but the first, which is 1, is an earlier one times one coordinate.
  private final int[] parents;
  private final int[] axes;

  /** All monomials up to the highest degree that stays within this number of them. */
  Monomials(int dimension, int most) {
    List<int[]> all = new ArrayList<>(List.of(new int[] {0, 0}));
    int limit = Math.min(MOST_TERMS, most);
    int from = 0;
    int to = 1;
    for (int degree = 1; degree <= HIGHEST_DEGREE; degree++) {
      for (int parent = from; parent < to && all.size() <= limit; parent++) {
        for (int axis = all.get(parent)[1]; axis < dimension; axis++) {
          all.add(new int[] {parent, axis});
        }
      }
      if (all.size() > limit) {
        break;
      }
      from = to;
      to = all.size();
    }
    parents = all.stream().limit(to).mapToInt(each -> each[0]).toArray();
    axes = all.stream().limit(to).mapToInt(each -> each[1]).toArray();
  }

  int size() {
    return parents.length;
  }

  /**
   * Puts the terms at the start of an array. Far points are first drawn in towards a sphere, so
   * that the polynomial cannot run wild.
   */
  void evaluate(double[] white, double[] terms) {
    double shrink = 1 / Math.sqrt(1 + Doubles.dot(white, white) / (12 + 2 * white.length));
    terms[0] = 1;
    for (int k = 1; k < parents.length; k++) {
      terms[k] = terms[parents[k]] * (shrink * white[axes[k]]);
    }
  }
}
