package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.volens.internal.model.Problem;

/** Each doubt has a false-alarm rate below 1 in 5,000 series. */
class PatternsLeftTest {
  private static final FitOptions QUICK = FitOptions.defaults().withSeed(1).withEss(200);

  /** Every day but Saturdays, up to a Friday. */
  private static Series daily(double[] returns, double sundaySize) {
    long[] times = new long[returns.length];
    LocalDate day = LocalDate.of(2023, 3, 10);
    for (int t = times.length - 1; t >= 0; t--) {
      boolean sunday = day.getDayOfWeek() == DayOfWeek.SUNDAY;
      times[t] = day.toEpochDay() * 86_400_000;
      returns[t] *= sunday ? sundaySize : 1;
      day = day.minusDays(sunday ? 2 : 1);
    }
    return Series.ofReturns(returns).withTimeline(Timeline.of(times, Timeline.Precision.DAY));
  }

  /** With innovations of sd 0.1. */
  private static Series autoregression(int lag, double coefficient) {
    Random random = new Random(1);
    double[] y = new double[400];
    for (int t = 0; t < y.length; t++) {
      y[t] = (t < lag ? 0 : coefficient * y[t - lag]) + 0.1 * random.nextGaussian();
    }
    return Series.ofReturns(y);
  }

  private static List<String> codes(List<Notice> notices) {
    return notices.stream().map(Notice::code).toList();
  }

  private static double nextSd(Fit fit) {
    return Volens.forecast(fit, ForecastOptions.defaults().withSteps(1))
        .steps()
        .get(0)
        .single()
        .sd();
  }

  private static Mean cure(Series series) {
    Notice doubt = Problem.of(series, QUICK).notices().get(0);
    assertThat(doubt.code()).isEqualTo("autocorrelated");
    return Mean.parse(String.valueOf(doubt.facts().get("mean")));
  }

  @Property(tries = 100, seed = "1")
  void plainReturnsRaiseNoDoubtEvenWithABadPrice(@ForAll long seed, @ForAll boolean lagged) {
    double[] returns = Fixtures.returns(Model.SV_T, 300, seed);
    returns[150] += 80;
    returns[151] -= 80;
    FitOptions options = QUICK.withMean(lagged ? Mean.ar(1) : Mean.ROBUST);
    assertThat(codes(Problem.of(daily(returns, 1), options).notices()))
        .doesNotContain("autocorrelated", "weekday-ignored");
  }

  @Test
  void theMeanThatIsNamedCuresPersistentReturns() {
    Series inflation = autoregression(1, 0.95);
    Fit cured = Volens.fit(inflation, QUICK.withMean(cure(inflation)));
    assertThat(codes(cured.notices())).doesNotContain("autocorrelated");
    assertThat(nextSd(cured)).isCloseTo(0.1, withinPercentage(20));
    assertThat(cure(autoregression(12, 0.7))).isEqualTo(Mean.ar(12));
    assertThat(cure(autoregression(1, -0.6))).isEqualTo(Mean.ar(1));
  }

  @Test
  void theDoubtReachesForecastsUpdatesAndBacktests() {
    Series inflation = autoregression(1, 0.7);
    Fit fit = Volens.fit(inflation.slice(0, 399), QUICK);
    assertThat(codes(Volens.forecast(fit, ForecastOptions.defaults().withSteps(1)).notices()))
        .contains("doubtful-fit");
    assertThat(codes(Volens.update(fit, inflation, Monitor.NONE).fit().notices()))
        .containsOnlyOnce("autocorrelated");
    Backtest test = Volens.backtest(inflation, QUICK, BacktestOptions.ofLast(2), Monitor.NONE);
    assertThat(test.reliable()).isFalse();
    assertThat(test.warnings().get(0)).contains("--mean ar:1");
  }

  @Test
  void shortSundaysNeedASeason() {
    Series stubs = daily(new Random(1).doubles(400, -1, 1).toArray(), 0.25);
    Notice doubt = Problem.of(stubs, QUICK).notices().get(0);
    assertThat(doubt.code()).isEqualTo("weekday-ignored");
    assertThat(doubt.facts()).containsEntry("day", "Sunday");
    Fit cured = Volens.fit(stubs, QUICK.withSeason(Season.WEEKDAY));
    assertThat(codes(cured.notices())).doesNotContain("weekday-ignored");
    assertThat(nextSd(cured)).isCloseTo(0.25 / Math.sqrt(3), withinPercentage(25));
  }
}
