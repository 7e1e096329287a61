package org.volens.internal.factor.result;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/** Puts assets that move together side by side. */
public final class Clustering {
  private Clustering() {}

  /**
   * The leaves of an average-linkage tree. Two clusters are joined at their most correlated ends,
   * and the end whose asset is more correlated with all the others comes first.
   */
  public static int[] order(double[][] correlation) {
    int size = correlation.length;
    double[][] linkage = new double[size][size];
    // Exactly symmetric and never NaN, which the search for neighbours needs to end.
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < a; b++) {
        linkage[a][b] = linkage[b][a] = Double.isNaN(correlation[a][b]) ? -1 : correlation[a][b];
      }
    }
    List<List<Integer>> clusters = new ArrayList<>();
    List<Integer> open = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      clusters.add(new ArrayList<>(List.of(i)));
      open.add(i);
    }
    Deque<Integer> chain = new ArrayDeque<>();
    while (open.size() > 1) {
      int[] pair = mutualNeighbours(linkage, open, chain);
      List<Integer> kept = clusters.get(pair[0]);
      List<Integer> joining = clusters.get(pair[1]);
      double share = kept.size() / (double) (kept.size() + joining.size());
      for (int k : open) {
        linkage[pair[0]][k] = share * linkage[pair[0]][k] + (1 - share) * linkage[pair[1]][k];
        linkage[k][pair[0]] = linkage[pair[0]][k];
      }
      join(kept, joining, correlation);
      open.remove(Integer.valueOf(pair[1]));
    }
    List<Integer> all = clusters.get(open.get(0));
    if (Arrays.stream(correlation[all.get(0)]).sum()
        < Arrays.stream(correlation[last(all)]).sum()) {
      Collections.reverse(all);
    }
    return all.stream().mapToInt(i -> i).toArray();
  }

  /**
   * Follows nearest neighbours until two are each other's. Joining those leaves the rest of the
   * chain valid, so the whole tree takes quadratic time.
   */
  private static int[] mutualNeighbours(
      double[][] linkage, List<Integer> open, Deque<Integer> chain) {
    int top = chain.isEmpty() ? open.get(0) : chain.pop();
    while (true) {
      // Ties go to the link before, or the chain could run in a circle.
      int before = chain.isEmpty() ? -1 : chain.element();
      int nearest = before;
      for (int k : open) {
        if (k != top && (nearest < 0 || linkage[top][k] > linkage[top][nearest])) {
          nearest = k;
        }
      }
      if (nearest == before) {
        chain.pop();
        return new int[] {Math.min(top, before), Math.max(top, before)};
      }
      chain.push(top);
      top = nearest;
    }
  }

  private static void join(List<Integer> kept, List<Integer> joining, double[][] correlation) {
    double[] head = correlation[kept.get(0)];
    double[] tail = correlation[last(kept)];
    int near = joining.get(0);
    int far = last(joining);
    if (Math.max(head[near], head[far]) > Math.max(tail[near], tail[far])) {
      Collections.reverse(kept);
    }
    if (correlation[last(kept)][far] > correlation[last(kept)][near]) {
      Collections.reverse(joining);
    }
    kept.addAll(joining);
  }

  private static int last(List<Integer> cluster) {
    return cluster.get(cluster.size() - 1);
  }
}
