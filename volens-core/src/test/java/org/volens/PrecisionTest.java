package org.volens;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.diagnostics.MonteCarloErrors;
import org.volens.internal.diagnostics.Summaries;

/** The summaries' standard errors, against how far the summaries really move with the seed. */
class PrecisionTest {
  private static final int SEEDS = 32;
  private static final List<String> NAMES = List.of("mu", "phi", "sigma");
  private static final List<Function<ParameterEstimates, Estimate>> SUMMARIES =
      List.of(
          ParameterEstimates::mean,
          ParameterEstimates::sd,
          ParameterEstimates::q5,
          ParameterEstimates::q50,
          ParameterEstimates::q95);

  private static final Series SERIES =
      Series.ofReturns(
          Volens.simulate(
                  ModelSpec.parse("sv"), Map.of("mu", 0.0, "phi", 0.85, "sigma", 0.6), 400, 1)
              .observations());
  private static final List<Fit> FITS =
      IntStream.range(0, SEEDS)
          .mapToObj(seed -> Volens.fit(SERIES, Fixtures.AS_IS.withSeed(seed).withThreads(1)))
          .toList();

  /**
   * Each of 15 variances has 31 degrees of freedom. Even if only a third of them were independent,
   * their mean ratio would leave these bounds once in 10,000 times.
   */
  @Test
  void theErrorsAreHonest() {
    assertThat(meanRatio(PrecisionTest::sharp, 1)).isBetween(0.6, 1.5);
    assertThat(meanRatio(PrecisionTest::plain, 1)).isBetween(0.6, 1.5);
    assertThat(meanRatio(PrecisionTest::sharp, 0.7)).as("planted optimism").isGreaterThan(1.5);
    List<Estimate> evidence =
        FITS.stream().map(fit -> fit.logMarginalLikelihood().orElseThrow()).toList();
    assertThat(variance(evidence) / claimed(evidence)).isBetween(0.25, 2.3);
  }

  @Test
  void everySummaryIsMorePreciseThanTheDraws() {
    for (String name : NAMES) {
      for (Function<ParameterEstimates, Estimate> summary : SUMMARIES) {
        assertThat(variance(over(fit -> summary.apply(sharp(fit, name)))))
            .isLessThan(variance(over(fit -> summary.apply(plain(fit, name)))) / 2);
      }
    }
  }

  /** The draws of all seeds are the reference. Five errors: a false alarm once in 3,000 times. */
  @Test
  void theSummariesAgreeWithAllTheDraws() {
    for (String name : NAMES) {
      for (Function<ParameterEstimates, Estimate> summary : SUMMARIES) {
        double[] gaps =
            FITS.stream()
                .mapToDouble(
                    fit ->
                        summary.apply(sharp(fit, name)).value()
                            - summary.apply(plain(fit, name)).value())
                .toArray();
        assertThat(Math.abs(Moments.mean(gaps)))
            .isLessThan(5 * Math.sqrt(Moments.variance(gaps) / SEEDS));
      }
    }
  }

  @Test
  void theDrawsStandWhereTheOtherEstimatesAreNoBetter() {
    Draws draws = FITS.get(0).draws();
    List<ParameterSummary> plain = Summaries.of(draws);
    for (double error : new double[] {1, Double.NaN}) {
      Estimate poor = new Estimate(0.5, error);
      Map<String, ParameterEstimates> others =
          Map.of("phi", new ParameterEstimates(poor, poor, poor, poor, poor));
      assertThat(MonteCarloErrors.attach(plain, draws, others)).isEqualTo(plain);
    }
  }

  /** The marginal likelihood needs the control variate, however few the draws. */
  @Test
  void aTinyRunStillHasAMarginalLikelihood() {
    Estimate tiny =
        Volens.fit(SERIES, Fixtures.AS_IS.withChains(1).withDraws(10))
            .logMarginalLikelihood()
            .orElseThrow();
    assertThat(Math.abs(tiny.value() - FITS.get(0).logMarginalLikelihood().orElseThrow().value()))
        .isLessThan(5 * tiny.standardError());
  }

  private static ParameterEstimates sharp(Fit fit, String name) {
    return fit.estimates(name);
  }

  private static ParameterEstimates plain(Fit fit, String name) {
    return MonteCarloErrors.of(Summaries.of(fit.draws(), name), List.of(), fit.draws());
  }

  private static double meanRatio(
      BiFunction<Fit, String, ParameterEstimates> source, double errorFactor) {
    List<Double> ratios = new ArrayList<>();
    for (String name : NAMES) {
      List<ParameterEstimates> all = FITS.stream().map(fit -> source.apply(fit, name)).toList();
      for (Function<ParameterEstimates, Estimate> summary : SUMMARIES) {
        List<Estimate> estimates = all.stream().map(summary).toList();
        ratios.add(variance(estimates) / claimed(estimates) / (errorFactor * errorFactor));
      }
    }
    return Moments.mean(Doubles.tabulate(ratios.size(), ratios::get));
  }

  private static List<Estimate> over(Function<Fit, Estimate> estimate) {
    return FITS.stream().map(estimate).toList();
  }

  private static double variance(List<Estimate> estimates) {
    return Moments.variance(estimates.stream().mapToDouble(Estimate::value).toArray());
  }

  private static double claimed(List<Estimate> estimates) {
    return estimates.stream().mapToDouble(e -> Math.pow(e.standardError(), 2)).sum() / SEEDS;
  }
}
