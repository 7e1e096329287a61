package org.volens.internal.factor.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.volens.ForecastOptions;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.Risk;
import org.volens.Series;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorForecast;
import org.volens.factor.Factors;
import org.volens.factor.Panel;
import org.volens.factor.Portfolio;
import org.volens.factor.PortfolioForecast;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.factor.panel.FittedPanel;
import org.volens.internal.law.RandomStream;

class PanelForecastTest {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final FactorDraw FIXED = KnownFits.model(3, 0, 0);
  private static final FactorDraw MOVING = KnownFits.model(3, 0.9, 0.35);
  private static final Panel PANEL = KnownFits.panel(MOVING, 60, 1);
  private static final double[] MEANS = {0.05, -0.02, 0.1};
  private static final double[] WEIGHTS = {1.2, -0.9, 0.4};
  private static final Portfolio HEDGED = Portfolio.of(Map.of("A0", 1.2, "A1", -0.9, "A2", 0.4));
  private static final ForecastOptions OPTIONS =
      ForecastOptions.defaults().withSteps(3).withLevels(List.of(0.01, 0.975)).withPaths(1000);

  private static FactorFit fit(Panel panel, FactorDraw model, int threads) {
    return KnownFits.of(
        new FittedPanel(panel, MEANS, Map.of("PEG", "it never moves"), List.of()), model, threads);
  }

  private static PortfolioForecast risk(FactorDraw model, Portfolio held, ForecastOptions options) {
    return Factors.forecast(fit(PANEL, model, 1), held, options).portfolio().orElseThrow();
  }

  private static double covariance(int i, int k) {
    return Vectors.dot(FIXED.loadings()[i], FIXED.loadings()[k])
        + (i == k ? Math.exp(FIXED.mu()[i]) : 0);
  }

  @Test
  void atFixedVolatilitiesSimpleReturnsHaveTheNormalsClosedForms() {
    PortfolioForecast risk = risk(FIXED, HEDGED.withReturnKind("simple"), OPTIONS);
    double[] pulls = new double[3];
    for (int k = 0; k < 9; k++) {
      pulls[k / 3] += 3 * covariance(k / 3, k % 3) * WEIGHTS[k % 3];
    }
    double sd = Math.sqrt(Vectors.dot(WEIGHTS, pulls));
    assertThat(risk.single(3).sd()).isCloseTo(sd / Math.sqrt(3), within(1e-6));
    for (int i = 0; i < 3; i++) {
      Risk part = risk.cumulativeContributions().get("A" + i);
      double mean = 3 * WEIGHTS[i] * MEANS[i];
      double share = WEIGHTS[i] * pulls[i] / sd;
      double low = NORMAL.inverseCumulativeProbability(0.01);
      double high = NORMAL.inverseCumulativeProbability(0.975);
      assertThat(part.mean()).isCloseTo(mean, within(1e-6));
      assertThat(part.sd()).isCloseTo(share, within(1e-6));
      assertThat(part.valueAtRisk().get(0.01)).isCloseTo(mean + share * low, within(1e-5));
      assertThat(part.valueAtRisk().get(0.975)).isCloseTo(mean + share * high, within(1e-5));
      assertThat(part.expectedShortfall().get(0.01))
          .isCloseTo(mean - share * NORMAL.density(low) / 0.01, within(1e-5));
      assertThat(part.expectedShortfall().get(0.975))
          .isCloseTo(mean + share * NORMAL.density(high) / 0.025, within(1e-5));
    }
  }

  @Test
  void aShortHoldingOfLogReturnsIsLognormal() {
    Risk risk = risk(FIXED, Portfolio.of(Map.of("a2", -2)), OPTIONS.withSteps(20)).cumulative(20);
    double mean = 20 * MEANS[2] / 100;
    double sd = Math.sqrt(20 * covariance(2, 2)) / 100;
    double z = NORMAL.inverseCumulativeProbability(0.99);
    double growth = Math.exp(mean + sd * sd / 2);
    assertThat(risk.mean()).isCloseTo(-200 * (growth - 1), within(1e-6));
    assertThat(risk.valueAtRisk().get(0.01))
        .isCloseTo(-200 * Math.expm1(mean + sd * z), withinPercentage(0.03));
    assertThat(risk.expectedShortfall().get(0.01))
        .isCloseTo(
            -200 * (growth * NORMAL.survivalProbability(z - sd) / 0.01 - 1),
            withinPercentage(0.03));
  }

  /**
   * As fractions, these returns are so large that the hedged portfolio is far from linear. The
   * bounds are over four standard errors, so a false alarm has a chance of about 1 in 5,000.
   */
  @Test
  void agreesWithPlainSimulationAndNotWithASumOfLogReturns() {
    double scale = 8;
    FactorFit fit = fit(PANEL.withReturnScale(scale), MOVING, 2);
    PortfolioForecast risk =
        Factors.forecast(fit, HEDGED, OPTIONS.withPaths(8000)).portfolio().orElseThrow();
    double[][] parts = simulate(200_000, scale);
    double limit = risk.cumulative(3).valueAtRisk().get(0.01);
    double[][] hits =
        Arrays.stream(parts).filter(p -> Arrays.stream(p).sum() < limit).toArray(double[][]::new);
    assertThat((double) hits.length / parts.length).isCloseTo(0.01, within(0.0015));
    for (int i = 0; i < 3; i++) {
      int asset = i;
      assertThat(Arrays.stream(hits).mapToDouble(p -> p[asset]).average().orElseThrow())
          .isCloseTo(
              risk.cumulativeContributions().get("A" + i).expectedShortfall().get(0.01),
              within(0.5));
    }
    double upper = risk.cumulative(3).valueAtRisk().get(0.975);
    assertThat(shareAbove(parts, upper)).isCloseTo(0.025, within(0.0025));
    Risk planted = risk(MOVING, HEDGED.withReturnKind("simple"), OPTIONS).cumulative(3);
    assertThat(shareAbove(parts, planted.valueAtRisk().get(0.975))).isGreaterThan(0.03);
  }

  private static double shareAbove(double[][] parts, double limit) {
    return Arrays.stream(parts).filter(p -> Arrays.stream(p).sum() > limit).count()
        / (double) parts.length;
  }

  /** Each holding's part in the return over three steps. */
  private static double[][] simulate(int paths, double scale) {
    RandomStream random = new RandomStream(5);
    double[][] parts = new double[paths][3];
    double[] shocks = new double[5];
    for (double[] part : parts) {
      for (int p = 0; p < 5; p++) {
        shocks[p] = 0;
        double h = 0;
        for (int step = 0; step < 3; step++) {
          h = 0.9 * h + 0.35 * random.nextGaussian();
          shocks[p] += Math.exp((MOVING.mu()[p] + h) / 2) * random.nextGaussian();
        }
      }
      for (int i = 0; i < 3; i++) {
        double[] loadings = MOVING.loadings()[i];
        double sum = 3 * MEANS[i] + shocks[i] + loadings[0] * shocks[3] + loadings[1] * shocks[4];
        part[i] = WEIGHTS[i] * scale * (Math.exp(sum / scale) - 1);
      }
    }
    return parts;
  }

  @Test
  void contributionsSumToTheTotalAndFiguresScaleWithTheWeights() {
    RandomStream random = new RandomStream(2);
    for (int trial = 0; trial < 4; trial++) {
      double a = random.nextGaussian();
      double b = random.nextGaussian();
      PortfolioForecast risk = risk(MOVING, Portfolio.of(Map.of("A0", a, "A2", b)), OPTIONS);
      Risk scaled =
          risk(MOVING, Portfolio.of(Map.of("A0", 1e6 * a, "A2", 1e6 * b)), OPTIONS).single(1);
      for (ToDoubleFunction<Risk> figure :
          List.<ToDoubleFunction<Risk>>of(
              Risk::mean,
              Risk::sd,
              each -> each.valueAtRisk().get(0.01),
              each -> each.expectedShortfall().get(0.975))) {
        double first = figure.applyAsDouble(risk.single(1));
        assertThat(risk.contributions().values().stream().mapToDouble(figure).sum())
            .isCloseTo(first, within(1e-9));
        assertThat(risk.cumulativeContributions().values().stream().mapToDouble(figure).sum())
            .isCloseTo(figure.applyAsDouble(risk.cumulative(3)), within(1e-9));
        assertThat(figure.applyAsDouble(scaled) / 1e6).isCloseTo(first, within(1e-6));
      }
    }
  }

  @Test
  void variancesAndBandsFollowTheAutoregression() {
    FactorDraw alone =
        new FactorDraw(
            new double[3][2], MOVING.mu(), MOVING.phi(), MOVING.sigma(), KnownFits.filled(5, 1));
    FactorForecast forecast = Factors.forecast(fit(PANEL, alone, 1), OPTIONS.withPaths(20_000));
    double mean = -0.8 + 0.81 * 1.8;
    double variance = 0.35 * 0.35 * 1.81;
    assertThat(forecast.covariance(2)[0][0]).isCloseTo(Math.exp(mean + variance / 2), within(1e-9));
    assertThat(forecast.cumulativeCovariance(2)[0][0])
        .isCloseTo(forecast.covariance(1)[0][0] + forecast.covariance(2)[0][0], within(1e-9));
    // Four standard errors.
    assertThat(forecast.volatilityQ95(2)[0])
        .isCloseTo(Math.exp((mean + 1.645 * Math.sqrt(variance)) / 2), withinPercentage(1.5));
  }

  @Test
  void theMinimumVariancePortfolioCovariesAlikeWithEveryAsset() {
    FactorForecast forecast = Factors.forecast(fit(PANEL, FIXED, 1), OPTIONS);
    double[] weights =
        forecast.minimumVarianceWeights().values().stream().mapToDouble(w -> w).toArray();
    double[][] covariance = forecast.covariance(1);
    assertThat(covariance[1][2]).isCloseTo(covariance(1, 2), within(1e-9));
    assertThat(Arrays.stream(weights).sum()).isCloseTo(1, within(1e-12));
    for (double[] row : covariance) {
      assertThat(Vectors.dot(row, weights))
          .isCloseTo(Vectors.dot(covariance[0], weights), within(1e-7));
    }
  }

  @Test
  void threadsDoNotChangeABit() {
    PortfolioForecast three =
        Factors.forecast(fit(PANEL, MOVING, 3), HEDGED, OPTIONS).portfolio().orElseThrow();
    assertThat(three.cumulativeContributions())
        .isEqualTo(risk(MOVING, HEDGED, OPTIONS).cumulativeContributions());
  }

  @Test
  void wildFuturesLeaveTheValueAtRiskSoundAndAreToldOf() {
    FactorForecast forecast =
        Factors.forecast(
            fit(PANEL, KnownFits.model(3, 0.999, 1.5), 1),
            Portfolio.equalWeights(),
            OPTIONS.withSteps(12));
    assertThat(forecast.portfolio().orElseThrow().cumulative(12).valueAtRisk().get(0.01))
        .isBetween(-100.0, -10.0);
    assertThat(codes(forecast)).contains("wild-futures", "wild-variances", "noisy-risk");
  }

  private static FactorForecast seeded(FactorDraw model, Portfolio held, int steps, long seed) {
    return Factors.forecast(
        fit(PANEL.withReturnScale(15), model, 1),
        held,
        OPTIONS.withSteps(steps).withPaths(4096).withSeed(seed));
  }

  /**
   * The returns are those of a crisis, where the cap matters. The bound is over four standard
   * errors of a difference, so a false alarm has a chance of under 1 in 1,000.
   */
  @Test
  void momentsAndWarningsHoldOverSeedsLongOrShort() {
    for (double weight : new double[] {1, -1}) {
      Portfolio held = Portfolio.of(Map.of("A0", weight, "A1", weight));
      FactorForecast first = seeded(KnownFits.model(3, 0.9, 1.1), held, 3, 1);
      FactorForecast second = seeded(KnownFits.model(3, 0.9, 1.1), held, 3, 2);
      Risk one = first.portfolio().orElseThrow().cumulative(3);
      Risk other = second.portfolio().orElseThrow().cumulative(3);
      assertThat(other.sd()).isNotNaN().isCloseTo(one.sd(), withinPercentage(20));
      assertThat(other.expectedShortfall().get(0.975))
          .isNotNaN()
          .isCloseTo(one.expectedShortfall().get(0.975), withinPercentage(20));
      assertThat(second.notices()).isEqualTo(first.notices());
      assertThat(codes(first)).contains("wild-futures");
      assertThat(
              first.portfolio().orElseThrow().cumulativeContributions().values().stream()
                  .mapToDouble(Risk::sd)
                  .sum())
          .isCloseTo(one.sd(), within(1e-9));
    }
  }

  @Test
  void whatTheSeedWouldDecideIsLeftEmpty() {
    FactorForecast forecast =
        seeded(KnownFits.model(3, 0.999, 1), Portfolio.of(Map.of("A0", -1)), 6, 1);
    PortfolioForecast risk = forecast.portfolio().orElseThrow();
    assertThat(risk.cumulative(1).sd()).isPositive();
    for (Risk last : List.of(risk.cumulative(6), risk.cumulativeContributions().get("A0"))) {
      assertThat(List.of(last.mean(), last.sd(), last.expectedShortfall().get(0.01)))
          .allMatch(figure -> figure.isNaN());
      assertThat(last.valueAtRisk().get(0.01)).isNegative();
    }
    assertThat(codes(forecast)).contains("unstable-moments");
  }

  @Test
  void aFewDrawsNeverDecideACovariance() {
    List<FactorDraw> draws = new ArrayList<>(Collections.nCopies(999, MOVING));
    double usual =
        Prospect.of(draws.stream().map(draw -> FilteredModel.of(draw).next()).toList())
            .covariance(500, 500)[0][0];
    FactorDraw wild = KnownFits.model(3, 0.9999, 0.5);
    draws.add(wild);
    assertThat(
            Prospect.of(draws.stream().map(draw -> FilteredModel.of(draw).next()).toList())
                .covariance(500, 500)[0][0])
        .isCloseTo(usual, withinPercentage(1));
    draws.addAll(Collections.nCopies(45, wild));
    assertThat(
            Prospect.of(draws.stream().map(draw -> FilteredModel.of(draw).next()).toList())
                .covariance(500, 500)[0][1])
        .isNaN();
  }

  @Test
  void aMeanThatDominatesTheHorizonIsToldOf() {
    Portfolio held = Portfolio.of(Map.of("A0", 1));
    FittedPanel rising = new FittedPanel(PANEL, KnownFits.filled(3, 0.5), Map.of(), List.of());
    FactorFit fit = KnownFits.of(rising, FIXED, 1);
    assertThat(codes(Factors.forecast(fit, held, OPTIONS))).doesNotContain("mean-dominates");
    assertThat(codes(Factors.forecast(fit, held, OPTIONS.withSteps(10))))
        .contains("mean-dominates");
  }

  @Test
  void anAssetThatEndedOrIsClosedIsToldOf() {
    double[][] returns = PANEL.returns();
    Arrays.fill(returns[0], 30, 60, Double.NaN);
    returns[1][59] = Double.NaN;
    FactorFit fit =
        fit(Panel.ofReturns(PANEL.assets(), returns).withInput(Series.Input.PRICES), FIXED, 1);
    FactorForecast equal = Factors.forecast(fit, Portfolio.equalWeights(), OPTIONS);
    assertThat(equal.portfolio().orElseThrow().weights()).isEqualTo(Map.of("A1", 0.5, "A2", 0.5));
    assertThat(equal.minimumVarianceWeights()).containsOnlyKeys("A1", "A2");
    assertThat(codes(equal)).containsExactly("ended-left-out", "holding-closed");
    assertThat(equal.reliable()).isTrue();
    assertThat(Factors.forecast(fit, HEDGED, OPTIONS).reliable()).isFalse();
    assertRefused(() -> Factors.forecast(fit, HEDGED.withReturnKind("simple"), OPTIONS), "prices");
  }

  @Test
  void badWeightsGetOneClearMessage() {
    assertRefused(() -> risk(FIXED, Portfolio.of(Map.of("B", 1)), OPTIONS), "from A0, A1, A2.");
    assertRefused(() -> risk(FIXED, Portfolio.of(Map.of("PEG", 1)), OPTIONS), "it never moves");
    assertRefused(() -> risk(FIXED, Portfolio.of(Map.of("A0", 1, "a0", 1)), OPTIONS), "twice");
    assertRefused(() -> Portfolio.of(Map.of("A0", Double.NaN)), "The weight of 'A0' is NaN");
    assertRefused(() -> Portfolio.of(Map.of("A0", 0)), "holds nothing");
    assertRefused(() -> HEDGED.withReturnKind("gross"), "log-percent, log-fraction, simple");
  }

  private static List<String> codes(FactorForecast forecast) {
    return forecast.notices().stream().map(Notice::code).toList();
  }

  private static void assertRefused(Runnable call, String words) {
    assertThatThrownBy(call::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }
}
