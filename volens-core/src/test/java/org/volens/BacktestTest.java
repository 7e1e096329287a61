package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hipparchus.distribution.continuous.UniformRealDistribution;
import org.hipparchus.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BacktestTest {
  private static Backtest run(double[] y, FitOptions options, BacktestOptions plan) {
    return Volens.backtest(Series.ofReturns(y), options, plan, Monitor.NONE);
  }

  private static double uniformityP(Backtest.Track track) {
    double[] pits = track.days().stream().mapToDouble(Backtest.Day::pit).toArray();
    return new KolmogorovSmirnovTest()
        .kolmogorovSmirnovTest(new UniformRealDistribution(0, 1), pits);
  }

  @TestFactory
  List<DynamicTest> inTurn() {
    Rotation rotation = new Rotation(getClass());
    rotation.add("coverage of sv", () -> coverageAndTransformsHoldOnALongSeries(Model.SV, 3000));
    rotation.add(
        "coverage of sv-t", () -> coverageAndTransformsHoldOnALongSeries(Model.SV_T, 1000));
    rotation.add(
        "a moving window across a crash", () -> eachDayAgreesWithAFreshFitAlsoAcrossACrash(300));
    return rotation.due();
  }

  /** Three tests at 1e-4 each: a false alarm has chance 3e-4 per model. */
  @ParameterizedTest
  @CsvSource("SV_LEVERAGE, 1000")
  void coverageAndTransformsHoldOnALongSeries(Model model, int days) {
    Backtest test =
        run(
            Fixtures.returns(model, 1500 + days, 1),
            Fixtures.AS_IS.withModel(model),
            BacktestOptions.ofLast(days));
    assertThat(test.model().coverage())
        .hasSize(2)
        .allMatch(c -> c.days() == days && c.kupiecP() > 1e-4);
    assertThat(uniformityP(test.model())).isGreaterThan(1e-4);
    assertThat(test.baselines())
        .extracting(Backtest.Track::label)
        .containsExactly("ewma", "garch", "gjr");
    assertThat(test.baselines().subList(0, 2))
        .allMatch(baseline -> baseline.logScore() < test.model().logScore());
  }

  @Test
  void thoseTestsCatchAForecasterThatIsTooCalm() {
    FitOptions tooCalm = Fixtures.fixedAt(Model.SV, Fixtures.typical(Model.SV)).withFixed("mu", -2);
    Backtest.Track track =
        run(Fixtures.returns(Model.SV, 2100, 1), tooCalm, BacktestOptions.ofLast(2000)).model();
    assertThat(track.coverage()).allMatch(c -> c.kupiecP() < 1e-4 && c.zone() == Backtest.Zone.RED);
    assertThat(uniformityP(track)).isLessThan(1e-4);
  }

  @ParameterizedTest
  @EnumSource
  void withEverythingFixedTheScoreIsALikelihoodRatio(Model model) {
    double[] y = Fixtures.returns(model, 40, 2);
    y[33] = Double.NaN;
    y[36] = -12;
    Backtest test =
        run(
            y,
            Fixtures.fixedAt(model, Fixtures.typical(model)).withDraws(10),
            BacktestOptions.ofLast(10));
    int points = model == Model.SV_JUMPS ? 200 : 100;
    double expected =
        PlainQuadrature.logLikelihood(Fixtures.typical(model), y, 9, points)
            - PlainQuadrature.logLikelihood(
                Fixtures.typical(model), Arrays.copyOf(y, 30), 9, points);
    assertThat(test.model().logScore()).isCloseTo(expected, within(0.01));
    assertThat(test.model().days()).extracting(Backtest.Day::t).startsWith(30).endsWith(39);
    assertThat(test.model().coverage().get(0).days()).isEqualTo(9);
  }

  @ParameterizedTest
  @CsvSource({"SV, demean, 0", "SV_LEVERAGE, demean, 120", "SV_T, ar:1, 0"})
  void laterDataLeaveEarlierForecastsUnchanged(Model model, String mean, int window) {
    double[] y =
        Arrays.stream(Fixtures.returns(model, 260, 3)).map(v -> Math.rint(v * 5) / 5).toArray();
    y[239] = 0;
    double[] changed = y.clone();
    // A crash, a tiny move that would change the tick, a halt, and a new mean.
    changed[240] = -30;
    changed[241] = 1e-6;
    Arrays.fill(changed, 242, 250, 0);
    Arrays.fill(changed, 250, 260, 4);
    FitOptions options = Fixtures.AS_IS.withModel(model).withMean(Mean.parse(mean)).withEss(400);
    BacktestOptions plan =
        window == 0 ? BacktestOptions.ofLast(40) : BacktestOptions.ofLast(40).withWindow(window);

    Backtest first = run(y, options.withThreads(1), plan);
    Backtest second = run(changed, options.withThreads(2), plan);

    for (int track = 0; track < 4; track++) {
      List<Backtest.Day> a = (track == 3 ? first.model() : first.baselines().get(track)).days();
      List<Backtest.Day> b = (track == 3 ? second.model() : second.baselines().get(track)).days();
      assertThat(b.subList(0, 20)).isEqualTo(a.subList(0, 20));
      assertThat(b.get(20).forecast()).isEqualTo(a.get(20).forecast());
      assertThat(b.get(21).forecast().sd()).isGreaterThan(1.1 * a.get(21).forecast().sd());
    }
  }

  /**
   * Three days after the crash each side has a Monte Carlo error of 2.3% for one seed, and they lie
   * 2% apart on average. Over four seeds, 7% is a false alarm with chance 1e-3.
   */
  @ParameterizedTest
  @CsvSource("0")
  void eachDayAgreesWithAFreshFitAlsoAcrossACrash(int window) {
    double[] y = Fixtures.returns(Model.SV, 700, 4);
    y[660] = -25;
    BacktestOptions plan =
        window == 0 ? BacktestOptions.ofLast(100) : BacktestOptions.ofLast(100).withWindow(window);
    int[] steps = {600, 630, 660, 661, 663, 699};
    double[] tested = new double[y.length];
    double[] expected = new double[y.length];
    for (int seed = 1; seed <= 4; seed++) {
      FitOptions options = Fixtures.AS_IS.withMean(Mean.DEMEAN).withSeed(seed);
      Backtest test = run(y, options, plan);
      assertThat(test.fits()).isBetween(2, 25);
      for (int t : steps) {
        Fit fresh = Volens.fit(Series.ofReturns(y).slice(window == 0 ? 0 : t - window, t), options);
        Risk risk = Volens.forecast(fresh, ForecastOptions.defaults()).steps().get(0).single();
        expected[t] += risk.valueAtRisk().get(0.01);
        tested[t] += test.model().days().get(t - 600).forecast().valueAtRisk().get(0.01);
      }
    }
    for (int t : steps) {
      assertThat(tested[t]).as("step %s", t).isCloseTo(expected[t], withinPercentage(7));
    }
  }

  /** The window holds exactly the steps before the day: one more or less changes mu's posterior. */
  @Test
  void theWindowIsNotOffByOne() {
    double[] y = new double[60];
    Arrays.setAll(y, t -> t % 2 == 0 ? 1 : -1);
    y[10] = 2.2;
    y[50] = 2.2;
    FitOptions constant = Fixtures.AS_IS.withFixed("phi", 0).withFixed("sigma", 1e-6);
    for (int window : new int[] {0, 35}) {
      BacktestOptions plan =
          window == 0 ? BacktestOptions.ofLast(20) : BacktestOptions.ofLast(20).withWindow(window);
      List<Backtest.Day> days = run(y, constant, plan).model().days();
      assertThat(days.get(11).forecast().sd() / days.get(10).forecast().sd()).isGreaterThan(1.02);
      assertThat(days.get(10).forecast().sd() / days.get(9).forecast().sd())
          .isCloseTo(1, within(0.01));
      assertThat(days.get(6).forecast().sd() / days.get(5).forecast().sd())
          .isCloseTo(window == 0 ? 1 : 0.95, within(0.02));
    }
  }

  @Test
  void aTestWithNothingToLearnFromOrToScoreIsRefused() {
    double[] y = Fixtures.returns(Model.SV, 100, 5);
    assertThatThrownBy(() -> run(y, Fixtures.AS_IS, BacktestOptions.ofLast(95)))
        .hasMessageContaining("too few to learn from");
    Arrays.fill(y, 95, 100, 0);
    assertThatThrownBy(() -> run(y, Fixtures.AS_IS, BacktestOptions.ofLast(5)))
        .hasMessageContaining("no usable return");
  }

  @Test
  void dataThatAFitWouldDoubtMakeTheTestUnreliable() {
    FitOptions fixed = Fixtures.fixedAt(Model.SV, Fixtures.typical(Model.SV));
    double[] sound = Fixtures.returns(Model.SV, 300, 8);
    double[] pegged = new double[300];
    Arrays.setAll(pegged, t -> t % 4 == 0 ? sound[t] : 0);
    double[] filledLate = sound.clone();
    Arrays.fill(filledLate, 260, 290, -0.01);
    assertThat(run(sound, fixed, BacktestOptions.ofLast(50)).reliable()).isTrue();
    for (double[] y : List.of(pegged, filledLate)) {
      Backtest test = run(y, fixed, BacktestOptions.ofLast(50));
      assertThat(test.reliable()).isFalse();
      assertThat(test.warnings().get(0)).containsAnyOf("as under a peg", "times in a row");
    }
  }

  @Test
  void aWindowThatCannotBeFittedIsNamed() {
    double[] y = Fixtures.returns(Model.SV, 300, 9);
    double[] dummy = new double[300];
    dummy[280] = 1;
    Series series = Series.ofReturns(y).withRegressor("event", dummy);
    assertThatThrownBy(
            () -> Volens.backtest(series, Fixtures.AS_IS, BacktestOptions.ofLast(50), Monitor.NONE))
        .hasMessageContainingAll("250 steps before step 251", "beta_event");

    Arrays.fill(y, 200, 260, Double.NaN);
    assertThatThrownBy(() -> run(y, Fixtures.AS_IS, BacktestOptions.ofLast(150).withWindow(50)))
        .hasMessageContainingAll("50 steps before step 242 hold 9", "lengthen the window");
  }

  @Test
  void theBaselinesCanBeCancelledToo() {
    AtomicBoolean reached = new AtomicBoolean();
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(String stage, double share) {
            reached.set(stage.equals("baselines"));
          }

          @Override
          public boolean cancelled() {
            return reached.get();
          }
        };
    Series series = Series.ofReturns(Fixtures.returns(Model.SV, 100, 10));
    assertThatThrownBy(
            () -> Volens.backtest(series, Fixtures.AS_IS, BacktestOptions.ofLast(5), monitor))
        .isInstanceOf(CancellationException.class);
  }
}
