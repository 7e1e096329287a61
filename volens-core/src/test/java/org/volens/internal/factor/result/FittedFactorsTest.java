package org.volens.internal.factor.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.volens.StatePath;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.Panel;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.model.FactorNames;
import org.volens.internal.factor.model.FactorSample;
import org.volens.internal.factor.model.PathDraws;
import org.volens.internal.factor.panel.FittedPanel;
import org.volens.internal.result.DrawTable;

/** Holds the paths to whole covariance matrices, built the plain way from arbitrary draws. */
class FittedFactorsTest {
  private static final List<String> ASSETS = List.of("A", "B,1", "C");
  private static final int DRAWS = 40;
  private static final int STEPS = 150;

  private final Random random = new Random(2);
  private final FactorSample sample = sample();
  private final FactorFit fit =
      new FittedFactors(
          FittedPanel.plain(Panel.ofReturns(ASSETS, new double[3][STEPS])),
          FactorOptions.defaults(),
          sample);

  private FactorSample sample() {
    List<String> names = new ArrayList<>();
    for (String asset : ASSETS) {
      names.add(FactorNames.loading(asset, 0));
      names.add(FactorNames.loading(asset, 1));
    }
    names.remove("loading[A,2]");
    double[][] columns = new double[names.size()][];
    Arrays.setAll(columns, k -> random.doubles(DRAWS, -1, 2).toArray());
    float[][] centres = new float[5][STEPS];
    byte[][][] offsets = new byte[DRAWS][5][STEPS];
    PathDraws paths = new PathDraws(IntStream.range(0, DRAWS).toArray(), centres, offsets);
    float[][] last = new float[5][DRAWS];
    for (int p = 0; p < 5; p++) {
      for (int t = 0; t < STEPS; t++) {
        centres[p][t] = random.nextInt(32) / 16f - 1;
      }
      for (int d = 0; d < DRAWS; d++) {
        random.nextBytes(offsets[d][p]);
        last[p][d] = (float) paths.logVariance(d, p, STEPS - 1);
      }
    }
    return new FactorSample(
        ASSETS,
        ASSETS.subList(0, 2),
        "",
        new DrawTable(names, 2, DRAWS / 2, columns, null),
        List.of(),
        last,
        paths,
        Map.of(),
        List.of(),
        Duration.ZERO,
        Duration.ZERO);
  }

  /** With the own variances in a further row. */
  private double[][] covariance(int draw, int t) {
    double[][] loadings = sample.select(new int[] {draw}).get(0).loadings();
    double[][] matrix = new double[4][3];
    for (int i = 0; i < 3; i++) {
      matrix[3][i] = Math.exp(sample.paths().logVariance(draw, i, t));
      matrix[i][i] = matrix[3][i];
      for (int k = 0; k < 3; k++) {
        for (int j = 0; j < 2; j++) {
          matrix[i][k] +=
              loadings[i][j]
                  * loadings[k][j]
                  * Math.exp(sample.paths().logVariance(draw, 3 + j, t));
        }
      }
    }
    return matrix;
  }

  private static double correlation(double[][] c, int i, int k) {
    return c[i][k] / Math.sqrt(c[i][i] * c[k][k]);
  }

  private void assertFollows(StatePath path, ToDoubleFunction<double[][]> quantity) {
    for (int t : new int[] {0, 127, 128, STEPS - 1}) {
      double[] values =
          IntStream.range(0, DRAWS)
              .mapToDouble(d -> quantity.applyAsDouble(covariance(d, t)))
              .sorted()
              .toArray();
      assertThat(new double[] {path.mean(t), path.sd(t), path.q5(t), path.q50(t), path.q95(t)})
          .containsExactly(
              new double[] {
                Moments.mean(values),
                Math.sqrt(Moments.variance(values)),
                Moments.quantileOfSorted(values, 0.05),
                Moments.quantileOfSorted(values, 0.5),
                Moments.quantileOfSorted(values, 0.95)
              },
              within(1e-8));
    }
  }

  @Test
  void everyPathFollowsFromTheMatrices() {
    assertFollows(fit.logVariance("C"), c -> Math.log(c[2][2]));
    assertFollows(fit.ownLogVariance("B,1"), c -> Math.log(c[3][1]));
    assertFollows(fit.commonShare("A"), c -> 1 - c[3][0] / c[0][0]);
    assertFollows(fit.covariance("B,1", "C"), c -> c[1][2]);
    assertFollows(fit.correlation("C", "A"), c -> correlation(c, 0, 2));
    assertFollows(fit.correlation("C", "C"), c -> 1);
    assertFollows(
        fit.meanCorrelation(),
        c -> (correlation(c, 0, 1) + correlation(c, 0, 2) + correlation(c, 1, 2)) / 3);
  }

  @Test
  void theMatricesAreThePathsMeans() {
    for (int t : new int[] {7, STEPS - 1}) {
      for (int i = 0; i < 3; i++) {
        for (int k = 0; k < 3; k++) {
          assertThat(fit.covariance(t)[i][k])
              .isCloseTo(fit.covariance(ASSETS.get(i), ASSETS.get(k)).mean(t), within(1e-8));
          assertThat(fit.correlation(t)[i][k])
              .isCloseTo(fit.correlation(ASSETS.get(i), ASSETS.get(k)).mean(t), within(1e-8));
        }
      }
    }
  }

  @Test
  void bucketsGiveTheQuantilesOfASort() {
    for (int size = 1; size < 60; size++) {
      Quantiles quantiles = new Quantiles(size);
      for (double grain : new double[] {1e-9, 0.5, 1e9}) {
        double[] values =
            random.doubles(size).map(u -> grain * Math.rint(Math.tan(3 * u) / grain)).toArray();
        quantiles.take(values);
        Arrays.sort(values);
        for (double p : new double[] {0.95, 0, 0.5, 0.05, 1}) {
          assertThat(quantiles.at(p)).isCloseTo(Moments.quantileOfSorted(values, p), within(0.0));
        }
      }
    }
  }
}
