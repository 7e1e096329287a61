package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The tolerances are at least four Monte Carlo errors, a false-alarm rate below 1 in 1,000. */
class StableMomentsTest {
  private static final Series SERIES = Series.ofReturns(Fixtures.returns(Model.SV, 100, 1));

  private static Forecast forecast(Fit fit, int steps, long seed) {
    return Volens.forecast(
        fit, ForecastOptions.defaults().withSteps(steps).withPaths(40_000).withSeed(seed));
  }

  @Test
  void aWideVolatilityGivesTheSdOfItsCappedLaw() {
    // The log volatility settles at an sd of 2, where the sd without the cap is 55.
    Map<String, Double> values = Map.of("mu", 0.0, "phi", 0.9, "sigma", 4 * Math.sqrt(0.19));
    Fit fit = Volens.fit(SERIES, Fixtures.fixedAt(Model.SV, values));
    double variance = 0;
    for (double z = -8; z < 8; z += 0.001) {
      double volatility = Math.min(Math.exp(2 * z), 5 * Math.exp(2 * 1.645));
      variance += volatility * volatility * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) * 0.001;
    }
    for (long seed = 1; seed <= 3; seed++) {
      Forecast forecast = forecast(fit, 50, seed);
      assertThat(forecast.steps().get(49).single().sd())
          .isCloseTo(Math.sqrt(variance), withinPercentage(20));
      assertThat(forecast.notices()).extracting(Notice::code).contains("extreme-futures");
    }
  }

  @Test
  void tailsWithBarelyAVarianceKeepTheirSd() {
    Map<String, Double> values = Map.of("mu", 0.0, "phi", 0.5, "sigma", 0.05, "nu", 2.1);
    Fit fit = Volens.fit(SERIES, Fixtures.fixedAt(Model.SV_T, values));
    Forecast.Step last = forecast(fit, 9, 1).steps().get(8);
    assertThat(last.single().sd()).isCloseTo(1, withinPercentage(2));
    assertThat(last.cumulative().sd()).isCloseTo(3, withinPercentage(2));
  }

  @Test
  void aMeanThatExplodesInAFewDrawsLeavesOnlyQuantiles() {
    Random random = new Random(1);
    double[] walk = new double[60];
    for (int t = 1; t < walk.length; t++) {
      walk[t] = walk[t - 1] + random.nextGaussian();
    }
    Fit fit = Volens.fit(Series.ofReturns(walk), Fixtures.AS_IS.withMean(Mean.ar(1)));
    Forecast forecast =
        Volens.forecast(fit, ForecastOptions.defaults().withSteps(300).withPaths(4000));
    Risk far = forecast.steps().get(299).cumulative();
    assertThat(forecast.steps().get(4).cumulative().sd()).isFinite();
    assertThat(far.sd()).isNaN();
    assertThat(far.expectedShortfall().get(0.05)).isNaN();
    assertThat(far.valueAtRisk().get(0.05)).isFinite();
    assertThat(forecast.notices()).extracting(Notice::code).contains("explosive-mean");
  }
}
