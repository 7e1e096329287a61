package org.volens.internal.factor.hmc;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.volens.internal.law.RandomStream;

class RandomWalkCheckTest {
  private static final int PARAMETERS = 200;
  private static final int LANES = 16;
  private static final int ITERATIONS = 125;

  /** Independent draws, but for this share of the last parameter's variance, which drifts. */
  private static RandomWalkCheck.Trace trace(double share) {
    RandomStream random = new RandomStream(1);
    double[][][] values = new double[PARAMETERS][LANES][ITERATIONS];
    for (int a = 0; a < PARAMETERS; a++) {
      double slow = a == PARAMETERS - 1 ? share : 0;
      for (double[] lane : values[a]) {
        double drift = random.nextGaussian();
        for (int k = 0; k < ITERATIONS; k++) {
          drift = 0.99 * drift + Math.sqrt(1 - 0.99 * 0.99) * random.nextGaussian();
          lane[k] = Math.sqrt(slow) * drift + Math.sqrt(1 - slow) * random.nextGaussian();
        }
      }
    }
    return (parameter, lane, iteration) -> values[parameter][lane][iteration];
  }

  /** The true time is 80. The bound on independent draws is over 20 standard errors away. */
  @Test
  void oneDriftBeneathQuickMovesShowsInTheAutocorrelationTime() {
    assertThat(RandomWalkCheck.detects(trace(0.4), PARAMETERS, LANES, ITERATIONS)).isFalse();
    assertThat(RandomWalkCheck.slowest(trace(0.4), PARAMETERS, LANES, ITERATIONS))
        .isGreaterThan(20);
    assertThat(RandomWalkCheck.slowest(trace(0), PARAMETERS, LANES, ITERATIONS)).isLessThan(2);
  }
}
