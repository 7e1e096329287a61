package org.volens.internal.factor.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.volens.ForecastOptions;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.Risk;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorForecast;
import org.volens.factor.Factors;
import org.volens.factor.Portfolio;
import org.volens.factor.PortfolioForecast;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.factor.panel.FittedPanel;
import org.volens.internal.law.NormalLaw;

class StressTest {
  private static final FactorDraw FIXED = KnownFits.model(3, 0, 0);
  private static final FactorDraw MOVING = KnownFits.model(3, 0.9, 0.35);
  private static final double[] MEANS = {0.05, -0.02, 0.1};
  private static final Portfolio HEDGED = Portfolio.of(Map.of("A0", 1.2, "A1", -0.9, "A2", 0.4));
  private static final ForecastOptions OPTIONS =
      ForecastOptions.defaults().withSteps(3).withPaths(1000).withGiven(Map.of("a0", -5));

  private static FactorFit fit(FactorDraw model, int threads) {
    return KnownFits.of(
        new FittedPanel(
            KnownFits.panel(MOVING, 60, 1), MEANS, Map.of("PEG", "it never moves"), List.of()),
        model,
        threads);
  }

  private static double covariance(int i, int k) {
    return Vectors.dot(FIXED.loadings()[i], FIXED.loadings()[k])
        + (i == k ? Math.exp(FIXED.mu()[i]) : 0);
  }

  @Test
  void atFixedVolatilitiesItIsTheConditionalNormalLaw() {
    FactorForecast forecast =
        Factors.forecast(fit(FIXED, 1), HEDGED.withReturnKind("simple"), OPTIONS);
    PortfolioForecast risk = forecast.portfolio().orElseThrow();
    double[] weights = {1.2, -0.9, 0.4};
    double mean = 0;
    double first = 0;
    double later = 0;
    for (int i = 0; i < 3; i++) {
      double slope = covariance(i, 0) / covariance(0, 0);
      for (int k = 0; k < 3; k++) {
        double left = covariance(i, k) - slope * covariance(0, k);
        assertThat(forecast.covariance(1)[i][k]).isCloseTo(left, within(1e-6));
        assertThat(forecast.cumulativeCovariance(3)[i][k])
            .isCloseTo(left + 2 * covariance(i, k), within(1e-6));
        first += weights[i] * weights[k] * left;
        later += weights[i] * weights[k] * covariance(i, k);
      }
      double own = MEANS[i] + slope * (-5 - MEANS[0]);
      double sd = Math.sqrt(covariance(i, i) - slope * covariance(0, i));
      assertThat(forecast.stressedReturns().get("A" + i).valueAtRisk().get(0.05))
          .isCloseTo(own + sd * NormalLaw.quantile(0.05), within(1e-5));
      assertThat(risk.contributions().get("A" + i).mean())
          .isCloseTo(weights[i] * own, within(1e-5));
      mean += weights[i] * own;
    }
    double z = NormalLaw.quantile(0.01);
    assertThat(risk.single(1).valueAtRisk().get(0.01))
        .isCloseTo(mean + z * Math.sqrt(first), within(1e-4));
    assertThat(risk.single(2).sd()).isCloseTo(Math.sqrt(later), within(1e-5));
    assertThat(risk.cumulative(3).valueAtRisk().get(0.01))
        .isCloseTo(
            mean + 2 * Vectors.dot(weights, MEANS) + z * Math.sqrt(first + 2 * later),
            within(1e-4));
    assertThat(forecast.given()).isEqualTo(Map.of("A0", -5.0));
    assertThat(forecast.notices()).isEmpty();
  }

  @Test
  void aPortfolioOfGivenAssetsHasAKnownReturnAndThenMoreRisk() {
    Portfolio held = Portfolio.of(Map.of("A0", 2));
    PortfolioForecast risk =
        Factors.forecast(fit(MOVING, 1), held, OPTIONS).portfolio().orElseThrow();
    double loss = 200 * Math.expm1(-0.05);
    for (Risk first : List.of(risk.single(1), risk.contributions().get("A0"))) {
      assertThat(first.sd()).isZero();
      assertThat(first.mean()).isCloseTo(loss, withinPercentage(1e-9));
      assertThat(first.expectedShortfall().values()).containsOnly(first.mean());
    }
    PortfolioForecast calm =
        Factors.forecast(fit(MOVING, 1), held, OPTIONS.withGiven(Map.of()))
            .portfolio()
            .orElseThrow();
    assertThat(risk.single(2).sd()).isGreaterThan(1.1 * calm.single(2).sd());
    FactorForecast oneStep = Factors.forecast(fit(MOVING, 1), held, OPTIONS.withSteps(1));
    assertThat(oneStep.portfolio().orElseThrow().cumulative(1)).isEqualTo(risk.single(1));
    assertThat(oneStep.minimumVarianceWeights()).isEmpty();
  }

  @Test
  void theThreadsChangeNothing() {
    FactorForecast one = Factors.forecast(fit(MOVING, 1), HEDGED, OPTIONS);
    FactorForecast three = Factors.forecast(fit(MOVING, 3), HEDGED, OPTIONS);
    assertThat(three.stressedReturns()).isEqualTo(one.stressedReturns());
    assertThat(three.portfolio().orElseThrow().cumulative(3))
        .isEqualTo(one.portfolio().orElseThrow().cumulative(3));
  }

  @Test
  void aShockBeyondAllDataIsDoubtful() {
    FactorForecast forecast =
        Factors.forecast(fit(FIXED, 1), OPTIONS.withGiven(Map.of("A0", -100)));
    assertThat(forecast.reliable()).isFalse();
    assertThat(forecast.notices()).extracting(Notice::code).containsExactly("extreme-stress");
  }

  @Test
  void faultyGivenReturnsAreRefused() {
    Map.<Map<String, Double>, String>of(
            Map.of("B", 1.0), "no such asset",
            Map.of("peg", 1.0), "set aside",
            Map.of("A1", 1.0, "a1", 2.0), "twice",
            Map.of("A1", 1e6), "units",
            Map.of("A1", Double.NaN), "Give a number")
        .forEach(
            (given, words) ->
                assertThatThrownBy(() -> Factors.forecast(fit(FIXED, 1), OPTIONS.withGiven(given)))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(words));
  }
}
