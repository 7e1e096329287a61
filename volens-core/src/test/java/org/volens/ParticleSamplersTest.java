package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Means must agree within 5 standard errors, which fails by chance once in a million each. */
class ParticleSamplersTest {
  private static final String SAMPLERS = "org.volens.ParticleCalibrationTest#samplers";
  private static final FitOptions SEEDED = FitOptions.defaults().withSeed(1).withChains(2);
  private static final FitOptions FIXED =
      SEEDED.withFixed("mu", 0).withFixed("phi", 0.9).withFixed("sigma", 0.1);

  private static double[] returns(int steps) {
    Map<String, Double> truth = Map.of("mu", 0.0, "phi", 0.8, "sigma", 0.5);
    return Volens.simulate(Model.SV, truth, steps, 1).observations();
  }

  /** The largest gap between the parameters' means, in standard errors. */
  private static double gap(Posterior one, Posterior other) {
    double largest = 0;
    for (ParameterSummary a : one.parameters()) {
      ParameterSummary b = other.parameter(a.name());
      double error = a.sd() * Math.sqrt(1 / a.essBulk() + 1 / b.essBulk());
      largest = Math.max(largest, Math.abs(a.mean() - b.mean()) / error);
    }
    return largest;
  }

  @ParameterizedTest
  @MethodSource(SAMPLERS)
  void agreesWithTheLatticeOnAUsersOwnModel(SamplerSpec sampler) {
    CountModel model = new CountModel();
    double[] counts =
        Volens.simulate(model, Map.of("growth", 1.0, "sigma", 0.3), 20, 1).observations();
    counts[7] = Double.NaN;
    FitOptions options = SEEDED.withEss(400);
    Posterior fit = Volens.fit(model, counts, options.withSampler(sampler), Monitor.NONE);
    assertThat(fit.warnings()).isEmpty();
    assertThat(gap(fit, Volens.fit(model, counts, options, Monitor.NONE))).isLessThan(5);
    FitOptions planted = options.withPrior("sigma", Prior.gamma(10, 20));
    assertThat(gap(fit, Volens.fit(model, counts, planted, Monitor.NONE))).isGreaterThan(5);
  }

  @ParameterizedTest
  @MethodSource(SAMPLERS)
  void agreesWithTheLatticeOnAMeanAMeasureAndVarianceTerms(SamplerSpec sampler) {
    double[] returns = returns(24);
    returns[5] = Double.NaN;
    double[] load = new Random(1).doubles(returns.length, 0, 2).toArray();
    double[] measure = new Random(2).doubles(returns.length, 0.3, 2).toArray();
    measure[9] = Double.NaN;
    Series series =
        Series.ofReturns(returns).withVarianceRegressor("load", load).withMeasure("x", measure);
    FitOptions options =
        SEEDED
            .withEss(300)
            .withMean(Mean.CONSTANT)
            .withFixed("phi", 0.8)
            .withFixed("sigma", 0.3)
            .withFixed("tau1", -0.1)
            .withFixed("tau2", 0.3)
            .withFixed("sigma_x", 0.6);
    Fit fit = Volens.fit(series, options.withSampler(sampler));
    Fit lattice = Volens.fit(series, options);
    assertThat(gap(fit, lattice)).isLessThan(5);
    // Over five standard errors, from 300 paths with an sd of 0.5.
    for (int t = 0; t < returns.length; t++) {
      assertThat(fit.logVariance().mean(t)).isCloseTo(lattice.logVariance().mean(t), within(0.2));
    }
  }

  @ParameterizedTest
  @MethodSource(SAMPLERS)
  void theThreadsDoNotChangeTheResult(SamplerSpec sampler) {
    Series series = Series.ofReturns(returns(15));
    FitOptions options = SEEDED.withSampler(sampler).withDraws(100);
    Fit one = Volens.fit(series, options.withThreads(1));
    Fit three = Volens.fit(series, options.withThreads(3));
    assertThat(three.draws().values("phi")).isEqualTo(one.draws().values("phi"));
    assertThat(three.states().mean(3)).isEqualTo(one.states().mean(3));
  }

  @Test
  void aLongerSeriesGetsMoreParticles() {
    FitOptions options =
        FIXED.withFixed("sigma", 0.5).withSampler(SamplerSpec.PMMH).withChains(1).withDraws(20);
    Map<String, Double> few = Volens.fit(Series.ofReturns(returns(12)), options).diagnostics();
    Map<String, Double> many = Volens.fit(Series.ofReturns(returns(200)), options).diagnostics();
    assertThat(many.get("particles")).isGreaterThan(few.get("particles"));
    assertThat(many.get("log_likelihood_variance")).isBetween(0.5, 2.0);
  }

  @ParameterizedTest
  @MethodSource(SAMPLERS)
  void anOutlierBeyondTheParticlesIsDoubted(SamplerSpec sampler) {
    double[] returns = returns(10);
    returns[0] = 60;
    FitOptions options = FIXED.withMean(Mean.ZERO).withSampler(sampler).withChains(1);
    Fit fit = Volens.fit(Series.ofReturns(returns), options.withEss(10));
    assertThat(fit.reliable()).isFalse();
    assertThat(fit.warnings().get(0)).contains("particles", "Use the sampler lattice");
  }

  @ParameterizedTest
  @MethodSource(SAMPLERS)
  void impossibleDataAreRefused(SamplerSpec sampler) {
    double[] counts = {3, -1, 4};
    assertThatThrownBy(
            () -> Volens.fit(new CountModel(), counts, SEEDED.withSampler(sampler), Monitor.NONE))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("allow every observation");
  }
}
