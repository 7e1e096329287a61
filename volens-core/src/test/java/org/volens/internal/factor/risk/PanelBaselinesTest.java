package org.volens.internal.factor.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.volens.Monitor;
import org.volens.internal.baseline.Gjr;
import org.volens.internal.baseline.GjrFit;
import org.volens.internal.factor.model.ReturnKind;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.law.RandomStream;
import org.volens.internal.work.Workers;

class PanelBaselinesTest {
  private static final Book NO_BOOK = Book.holding(Holdings.NONE);
  private static final Workers WORKERS = new Workers(1, Monitor.NONE);
  private static final int ASSETS = 8;

  /** By step and asset, from a DCC with t shocks, written out apart from the one under test. */
  private static double[][] simulate(double a, double b, int steps) {
    RandomStream random = new RandomStream(7);
    double[][] q = new double[ASSETS][ASSETS];
    for (int k = 0; k < ASSETS * ASSETS; k++) {
      q[k / ASSETS][k % ASSETS] = k / ASSETS == k % ASSETS ? 1 : 0.4;
    }
    double[] variances = KnownFits.filled(ASSETS, 2);
    double[][] returns = new double[steps][ASSETS];
    for (double[] row : returns) {
      double[][] root = Covariances.root(Covariances.correlation(q));
      double scale = Math.sqrt(4 / RandomStream.gamma(random, 5));
      double[] white = new double[ASSETS];
      Arrays.setAll(white, i -> scale * random.nextGaussian());
      double[] z = Arrays.stream(root).mapToDouble(line -> Vectors.dot(line, white)).toArray();
      for (int i = 0; i < ASSETS; i++) {
        row[i] = z[i] * Math.sqrt(variances[i]);
        variances[i] = 0.06 + 0.07 * row[i] * row[i] + 0.9 * variances[i];
        for (int k = 0; k < ASSETS; k++) {
          q[i][k] = (1 - a - b) * (i == k ? 1 : 0.4) + a * z[i] * z[k] + b * q[i][k];
        }
      }
    }
    return returns;
  }

  private static DccFit fit(double[][] history) {
    double[][] columns = new double[ASSETS][];
    Arrays.setAll(columns, i -> Arrays.stream(history).mapToDouble(row -> row[i]).toArray());
    return DccFit.of(columns, Arrays.stream(columns).map(own -> new Gjr(false)).toList(), WORKERS);
  }

  /** Each bound is about four standard errors, for a false alarm in under 1 run in 1,000. */
  @Test
  void dccFindsKnownParametersAndNoDynamicsWhereThereAreNone() {
    double[][] history = simulate(0.04, 0.93, 4000);
    for (int t = 0; t < 1000; t++) {
      history[t][2] = Double.NaN;
    }
    DccFit fit = fit(history);
    assertThat(fit.a()).isCloseTo(0.04, within(0.012));
    assertThat(fit.b()).isCloseTo(0.93, within(0.025));
    assertThat(
            fit.margins().stream()
                .mapToDouble(m -> (m.afterFall() + m.afterRise()) / 2)
                .average()
                .orElseThrow())
        .isCloseTo(0.07, within(0.02));
    assertThat(fit.margins().stream().mapToDouble(GjrFit::beta).average().orElseThrow())
        .isCloseTo(0.9, within(0.03));
    assertThat(Elliptical.fitDegrees(new Dcc(fit), history)).isBetween(7.0, 14.0);
    assertThat(fit(simulate(0, 0.93, 2000)).a()).isLessThan(0.015);
  }

  /** By asset and step, with a correlation of 0.4 throughout. */
  private static double[][] alike(int assets, int steps) {
    RandomStream random = new RandomStream(3);
    double[] market = random.doubles(steps).map(u -> random.nextGaussian()).toArray();
    double[][] z = new double[assets][steps];
    for (double[] own : z) {
      Arrays.setAll(own, t -> Math.sqrt(0.4) * market[t] + Math.sqrt(0.6) * random.nextGaussian());
    }
    return z;
  }

  /**
   * Equal weights are the best here. Those from the sample's own matrix would have about 7 times
   * their variance after 70 steps, and do not exist after 30.
   */
  @ParameterizedTest
  @CsvSource({"60, 70, 0", "60, 30, 0", "60, 200, 170", "500, 390, 200"})
  void theShrunkTargetGivesNearlyTheLeastVariance(int assets, int steps, int late) {
    double[][] z = alike(assets, steps);
    for (int i = 0; i < 10; i++) {
      Arrays.fill(z[i], 0, late, Double.NaN);
    }
    double[][] target = ShrunkCorrelation.of(z);
    double[] weights = Covariances.minimumVariance(target);
    assertThat((0.4 + 0.6 * Vectors.dot(weights, weights)) / (0.4 + 0.6 / assets)).isLessThan(1.6);
    assertThat(Arrays.stream(target[0], 10, assets).average().orElseThrow()).isBetween(0.15, 0.6);
  }

  @Test
  void aStudentBaselinesPortfolioIsStudent() {
    CovarianceRule rule = new EwmaCovariance(KnownFits.filled(ASSETS, 2));
    double degrees = Elliptical.fitDegrees(rule, simulate(0, 0, 200));
    Elliptical student = new Elliptical(new RuleForecast(rule, 0), degrees, NO_BOOK, 0, WORKERS);
    double sd = 2 * Math.sqrt(rule.covariance(1)[3][3] * (1 - 2 / degrees));
    Holdings one =
        new Holdings(new int[] {3}, new double[] {2}, new double[1], ReturnKind.parse("simple"));
    PortfolioLaw law = student.law(one, 1, 1);
    TDistribution exact = TDistribution.of(degrees);
    assertThat(law.risk(List.of(0.01)).valueAtRisk().get(0.01) / sd)
        .isCloseTo(exact.inverseCumulativeProbability(0.01), within(0.005));
    assertThat(law.logDensity(-4 * sd)).isCloseTo(exact.logDensity(4) - Math.log(sd), within(0.01));
    assertThat(law.cumulative(sd)).isCloseTo(exact.cumulativeProbability(1), within(1e-4));
  }

  @Test
  void baselinesThatShareARuleScoreAsIfEachHadItsOwn() {
    double[][] history = simulate(0.04, 0.93, 5);
    history[2][1] = Double.NaN;
    Book book =
        new Book() {
          @Override
          public Holdings holdings(int t, int steps) {
            return Holdings.NONE;
          }

          @Override
          public double[] centred(int t) {
            return history[t];
          }
        };
    RuleForecast shared = new RuleForecast(new EwmaCovariance(KnownFits.filled(ASSETS, 2)), 0);
    Elliptical first = new Elliptical(shared, Double.POSITIVE_INFINITY, book, 0, WORKERS);
    Elliptical second = new Elliptical(shared, 6, book, 0, WORKERS);
    CovarianceRule own = new EwmaCovariance(KnownFits.filled(ASSETS, 2));
    for (int t = 0; t < history.length; t++) {
      double alone = new Elliptical(new RuleForecast(own, t), 6, book, t, WORKERS).observe();
      own.observe(history[t]);
      assertThat(first.observe()).isNotEqualTo(alone);
      assertThat(second.observe()).isEqualTo(alone);
    }
  }

  @Test
  void ewmaIsRiskMetricsAndItsDensityHoldsFarOut() {
    EwmaCovariance ewma = new EwmaCovariance(new double[] {1, 4});
    ewma.observe(new double[] {2, -1});
    assertThat(ewma.covariance(10)[0]).containsExactly(new double[] {11.8, -1.2}, within(1e-12));
    ewma.observe(new double[] {Double.NaN, 3});
    assertThat(ewma.covariance(1)[0][0]).isCloseTo(1.18, within(1e-12));
    Holdings one =
        new Holdings(new int[] {0}, new double[] {1}, new double[1], ReturnKind.parse("simple"));
    assertThat(
            new Elliptical(new RuleForecast(ewma, 0), Double.POSITIVE_INFINITY, NO_BOOK, 0, WORKERS)
                .law(one, 1, 1)
                .logDensity(-94))
        .isCloseTo(-94 * 94 / 2.36 - Math.log(2.36 * Math.PI) / 2, within(1e-6));
  }
}
