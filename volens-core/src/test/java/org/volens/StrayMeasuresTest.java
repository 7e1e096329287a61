package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.volens.internal.model.StrayMeasures;
import org.volens.internal.part.RangeVariance;

/** A sound value is a stray only six sds out, so under 1 in 100,000 of these series has one. */
class StrayMeasuresTest {
  private static final int STEPS = 300;
  private static final FitOptions QUICK = Fixtures.AS_IS.withEss(200);
  private static final Simulation SOUND =
      Volens.simulate(
          Model.SV,
          Map.of(
              "mu", 0.0, "phi", 0.95, "sigma", 0.2, "xi", 0.0, "tau1", 0.0, "tau2", 0.2, "sigma_x",
              0.4),
          STEPS,
          1);

  private static double[] scaled(double[] values, int from, int to, double factor) {
    double[] result = values.clone();
    Arrays.setAll(result, t -> t >= from && t < to ? factor * values[t] : values[t]);
    return result;
  }

  private static double[] measure(int from, int to, double factor) {
    return scaled(SOUND.measure().orElseThrow(), from, to, factor);
  }

  private static Series series(double[] measure) {
    return Series.ofReturns(SOUND.observations()).withMeasure("rv", measure);
  }

  private static int[] strays(double[] y, double[] x) {
    double[] left = StrayMeasures.removed(Series.ofReturns(y).withMeasure("rv", x), y);
    return IntStream.range(0, x.length).filter(t -> Double.isNaN(left[t])).toArray();
  }

  private static Double valueAtRisk(Fit fit) {
    Forecast next = Volens.forecast(fit, ForecastOptions.defaults().withSteps(1));
    return next.steps().get(0).single().valueAtRisk().get(0.01);
  }

  private static List<String> codes(List<Notice> notices) {
    return notices.stream().map(Notice::code).toList();
  }

  @Property(tries = 200, seed = "1")
  void exactlyTheValuesInOtherUnitsAreLeftOut(
      @ForAll @IntRange(max = STEPS - 1) int from,
      @ForAll @IntRange(min = 1, max = 60) int length,
      @ForAll boolean large) {
    // Among the first 20 values the majority sets the units.
    int to = Math.min(STEPS, from + (from < 20 ? Math.min(length, 5) : length));
    assertThat(strays(SOUND.observations(), measure(from, to, large ? 1e4 : 1e-4)))
        .containsExactly(IntStream.range(from, to).toArray());
  }

  @Test
  void aLeapThatTheReturnsShareIsReal() {
    double[] y = SOUND.observations();
    assertThat(strays(y, measure(0, 0, 1))).isEmpty();
    y[100] = -30;
    assertThat(strays(y, measure(100, 101, 1000))).as("a devaluation").isEmpty();
    assertThat(strays(SOUND.observations(), measure(100, 101, 10))).as("a flash crash").isEmpty();
    assertThat(strays(scaled(SOUND.observations(), 100, STEPS, 0.01), measure(100, STEPS, 1e-4)))
        .as("a peg, until its returns bear it out")
        .containsExactly(100, 101, 102, 103);
  }

  @Test
  void aWrongLastValueMovesNeitherAFitNorAnUpdate() {
    Series wrong = series(measure(STEPS - 1, STEPS, 1e4));
    Double right = valueAtRisk(Volens.fit(series(measure(STEPS - 1, STEPS, Double.NaN)), QUICK));
    Fit fit = Volens.fit(wrong, QUICK);
    Fit updated =
        Volens.update(Volens.fit(wrong.slice(0, STEPS - 1), QUICK), wrong, Monitor.NONE).fit();
    for (Fit each : List.of(fit, updated)) {
      assertThat(valueAtRisk(each)).isCloseTo(right, withinPercentage(3));
      assertThat(codes(each.notices())).contains("measure-strays");
    }
  }

  @Test
  void aBacktestAndItsBaselinesTakeAWrongValueAsMissing() {
    Backtest wrong = backtest(1e4);
    Backtest missing = backtest(Double.NaN);
    assertThat(wrong.model()).isEqualTo(missing.model());
    assertThat(wrong.baselines()).isEqualTo(missing.baselines());
    assertThat(codes(wrong.notices())).contains("measure-strays");
  }

  private static Backtest backtest(double factor) {
    return Volens.backtest(
        series(measure(STEPS - 3, STEPS - 2, factor)),
        QUICK,
        BacktestOptions.ofLast(5),
        Monitor.NONE);
  }

  @Test
  void aWrongRangeDoesNotRaiseThoseAfterIt() {
    assertThat(RangeVariance.floored(new double[] {1, 1, 1e5, 1, 1})).endsWith(1, 1);
  }
}
