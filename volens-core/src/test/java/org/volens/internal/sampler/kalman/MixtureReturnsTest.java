package org.volens.internal.sampler.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.law.RandomStream;
import org.volens.internal.sampler.interweave.ChainState;

class MixtureReturnsTest {
  @Test
  void theMixtureIsCloseToLogChiSquare() {
    for (double error = -8; error <= 2; error += 0.25) {
      assertThat(logWeight(error)).isCloseTo(0, within(0.02));
    }
  }

  @Property(seed = "1", tries = 30)
  void theWeightIsExactOverMixtureDensity(
      @ForAll @IntRange(min = 2, max = 400) int steps, @ForAll long seed) {
    RandomStream random = new RandomStream(seed);
    ChainState state = new ChainState(new double[] {-27, 0.9, 0.3}, new double[steps], random);
    double[] logSquares = new double[steps];
    double expected = 0;
    for (int t = 0; t < steps; t++) {
      state.x[t] = random.nextGaussian();
      double error = t % 7 == 3 ? Double.NaN : 5 - 30 * random.nextDouble();
      logSquares[t] = state.c() + state.sigma() * state.x[t] + error;
      expected += Double.isNaN(error) ? 0 : logWeight(error);
    }
    assertThat(new MixtureReturns(logSquares).drawIndicators(state, new KalmanFilter(logSquares)))
        .isCloseTo(expected, within(1e-3));
  }

  private static double logWeight(double error) {
    double mixture = 0;
    for (int k = 0; k < LogChiSquareMixture.SIZE; k++) {
      NormalLaw component =
          new NormalLaw(LogChiSquareMixture.MEANS[k], Math.sqrt(LogChiSquareMixture.VARIANCES[k]));
      mixture += LogChiSquareMixture.WEIGHTS[k] * Math.exp(component.logDensity(error));
    }
    return (error - Math.exp(error)) / 2 - NormalLaw.LOG_ROOT_TWO_PI - Math.log(mixture);
  }
}
