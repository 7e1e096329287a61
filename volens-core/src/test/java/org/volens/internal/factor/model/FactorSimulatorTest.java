package org.volens.internal.factor.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.volens.InvalidInputException;

class FactorSimulatorTest {
  private static final int RUNS = 20_000;
  // Twelve means, each within 4.5 standard errors: a false alarm once in 10,000 seeds.
  private static final double LIMIT = 4.5;

  private static FactorDraw draw(double lastLoading, double factorPhi) {
    return new FactorDraw(
        new double[][] {{1, 0}, {-0.5, 0.8}, {0.7, lastLoading}},
        new double[] {-1, 0.5, -2, 0, 0},
        new double[] {0.9, -0.5, 0.95, factorPhi, 0.8},
        new double[] {0.3, 0.4, 0.1, 0.2, 0.35},
        new double[5]);
  }

  private static double meanVariance(FactorDraw draw, int p) {
    double phi = draw.phi()[p];
    return Math.exp(draw.mu()[p] + draw.sigma()[p] * draw.sigma()[p] / (1 - phi * phi) / 2);
  }

  /** The largest distance of a product of returns from its mean under the claim, at two steps. */
  private static double worstScore(FactorDraw truth, FactorDraw claim) {
    double[][][] runs = new double[RUNS][][];
    Arrays.setAll(runs, seed -> FactorSimulator.of(truth, 12, seed).returns());
    double worst = 0;
    for (int t : new int[] {0, 11}) {
      for (int a = 0; a < 3; a++) {
        for (int b = 0; b <= a; b++) {
          double expected = a == b ? meanVariance(claim, a) : 0;
          for (int j = 0; j < 2; j++) {
            expected +=
                claim.loadings()[a][j] * claim.loadings()[b][j] * meanVariance(claim, 3 + j);
          }
          double sum = 0;
          double squares = 0;
          for (double[][] returns : runs) {
            double error = returns[a][t] * returns[b][t] - expected;
            sum += error;
            squares += error * error;
          }
          worst = Math.max(worst, Math.abs(sum) / Math.sqrt(squares));
        }
      }
    }
    return worst;
  }

  @Test
  void covariancesAreTheStationaryOnesFromTheFirstStep() {
    FactorDraw truth = draw(-0.6, 0.97);
    assertTrue(worstScore(truth, truth) < LIMIT);
    assertTrue(worstScore(truth, draw(-0.5, 0.97)) > LIMIT, "a planted loading");
    assertTrue(worstScore(truth, draw(-0.6, 0.94)) > LIMIT, "a planted persistence");
  }

  @Test
  void aLongerSimulationBeginsWithTheShorter() {
    double[][] shorter = FactorSimulator.of(draw(1, 0.9), 10, 7).returns();
    double[][] longer = FactorSimulator.of(draw(1, 0.9), 30, 7).returns();
    for (int i = 0; i < 3; i++) {
      assertArrayEquals(shorter[i], Arrays.copyOf(longer[i], 10));
    }
  }

  @Test
  void refusesWhatItCannotDraw() {
    assertThrows(InvalidInputException.class, () -> FactorSimulator.of(draw(1, 0.9), 0, 1));
    assertThrows(InvalidInputException.class, () -> FactorSimulator.of(draw(1, 0.9), 1 << 30, 1));
    assertThrows(InvalidInputException.class, () -> FactorSimulator.of(draw(1e308, 0.9), 99, 1));
  }
}
