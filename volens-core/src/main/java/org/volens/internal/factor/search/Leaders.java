package org.volens.internal.factor.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.volens.internal.factor.model.Vectors;

/** The assets that tell the factors apart: leader j loads on no factor after j. */
public final class Leaders {
  private Leaders() {}

  /** For each asset, how many of the first factors it may load on. */
  public static int[] freeFactors(int[] leaders, int assets, int factors) {
    int[] counts = new int[assets];
    Arrays.fill(counts, factors);
    for (int j = 0; j < leaders.length; j++) {
      counts[leaders[j]] = j + 1;
    }
    return counts;
  }

  /**
   * Chooses leaders from a mode that was found without any. A good leader loads clearly on its own
   * factor and hardly on later ones, so that its zeros cost little. The factors are taken in
   * falling order of variance.
   */
  static int[] choose(Mode unconstrained) {
    int factors = unconstrained.factors();
    double[][] columns = Vectors.transpose(unconstrained.loadings());
    List<Integer> order = new ArrayList<>(IntStream.range(0, factors).boxed().toList());
    order.sort(Comparator.comparingDouble(j -> -Vectors.dot(columns[j], columns[j])));
    int[] leaders = new int[factors];
    Set<Integer> taken = new HashSet<>();
    for (int j = 0; j < factors; j++) {
      double best = -1;
      for (int i = 0; i < unconstrained.loadings().length; i++) {
        double[] loadings = unconstrained.loadings()[i];
        // Only changes in volatility identify the factors' rotation, with about this error.
        double rotationError =
            2 * loadings[order.get(j)] / Math.sqrt(unconstrained.paths()[0].length);
        double elsewhere = 0;
        for (int later : order.subList(j + 1, factors)) {
          elsewhere +=
              Math.pow(
                  loadings[later] / Math.hypot(unconstrained.errors()[i][later], rotationError), 2);
        }
        double own =
            Math.abs(loadings[order.get(j)])
                / Math.hypot(unconstrained.errors()[i][order.get(j)], rotationError / 4);
        double merit = own / Math.sqrt(4 + elsewhere);
        if (merit > best && !taken.contains(i)) {
          best = merit;
          leaders[j] = i;
        }
      }
      taken.add(leaders[j]);
    }
    return leaders;
  }

  /** A copy of the loadings, after the Givens rotations that give these leaders their zeros. */
  static double[][] rotateTo(int[] leaders, double[][] loadings) {
    double[][] rotated = Vectors.copy(loadings);
    for (int j = 0; j < leaders.length; j++) {
      double[] leader = rotated[leaders[j]];
      for (int k = j + 1; k < leader.length; k++) {
        double angle = Math.atan2(leader[k], leader[j]);
        for (double[] row : rotated) {
          double old = row[j];
          row[j] = Math.cos(angle) * old + Math.sin(angle) * row[k];
          row[k] = Math.cos(angle) * row[k] - Math.sin(angle) * old;
        }
        leader[k] = 0;
      }
    }
    return rotated;
  }
}
