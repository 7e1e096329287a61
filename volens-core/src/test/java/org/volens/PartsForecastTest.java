package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * All that follows a fit, with skew and variance terms, against {@link PlainForecast}. Tolerances
 * are five or more standard errors: a false alarm has chance below 1e-4 per test.
 */
class PartsForecastTest {
  private static final int KNOWN = 61;
  private static final int AHEAD = 7;
  private static final int PATHS = 200_000;

  static Stream<Arguments> scenes() {
    return Stream.of(
        Arguments.of("sv-skew", "none"),
        Arguments.of("sv-skew-t-leverage", "weekday"),
        Arguments.of("sv-skew-leverage", "regressors"),
        Arguments.of("sv-t", "regressors+time-of-day"),
        Arguments.of("sv-skew-t-jumps", "weekday"));
  }

  private static Scene scene(String model, String terms) {
    Scene scene = new Scene(model, terms, KNOWN + AHEAD);
    scene.y[20] = Double.NaN;
    scene.y[KNOWN - 1] = -3;
    return scene;
  }

  @ParameterizedTest
  @MethodSource("scenes")
  void everyStepOfAForecastAgrees(String model, String terms) {
    Scene scene = scene(model, terms);
    Fit fit = Volens.fit(scene.series(KNOWN), scene.fixed());
    List<Forecast.Step> steps =
        Volens.forecast(fit, scene.ahead(KNOWN, AHEAD).withPaths(PATHS)).steps();
    PlainForecast exact = scene.exactForecast(KNOWN);
    assertExact(steps.get(0).single(), exact, scene);

    double[] sums = new double[PATHS];
    double[][] futures = exact.simulate(AHEAD, PATHS, 1);
    for (Forecast.Step step : steps) {
      double[] returns = futures[step.step() - 1];
      Arrays.setAll(sums, path -> sums[path] + returns[path]);
      assertLike(step.single(), returns, scene, "step " + step.step());
      assertLike(step.cumulative(), sums, scene, "the sum to step " + step.step());
    }
  }

  @ParameterizedTest
  @CsvSource({"sv-skew, none, skew", "sv, weekday, season_Mon", "sv, regressors, delta_event"})
  void thoseTolerancesCatchAPartThatIsLeftOut(String model, String terms, String name) {
    Scene scene = scene(model, terms);
    Fit fit = Volens.fit(scene.series(KNOWN), scene.fixed().withFixed(name, 0));
    Risk risk = Volens.forecast(fit, scene.ahead(KNOWN, 1)).steps().get(0).single();
    double chance = scene.exactForecast(KNOWN).momentBelow(0, risk.valueAtRisk().get(0.01));
    assertThat(Math.abs(chance / 0.01 - 1)).isGreaterThan(0.1);
  }

  @ParameterizedTest
  @MethodSource("scenes")
  void residualsAreTheNormalScoresOfTheForecasts(String model, String terms) {
    Scene scene = scene(model, terms);
    scene.y[3] = 2.5;
    // Under skew a return can lie above zero but below the median.
    scene.y[5] = 0.01;
    double[] residuals =
        Volens.residuals(Volens.fit(scene.series(KNOWN), scene.fixed().withDraws(10)));
    for (int t : new int[] {0, 3, 4, 5, 21, KNOWN - 1}) {
      double chance = scene.exactForecast(t).momentBelow(0, scene.y[t]);
      assertThat(residuals[t])
          .as("step %s", t)
          .isCloseTo(
              NormalDistribution.of(0, 1).inverseCumulativeProbability(chance), within(0.02));
    }
    assertThat(residuals[20]).isNaN();
  }

  @ParameterizedTest
  @MethodSource("scenes")
  void aBacktestScoresTheExactForecasts(String model, String terms) {
    Scene scene = scene(model, terms);
    int size = scene.y.length;
    Backtest.Track track =
        Volens.backtest(
                scene.series(size), scene.fixed(), BacktestOptions.ofLast(AHEAD), Monitor.NONE)
            .model();
    assertThat(track.logScore())
        .isCloseTo(scene.exactLogLikelihood(size) - scene.exactLogLikelihood(KNOWN), within(0.02));
    for (Backtest.Day day : List.of(track.days().get(0), track.days().get(AHEAD - 1))) {
      PlainForecast exact = scene.exactForecast(day.t());
      assertExact(day.forecast(), exact, scene);
      assertThat(day.pit()).isCloseTo(exact.momentBelow(0, day.actual()), within(0.003));
    }
  }

  @ParameterizedTest
  @MethodSource("scenes")
  void anUpdateAtKnownParametersIsExact(String model, String terms) {
    Scene scene = scene(model, terms);
    Fit earlier = Volens.fit(scene.series(KNOWN - 3), scene.fixed());
    Update update = Volens.update(earlier, scene.series(KNOWN), Monitor.NONE);
    Fit fit = update.fit();

    assertThat(update.newSteps()).isEqualTo(3);
    assertExact(
        Volens.forecast(fit, scene.ahead(KNOWN, 1)).steps().get(0).single(),
        scene.exactForecast(KNOWN),
        scene);
    assertThat(fit.logMarginalLikelihood().orElseThrow().value())
        .isCloseTo(scene.exactLogLikelihood(KNOWN), within(0.03));
    for (Fit either : List.of(earlier, fit)) {
      for (int t = 0; t < either.series().size(); t++) {
        assertThat(either.logVariance().mean(t) - either.states().mean(t))
            .as("the variance terms at step %s", t)
            .isCloseTo(scene.s[t], within(0.01));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"sv-skew-leverage, regressors+weekday", "sv-skew, time-of-day"})
  void aReweightedFitAgreesWithAFreshOne(String model, String terms) {
    Scene scene = new Scene(model, terms, 304);
    Update update =
        Volens.update(Volens.fit(scene.series(300), scene.free()), scene.series(303), Monitor.NONE);
    Fit fresh = Volens.fit(scene.series(303), scene.free().withSeed(2));

    assertThat(update.outcome()).isEqualTo(Update.Outcome.REWEIGHTED);
    for (ParameterSummary expected : fresh.parameters()) {
      assertThat(update.fit().parameter(expected.name()).mean())
          .as(expected.name())
          .isCloseTo(expected.mean(), within(0.25 * expected.sd()));
      assertThat(expected.mean())
          .as("the truth of %s", expected.name())
          .isCloseTo(scene.values.get(expected.name()), within(4.5 * expected.sd()));
    }
    for (int t : new int[] {0, 150, 299, 300, 301, 302}) {
      assertThat(update.fit().volatility(t)).isCloseTo(fresh.volatility(t), withinPercentage(9));
      assertThat(update.fit().deseasonalised().mean(t))
          .isCloseTo(fresh.deseasonalised().mean(t), within(0.15));
    }
    assertThat(valueAtRisk(update.fit(), scene))
        .isCloseTo(valueAtRisk(fresh, scene), withinPercentage(7));
  }

  @ParameterizedTest
  @CsvSource({"sv-skew, regressors+weekday, 0", "sv, regressors+time-of-day, 100"})
  void laterReturnsRegressorsAndDatesLeaveEarlierForecastsUnchanged(
      String model, String terms, int window) {
    Scene scene = new Scene(model, terms, 160);
    Series first = scene.series(160);
    Timeline timeline = first.timeline().orElseThrow();
    double[] load = first.varianceRegressor("load");
    long[] times = new long[160];
    // After step 150 the market also trades on other days, and at other hours.
    Arrays.setAll(times, t -> timeline.epochMillis(t) + (t > 150 ? 49 * 3_600_000L : 0));
    Arrays.fill(load, 151, 160, 3);
    scene.y[150] = -30;
    Series second =
        scene
            .series(160)
            .withVarianceRegressor("load", load)
            .withTimeline(Timeline.of(times, timeline.precision()));
    BacktestOptions all = BacktestOptions.ofLast(20);
    BacktestOptions plan = window == 0 ? all : all.withWindow(window);
    FitOptions options = scene.free().withEss(200);

    List<Backtest.Day> a = Volens.backtest(first, options, plan, Monitor.NONE).model().days();
    List<Backtest.Day> b = Volens.backtest(second, options, plan, Monitor.NONE).model().days();
    assertThat(b.subList(0, 10)).isEqualTo(a.subList(0, 10));
    assertThat(b.get(10).forecast()).isEqualTo(a.get(10).forecast());
    assertThat(b.get(11).forecast().sd()).isGreaterThan(a.get(11).forecast().sd());
  }

  @Test
  void theSeasonalPatternIsTheEffectsOnVolatility() {
    Scene scene = new Scene("sv", "weekday", KNOWN);
    Fit fit = Volens.fit(scene.series(KNOWN), scene.fixed());
    SeasonalPattern pattern = fit.seasonalPattern().orElseThrow();

    assertThat(pattern.effects())
        .extracting(SeasonalPattern.Effect::label)
        .containsExactly("Mon", "Tue", "Wed", "Thu", "Fri");
    assertThat(Stream.of(2, 3, KNOWN, KNOWN + 1).map(pattern::labelAt))
        .containsExactly("Fri", "Tue", "Fri", "Mon");
    for (int t = 0; t < KNOWN; t++) {
      String label = pattern.labelAt(t);
      SeasonalPattern.Effect effect =
          pattern.effects().stream()
              .filter(one -> one.label().equals(label))
              .findAny()
              .orElseThrow();
      assertThat(fit.volatility(t) / Math.exp(fit.deseasonalised().q50(t) / 2))
          .isCloseTo(effect.q50(), withinPercentage(1));
    }
  }

  private static double valueAtRisk(Fit fit, Scene scene) {
    ForecastOptions next = scene.ahead(fit.series().size(), 1);
    return Volens.forecast(fit, next).steps().get(0).single().valueAtRisk().get(0.05);
  }

  private static void assertExact(Risk risk, PlainForecast exact, Scene scene) {
    risk.valueAtRisk()
        .forEach(
            (level, atRisk) -> {
              double chance = exact.momentBelow(0, atRisk);
              assertThat(chance).as("the chance below VaR").isCloseTo(level, withinPercentage(2));
              if (scene.model.hasFiniteMoments()) {
                assertThat(risk.expectedShortfall().get(level))
                    .as("ES")
                    .isCloseTo(exact.momentBelow(1, atRisk) / chance, withinPercentage(1));
              }
            });
    assertThat(risk.mean()).isCloseTo(0, within(1e-6));
    if (scene.model.hasFiniteMoments()) {
      assertThat(risk.sd())
          .as("sd")
          .isCloseTo(Math.sqrt(exact.momentBelow(2, 1e9)), withinPercentage(1));
    }
  }

  private static void assertLike(Risk risk, double[] returns, Scene scene, String what) {
    double[] sorted = returns.clone();
    Arrays.sort(sorted);
    int tail = sorted.length / 20;
    assertThat(risk.valueAtRisk().get(0.05))
        .as("VaR of %s", what)
        .isCloseTo(sorted[tail], withinPercentage(4));
    if (scene.model.hasFiniteMoments()) {
      double variance = Arrays.stream(sorted).map(y -> y * y).average().orElseThrow();
      assertThat(risk.sd())
          .as("sd of %s", what)
          .isCloseTo(Math.sqrt(variance), withinPercentage(4));
      assertThat(risk.mean()).as("mean of %s", what).isCloseTo(0, within(0.012 * risk.sd()));
      assertThat(risk.expectedShortfall().get(0.05))
          .as("ES of %s", what)
          .isCloseTo(Arrays.stream(sorted, 0, tail).average().orElseThrow(), withinPercentage(4));
    }
  }
}
