package org.volens.internal.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.volens.Notice;
import org.volens.Risk;

class MeanDominanceTest {
  /** For a sum of normal returns with an sd of 1, whose own sd is not given. */
  private static List<String> codes(int steps, double meanPerStep) {
    double mean = steps * meanPerStep;
    Risk sum = new Risk(mean, Double.NaN, Map.of(0.01, mean - 2.326 * Math.sqrt(steps)), Map.of());
    return MeanDominance.of(steps, sum).stream().map(Notice::code).toList();
  }

  @Test
  void aMeanOfEitherSignDominatesOnlyALongHorizon() {
    assertEquals(List.of(), codes(250, 0.05));
    assertEquals(List.of("mean-dominates"), codes(500, 0.05));
    assertEquals(List.of("mean-dominates"), codes(500, -0.05));
    assertEquals(List.of(), codes(10_000, 0));
    assertEquals(List.of(), codes(1, 3));
  }
}
