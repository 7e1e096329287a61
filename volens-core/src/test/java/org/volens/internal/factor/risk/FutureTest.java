package org.volens.internal.factor.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.volens.Monitor;
import org.volens.Risk;
import org.volens.internal.factor.filter.FactorDynamics;
import org.volens.internal.factor.filter.FactorDynamics.CommonLevel;
import org.volens.internal.factor.filter.FactorDynamics.VarianceProcess;
import org.volens.internal.factor.filter.FactorState;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.ReturnKind;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.law.RandomStream;
import org.volens.internal.work.Workers;

/**
 * Holds the futures against a plain simulation of the model that {@link FactorDynamics} describes.
 * Each bound is about four standard errors or more, so a false alarm has a chance under 1 in 500.
 */
class FutureTest {
  private static final double[][] LOADINGS = {{1, 0.4}, {0.8, -0.5}, {1.2, 0.2}};
  private static final double[] LEVELS = {0, -0.5, -0.3, 0, -0.4};
  private static final double LEVEL_VARIANCE = 0.05;
  private static final double DEVIATION_VARIANCE = 0.15;
  private static final double LOADING_VARIANCE = 0.01;
  private static final double[] WEIGHTS = {0.3, 0.4, 0.3};
  private static final Holdings HELD =
      new Holdings(new int[] {0, 1, 2}, WEIGHTS, new double[3], new ReturnKind(Double.NaN));
  private static final Workers WORKERS = new Workers(2, Monitor.NONE);
  private static final List<Double> TAILS = List.of(0.01, 0.99);

  private static FilteredModel model(double leverage, double firstLevel) {
    List<VarianceProcess> processes =
        new ArrayList<>(Collections.nCopies(3, new VarianceProcess(0.9, 0.15, 0.02, 1, 7)));
    processes.addAll(Collections.nCopies(2, new VarianceProcess(0.95, 0.2, 0.02, 1.2, 10)));
    FactorDynamics dynamics =
        new FactorDynamics(
            processes, new CommonLevel(0.9, 0.12, leverage, 0.25), List.of(0.01, 0.007), leverage);
    FactorState state = new FactorState(dynamics);
    for (int p = 0; p < 5; p++) {
      state.setLevel(p, LEVELS[p] + (p == 3 ? firstLevel : 0), LEVEL_VARIANCE);
      state.setDeviation(p, 0, DEVIATION_VARIANCE);
      for (int j = 0; j < 2 && p < 3; j++) {
        state.setLoading(p, j, LOADINGS[p][j], LOADING_VARIANCE);
      }
    }
    return new FilteredModel(dynamics, state);
  }

  /** By step and asset. Empty if the first step's returns are not kept. */
  private static double[][] simulate(
      FilteredModel model, int steps, Predicate<double[]> kept, RandomStream random) {
    FactorDynamics dynamics = model.dynamics();
    CommonLevel c = dynamics.common();
    double[] levels = new double[5];
    double[] deviations = new double[5];
    model.state().draw(random, levels, deviations);
    double common = Math.sqrt(model.state().commonUncertainty()) * random.nextGaussian();
    double[][] loadings = Vectors.copy(LOADINGS);
    for (double[] row : loadings) {
      Arrays.setAll(row, j -> row[j] + Math.sqrt(LOADING_VARIANCE) * random.nextGaussian());
    }
    double[][] returns = new double[steps][3];
    for (int t = 0; t < steps; t++) {
      double shared = common + c.shockSd() * random.nextGaussian();
      double shock = random.nextGaussian();
      double[] own = new double[5];
      for (int p = 0; p < 5; p++) {
        VarianceProcess process = dynamics.processes().get(p);
        double chiSquare = 2 * RandomStream.gamma(random, process.degrees() / 2);
        double e =
            (p == 3 ? shock : random.nextGaussian())
                * Math.sqrt((process.degrees() - 2) / chiSquare);
        own[p] = Math.exp((levels[p] + deviations[p] + process.exposure() * shared) / 2) * e;
        double rho = p == 3 ? dynamics.leverage() : 0;
        deviations[p] = process.phi() * deviations[p] + process.sigma() * led(rho, shock, random);
        levels[p] += process.levelDrift() * random.nextGaussian();
      }
      common = c.phi() * common + c.sigma() * led(c.leverage(), shock, random);
      for (int i = 0; i < 3; i++) {
        returns[t][i] = own[i];
        for (int j = 0; j < 2; j++) {
          returns[t][i] += loadings[i][j] * own[3 + j];
          loadings[i][j] +=
              dynamics.drifts().get(j) * Math.exp(levels[i] / 2) * random.nextGaussian();
        }
      }
      if (t == 0 && !kept.test(returns[0])) {
        return new double[0][];
      }
    }
    return returns;
  }

  private static double led(double rho, double shock, RandomStream random) {
    return rho * shock + Math.sqrt(1 - rho * rho) * random.nextGaussian();
  }

  private static List<double[][]> paths(
      List<FilteredModel> models, int count, int steps, Predicate<double[]> kept) {
    RandomStream random = new RandomStream(1);
    List<double[][]> paths = new ArrayList<>();
    while (paths.size() < count) {
      double[][] path = simulate(models.get(random.nextInt(models.size())), steps, kept, random);
      if (path.length > 0) {
        paths.add(path);
      }
    }
    return paths;
  }

  private static DescriptiveStatistics of(List<double[][]> paths, ToDoubleFunction<double[][]> f) {
    return new DescriptiveStatistics(paths.stream().mapToDouble(f).toArray());
  }

  private static double sum(double[][] path) {
    return Arrays.stream(path).mapToDouble(step -> Vectors.dot(WEIGHTS, step)).sum();
  }

  private static FactorFutures after(int steps, Prospect prospect) {
    FactorFutures futures = new FactorFutures(prospect, 8192, 1, WORKERS);
    for (int step = 0; step < steps; step++) {
      futures.advance();
    }
    return futures;
  }

  private static double sd(double[][] covariance) {
    return Math.sqrt(
        Vectors.dot(
            WEIGHTS,
            Arrays.stream(covariance).mapToDouble(row -> Vectors.dot(row, WEIGHTS)).toArray()));
  }

  /** From the quantiles, as a third moment is too noisy under these tails. */
  private static double skew(double low, double high) {
    return (high + low) / (high - low);
  }

  @Test
  void aTenDaySumHasThePlainSimulationsSdSkewAndTail() {
    List<FilteredModel> models = List.of(model(-0.6, 0));
    DescriptiveStatistics plain = of(paths(models, 100_000, 10, first -> true), FutureTest::sum);
    double skew = skew(plain.getPercentile(1), plain.getPercentile(99));
    Prospect prospect = Prospect.of(models);
    Risk risk = after(10, prospect).cumulative(HELD).risk(TAILS);
    assertThat(sd(prospect.covariance(1, 10)))
        .isCloseTo(plain.getStandardDeviation(), withinPercentage(1.5));
    assertThat(risk.sd()).isCloseTo(plain.getStandardDeviation(), withinPercentage(3));
    assertThat(risk.valueAtRisk().get(0.01)).isCloseTo(plain.getPercentile(1), withinPercentage(6));
    assertThat(skew(risk.valueAtRisk().get(0.01), risk.valueAtRisk().get(0.99)))
        .isCloseTo(skew, within(0.035));

    Map<Double, Double> planted =
        after(10, Prospect.of(List.of(model(0, 0)))).cumulative(HELD).risk(TAILS).valueAtRisk();
    assertThat(skew(planted.get(0.01), planted.get(0.99))).isNotCloseTo(skew, within(0.1));
  }

  private static Stress stress(List<FilteredModel> models, double... returns) {
    return new Stress(models, List.of("A", "B", "C"), returns, new double[3], 8192, 1, WORKERS);
  }

  /** Two models stand for a posterior's draws, which the stress must weigh anew. */
  @Test
  void aStressAgreesWithRejectionSampling() {
    List<FilteredModel> models = List.of(model(-0.6, -0.7), model(-0.6, 0.3));
    List<double[][]> kept = paths(models, 5000, 3, first -> Math.abs(first[0] + 5) < 0.2);
    Stress stress = stress(models, -5, Double.NaN, Double.NaN);
    assertThat(stress.notices()).isEmpty();
    DescriptiveStatistics other = of(kept, path -> path[0][2]);
    Risk law = stress.firstReturns(List.of(0.05)).get(2);
    assertThat(law.mean()).isCloseTo(other.getMean(), within(0.22));
    assertThat(law.sd()).isCloseTo(other.getStandardDeviation(), withinPercentage(7));
    assertThat(law.valueAtRisk().get(0.05)).isCloseTo(other.getPercentile(5), within(0.45));
    assertThat(stress.covariance(1, 1)[2][2])
        .isCloseTo(law.sd() * law.sd(), withinPercentage(0.01));

    double nextSd = of(kept, path -> Vectors.dot(WEIGHTS, path[1])).getStandardDeviation();
    assertThat(after(2, stress).single(HELD).risk(TAILS).sd())
        .isCloseTo(nextSd, withinPercentage(8));
    assertThat(sd(stress.covariance(2, 2))).isCloseTo(nextSd, withinPercentage(8));
    DescriptiveStatistics whole = of(kept, FutureTest::sum);
    Risk sum = after(3, stress).cumulative(HELD).risk(List.of(0.05));
    assertThat(sum.mean()).isCloseTo(whole.getMean(), within(0.25));
    assertThat(sum.valueAtRisk().get(0.05)).isCloseTo(whole.getPercentile(5), withinPercentage(7));
    assertThat(sd(stress.covariance(1, 3)))
        .isCloseTo(whole.getStandardDeviation(), withinPercentage(7));

    // Planted errors: the regression at the usual covariance, and a stress with no leverage.
    double[][] usual = Prospect.of(models).covariance(1, 1);
    assertThat(Math.sqrt(usual[2][2] - usual[0][2] * usual[0][2] / usual[0][0]))
        .isNotCloseTo(other.getStandardDeviation(), withinPercentage(20));
    Stress unlevered = stress(List.of(model(0, -0.7), model(0, 0.3)), -5, Double.NaN, Double.NaN);
    assertThat(sd(unlevered.covariance(2, 2))).isNotCloseTo(nextSd, withinPercentage(8));
  }
}
