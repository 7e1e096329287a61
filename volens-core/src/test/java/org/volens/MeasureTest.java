package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.volens.internal.analysis.Outlook;
import org.volens.internal.model.Problem;
import org.volens.internal.series.Hindcast;

class MeasureTest {
  static final Map<String, Double> TRUTH =
      Map.of(
          "mu", 0.0, "phi", 0.95, "sigma", 0.3, "xi", -0.5, "tau1", -0.1, "tau2", 0.4, "sigma_x",
          0.35);

  static Series measured(int steps, long seed) {
    Simulation simulation = Volens.simulate(Model.SV, TRUTH, steps, seed);
    return Series.ofReturns(simulation.observations())
        .withMeasure("rv", simulation.measure().orElseThrow());
  }

  static Series changed(Series series, DoubleUnaryOperator change) {
    return series.withMeasure(
        "rv", Arrays.stream(series.measure().orElseThrow()).map(change).toArray());
  }

  /** On a fixed grid: each step's log density of both values, and of the return alone. */
  private static double[][] quadrature(double[] y, double[] x) {
    int points = 240;
    double width = 12.0 / points;
    double[] h = IntStream.range(0, points).mapToDouble(j -> width * (j + 0.5) - 6).toArray();
    double[] mass = Arrays.stream(h).map(PlainQuadrature.initial(TRUTH)).toArray();
    double[][] logs = new double[2][y.length];
    for (int t = 0; t < y.length; t++) {
      double alone = 0;
      for (int j = 0; j < points && !Double.isNaN(y[t]); j++) {
        double e = y[t] * Math.exp(-h[j] / 2);
        mass[j] *= PlainQuadrature.normal(y[t], 0, Math.exp(h[j] / 2));
        alone += mass[j] * width;
        mass[j] *=
            x[t] > 0
                ? PlainQuadrature.normal(
                    Math.log(x[t]), h[j] - 0.5 - 0.1 * e + 0.4 * Math.log(1 + e * e), 0.35)
                : 1;
      }
      double both = Arrays.stream(mass).sum() * width;
      logs[0][t] = Math.log(both);
      logs[1][t] = Math.log(alone);
      double[] filtered = mass;
      mass =
          Arrays.stream(h)
              .map(
                  next ->
                      IntStream.range(0, points)
                          .mapToDouble(
                              i ->
                                  filtered[i]
                                      * width
                                      / both
                                      * PlainQuadrature.normal(next, 0.95 * h[i], 0.3))
                          .sum())
              .toArray();
    }
    return logs;
  }

  @Test
  void likelihoodAndScoresAgreeWithQuadratureWhereValuesAreMissing() {
    Series whole = measured(100, 1);
    double[] y = whole.returns();
    double[] x = whole.measure().orElseThrow();
    y[20] = Double.NaN;
    x[0] = 0;
    x[80] = Double.NaN;
    Series series = Series.ofReturns(y).withMeasure("rv", x);
    double[][] exact = quadrature(y, x);
    FitOptions fixed = Fixtures.fixedAt(Model.SV, TRUTH);
    Fit fit = Volens.fit(series, fixed);
    assertThat(fit.logMarginalLikelihood().orElseThrow().value())
        .isCloseTo(Arrays.stream(exact[0]).sum(), within(0.02));
    double returnsAlone = Arrays.stream(exact[1], 60, 100).sum();
    assertThat(
            Volens.backtest(series, fixed, BacktestOptions.ofLast(40), Monitor.NONE)
                .model()
                .logScore())
        .isCloseTo(returnsAlone, within(0.03));
    assertThat(Arrays.stream(Hindcast.of(fit).logDensities(), 60, 100).sum())
        .isCloseTo(returnsAlone, within(0.1));
    Update update = Volens.update(Volens.fit(series.slice(0, 95), fixed), series, Monitor.NONE);
    assertThat(update.fit().logMarginalLikelihood().orElseThrow().value())
        .isCloseTo(Arrays.stream(exact[0]).sum(), within(0.03));
  }

  @Test
  void itsUnitsMoveOnlyXi() {
    Series series = measured(300, 2);
    Fit percent = Volens.fit(series, Fixtures.AS_IS);
    Fit fractions = Volens.fit(changed(series, x -> x / 1e4), Fixtures.AS_IS);
    assertThat(percent.reliable()).isTrue();
    assertThat(percent.parameter("xi").q50() - fractions.parameter("xi").q50())
        .isCloseTo(Math.log(1e4), within(0.03));
    assertThat(Outlook.ofNextStep(fractions).risk().orElseThrow().sd())
        .isCloseTo(Outlook.ofNextStep(percent).risk().orElseThrow().sd(), withinPercentage(1));
  }

  /**
   * The margin is 2.5 standard errors beyond limits that are themselves far out: false alarms are
   * under 1e-3.
   */
  @Property(seed = "1", tries = 20)
  void aVolatilityOrAnUnrelatedColumnIsDoubted(@ForAll long seed) {
    Series series = measured(1000, seed);
    assertThat(codes(series)).isEmpty();
    assertThat(codes(changed(series, Math::sqrt))).containsExactly("measure-like-volatility");
    assertThat(
            codes(
                series.withMeasure(
                    "rv", measured(2000, seed).slice(1000, 2000).measure().orElseThrow())))
        .isSubsetOf("measure-unrelated");
    assertThat(codes(changed(series, x -> 1 / x))).containsExactly("measure-unrelated");
  }

  private static List<String> codes(Series series) {
    return Problem.of(series, Fixtures.AS_IS).notices().stream().map(Notice::code).toList();
  }

  @Test
  void whatCannotBeAMeasureIsRefused() {
    Series series = measured(100, 3);
    assertThatThrownBy(() -> changed(series, Math::log)).hasMessageContaining("cannot be negative");
    assertThatThrownBy(() -> Volens.fit(changed(series, x -> 0), Fixtures.AS_IS))
        .hasMessageContaining("only 0 steps");
    assertThatThrownBy(() -> Volens.fit(changed(series, x -> 1), Fixtures.AS_IS))
        .hasMessageContaining("never changes");
    assertThatThrownBy(() -> Volens.fit(series, Fixtures.AS_IS.withSampler(Sampler.ENS1)))
        .hasMessageContaining("a measure")
        .hasMessageContaining("lattice");
  }

  @Test
  void aComparisonScoresTheReturnsWithAndWithoutIt() {
    Comparison comparison =
        Volens.compare(
            measured(500, 4), List.of(Model.SV), Fixtures.AS_IS.withEss(100), Monitor.NONE);
    assertThat(comparison.entries())
        .extracting(Comparison.Entry::label)
        .containsExactly("sv", "constant");
    assertThat(comparison.returnScores().get("sv"))
        .isGreaterThan(comparison.returnScores().get("sv without the measure"));
  }
}
