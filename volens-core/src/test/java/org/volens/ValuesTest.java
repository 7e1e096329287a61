package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.LagOrder;
import org.volens.internal.model.Problem;

/** Series that are modelled as they are. */
class ValuesTest {
  private static final FitOptions UNIT_VOLATILITY =
      FitOptions.defaults()
          .withFixed("mu", 0)
          .withFixed("phi", 0)
          .withFixed("sigma", 1e-6)
          .withEss(200)
          .withSeed(1);

  private static final FitOptions KNOWN =
      UNIT_VOLATILITY.withMean(Mean.ar(1)).withFixed("intercept", 1).withFixed("ar1", 0.9);

  /** An autoregression with the intercept 1 and standard normal shocks. */
  private static double[] persistent(int steps, long seed, double... coefficients) {
    RandomStream random = new RandomStream(seed);
    double level = 1 / (1 - Arrays.stream(coefficients).sum());
    double[] y = new double[steps];
    for (int t = 0; t < steps; t++) {
      y[t] = 1 + random.nextGaussian();
      for (int lag = 1; lag <= coefficients.length; lag++) {
        y[t] += coefficients[lag - 1] * (t < lag ? level : y[t - lag]);
      }
    }
    return y;
  }

  private static Forecast forecast(Series series, FitOptions options, int steps) {
    return Volens.forecast(
        Volens.fit(series, options), ForecastOptions.defaults().withSteps(steps).withPaths(20_000));
  }

  /** The limit is 5 standard errors of a 5% quantile: false alarms are below 1 in 10,000. */
  @Test
  void theFanIsThatOfAGaussianAutoregression() {
    double[] y = persistent(100, 1, 0.9);
    Forecast forecast = forecast(Series.ofValues(y).withPeriodsPerYear(4), KNOWN, 8);
    double mean = y[99];
    double variance = 0;
    for (Forecast.Fan step : forecast.fan()) {
      mean = 1 + 0.9 * mean;
      variance = 1 + 0.81 * variance;
      double sd = Math.sqrt(variance);
      assertThat(new double[] {step.q5(), step.q25(), step.q50(), step.q75(), step.q95()})
          .containsExactly(
              new double[] {
                mean - 1.645 * sd, mean - 0.674 * sd, mean, mean + 0.674 * sd, mean + 1.645 * sd
              },
              within(0.075 * sd));
    }
    assertThat(forecast.fan()).hasSize(8);
    assertThat(forecast.termStructure().get(7).expected()).isCloseTo(1, within(1e-3));
    assertThat(forecast.warnings()).isEmpty();
  }

  @Test
  void theFanOfReturnsIsThatOfTheirSum() {
    Forecast forecast = forecast(Series.ofReturns(persistent(100, 1, 0.9)), KNOWN, 3);
    assertThat(forecast.fan().get(2).q5())
        .isEqualTo(forecast.steps().get(2).cumulative().valueAtRisk().get(0.05));
  }

  @Test
  void aMissingLagIsTheValueBefore() {
    double[] y = persistent(100, 1, 0.9);
    y[99] = Double.NaN;
    Forecast forecast = forecast(Series.ofValues(y), KNOWN, 1);
    assertThat(forecast.fan().get(0).q50()).isCloseTo(1 + 0.9 * y[98], within(1e-3));
    assertThat(forecast.notices()).extracting(Notice::code).contains("missing-lag");
  }

  @Test
  void zerosAndRepeatsAreFittedToTheirLastDigit() {
    double[] y = Arrays.stream(persistent(200, 1, 0.9)).map(v -> Math.rint(10 * v) / 10).toArray();
    Arrays.fill(y, 100, 125, 3);
    Arrays.fill(y, 175, 200, 0);
    Problem problem = Problem.of(Series.ofValues(y), KNOWN);
    assertThat(Arrays.copyOfRange(problem.data().y(), 1, 200))
        .containsExactly(Arrays.copyOfRange(y, 1, 200), within(0.05));
    assertThat(problem.data().y()[178]).isZero();
    assertThat(problem.data().y()[179]).isPositive().isEqualTo(-problem.data().y()[180]);
    assertThat(problem.notices())
        .extracting(Notice::code)
        .contains("repeated-values")
        .doesNotContain("zero-returns", "repeated-return", "unchanged-at-end");
  }

  @Property(tries = 20, seed = "1")
  void theOrderIsFoundInAnyUnits(@ForAll @IntRange(min = -9, max = 12) int power) {
    double[] y =
        Arrays.stream(persistent(400, 2, 1.4, -0.42)).map(v -> v * Math.pow(10, power)).toArray();
    assertThat(LagOrder.settle(Series.ofValues(y), FitOptions.defaults()).mean())
        .isEqualTo(Mean.ar(2));
  }

  @Test
  void aMeanThatIsAskedForStands() {
    Series series = Series.ofValues(persistent(200, 1, 0.9));
    Fit fit = Volens.fit(series, UNIT_VOLATILITY.withMean(Mean.CONSTANT));
    assertThat(fit.options().mean()).isEqualTo(Mean.CONSTANT);
    assertThat(fit.notices()).extracting(Notice::code).contains("autocorrelated");
  }

  @Test
  void tooFewLagsAreANoteAndASeriesOfStepsADoubt() {
    double[] y = persistent(300, 2, 1.5, -0.55);
    assertThat(Problem.of(Series.ofValues(y), KNOWN).notices())
        .extracting(Notice::code, Notice::severity)
        .containsExactly(tuple("few-lags", Notice.Severity.NOTE));
    double[] steps = IntStream.range(0, 300).mapToDouble(t -> y[t - t % 3]).toArray();
    assertThat(Problem.of(Series.ofValues(steps), KNOWN).notices())
        .extracting(Notice::code)
        .contains("stepwise-values");
  }

  @Test
  void theFanScalesWithTheUnits() {
    double[] y = persistent(200, 3, 0.99);
    Forecast.Fan plain = forecast(Series.ofValues(y), UNIT_VOLATILITY, 1).fan().get(0);
    Forecast large =
        forecast(
            Series.ofValues(Arrays.stream(y).map(v -> 1e9 * v).toArray()),
            UNIT_VOLATILITY.withFixed("mu", 2 * Math.log(1e9)),
            1);
    assertThat(large.warnings()).isEmpty();
    assertThat(large.fan().get(0).q5() / 1e9).isCloseTo(plain.q5(), within(0.05));
  }

  /** With a constant mean in place of the lags, each baseline would lose about 1 a step. */
  @Test
  void theBaselinesOfABacktestHaveTheLagsToo() {
    Series series = Series.ofValues(persistent(300, 4, 0.97));
    Backtest backtest =
        Volens.backtest(series, UNIT_VOLATILITY, BacktestOptions.ofLast(60), Monitor.NONE);
    for (Backtest.Track baseline : backtest.baselines()) {
      for (int k = 0; k < 60; k++) {
        assertThat(baseline.days().get(k).forecast().mean())
            .isCloseTo(backtest.model().days().get(k).forecast().mean(), within(0.5));
      }
    }
    assertThatThrownBy(
            () ->
                Volens.backtest(
                    series, KNOWN, BacktestOptions.ofLast(60).withSteps(4), Monitor.NONE))
        .hasMessageContaining("one step ahead");
  }
}
