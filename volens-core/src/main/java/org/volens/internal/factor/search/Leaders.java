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
    int[] free = new int[assets];
    Arrays.fill(free, factors);
    for (int j = 0; j < leaders.length; j++) {
      free[leaders[j]] = j + 1;
    }
    return free;
  }

  /**
   * The leaders whose zeros a peak found without any nearly has already, and which load firmly on
   * their own factors. The factors that carry the most variance come first.
   */
  static int[] choose(Mode free) {
    int factors = free.factors();
    double[][] columns = Vectors.transpose(free.loadings());
    List<Integer> order = new ArrayList<>(IntStream.range(0, factors).boxed().toList());
    order.sort(Comparator.comparingDouble(j -> -Vectors.dot(columns[j], columns[j])));
    int[] leaders = new int[factors];
    Set<Integer> taken = new HashSet<>();
    for (int j = 0; j < factors; j++) {
      double best = -1;
      for (int i = 0; i < free.loadings().length; i++) {
        double[] loadings = free.loadings()[i];
        // Changes in volatility pin the angle between two factors no better than this.
        double blur = 2 * loadings[order.get(j)] / Math.sqrt(free.paths()[0].length);
        double elsewhere = 0;
        for (int later : order.subList(j + 1, factors)) {
          elsewhere += Math.pow(loadings[later] / Math.hypot(free.errors()[i][later], blur), 2);
        }
        double own =
            Math.abs(loadings[order.get(j)]) / Math.hypot(free.errors()[i][order.get(j)], blur / 4);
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

  /** A copy of the loadings, with the factors turned to give these leaders their zeros. */
  static double[][] turnTo(int[] leaders, double[][] loadings) {
    double[][] turned = Vectors.copy(loadings);
    for (int j = 0; j < leaders.length; j++) {
      double[] leader = turned[leaders[j]];
      for (int k = j + 1; k < leader.length; k++) {
        double angle = Math.atan2(leader[k], leader[j]);
        for (double[] row : turned) {
          double old = row[j];
          row[j] = Math.cos(angle) * old + Math.sin(angle) * row[k];
          row[k] = Math.cos(angle) * row[k] - Math.sin(angle) * old;
        }
        leader[k] = 0;
      }
    }
    return turned;
  }
}
