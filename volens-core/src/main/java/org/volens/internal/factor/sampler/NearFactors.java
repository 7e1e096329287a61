package org.volens.internal.factor.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.volens.Notice;
import org.volens.internal.factor.model.FactorNames;
import org.volens.internal.factor.model.PathDraws;
import org.volens.internal.notice.Catalogue;

/** Warns of assets with almost no variance of their own at a typical step (Heywood cases). */
final class NearFactors {
  private NearFactors() {}

  static List<Notice> among(
      List<String> assets, Map<String, Double> medians, PathDraws paths, double leastShare) {
    double[] usual =
        IntStream.range(0, paths.centres().length).mapToDouble(paths::usualVariance).toArray();
    List<Notice> doubts = new ArrayList<>();
    for (int i = 0; i < assets.size(); i++) {
      double total = usual[i];
      for (int j = 0; assets.size() + j < usual.length; j++) {
        double loading = medians.getOrDefault(FactorNames.loading(assets.get(i), j), 0.0);
        total += loading * loading * usual[assets.size() + j];
      }
      if (usual[i] < leastShare * total) {
        doubts.add(Catalogue.NEARLY_A_FACTOR.notice(assets.get(i), 100 * usual[i] / total));
      }
    }
    return doubts;
  }
}
