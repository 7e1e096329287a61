package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HorizonsTest {
  private static final int SIZE = 420;
  private static final FitOptions QUICK =
      FitOptions.defaults().withSeed(1).withChains(2).withDraws(150);

  /**
   * Returns with leverage, a lag and wild Mondays. From the given step on, all data are tripled.
   */
  private static Series series(double lag, int changedFrom) {
    SplittableRandom random = new SplittableRandom(4);
    double[] y = new double[SIZE];
    double[] measure = new double[SIZE];
    double[] load = new double[SIZE];
    double h = 0;
    for (int t = 0; t < SIZE; t++) {
      double z = random.nextGaussian();
      double factor = t < changedFrom ? 1 : 3;
      double sd = factor * Math.exp(h / 2) * (t % 7 == 0 ? 3 : 1);
      y[t] = (t == 0 ? 0 : lag * y[t - 1]) + sd * z;
      measure[t] = sd * sd * Math.exp(0.4 * random.nextGaussian());
      load[t] = random.nextDouble() * (t <= changedFrom ? 1 : 3);
      h = 0.93 * h + 0.3 * (-0.6 * z + 0.8 * random.nextGaussian());
    }
    long monday = LocalDate.of(2021, 1, 4).toEpochDay();
    long[] days = IntStream.range(0, SIZE).mapToLong(t -> (monday + t) * 86_400_000).toArray();
    Series series = Series.ofReturns(y).withTimeline(Timeline.of(days, Timeline.Precision.DAY));
    return changedFrom < 0
        ? series
        : series.withMeasure("rv", measure).withVarianceRegressor("load", load);
  }

  /**
   * The simulation's error is under 1%, so false alarms are below 1 in 10,000. Without the lag's or
   * the innovations' part, the variance is off by 20% or more.
   */
  @ParameterizedTest
  @CsvSource({
    "sv-skew-t-leverage, 0, 4",
    "sv-leverage, 1, 4",
    "sv2-leverage, 0, 4",
    "sv-jumps, 0, 15"
  })
  void theVarianceIsThatOfSimulatedFutures(String model, int lags, double percent) {
    Series series = series(0.4 * lags, -1);
    FitOptions options =
        QUICK
            .withModel(ModelSpec.parse(model))
            .withSeason(Season.WEEKDAY)
            .withMean(lags == 0 ? Mean.ZERO : Mean.ar(lags));
    BacktestOptions plan = BacktestOptions.ofLast(22);
    Backtest summed =
        Volens.backtest(series, options, plan.withHorizons(List.of(1, 22)), Monitor.NONE);
    Backtest simulated =
        Volens.backtest(
            series, options, plan.withSteps(22).withLevels(List.of(0.001)), Monitor.NONE);
    assertThat(firstVariance(summed.model(), 1))
        .isCloseTo(firstSquaredSd(simulated.model()), withinPercentage(percent));
    assertThat(firstVariance(summed.model(), 0))
        .isCloseTo(firstSquaredSd(summed.model()), withinPercentage(percent));
    for (int k = 0; k < 2; k++) {
      assertThat(firstVariance(summed.baselines().get(k), 1))
          .isCloseTo(firstSquaredSd(simulated.baselines().get(k)), withinPercentage(4));
    }
  }

  private static double firstVariance(Backtest.Track track, int horizon) {
    return track.horizons().get(horizon).variances().get(0);
  }

  private static double firstSquaredSd(Backtest.Track track) {
    return Math.pow(track.days().get(0).forecast().sd(), 2);
  }

  @Test
  void noForecastSeesALaterStepAndTheBaselinesHaveTheSeason() {
    BacktestOptions plan = BacktestOptions.ofLast(14).withHorizons(List.of(5, 22));
    FitOptions options = QUICK.withSeason(Season.WEEKDAY);
    Series series = series(0, SIZE);
    Backtest plain = Volens.backtest(series, options, plan, Monitor.NONE);
    Backtest changed = Volens.backtest(series(0, SIZE - 7), options, plan, Monitor.NONE);
    assertThat(plain.baselines())
        .extracting(Backtest.Track::label)
        .containsExactly("ewma", "garch", "gjr", "realized_garch", "har");
    for (int k = -1; k < plain.baselines().size(); k++) {
      Backtest.Track track = k < 0 ? plain.model() : plain.baselines().get(k);
      List<Double> before = track.horizons().get(1).variances();
      List<Double> after =
          (k < 0 ? changed.model() : changed.baselines().get(k)).horizons().get(1).variances();
      assertThat(after.subList(0, 8)).isEqualTo(before.subList(0, 8));
      assertThat(after.get(10)).isGreaterThan(before.get(10));
      assertThat(track.days().get(7).forecast().sd())
          .isGreaterThan(2 * track.days().get(6).forecast().sd());
    }
    Backtest.Horizon week = plain.model().horizons().get(0);
    assertThat(week.realised().get(9))
        .isCloseTo(
            Arrays.stream(series.returns(), SIZE - 5, SIZE).map(y -> y * y).sum(),
            withinPercentage(1e-9));
    assertThat(week.losses().get(10)).isNaN();
  }

  @Test
  void stretchesHaveNoHorizons() {
    BacktestOptions plan = BacktestOptions.ofLast(20).withSteps(5).withHorizons(List.of(5));
    assertThatThrownBy(() -> Volens.backtest(series(0, -1), QUICK, plan, Monitor.NONE))
        .hasMessageContaining("Give one of them");
  }

  /**
   * With constant volatility the realised variance is chi-squared. The bounds are over five Monte
   * Carlo errors wide; a sum in place of a mean, or no year, misses them many times over.
   */
  @Test
  void theTermStructureOfConstantVolatilityIsKnown() {
    FitOptions options =
        QUICK
            .withMean(Mean.ZERO)
            .withSeason(Season.NONE)
            .withFixed("phi", 0)
            .withFixed("sigma", 0.01)
            .withPrior("mu", Prior.normal(0, 0.001));
    Fit fit =
        Volens.fit(
            Series.ofReturns(new SplittableRandom(1).doubles(100, -1.7, 1.7).toArray())
                .withPeriodsPerYear(100),
            options);
    List<Forecast.Term> terms =
        Volens.forecast(fit, ForecastOptions.defaults().withSteps(10).withPaths(50_000))
            .termStructure();
    assertThat(terms)
        .hasSize(10)
        .allSatisfy(term -> assertThat(term.expected()).isCloseTo(10, withinPercentage(1)));
    assertThat(terms.get(0).realisedQ50()).isCloseTo(6.745, withinPercentage(1));
    assertThat(terms.get(0).realisedQ95()).isCloseTo(19.6, withinPercentage(1));
    assertThat(terms.get(9).realisedQ5()).isCloseTo(Math.sqrt(39.40), withinPercentage(2));
    assertThat(terms.get(9).realisedQ95()).isCloseTo(Math.sqrt(183.07), withinPercentage(2));
  }
}
