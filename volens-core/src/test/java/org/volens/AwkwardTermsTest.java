package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Variance terms as users' files have them. Tolerances are five or more standard errors: a false
 * alarm has chance below 1e-5 per test.
 */
class AwkwardTermsTest {
  @Test
  void aStepThatLacksARegressorIsMissing() {
    Scene scene = new Scene("sv-skew-leverage", "regressors", 40);
    double[] load = scene.series(40).varianceRegressor("load");
    load[17] = Double.NaN;
    Fit fit = Volens.fit(scene.series(40).withVarianceRegressor("load", load), scene.fixed());
    scene.y[17] = Double.NaN;
    assertThat(fit.logMarginalLikelihood().orElseThrow().value())
        .isCloseTo(scene.exactLogLikelihood(40), within(0.02));
    assertThat(fit.volatility(17)).isFinite();
  }

  /** A volume in shares, or a level far from zero, must do what the same in small numbers does. */
  @ParameterizedTest
  @CsvSource({"1e6, 0", "1, 30", "1e6, 3e6"})
  void aRegressorsUnitsAndOriginDoNotMatter(double unit, double origin) {
    Scene scene = new Scene("sv", "regressors", 300);
    double[] load = scene.series(300).varianceRegressor("load");
    Arrays.setAll(load, t -> origin + unit * load[t]);
    Fit plain = Volens.fit(scene.series(300), scene.free());
    Fit moved = Volens.fit(scene.series(300).withVarianceRegressor("load", load), scene.free());

    ParameterSummary expected = plain.parameter("delta_load");
    assertThat(moved.reliable()).as("%s", moved.warnings()).isTrue();
    assertThat(unit * moved.parameter("delta_load").mean())
        .isCloseTo(expected.mean(), within(0.25 * expected.sd()));
    assertThat(moved.volatility(299)).isCloseTo(plain.volatility(299), withinPercentage(7));
    ForecastOptions next = ForecastOptions.defaults().withRegressor("event", List.of(0.0));
    assertThat(nextSd(moved, next.withRegressor("load", List.of(origin + unit))))
        .isCloseTo(nextSd(plain, next.withRegressor("load", List.of(1.0))), withinPercentage(7));
  }

  @Test
  void aColumnMayMoveBothTheMeanAndTheVariance() {
    Scene scene = new Scene("sv-skew", "regressors", 41);
    double[] load = scene.series(41).varianceRegressor("load");
    double exact = scene.exactLogLikelihood(40);
    PlainForecast next = scene.exactForecast(40);
    Arrays.setAll(scene.y, t -> scene.y[t] + 2 * load[t]);
    Series series = scene.series(41).withRegressor("load", load).slice(0, 40);
    Fit fit = Volens.fit(series, scene.fixed().withFixed("beta_load", 2));
    Risk risk = Volens.forecast(fit, scene.ahead(40, 1)).steps().get(0).single();

    assertThat(fit.logMarginalLikelihood().orElseThrow().value()).isCloseTo(exact, within(0.02));
    assertThat(risk.mean()).isCloseTo(2 * load[40], within(1e-6));
    assertThat(next.momentBelow(0, risk.valueAtRisk().get(0.01) - risk.mean()))
        .isCloseTo(0.01, withinPercentage(2));
  }

  @Test
  void anUpdateNoticesARevisedRegressor() {
    Scene scene = new Scene("sv", "regressors", 62);
    Fit fit = Volens.fit(scene.series(60), scene.fixed().withDraws(10));
    double[] event = scene.series(62).varianceRegressor("event");
    event[30] = 1;
    Update update =
        Volens.update(fit, scene.series(62).withVarianceRegressor("event", event), Monitor.NONE);
    assertThat(update.outcome()).isEqualTo(Update.Outcome.REVISED);
    assertThat(update.fit().series().varianceRegressor("event")).isEqualTo(event);
  }

  /** A longer series has more nodes over the day, and a rare weekday becomes a common one. */
  @ParameterizedTest
  @CsvSource({"time-of-day, 44, 46", "weekday, 26, 29"})
  void anUpdateThatChangesTheSeasonsGivesTheFreshFit(String terms, int before, int after) {
    Scene scene = new Scene("sv", terms, after);
    Fit earlier = Volens.fit(scene.series(before), scene.free());
    Fit updated = Volens.update(earlier, scene.series(after), Monitor.NONE).fit();
    Fit fresh = Volens.fit(scene.series(after), scene.free().withSeed(2));

    assertThat(earlier.draws().names()).isNotEqualTo(fresh.draws().names());
    assertThat(updated.draws().names()).isEqualTo(fresh.draws().names());
    assertThat(updated.logMarginalLikelihood().orElseThrow().value())
        .isCloseTo(fresh.logMarginalLikelihood().orElseThrow().value(), within(0.2));
  }

  private static double nextSd(Fit fit, ForecastOptions options) {
    return Volens.forecast(fit, options).steps().get(0).single().sd();
  }
}
