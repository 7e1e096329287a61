package org.volens.internal.factor.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.volens.BacktestOptions;
import org.volens.Rotation;
import org.volens.factor.Factors;
import org.volens.factor.Panel;
import org.volens.factor.Portfolio;
import org.volens.internal.factor.filter.AssumedDensityFilter;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;

/** Holds the filter against the exact posterior, and against the truth of simulated panels. */
class FilterAccuracyTest {

  private static final int ASSETS = 4;
  private static final int STEPS = 150;

  /** By step: the sd that was forecast for the sum of the assets, and the log score. */
  private static double[][] particleFilter(double[][] returns) {
    RandomStream random = new RandomStream(2);
    PlainDynamicModel[] particles = new PlainDynamicModel[20_000];
    double commonSd = Constant.COMMON_SD.at(0);
    for (int k = 0; k < particles.length; k++) {
      particles[k] = PlainDynamicModel.usual(ASSETS, 1);
      particles[k].common = commonSd * random.nextGaussian();
    }
    double[][] record = new double[2][STEPS];
    double[] logs = new double[particles.length];
    for (int t = 0; t < STEPS; t++) {
      for (int k = 0; k < particles.length; k++) {
        PlainDynamicModel particle = particles[k];
        particle.advance(random);
        // Given the variances, the one factor is integrated exactly.
        double ofFactor = particle.variances[ASSETS];
        double precision = 1 / ofFactor;
        double pull = 0;
        double exposure = 0;
        double determinant = ofFactor;
        logs[k] = -ASSETS * NormalLaw.LOG_ROOT_TWO_PI;
        for (int i = 0; i < ASSETS; i++) {
          double loading = particle.loadings[i][0];
          precision += loading * loading / particle.variances[i];
          pull += loading * returns[i][t] / particle.variances[i];
          exposure += loading;
          determinant *= particle.variances[i];
          logs[k] -= returns[i][t] * returns[i][t] / particle.variances[i] / 2;
          record[0][t] += particle.variances[i] / particles.length;
        }
        record[0][t] += exposure * exposure * ofFactor / particles.length;
        logs[k] += (pull * pull / precision - Math.log(precision * determinant)) / 2;
        particle.shock =
            (pull / precision + random.nextGaussian() / Math.sqrt(precision)) / Math.sqrt(ofFactor);
      }
      record[0][t] = Math.sqrt(record[0][t]);
      record[1][t] = Weights.logSum(logs) - Math.log(logs.length);
      PlainDynamicModel[] before = particles;
      particles =
          Arrays.stream(Weights.resample(Weights.normalise(logs), logs.length, random.nextDouble()))
              .mapToObj(k -> before[k].copy())
              .toArray(PlainDynamicModel[]::new);
    }
    return record;
  }

  /** The root mean square of the relative error in the sd, and the log score lost per step. */
  private static double[] errors(double[][] returns, double[][] exact, double scale) {
    AssumedDensityFilter filter =
        new AssumedDensityFilter(PlainDynamicModel.usual(ASSETS, 1).known());
    RandomStream random = new RandomStream(3);
    double[] errors = new double[2];
    for (int t = 0; t < STEPS; t++) {
      FilteredModel next = filter.model().next();
      double[][] covariance = new double[ASSETS][ASSETS];
      next.addCovariance(next.variances(), covariance);
      double variance = 0;
      for (int i = 0; i < ASSETS; i++) {
        variance += 2 * Arrays.stream(covariance[i]).sum() - covariance[i][i];
      }
      errors[0] += Math.pow(Math.log(Math.sqrt(variance) / exact[0][t]), 2) / STEPS;
      int step = t;
      double[] y = Arrays.stream(returns).mapToDouble(asset -> scale * asset[step]).toArray();
      errors[1] += (exact[1][t] - filter.score(y, new int[] {1, 1, 1, 1}, 128, random)) / STEPS;
    }
    errors[0] = Math.sqrt(errors[0]);
    return errors;
  }

  /**
   * The particles' own error in the sd is about 1%, so a false alarm at 5% is all but impossible.
   */
  @Test
  void itsForecastsAreNearThoseOfALongParticleFilter() {
    double[][] returns = PlainDynamicModel.usual(ASSETS, 1).simulate(STEPS, 1);
    double[][] exact = particleFilter(returns);
    double[] errors = errors(returns, exact, 1);
    System.out.printf(
        Locale.ROOT, "sd off by %.3f; log score lost per step %.4f%n", errors[0], errors[1]);
    assertThat(errors[0]).isLessThan(0.05);
    assertThat(errors[1]).isCloseTo(0, within(0.02));
    assertThat(errors(returns, exact, 1.15)[0]).as("a planted error").isGreaterThan(0.05);
  }

  @TestFactory
  List<DynamicTest> inTurn() {
    Rotation rotation = new Rotation(getClass());
    rotation.add("portfolio forecasts", this::portfolioForecastsAreCalibratedOnSimulatedPanels);
    return rotation.due();
  }

  /**
   * Learnt from each panel's own first steps. The PITs' variance and their tails are each held to
   * four standard errors, for a false alarm in under 1 run in 3,000.
   */
  private void portfolioForecastsAreCalibratedOnSimulatedPanels() {
    DoubleStream.Builder scores = DoubleStream.builder();
    for (int seed = 1; seed <= 3; seed++) {
      Panel panel = DynamicFitTest.panel(PlainDynamicModel.usual(8, 2).simulate(900, seed));
      // Long and short, so that the correlations matter too.
      Portfolio held =
          seed == 1
              ? Portfolio.equalWeights()
              : Portfolio.of(Map.of("A0", 1, "A" + seed, -1, "A5", 0.3));
      Factors.backtest(
              panel,
              DynamicFitTest.options(1),
              held.withReturnKind("simple"),
              BacktestOptions.ofLast(400))
          .portfolio()
          .model()
          .days()
          .forEach(day -> scores.add(NormalLaw.quantile(day.pit())));
    }
    double[] z = scores.build().toArray();
    assertThat(isCalibrated(z)).isTrue();
    assertThat(isCalibrated(Arrays.stream(z).map(each -> 1.15 * each).toArray()))
        .as("a planted error")
        .isFalse();
  }

  private static boolean isCalibrated(double[] z) {
    double square = Arrays.stream(z).map(each -> each * each).average().orElseThrow();
    double inTails =
        Arrays.stream(z).filter(each -> Math.abs(each) > 2.326).count() / (double) z.length;
    System.out.printf(Locale.ROOT, "mean square %.3f, beyond 1%% and 99%% %.4f%n", square, inTails);
    return Math.abs(square - 1) < 4 * Math.sqrt(2.0 / z.length)
        && Math.abs(inTails - 0.02) < 4 * Math.sqrt(0.02 * 0.98 / z.length);
  }
}
