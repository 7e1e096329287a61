package org.volens.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.volens.Backtest;
import org.volens.BacktestOptions;
import org.volens.FitOptions;
import org.volens.Monitor;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.internal.law.RandomStream;
import org.volens.internal.work.Workers;
import org.volens.internal.workflow.Backtester;
import org.volens.internal.workflow.Trials;

/** The reference values are from Python's arch, started at the same variance. */
class BaselinesTest {
  private static List<Backtest.Track> walk(Series series, BacktestOptions plan) {
    double[] y = series.returns();
    Trials trials = new Trials(plan, y.length, 30);
    return new Backtester(
            trials,
            t -> Arrays.stream(y, t, t + plan.steps()).sum(),
            t -> RandomStream.seedFor(1, -1L - t))
        .runAll(
            Baselines.of(series, FitOptions.defaults(), y, trials), new Workers(2, Monitor.NONE));
  }

  /** From a generator that any language can repeat. */
  private static double[] gjrReturns(int size) {
    double[] y = new double[size];
    long state = 1;
    double variance = 1;
    for (int t = 0; t < size; t++) {
      state = state * 48271 % 2147483647;
      double p = state / 2147483647.0;
      double e = Math.log(p / (1 - p)) * Math.sqrt(3) / Math.PI;
      double residual = Math.sqrt(variance) * e * (e < 0 ? 1.1 : 0.9);
      y[t] = 0.1 + residual;
      variance = 0.03 + (e < 0 ? 0.15 : 0.03) * residual * residual + 0.87 * variance;
    }
    return y;
  }

  @ParameterizedTest
  @CsvSource({
    "-2.5, -3.78195845, 0.01928218, -0.06737480",
    "0.1, -0.74342993, 0.48828457, -0.36529124",
    "1.7, -3.02681782, 0.97942000, -0.04500440"
  })
  void hansensLawIsArchs(double e, double logDensity, double cumulative, double partialMean) {
    HansenShock shock = new HansenShock(5, -0.3);
    RandomStream random = new RandomStream(1);
    long below =
        DoubleStream.generate(() -> shock.sample(random)).limit(100_000).filter(x -> x < e).count();

    assertThat(shock.logDensity(e)).isCloseTo(logDensity, within(1e-7));
    assertThat(shock.cumulative(e)).isCloseTo(cumulative, within(1e-7));
    assertThat(shock.survival(e)).isCloseTo(1 - cumulative, within(1e-7));
    assertThat(shock.partialMean(e)).isCloseTo(partialMean, within(1e-7));
    // Five standard errors: a false alarm has chance 1e-6.
    assertThat(below / 1e5)
        .isCloseTo(cumulative, within(5 * Math.sqrt(cumulative * (1 - cumulative) / 1e5)));
  }

  /** The simulated sd errs by about 1%, so 5% is a false alarm with chance below 1e-4. */
  @Test
  void gjrForecastsAsArchDoesOneAndTenStepsAhead() {
    double[] y = gjrReturns(2010);
    Baseline.Next next = new Gjr(true).forecast(y, 0, 2000);
    Backtest.Track tenSteps =
        walk(Series.ofReturns(y), BacktestOptions.ofLast(10).withSteps(10)).get(2);

    assertThat(next.mean()).isCloseTo(0.02288, within(0.001));
    assertThat(next.sd()).isCloseTo(2.67983, withinPercentage(0.3));
    assertThat(next.shock().cumulative(-3)).isCloseTo(0.0064697, withinPercentage(1));
    assertThat(tenSteps.days().get(0).forecast().sd()).isCloseTo(8.0503, withinPercentage(5));
  }

  /** Its log sd errs by about 0.015, and by 0.1 if it is given no measure. */
  @Test
  void realizedGarchRecoversItsOwnVarianceAcrossMissingMeasuresInAnyUnits() {
    RandomStream random = new RandomStream(2);
    int size = 4200;
    double[] y = new double[size];
    double[] x = new double[size];
    double[] h = new double[size + 1];
    for (int t = 0; t < size; t++) {
      double e = random.nextGaussian();
      boolean missing = t % 7 == 0;
      double surprise = -0.1 * e + 0.1 * (e * e - 1) + (missing ? 0 : 0.5 * random.nextGaussian());
      y[t] = Math.exp(h[t] / 2) * e;
      x[t] = missing ? Double.NaN : 1e-4 * Math.exp(h[t] + surprise);
      h[t + 1] = 0.96 * h[t] + 0.35 * surprise - 0.05 * e;
    }

    assertThat(error(new RealizedGarch(true, x), y, h)).isLessThan(0.05);
    assertThat(error(new RealizedGarch(true, new double[size]), y, h)).isBetween(0.05, 0.5);
  }

  private static double error(Baseline baseline, double[] y, double[] h) {
    double squares = 0;
    for (int t = y.length - 200; t < y.length; t++) {
      squares += Math.pow(Math.log(baseline.forecast(y, 0, t).sd()) - h[t] / 2, 2);
    }
    return Math.sqrt(squares / 200);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void awkwardSeriesGiveFiniteForecastsThatLaterRowsDoNotChange(int kind) {
    RandomStream random = new RandomStream(kind);
    double unit = Math.pow(10, kind - 6);
    double[] y = new double[240];
    double[] x = new double[y.length];
    for (int t = 0; t < y.length; t++) {
      double e = random.nextGaussian();
      y[t] =
          unit
              * switch (kind % 6) {
                case 0 -> e / random.nextGaussian();
                case 1 -> t % 60 == 20 ? 1e4 : e;
                case 2 -> t % 2 == 0 ? 1 : -1;
                case 3 -> t < 100 ? 1e-4 * e : e;
                case 4 -> t > 50 && t < 130 ? Double.NaN : e;
                default -> Math.abs(e) * Math.exp(-t / 30.0);
              };
      x[t] =
          switch (kind % 4) {
            case 0 -> y[t] * y[t];
            case 1 -> t < 120 ? Double.NaN : Math.exp(5 * random.nextGaussian());
            case 2 -> 1;
            default -> t > 80 ? Double.NaN : e * e;
          };
    }
    BacktestOptions plan = BacktestOptions.ofLast(210).withLevels(List.of(0.01, 0.99));
    List<Backtest.Track> first = walk(Series.ofReturns(y).withMeasure("x", x), plan);
    Arrays.fill(y, 180, y.length, -7 * unit);
    Arrays.fill(x, 180, y.length, 3);
    List<Backtest.Track> second = walk(Series.ofReturns(y).withMeasure("x", x), plan);

    assertThat(first)
        .extracting(Backtest.Track::label)
        .containsExactly("ewma", "garch", "gjr", "realized_garch");
    for (int k = 0; k < first.size(); k++) {
      assertThat(first.get(k).logScore()).isFinite();
      assertThat(second.get(k).logScore()).isFinite();
      assertThat(first.get(k).days())
          .flatMap(day -> day.forecast().expectedShortfall().values())
          .allMatch(Double::isFinite);
      assertThat(second.get(k).days().get(150).forecast())
          .isEqualTo(first.get(k).days().get(150).forecast());
    }
  }

  @Test
  void aStepOfFourWeeksAmongWeeksHasTwiceTheSpread() {
    double[] y = gjrReturns(200);
    long[] times = new long[y.length];
    long start = LocalDate.of(2020, 1, 3).toEpochDay();
    Arrays.setAll(times, t -> (start + 7L * (t < 199 ? t : t + 3)) * 86_400_000L);
    Series dated = Series.ofReturns(y).withTimeline(Timeline.of(times, Timeline.Precision.DAY));
    List<Backtest.Track> even = walk(Series.ofReturns(y), BacktestOptions.ofLast(1));
    List<Backtest.Track> uneven = walk(dated, BacktestOptions.ofLast(1));

    for (int k = 0; k < even.size(); k++) {
      assertThat(uneven.get(k).days().get(0).forecast().sd())
          .isCloseTo(2 * even.get(k).days().get(0).forecast().sd(), within(1e-9));
    }
  }

  @Test
  void theExponentialAverageFollowsItsRecursion() {
    double[] y = {1, -1, 3, Double.NaN};
    Ewma ewma = new Ewma();
    assertThat(ewma.forecast(y, 0, 2).sd()).isCloseTo(1, within(1e-12));
    assertThat(ewma.forecast(y, 0, 4).sd()).isCloseTo(Math.sqrt(0.94 + 0.06 * 9), within(1e-12));
  }

  /** The estimate errs by about 1%, so 6% is a false alarm with chance below 1e-6. */
  @Test
  void garchRecoversItsOwnVariance() {
    RandomStream random = new RandomStream(1);
    double[] y = new double[20_000];
    double variance = 1e-4;
    for (int t = 0; t < y.length; t++) {
      y[t] = 0.001 + Math.sqrt(variance) * (t == y.length - 2 ? 3 : random.nextGaussian());
      variance = 5e-6 + 0.15 * Math.pow(y[t] - 0.001, 2) + 0.8 * variance;
    }
    assertThat(new Garch(true).forecast(y, 0, y.length).sd())
        .isCloseTo(Math.sqrt(variance), withinPercentage(6));
  }
}
