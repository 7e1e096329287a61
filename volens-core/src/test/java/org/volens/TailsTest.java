package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.volens.internal.analysis.Lead;
import org.volens.internal.analysis.TailScores;
import org.volens.internal.law.RandomStream;

/** The upper tail, the test of expected shortfall, and backtests over several steps. */
class TailsTest {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final FitOptions STANDARD_NORMAL =
      Fixtures.AS_IS.withFixed("mu", 0).withFixed("phi", 0).withFixed("sigma", 1e-6);

  /** The simulated figures err by 0.4%, so 2% is a false alarm with chance below 1e-5. */
  @Test
  void aboveOneHalfTheFiguresAreOfTheUpperTail() {
    Fit fit = Volens.fit(Series.ofReturns(Fixtures.returns(Model.SV, 50, 1)), STANDARD_NORMAL);
    List<Forecast.Step> steps =
        Volens.forecast(fit, ForecastOptions.defaults().withSteps(4).withLevels(List.of(0.5, 0.99)))
            .steps();
    Risk next = steps.get(0).single();
    Risk sum = steps.get(3).cumulative();

    assertThat(next.valueAtRisk().get(0.99)).isCloseTo(2.32635, within(1e-3));
    assertThat(next.expectedShortfall().get(0.99)).isCloseTo(2.66521, within(1e-3));
    assertThat(next.expectedShortfall().get(0.5)).isCloseTo(-0.79788, within(1e-3));
    assertThat(sum.valueAtRisk().get(0.99)).isCloseTo(2 * 2.32635, withinPercentage(2));
    assertThat(sum.expectedShortfall().get(0.99)).isCloseTo(2 * 2.66521, withinPercentage(2));
  }

  /** The share of 1,000 years in which the test rejects, when hits go this many times as deep. */
  private static double rejections(double level, double deepening) {
    RandomStream random = new RandomStream(3);
    double limit = NORMAL.inverseCumulativeProbability(level);
    Risk risk = new Risk(0, 1, Map.of(level, limit), Map.of(level, Math.copySign(2.338, limit)));
    int rejected = 0;
    for (int year = 0; year < 1000; year++) {
      List<Backtest.Day> days = new ArrayList<>();
      for (int t = 0; t < 250; t++) {
        double y = random.nextGaussian();
        y = y / limit > 1 ? limit + deepening * (y - limit) : y;
        days.add(new Backtest.Day(t, risk, y, NORMAL.cumulativeProbability(y), 0));
      }
      rejected += TailScores.of(days, level).shortfallP() < 0.05 ? 1 : 0;
    }
    return rejected / 1000.0;
  }

  /** The bounds are four standard errors from 5%: a false alarm has chance 1e-4. */
  @ParameterizedTest
  @ValueSource(doubles = {0.025, 0.975})
  void theShortfallTestHasItsSizeAndCatchesATailThatIsTooThin(double level) {
    assertThat(rejections(level, 1)).isBetween(0.022, 0.078);
    assertThat(rejections(level, 2)).isGreaterThan(0.5);
  }

  /** Each simulated figure errs by about 1.7%, so 9% is a false alarm with chance below 1e-5. */
  @Test
  void stretchesTileTheEndAndAreForecastAsSums() {
    double[] y = Fixtures.returns(Model.SV, 100, 2);
    y[85] = Double.NaN;
    BacktestOptions plan = BacktestOptions.ofLast(40).withSteps(9).withLevels(List.of(0.01, 0.99));
    Backtest test = Volens.backtest(Series.ofReturns(y), STANDARD_NORMAL, plan, Monitor.NONE);
    Backtest.Day day = test.model().days().get(0);

    assertThat(test.model().days()).extracting(Backtest.Day::t).containsExactly(64, 73, 82, 91);
    assertThat(test.model().coverage()).allMatch(coverage -> coverage.days() == 3);
    assertThat(day.actual()).isCloseTo(Arrays.stream(y, 64, 73).sum(), within(1e-9));
    assertThat(day.pit()).isCloseTo(NORMAL.cumulativeProbability(day.actual() / 3), within(0.025));
    assertThat(day.logScore())
        .isCloseTo(Arrays.stream(y, 64, 73).map(NORMAL::logDensity).sum(), within(0.01));
    assertThat(day.forecast().valueAtRisk().get(0.01)).isCloseTo(-6.979, withinPercentage(9));
    assertThat(day.forecast().expectedShortfall().get(0.99)).isCloseTo(7.996, withinPercentage(9));
  }

  @Test
  void aStretchsForecastSeesNoneOfItsOwnReturns() {
    double[] y = Fixtures.returns(Model.SV_LEVERAGE, 220, 3);
    double[] changed = y.clone();
    Arrays.setAll(changed, t -> t < 210 ? y[t] : 3 * y[t]);
    FitOptions options =
        Fixtures.AS_IS.withModel(Model.SV_LEVERAGE).withMean(Mean.parse("ar:1")).withEss(400);
    BacktestOptions plan = BacktestOptions.ofLast(20).withSteps(5).withWindow(150);
    Backtest first = Volens.backtest(Series.ofReturns(y), options, plan, Monitor.NONE);
    Backtest second = Volens.backtest(Series.ofReturns(changed), options, plan, Monitor.NONE);

    for (int k = 0; k < 4; k++) {
      List<Backtest.Day> a = (k == 3 ? first.model() : first.baselines().get(k)).days();
      List<Backtest.Day> b = (k == 3 ? second.model() : second.baselines().get(k)).days();
      assertThat(b.get(2).forecast()).isEqualTo(a.get(2).forecast());
      assertThat(b.get(3).forecast()).isNotEqualTo(a.get(3).forecast());
    }
  }

  /** The estimate errs by about 1.3%; taking the steps as independent would be 29% short. */
  @Test
  void theLeadsErrorAllowsForAutocorrelation() {
    RandomStream random = new RandomStream(4);
    Risk risk = new Risk(0, 1, Map.of(), Map.of());
    List<Backtest.Day> model = new ArrayList<>();
    List<Backtest.Day> baseline = new ArrayList<>();
    double before = 0;
    for (int t = 0; t < 40_000; t++) {
      double noise = random.nextGaussian();
      model.add(new Backtest.Day(t, risk, 0, 0.5, noise + before));
      baseline.add(new Backtest.Day(t, risk, 0, 0.5, 0));
      before = noise;
    }
    double sum = model.stream().mapToDouble(Backtest.Day::logScore).sum();
    Lead lead =
        Lead.of(
            new Backtest.Track("", model, sum, List.of()),
            new Backtest.Track("", baseline, 0, List.of()));

    assertThat(lead.estimate().standardError()).isCloseTo(400, withinPercentage(8));
  }
}
