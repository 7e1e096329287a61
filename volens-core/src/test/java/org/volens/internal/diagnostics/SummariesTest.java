package org.volens.internal.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.volens.ParameterSummary;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.result.DrawTable;

/** The expected values are printed by src/test/r/diagnostics.R, with posterior 1.4.0 and loo. */
class SummariesTest {
  private static double[] uniforms(int count) {
    return LongStream.iterate(12345, state -> state * 16807 % 2147483647)
        .skip(1)
        .limit(count)
        .mapToDouble(state -> state / 2147483647.0)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "4, 500, 0, 0, 0, 0.000725376852, 1.8292291, -3.01886741, -0.00835172917, 2.91346705, 0.0420619618, 1899.426, 1895.63448, 1.00063159",
    "4, 1001, 0.97, 0, 0, 0.808489614, 7.318118, -10.5181427, 0.290834057, 13.3064807, 0.844770705, 77.0660174, 149.116165, 1.0369467",
    "2, 300, -0.6, 0, 0, -0.00507411221, 2.2614601, -3.52826089, -0.0854032819, 3.89482397, 0.0553905096, 1666.89075, 576.758779, 0.997959066",
    "3, 200, 0.5, 3, 0, 0.985692239, 2.49450909, -2.88103228, 0.864473058, 4.990926, 0.802816209, 9.84625001, 129.446991, 1.24928939",
    "1, 400, 0.7, 0, 2, -0.6225, 1.23035694, -3, -1, 1, 0.132731968, 85.8870495, 178.45062, 1.01503842",
    "4, 11, 0.3, 0, 0, 0.143075337, 2.24115863, -3.39536625, 0.202106541, 3.47022435, 0.501138304, 20, 20, 1.08587891"
  })
  void agreesWithRsPosterior(ArgumentsAccessor row) {
    int chains = row.getInteger(0);
    int length = row.getInteger(1);
    double rounding = row.getDouble(4);
    double[] x = uniforms(chains * length);
    for (int i = 0; i < x.length; i++) {
      x[i] = Math.log(x[i] / (1 - x[i])) + (i % length == 0 ? 0 : row.getDouble(2) * x[i - 1]);
    }
    for (int i = 0; i < x.length; i++) {
      x[i] += i < length ? row.getDouble(3) : 0;
      x[i] = rounding > 0 ? Math.floor(x[i] / rounding) : x[i];
    }

    ParameterSummary s = Summaries.of("x", x, chains);

    double[] got = {
      s.mean(), s.sd(), s.q5(), s.q50(), s.q95(), s.mcseMean(), s.essBulk(), s.essTail(), s.rhat()
    };
    for (int k = 0; k < got.length; k++) {
      assertThat(got[k]).as("column %s", k).isCloseTo(row.getDouble(5 + k), withinPercentage(1e-5));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0.4200762", "0.9, 0.9933031"})
  void paretoKAgreesWithLoo(double power, double expected) {
    double[] logWeights = Arrays.stream(uniforms(2000)).map(u -> -power * Math.log(u)).toArray();
    assertThat(ParetoK.of(logWeights)).isCloseTo(expected, within(1e-7));
  }

  @Test
  void drawsThatNeverMoveHaveNoDiagnostics() {
    ParameterSummary stuck = Summaries.of("x", new double[100], 2);
    assertThat(new double[] {stuck.essBulk(), stuck.essTail(), stuck.rhat()})
        .containsOnly(Double.NaN);
  }

  /** Five standard errors or more: a false alarm has chance below 1e-5. */
  @Test
  void weightsMoveTheSummaryAndCostEffectiveDraws() {
    RandomStream random = new RandomStream(1);
    double[] x = new double[20_000];
    Arrays.setAll(x, i -> random.nextGaussian());
    // Weights exp(x / 2) turn N(0, 1) into N(1/2, 1), at an efficiency of exp(-1/4).
    double[] logWeights = Arrays.stream(x).map(value -> value / 2).toArray();
    ParameterSummary s =
        Summaries.of(new DrawTable(List.of("x"), 2, 10_000, new double[][] {x}, logWeights)).get(0);
    assertThat(s.mean()).isCloseTo(0.5, within(5 * s.mcseMean()));
    assertThat(s.q95()).isCloseTo(2.145, within(0.15));
    assertThat(s.essBulk()).isCloseTo(20_000 * Math.exp(-0.25), withinPercentage(15));
  }

  @Test
  void aWeightedQuantileIsTheLeastValueThatReachesItsLevel() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double[] x = random.ints(1 + trial, -20, 20).asDoubleStream().toArray();
      double[] weights = Weights.normalise(random.doubles(x.length, -9, 0).toArray());
      double level = random.nextDouble();
      double quantile = Summaries.weightedQuantiles(x, weights, level)[0];
      double below = 0;
      double upTo = 0;
      for (int i = 0; i < x.length; i++) {
        below += x[i] < quantile ? weights[i] : 0;
        upTo += x[i] <= quantile ? weights[i] : 0;
      }
      assertThat(level).isStrictlyBetween(below, upTo);
    }
  }

  @Test
  void aChainThatRestsAtItsLargestDrawStillHasATailEss() {
    double[] x = new Random(1).doubles(100).toArray();
    Arrays.fill(x, 30, 50, 2);
    assertThat(Summaries.of("x", x, 2).essTail()).isBetween(1.0, 20.0);
  }
}
