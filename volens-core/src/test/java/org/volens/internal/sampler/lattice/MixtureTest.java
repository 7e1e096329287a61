package org.volens.internal.sampler.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.volens.internal.law.RandomStream;

class MixtureTest {
  private static final int DRAWS = 200_000;

  // As for phi and sigma, the first two coordinates move against each other.
  private static final StudentComponent POSTERIOR =
      new StudentComponent(
          1,
          new double[] {5, -2, 0},
          new double[][] {{0.25, -0.2, 0}, {-0.2, 0.25, 0}, {0, 0, 1}},
          18);

  private static final MixtureProposal PLAIN =
      MixtureProposal.defended(List.of(POSTERIOR), POSTERIOR, new int[0]);
  private static final MixtureProposal TAILED =
      MixtureProposal.defended(List.of(POSTERIOR), POSTERIOR, new int[] {0, 1});

  @Test
  void coversEachLongTailWhereTheOtherCoordinatesStayPut() {
    for (double[] far : new double[][] {{7, -2, 0}, {5, -4, 0}}) {
      assertThat(TAILED.logDensity(far) - PLAIN.logDensity(far)).isGreaterThan(Math.log(10));
    }
  }

  /**
   * Weights have an sd below 0.5, so the bound is 4.5 standard errors: a false alarm in 100,000.
   */
  @Test
  void drawsFollowTheDensity() {
    assertThat(meanWeight(TAILED, TAILED)).isCloseTo(1, within(0.005));
    assertThat(meanWeight(PLAIN, TAILED)).as("a planted mismatch").isGreaterThan(1.02);
  }

  private static double meanWeight(MixtureProposal drawn, MixtureProposal claimed) {
    RandomStream random = new RandomStream(1);
    double sum = 0;
    for (int i = 0; i < DRAWS; i++) {
      double[] z = drawn.sample(random);
      sum += Math.exp(POSTERIOR.logMass(POSTERIOR.distanceSquared(z)) - claimed.logDensity(z));
    }
    return sum / DRAWS;
  }
}
