package org.volens;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What cannot be fitted rightly is refused, with the cause and the cure. */
class PartsRefusalsTest {
  private static final int STEPS = 60;

  private static void assertRefused(Series series, FitOptions options, String... words) {
    assertThatThrownBy(() -> Volens.fit(series, options.withDraws(10)), Arrays.toString(words))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words);
  }

  @ParameterizedTest
  @EnumSource(names = {"ENS1", "ENS2", "KF"})
  void thePapersSamplersRefuseEveryLaterPart(Sampler sampler) {
    for (ModelSpec model : ModelSpec.all()) {
      if (!(model instanceof Model)) {
        Scene scene = new Scene(model.label(), "none", STEPS);
        assertRefused(
            scene.series(STEPS), scene.free().withSampler(sampler), sampler.label(), "lattice");
      }
    }
    for (String terms : List.of("regressors", "weekday", "time-of-day")) {
      Scene scene = new Scene("sv", terms, STEPS);
      assertRefused(
          scene.series(STEPS), scene.free().withSampler(sampler), sampler.label(), "lattice");
      assertRefused(
          scene.series(STEPS), scene.fixed().withSampler(sampler), sampler.label(), "lattice");
    }
  }

  @Test
  void aConstantVarianceRegressorIsNamed() {
    Scene scene = new Scene("sv", "regressors", STEPS);
    for (double value : new double[] {0, 3}) {
      double[] flat = new double[STEPS];
      Arrays.fill(flat, value);
      assertRefused(scene.series(STEPS).withVarianceRegressor("flat", flat), scene.free(), "flat");
      // It varies only where there is no return to learn from.
      flat[7] = 1;
      scene.y[7] = Double.NaN;
      assertRefused(scene.series(STEPS).withVarianceRegressor("flat", flat), scene.free(), "flat");
    }
  }

  @Test
  void aVarianceRegressorThatOthersAddUpToIsNamed() {
    Scene scene = new Scene("sv", "regressors", STEPS);
    Series series = scene.series(STEPS);
    double[] mix = series.varianceRegressor("load");
    double[] event = series.varianceRegressor("event");
    Arrays.setAll(mix, t -> 2 - 3 * mix[t] + event[t]);
    assertRefused(series.withVarianceRegressor("mix", mix), scene.free(), "mix");
  }

  @Test
  void aVarianceRegressorThatRepeatsASeasonIsNamed() {
    Scene scene = new Scene("sv", "weekday", STEPS);
    double[] mondays =
        Arrays.stream(scene.terms.columns().get("season_Mon")).map(x -> Math.max(0, x)).toArray();
    assertRefused(
        scene.series(STEPS).withVarianceRegressor("auction", mondays), scene.free(), "auction");
  }

  @Test
  void aSeasonNeedsDatesThatShowIt() {
    Scene daily = new Scene("sv", "weekday", STEPS);
    for (Season season : List.of(Season.WEEKDAY, Season.TIME_OF_DAY)) {
      assertRefused(
          Series.ofReturns(daily.y), daily.free().withSeason(season), season.label(), "date");
    }
    assertRefused(daily.series(STEPS), daily.free().withSeason(Season.TIME_OF_DAY), "time-of-day");
    long[] weeks = new long[STEPS];
    long[] months = new long[STEPS];
    Arrays.setAll(weeks, t -> t * 7L * 86_400_000L);
    Arrays.setAll(months, t -> t * 31L * 86_400_000L);
    Stream.of(
            Timeline.of(weeks, Timeline.Precision.DAY),
            Timeline.of(months, Timeline.Precision.MONTH))
        .map(Series.ofReturns(daily.y)::withTimeline)
        .forEach(series -> assertRefused(series, daily.free(), "weekday"));
  }

  @Test
  void aForecastNeedsTheFutureOfAVarianceRegressor() {
    Scene scene = new Scene("sv", "regressors", STEPS);
    Fit fit = Volens.fit(scene.series(STEPS), scene.fixed().withDraws(10));
    ForecastOptions partly = ForecastOptions.defaults().withRegressor("event", List.of(1.0));
    assertThatThrownBy(() -> Volens.forecast(fit, partly))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("load");
  }

  @Test
  void anUpdateNeedsTheSameVarianceRegressors() {
    Scene scene = new Scene("sv", "regressors", STEPS);
    Fit fit = Volens.fit(scene.series(STEPS - 2), scene.fixed().withDraws(10));
    assertThatThrownBy(() -> Volens.update(fit, Series.ofReturns(scene.y), Monitor.NONE))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("event");
  }
}
