package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.volens.internal.analysis.Outlook;
import org.volens.internal.part.RangeVariance;
import org.volens.internal.pool.Candidates;

class AutoTest {
  private static final FitOptions AUTO =
      FitOptions.defaults().withModel(ModelSpec.auto()).withSeed(1).withEss(100);

  @Test
  void aTellingMeasureGetsTheWeightAndTheForecastIsTheMix() {
    Series series = MeasureTest.measured(603, 1);
    Fit fit = Volens.fit(series.slice(0, 600), AUTO.withDraws(100));
    assertThat(fit.members()).hasSize(3);
    assertThat(fit.members().get(0).label()).isEqualTo("sv2-skew-t-leverage (the measure 'rv')");
    assertThat(fit.choice().orElseThrow()).contains("600 returns", fit.members().get(2).label());
    assertThat(fit.logMarginalLikelihood()).isEmpty();
    double variance = 0;
    for (Fit.Member member : fit.members()) {
      variance +=
          member.weight() * Math.pow(Outlook.ofNextStep(member.fit()).risk().orElseThrow().sd(), 2);
    }
    assertThat(Outlook.ofNextStep(fit).risk().orElseThrow().sd())
        .isCloseTo(Math.sqrt(variance), withinPercentage(0.1));
    Update update = Volens.update(fit, series, Monitor.NONE);
    assertThat(update.outcome()).isEqualTo(Update.Outcome.REWEIGHTED);
    assertThat(update.fit().members())
        .hasSize(3)
        .allMatch(member -> member.fit().series().size() == 603);
  }

  @Test
  void aSecondComponentJoinsWhereTheSeriesIsLongAndTheOptionsAllow() {
    Series series = MeasureTest.measured(500, 1);
    Series bare = series.withoutMeasure();
    String one = "sv-skew-t-leverage";
    String two = "sv2-skew-t-leverage";
    assertThat(models(series, AUTO)).containsExactly(two, two, one);
    assertThat(models(bare, AUTO.withFixed("mu", 0))).containsExactly(two, one);
    assertThat(models(series.slice(0, 99), AUTO.withComponents(2))).containsExactly(two, two, two);
    assertThat(models(bare, AUTO.withComponents(2))).containsExactly(two, "sv2-t");
    assertThat(models(series.slice(0, 499), AUTO)).containsExactly(one, one, one);
    for (FitOptions ofOne :
        List.of(
            AUTO.withComponents(1),
            AUTO.withFixed("phi", 0.9),
            AUTO.withPrior("sigma2", Prior.gamma(1, 1)),
            AUTO.withPriors(Priors.KSC1998),
            AUTO.withSampler(SamplerSpec.PMMH))) {
      assertThat(models(series, ofOne)).containsExactly(one, one, one);
      assertThat(models(bare, ofOne)).containsExactly(one, "sv-t");
    }
  }

  private static List<String> models(Series series, FitOptions options) {
    return Candidates.of(series, options).all().stream()
        .map(each -> each.options().modelSpec().label())
        .toList();
  }

  @Test
  void aGrowingWindowGainsTheSecondComponent() {
    Series series = Series.ofReturns(Fixtures.returns(Model.SV, 502, 6));
    FitOptions quick = AUTO.withDraws(50);
    BacktestOptions plan = BacktestOptions.ofLast(102);
    List<Backtest.Day> free = Volens.backtest(series, quick, plan, Monitor.NONE).model().days();
    List<Backtest.Day> one =
        Volens.backtest(series, quick.withComponents(1), plan, Monitor.NONE).model().days();
    assertThat(free.subList(0, 100)).isEqualTo(one.subList(0, 100));
    assertThat(free.get(100).forecast()).isNotEqualTo(one.get(100).forecast());
  }

  @Test
  void aMeasureThatCannotServeIsLeftOutAndSaidSo() {
    Fit fit =
        Volens.fit(
            MeasureTest.changed(MeasureTest.measured(100, 2), x -> 1),
            AUTO.withPrior("rho", Prior.beta(2, 2)));
    assertThat(fit.members())
        .extracting(Fit.Member::label)
        .containsExactlyInAnyOrder("sv-skew-t-leverage", "sv-t");
    assertThat(fit.notices()).extracting(Notice::code).contains("measure-left-out");
    assertThatThrownBy(() -> Volens.fit(MeasureTest.measured(100, 2), AUTO.withFixed("nu_h", 4)))
        .hasMessageContaining("nu_h");
  }

  @Test
  void weekdaysAreUsedOnlyWhereTheyShow() {
    double[] y = Fixtures.returns(Model.SV, 700, 3);
    Timeline days =
        Timeline.of(
            IntStream.range(0, y.length).mapToLong(t -> t * 86_400_000L).toArray(),
            Timeline.Precision.DAY);
    assertThat(Candidates.of(Series.ofReturns(y).withTimeline(days), AUTO).all())
        .allMatch(each -> each.options().season().equals(Optional.of(Season.NONE)));
    Arrays.setAll(y, t -> t % 7 < 2 ? y[t] / 2 : y[t]);
    assertThat(Candidates.of(Series.ofReturns(y).withTimeline(days), AUTO).all())
        .allMatch(each -> each.options().season().equals(Optional.of(Season.WEEKDAY)));
  }

  @Test
  void laterRowsAndRangesChangeNoEarlierForecast() {
    Series series = MeasureTest.measured(174, 4);
    Timeline days =
        Timeline.of(
            IntStream.range(0, 174).mapToLong(t -> t * 86_400_000L).toArray(),
            Timeline.Precision.DAY);
    double[] y = series.returns();
    double[] x = series.measure().orElseThrow();
    List<Backtest.Day> before = days(y, x, days);
    for (int t = 162; t < y.length; t++) {
      x[t] = t % 2 == 0 ? 0 : 30 * x[t];
      y[t] *= t > 162 ? -3 : 1;
    }
    List<Backtest.Day> after = days(y, x, days);
    assertThat(after.subList(0, 12)).isEqualTo(before.subList(0, 12));
    assertThat(after.get(12).forecast())
        .as("the day whose range changed")
        .isEqualTo(before.get(12).forecast());
    assertThat(after.get(13).forecast()).isNotEqualTo(before.get(13).forecast());
  }

  private static List<Backtest.Day> days(double[] y, double[] x, Timeline times) {
    Series series =
        Series.ofReturns(y).withTimeline(times).withMeasure("range", RangeVariance.floored(x));
    return Volens.backtest(series, AUTO, BacktestOptions.ofLast(24), Monitor.NONE).model().days();
  }

  @Test
  void aMeasureThatStartsLateJoinsTheBacktest() {
    Series series = MeasureTest.measured(162, 5);
    double[] x = series.measure().orElseThrow();
    Arrays.fill(x, 0, 70, Double.NaN);
    FitOptions quick = AUTO.withDraws(50);
    BacktestOptions plan = BacktestOptions.ofLast(102);
    List<Backtest.Day> late =
        Volens.backtest(series.withMeasure("rv", x), quick, plan, Monitor.NONE).model().days();
    List<Backtest.Day> never =
        Volens.backtest(series.withoutMeasure(), quick, plan, Monitor.NONE).model().days();
    assertThat(late.subList(0, 100)).isEqualTo(never.subList(0, 100));
    assertThat(late.get(100).forecast()).isNotEqualTo(never.get(100).forecast());
  }
}
