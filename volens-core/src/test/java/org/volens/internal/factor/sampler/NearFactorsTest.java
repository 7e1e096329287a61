package org.volens.internal.factor.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.volens.internal.factor.model.PathDraws;

class NearFactorsTest {
  private static List<Object> named(float factorLevel) {
    float[][] centres = {{0, 0}, {0, 0}, {factorLevel, factorLevel}};
    PathDraws paths = new PathDraws(new int[1], centres, new byte[1][3][2]);
    Map<String, Double> medians = Map.of("loading[A,1]", 20.0, "loading[B,1]", 1.0);
    return NearFactors.among(List.of("A", "B"), medians, paths, 0.005).stream()
        .<Object>map(notice -> notice.facts().get("asset"))
        .toList();
  }

  @Test
  void aLargeLoadingCountsOnlyAsFarAsItsFactorMoves() {
    assertThat(named(0)).containsExactly("A");
    assertThat(named(-5)).isEmpty();
  }
}
