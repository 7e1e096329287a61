package org.volens.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.volens.internal.law.RandomStream;

class PanelKernelsTest {
  private static double[][] matrix(RandomStream random, int rows, int lanes, boolean positive) {
    double[][] matrix = new double[rows][lanes];
    for (double[] row : matrix) {
      Arrays.setAll(
          row, i -> positive ? Math.exp(2 * random.nextGaussian()) : random.nextGaussian());
    }
    return matrix;
  }

  private static double[][] results(PanelKernels kernels, long seed, int lanes) {
    RandomStream random = new RandomStream(seed);
    double[][] rows = matrix(random, 8, lanes, false);
    double[][] out = new double[10][lanes];
    kernels.dotProducts(rows[0], rows, 7, out[0]);
    kernels.combine(rows[1], rows, 5, out[1]);
    kernels.combineGroup(rows, rows, 6, out, 4);
    ScaleMixtures m =
        new ScaleMixtures(matrix(random, 6, lanes, true), matrix(random, 6, lanes, true));
    Arrays.setAll(m.variances[5], i -> 1e4);
    for (double[] input : List.of(m.multiple, m.extra, m.squaredResidual)) {
      System.arraycopy(matrix(random, 1, lanes, true)[0], 0, input, 0, lanes);
    }
    kernels.evaluate(m);
    for (int i = 0; i < lanes; i++) {
      double density = 0;
      for (int k = 0; k < 6; k++) {
        double variance = m.variances[k][i] * m.multiple[i] + m.extra[i];
        density +=
            m.weights[k][i] * Math.exp(-m.squaredResidual[i] / variance / 2) / Math.sqrt(variance);
      }
      assertThat(m.scaledDensity[i] * Math.exp(-m.cost[i]))
          .isCloseTo(density, within(1e-6 * density));
    }
    return Stream.concat(
            Arrays.stream(out),
            Stream.of(
                m.scaledDensity,
                m.cost,
                m.precision,
                m.squaredPrecision,
                m.ownShare,
                m.score,
                m.information))
        .toArray(double[][]::new);
  }

  @Property(tries = 50, seed = "1")
  void theTwinsGiveTheSameBitsAndTheRightDensity(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int blocks) {
    int lanes = blocks * PanelKernels.BLOCK;
    assertThat(results(PanelKernels.best(), seed, lanes))
        .isDeepEqualTo(results(new ScalarPanelKernels(), seed, lanes));
  }
}
