package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.law.RandomStream;

class FitTest {
  private static final double[] RETURNS = Fixtures.returns(Model.SV, 500, 1);
  private static final Series SERIES = Series.ofReturns(RETURNS);

  @Test
  void theDefaultsReachTheirEssAndCanBeRepeated() {
    Fit fit = Volens.fit(RETURNS);
    assertThat(fit.parameters())
        .extracting(ParameterSummary::name)
        .containsExactly("mu", "phi", "sigma");
    assertThat(fit.parameters())
        .allMatch(p -> p.essBulk() >= 1000 && p.essTail() >= 1000 && p.rhat() <= 1.01);
    assertThat(Volens.fit(SERIES, fit.options()).parameters()).isEqualTo(fit.parameters());
  }

  @Test
  void theThreadCountChangesNoBit() {
    FitOptions options = Fixtures.AS_IS.withModel(Model.SV_LEVERAGE).withMean(Mean.ar(1));
    Fit one = Volens.fit(SERIES, options.withThreads(1));
    Fit three = Volens.fit(SERIES, options.withThreads(3));
    assertThat(three.draws().values("rho")).isEqualTo(one.draws().values("rho"));
    assertThat(IntStream.range(0, 500).mapToDouble(three.states()::q95).toArray())
        .isEqualTo(IntStream.range(0, 500).mapToDouble(one.states()::q95).toArray());
    assertThat(three.logMarginalLikelihood()).isEqualTo(one.logMarginalLikelihood());
  }

  /** Six standard errors: a false alarm has chance below 1e-6. */
  @Property(seed = "1", tries = 6)
  void unitsMoveOnlyMu(@ForAll @IntRange(min = -12, max = 12) int power) {
    double factor = Math.pow(10, power);
    Fit plain = Volens.fit(SERIES, Fixtures.AS_IS);
    Fit scaled =
        Volens.fit(
            Series.ofReturns(Arrays.stream(RETURNS).map(y -> y * factor).toArray()),
            Fixtures.AS_IS);
    for (ParameterSummary p : plain.parameters()) {
      double shift = p.name().equals("mu") ? 2 * Math.log(factor) : 0;
      assertThat(scaled.parameter(p.name()).mean() - shift)
          .isCloseTo(p.mean(), within(8.5 * p.mcseMean()));
    }
  }

  /** Five standard errors of 512 paths: a false alarm has chance about 1e-5. */
  @Test
  void drawnPathsAgreeWithTheSummary() {
    List<Double> drawn = new ArrayList<>();
    Monitor collector =
        new Monitor() {
          @Override
          public void pathDrawn(PathDraw path) {
            drawn.add(path.state(250));
          }
        };
    StatePath states = Volens.fit(SERIES, Fixtures.AS_IS, collector).states();
    double[] sorted = drawn.stream().mapToDouble(h -> h).sorted().toArray();
    double error = 5 * states.sd(250) / Math.sqrt(512);
    assertThat(states.mean(250)).isCloseTo(Moments.mean(sorted), within(error));
    assertThat(states.sd(250)).isCloseTo(Math.sqrt(Moments.variance(sorted)), within(0.71 * error));
    assertThat(states.q5(250))
        .isCloseTo(Moments.quantileOfSorted(sorted, 0.05), within(2.1 * error));
    assertThat(states.q95(250))
        .isCloseTo(Moments.quantileOfSorted(sorted, 0.95), within(2.1 * error));
  }

  @Test
  void aShortRunSaysThatItIsRough() {
    Fit fit = Volens.fit(SERIES, Fixtures.AS_IS.withDraws(20).withChains(3));
    assertThat(fit.draws().values("phi")).hasSize(60);
    assertThat(fit.reliable()).isFalse();
    assertThat(fit.warnings())
        .anyMatch(warning -> warning.contains("worth only") && warning.contains("--ess"));
  }

  @Test
  void resultsCannotBeChangedFromOutside() {
    double[] mine = RETURNS.clone();
    Fit fit = Volens.fit(Series.ofReturns(mine), Fixtures.AS_IS);
    mine[0] = 99;
    fit.series().returns()[0] = 99;
    fit.draws().values("mu")[0] = 99;
    assertThat(fit.series().returns()).isEqualTo(RETURNS);
    assertThat(fit.draws().values("mu")[0]).isLessThan(99);
    assertThatThrownBy(() -> fit.warnings().add(""))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void progressIsReportedAndAFitCanBeCancelled() {
    List<String> stages = new ArrayList<>();
    Monitor impatient =
        new Monitor() {
          private volatile boolean sampling;

          @Override
          public void progress(String stage, double share) {
            assertThat(share).isBetween(0.0, 1.0);
            stages.add(stage);
            sampling = stage.equals("sampling");
          }

          @Override
          public boolean cancelled() {
            return sampling;
          }
        };
    assertThatThrownBy(() -> Volens.fit(SERIES, Fixtures.AS_IS, impatient))
        .isInstanceOf(CancellationException.class);
    assertThat(stages).startsWith("warming up").endsWith("sampling");
  }

  @ParameterizedTest
  @CsvSource({"SV, 10", "SV_T, 100", "SV_LEVERAGE, 400", "SV_T_LEVERAGE, 60"})
  void weaklyIdentifiedModelsGiveBackTheirPriors(Model model, int steps) {
    RandomStream random = new RandomStream(2);
    double[] whiteNoise =
        IntStream.range(0, steps).mapToDouble(t -> random.nextGaussian()).toArray();
    Fit fit = Volens.fit(Series.ofReturns(whiteNoise), Fixtures.AS_IS.withModel(model));
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.parameter("phi").sd()).isGreaterThan(0.2);
    assertThat(fit.parameter("sigma").q5()).isLessThan(0.15);
  }

  /** Each estimate is held to five sds, so a false alarm has chance about 1e-5. */
  @Test
  void twentyCorrelatedRegressorsInAnyUnitsMixWell() {
    RandomStream random = new RandomStream(3);
    double[] y = RETURNS.clone();
    double[][] columns = new double[20][y.length];
    for (int t = 0; t < y.length; t++) {
      double common = 3 * random.nextGaussian();
      for (int k = 0; k < columns.length; k++) {
        columns[k][t] = (common + random.nextGaussian()) * Math.pow(10, k % 5 - 2);
        y[t] += 0.5 * columns[k][t] / Math.pow(10, k % 5 - 2);
      }
    }
    Series series = Series.ofReturns(y);
    for (int k = 0; k < columns.length; k++) {
      series = series.withRegressor("x" + k, columns[k]);
    }
    Fit fit = Volens.fit(series, Fixtures.AS_IS.withMean(Mean.DEMEAN));
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.draws().drawsPerChain() * 4).isLessThan(8000);
    for (int k = 0; k < columns.length; k++) {
      ParameterSummary beta = fit.parameter("beta_x" + k);
      assertThat(beta.mean()).isCloseTo(0.5 / Math.pow(10, k % 5 - 2), within(5 * beta.sd()));
    }
  }

  @Test
  void badDataAreExplained() {
    double[] x = Fixtures.returns(Model.SV, 500, 2);
    double[] twice = Arrays.stream(x).map(value -> 2 * value + 1).toArray();
    Map<String, Runnable> cases =
        Map.of(
            "Too few values", () -> Volens.fit(new double[] {1, 2, Double.NaN}),
            "never changes", () -> Volens.fit(new double[50]),
            "Return 2 is infinite", () -> Volens.fit(new double[] {1, Double.NEGATIVE_INFINITY}),
            "Price 2 is -1.0", () -> Series.ofPrices(new double[] {1, -1}),
            "beta_b is constant, or a combination",
                () ->
                    Volens.fit(
                        SERIES.withRegressor("a", x).withRegressor("b", twice),
                        FitOptions.defaults()),
            "explains the returns exactly",
                () -> Volens.fit(SERIES.withRegressor("a", RETURNS), FitOptions.defaults()));
    cases.forEach(
        (message, call) ->
            assertThatThrownBy(call::run)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message));
  }

  @Test
  void theModelThatMadeTheDataWinsTheComparison() {
    Series series = Series.ofReturns(Fixtures.returns(Model.SV_LEVERAGE, 1500, 4));
    FitOptions options = Fixtures.AS_IS.withPrior("rho", Prior.uniform(-1, 1));
    Comparison comparison =
        Volens.compare(series, List.of(Model.SV, Model.SV_LEVERAGE), options, Monitor.NONE);
    assertThat(comparison.entries())
        .extracting(Comparison.Entry::label)
        .containsExactly("sv-leverage", "sv", "constant");
    assertThat(comparison.verdict())
        .startsWith("The data favour sv-leverage over sv, very strongly");

    double squares = Arrays.stream(series.returns()).map(y -> y * y).sum();
    // Laplace's approximation in mu, which is all but exact here.
    double constant =
        -750 * (Math.log(2 * Math.PI * squares / 1500) + 1) + Math.log(Math.sqrt(2.0 / 1500) / 100);
    assertThat(comparison.entries().get(2).logMarginalLikelihood().value())
        .isCloseTo(constant, within(0.03));
  }

  /** The variance is held to five standard errors: a false alarm has chance below 1e-6. */
  @ParameterizedTest
  @CsvSource({"SV", "SV_T_LEVERAGE", "SV_JUMPS"})
  void residualsAreStandardNormalUnderTheRightModelOnly(Model model) {
    Series series = Series.ofReturns(Fixtures.returns(model, 2000, 5));
    FitOptions right = Fixtures.fixedAt(model, Fixtures.typical(model)).withDraws(10);
    double tolerance = 5 * Math.sqrt(2.0 / 2000);
    assertThat(Moments.variance(Volens.residuals(Volens.fit(series, right))))
        .isCloseTo(1, within(tolerance));
    assertThat(Moments.variance(Volens.residuals(Volens.fit(series, right.withFixed("mu", -2)))))
        .isGreaterThan(1 + tolerance);
  }
}
