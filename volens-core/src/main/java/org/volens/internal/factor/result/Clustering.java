package org.volens.internal.factor.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.volens.internal.factor.model.Vectors;

/** Puts assets that move together side by side. */
public final class Clustering {
  private Clustering() {}

  /**
   * The leaves of an average-linkage tree. Two clusters are joined at their most correlated ends,
   * and the end whose asset is more correlated with all the others comes first.
   */
  public static int[] order(double[][] correlation) {
    int size = correlation.length;
    double[][] linkage = Vectors.copy(correlation);
    List<List<Integer>> clusters = new ArrayList<>();
    List<Integer> open = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      clusters.add(new ArrayList<>(List.of(i)));
      open.add(i);
    }
    while (open.size() > 1) {
      int[] pair = closest(linkage, open.stream().mapToInt(i -> i).toArray());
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

  private static int[] closest(double[][] linkage, int[] open) {
    int first = open[0];
    int second = open[1];
    for (int a = 0; a < open.length; a++) {
      for (int b = a + 1; b < open.length; b++) {
        if (linkage[open[a]][open[b]] > linkage[first][second]) {
          first = open[a];
          second = open[b];
        }
      }
    }
    return new int[] {first, second};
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
