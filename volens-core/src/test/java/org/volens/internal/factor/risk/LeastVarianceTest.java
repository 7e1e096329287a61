package org.volens.internal.factor.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.volens.InvalidInputException;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.law.RandomStream;

class LeastVarianceTest {
  private static final double FREE = Double.POSITIVE_INFINITY;

  static double[][] covariance(int assets, long seed, double unit) {
    RandomStream random = new RandomStream(seed);
    double[][] loadings = new double[assets][10];
    double[][] covariance = new double[assets][assets];
    for (double[] row : loadings) {
      Arrays.setAll(row, j -> (j == 0 ? 1 : 0) + 0.3 * random.nextGaussian());
    }
    for (int i = 0; i < assets; i++) {
      double[] row = loadings[i];
      Arrays.setAll(covariance[i], k -> unit * Vectors.dot(row, loadings[k]));
      covariance[i][i] += unit * Math.exp(2 * random.nextGaussian() - 1);
    }
    return covariance;
  }

  /** The most that selling one asset for another would gain at the margin, over the variance. */
  static double gain(double[][] covariance, double[] weights, double min, double max) {
    double[] marginal = new double[weights.length];
    Arrays.setAll(marginal, i -> Vectors.dot(covariance[i], weights));
    double dearest = -FREE;
    double cheapest = FREE;
    for (int i = 0; i < weights.length; i++) {
      assertThat(weights[i]).isBetween(min, max);
      dearest = weights[i] > min ? Math.max(dearest, marginal[i]) : dearest;
      cheapest = weights[i] < max ? Math.min(cheapest, marginal[i]) : cheapest;
    }
    assertThat(Arrays.stream(weights).sum()).isCloseTo(1, within(1e-7));
    return (dearest - cheapest) / Vectors.dot(marginal, weights);
  }

  @Property(tries = 60, seed = "1")
  void theWeightsMeetTheKarushKuhnTuckerConditions(
      @ForAll @IntRange(min = 2, max = 40) int assets,
      @ForAll long seed,
      @ForAll @IntRange(min = -8, max = 4) int power) {
    double[][] covariance = covariance(assets, seed, Math.pow(10, power));
    double even = 1.0 / assets;
    for (double min : new double[] {-FREE, -even, 0, even / 2, even}) {
      for (double max : new double[] {even, 2 * even, FREE}) {
        double[] weights = new LeastVariance(assets, min, max).weights(covariance);
        assertThat(gain(covariance, weights, min, max)).isLessThan(1e-4);
      }
    }
  }

  @Test
  void merelyDroppingTheShortPositionsDoesNot() {
    double[][] covariance = covariance(30, 1, 1);
    double[] held =
        Arrays.stream(Covariances.minimumVariance(covariance)).map(w -> Math.max(0, w)).toArray();
    double[] weights = new double[30];
    Vectors.add(weights, 1 / Arrays.stream(held).sum(), held);
    assertThat(gain(covariance, weights, 0, FREE)).isGreaterThan(0.01);
  }

  @Test
  void boundsThatNoWeightsMeetAreRefused() {
    assertThatThrownBy(() -> new LeastVariance(4, 0, 0.2))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Raise --max-weight to 1/4");
    assertThatThrownBy(() -> new LeastVariance(4, 0.3, FREE))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Lower --min-weight to 1/4");
  }
}
