package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tolerances are five or more standard errors: a false alarm has chance below 1e-5 per test. */
class ForecastTest {
  private static final double[] RETURNS = Fixtures.returns(Model.SV, 200, 1);
  private static final FitOptions FIXED =
      Fixtures.fixedAt(Model.SV, Fixtures.typical(Model.SV)).withDraws(10);

  private static List<Forecast.Step> steps(double[] y, FitOptions options, int steps) {
    Fit fit = Volens.fit(Series.ofReturns(y), options);
    return Volens.forecast(fit, ForecastOptions.defaults().withSteps(steps).withPaths(100_000))
        .steps();
  }

  @ParameterizedTest
  @EnumSource
  void theFirstStepMatchesPlainQuadrature(Model model) {
    Map<String, Double> values = Fixtures.typical(model);
    double[] y = Arrays.copyOf(Fixtures.returns(model, 10, 2), 11);
    y[9] = -3;
    Risk risk = steps(Arrays.copyOf(y, 10), Fixtures.fixedAt(model, values), 1).get(0).single();

    // The chance and the mean below the value at risk, by the midpoint rule in its logarithm.
    double atRisk = risk.valueAtRisk().get(0.05);
    double before = PlainQuadrature.logLikelihood(values, Arrays.copyOf(y, 10), 7, 70);
    double chance = 0;
    double loss = 0;
    for (int i = 0; i < 25; i++) {
      y[10] = atRisk * Math.exp((i + 0.5) * 0.1);
      double mass =
          Math.exp(PlainQuadrature.logLikelihood(values, y, 7, 70) - before) * -y[10] * 0.1;
      chance += mass;
      loss += mass * y[10];
    }
    assertThat(chance).isCloseTo(0.05, withinPercentage(1));
    assertThat(risk.expectedShortfall().get(0.05)).isCloseTo(loss / chance, withinPercentage(1.5));
  }

  @Test
  void theScaleOfHeavyTailsIsNotAppliedAgainAtEveryStep() {
    Map<String, Double> values = Map.of("mu", 1.0, "phi", 0.8, "sigma", 0.3, "nu", 8.0);
    List<Forecast.Step> steps =
        steps(RETURNS, Fixtures.fixedAt(Model.SV_T, values).withDraws(10), 50);
    double stationarySd = Math.exp(0.5 + 0.09 / 0.36 / 4);
    assertThat(steps.get(29).single().sd()).isCloseTo(stationarySd, withinPercentage(2.5));
    assertThat(steps.get(49).single().sd()).isCloseTo(stationarySd, withinPercentage(2.5));
    assertThat(steps.get(49).volatilityQ95())
        .isCloseTo(Math.exp((1 + 1.645 * 0.5) / 2), withinPercentage(1));
    double variance = steps.stream().mapToDouble(step -> Math.pow(step.single().sd(), 2)).sum();
    assertThat(steps.get(49).cumulative().sd())
        .isCloseTo(Math.sqrt(variance), withinPercentage(1.5));
  }

  @Test
  void everyLagOfAnAutoregressionMoves() {
    double[] y = RETURNS.clone();
    y[198] = 3;
    y[199] = -2;
    FitOptions options =
        FIXED
            .withMean(Mean.ar(2))
            .withFixed("intercept", 1)
            .withFixed("ar1", 0.2)
            .withFixed("ar2", 0.6);
    double older = y[198];
    double newer = y[199];
    for (Forecast.Step step : steps(y, options, 6)) {
      double expected = 1 + 0.2 * newer + 0.6 * older;
      assertThat(step.single().mean())
          .isCloseTo(expected, within(5 * step.single().sd() / Math.sqrt(100_000)));
      older = newer;
      newer = expected;
    }
  }

  @Test
  void theSubtractedMeanIsPutBack() {
    FitOptions options = FIXED.withMean(Mean.DEMEAN);
    List<Forecast.Step> plain = steps(RETURNS, options, 3);
    List<Forecast.Step> raised =
        steps(Arrays.stream(RETURNS).map(y -> y + 10).toArray(), options, 3);
    assertThat(
            raised.get(0).single().valueAtRisk().get(0.01)
                - plain.get(0).single().valueAtRisk().get(0.01))
        .isCloseTo(10, within(0.01));
    assertThat(raised.get(2).cumulative().mean() - plain.get(2).cumulative().mean())
        .isCloseTo(30, within(0.01));
  }

  @Test
  void underLeverageAFallRaisesTomorrowsVolatilityMoreThanARise() {
    FitOptions options = FIXED.withModel(Model.SV_LEVERAGE).withFixed("rho", -0.8);
    double[] y = RETURNS.clone();
    y[199] = -2;
    double afterFall = steps(y, options, 1).get(0).volatilityQ50();
    y[199] = 2;
    assertThat(afterFall).isGreaterThan(1.3 * steps(y, options, 1).get(0).volatilityQ50());
  }

  @Test
  void regressorsNeedTheirFutureValues() {
    Series series =
        Series.ofReturns(RETURNS).withRegressor("oil", Fixtures.returns(Model.SV, 200, 3));
    Fit fit = Volens.fit(series, FIXED.withFixed("beta_oil", 2));
    ForecastOptions two = ForecastOptions.defaults().withSteps(2);
    assertThatThrownBy(() -> Volens.forecast(fit, two.withRegressor("oil", List.of(5.0))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("'oil' has no value for step 2");
    List<Forecast.Step> steps =
        Volens.forecast(fit, two.withRegressor("oil", List.of(5.0, -1.0))).steps();
    assertThat(steps.get(0).single().mean()).isCloseTo(10, within(1e-6));
    assertThat(steps.get(1).cumulative().mean()).isCloseTo(8, within(0.03));
  }

  @Test
  void doubtAboutTheParametersWidensTheLongRun() {
    Fit fit =
        Volens.fit(
            Series.ofReturns(Arrays.copyOf(RETURNS, 25)),
            FIXED.withPrior("mu", Prior.normal(0, 10)).withEss(1000));
    Forecast.Step far =
        Volens.forecast(fit, ForecastOptions.defaults().withSteps(60).withPaths(40_000))
            .steps()
            .get(59);
    double spread = 2 * Math.log(far.volatilityQ95() / far.volatilityQ5()) / 3.29;
    assertThat(spread)
        .isCloseTo(
            Math.hypot(0.35 / Math.sqrt(0.19), fit.parameter("mu").sd()), withinPercentage(7));
  }

  @Test
  void theRarestJumpsDoNotRuleTheFirstStep() {
    FitOptions wild =
        FIXED.withModel(Model.SV_JUMPS).withFixed("nu_h", 2.2).withFixed("sigma", 2.5);
    List<Forecast.Step> steps = steps(Arrays.copyOf(RETURNS, 40), wild, 2);
    assertThat(steps.get(0).single().sd()).isLessThan(steps.get(1).single().sd());
  }

  @Test
  void aConfidenceLevelIsToldFromAChance() {
    assertThatThrownBy(() -> ForecastOptions.defaults().withLevels(List.of(99.0)))
        .hasMessageContaining("give 0.01");
  }

  @Test
  void anExplosiveMeanIsPointedOut() {
    Series series = Series.ofReturns(Fixtures.returns(Model.SV, 100, 1));
    FitOptions fixed =
        Fixtures.fixedAt(Model.SV, Fixtures.typical(Model.SV))
            .withMean(Mean.ar(1))
            .withFixed("intercept", 0);
    for (int steps : new int[] {20, 2000}) {
      ForecastOptions ahead =
          ForecastOptions.defaults().withSteps(steps).withPaths(1000).withLevels(List.of(0.2));
      assertThat(Volens.forecast(Volens.fit(series, fixed.withFixed("ar1", 0.5)), ahead).warnings())
          .isEmpty();
      assertThat(Volens.forecast(Volens.fit(series, fixed.withFixed("ar1", 1.5)), ahead).warnings())
          .singleElement()
          .asString()
          .contains("stationary");
    }
  }
}
