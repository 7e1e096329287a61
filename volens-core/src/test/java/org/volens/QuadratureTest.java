package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Whole fits against {@link PlainQuadrature}. Tolerances are at least five Monte Carlo standard
 * errors, so each test raises a false alarm with chance below 1e-5.
 */
class QuadratureTest {
  @ParameterizedTest
  @EnumSource
  void likelihoodsAgreeThroughAGapAndACrash(Model model) {
    Map<String, Double> values = Fixtures.typical(model);
    double[] y = Fixtures.returns(model, 40, 1);
    y[10] = Double.NaN;
    y[11] = Double.NaN;
    y[30] = -15;
    double exact = PlainQuadrature.logLikelihood(values, y, 9, model == Model.SV_JUMPS ? 240 : 110);

    assertThat(likelihood(model, values, y)).isCloseTo(exact, within(0.02));
    values.put("mu", 2.0);
    assertThat(Math.abs(likelihood(model, values, y) - exact))
        .as("with a planted error")
        .isGreaterThan(0.02);
  }

  @ParameterizedTest
  @CsvSource({
    "-0.95, 0.3, 7",
    "-0.3, 1.5, 11",
    "0, 0.7, 6",
    "0.5, 0.01, 0.1",
    "0.9999, 0.02, 7",
    "0.8, 3, 30"
  })
  void likelihoodsAgreeForAnyPersistence(double phi, double sigma, double reach) {
    Map<String, Double> values = Map.of("mu", 0.0, "phi", phi, "sigma", sigma);
    double[] y = Volens.simulate(Model.SV, values, 25, 2).observations();
    double exact =
        PlainQuadrature.logLikelihood(values, y, reach, (int) Math.max(150, 2.5 * reach / sigma));
    assertThat(likelihood(Model.SV, values, y)).isCloseTo(exact, within(0.02));
  }

  /** Nearly normal steps make the jump to an outlier rarer than single precision can hold. */
  @ParameterizedTest
  @CsvSource({
    "25, 0.85, 0.18, 60",
    "35, 0.85, 0.18, 60",
    "60, 0.85, 0.18, 60",
    "150, 0.85, 0.18, 60",
    "500, 0.85, 0.18, 60",
    "40, 0.98, 0.1, 60",
    "30, 0.9, 0.1, 40"
  })
  void aVeryRareJumpIsRight(double degrees, double phi, double sigma, double outlier) {

    Map<String, Double> values = Map.of("mu", 0.0, "phi", phi, "sigma", sigma, "nu_h", degrees);
    double[] y = Volens.simulate(Model.SV_JUMPS, values, 20, 4).observations();
    y[12] = outlier;
    double exact = PlainQuadrature.logLikelihood(values, y, 11, 250);
    Fit fit =
        Volens.fit(Series.ofReturns(y), Fixtures.fixedAt(Model.SV_JUMPS, values).withEss(100));
    assertThat(fit.reliable()).isTrue();
    assertThat(fit.logMarginalLikelihood().orElseThrow().value()).isCloseTo(exact, within(0.03));
  }

  @Test
  void thePosteriorOfTheJumpsTailsAgrees() {
    Map<String, Double> values = Fixtures.typical(Model.SV_JUMPS);
    double[] y = Fixtures.returns(Model.SV_JUMPS, 20, 3);
    y[12] = 25;
    FitOptions options =
        Fixtures.fixedAt(Model.SV_JUMPS, values).withPrior("nu_h", Prior.uniform(3, 9));
    DoubleUnaryOperator posterior =
        nu -> {
          values.put("nu_h", nu);
          return Math.exp(PlainQuadrature.logLikelihood(values, y, 11, 200)) / 6;
        };
    assertAgrees(Volens.fit(Series.ofReturns(y), options), "nu_h", posterior, 3, 9, 12);
  }

  /**
   * The control variate leaves so long a run a far smaller error to live up to than its draws have.
   */
  @Test
  void aLongRunOnASkewedPosteriorAgrees() {
    Map<String, Double> values = Fixtures.typical(Model.SV);
    double[] y = Fixtures.returns(Model.SV, 20, 3);
    FitOptions options =
        Fixtures.fixedAt(Model.SV, values).withPrior("phi", Prior.beta(12, 3)).withEss(20_000);
    DoubleUnaryOperator posterior =
        phi -> {
          values.put("phi", phi);
          return new BetaDistribution(12, 3).density((phi + 1) / 2)
              / 2
              * Math.exp(PlainQuadrature.logLikelihood(values, y, 6, 60));
        };
    Fit fit = Volens.fit(Series.ofReturns(y), options);
    assertAgrees(fit, "phi", posterior, -0.6, 1, 80);
    ParameterSummary phi = fit.parameter("phi");
    assertThat(phi.mcseMean()).isLessThan(phi.sd() / Math.sqrt(10 * phi.essBulk()));
  }

  @Test
  void thePosteriorOfAUsersOwnModelAgrees() {
    double[] counts =
        Volens.simulate(new CountModel(), Map.of("growth", 1.2, "sigma", 0.3), 30, 4)
            .observations();
    counts[7] = Double.NaN;
    DoubleUnaryOperator posterior =
        growth ->
            new GammaDistribution(8, 1.0 / 8).density(growth)
                * Math.exp(
                    PlainQuadrature.logLikelihood(
                        x -> PlainQuadrature.normal(x, 0, 0.5),
                        (x, y, next) ->
                            PlainQuadrature.normal(next, x + growth * (1 - Math.exp(x)), 0.3),
                        (x, y) ->
                            Double.isNaN(y)
                                ? 1
                                : new PoissonDistribution(8 * Math.exp(x), 1e-12, 1000)
                                    .probability((int) y),
                        counts,
                        -4,
                        3,
                        100));
    Posterior fit =
        Volens.fit(new CountModel(), counts, Fixtures.AS_IS.withFixed("sigma", 0.3), Monitor.NONE);
    assertAgrees(fit, "growth", posterior, 0, 2.5, 25);
    assertThat(fit.states().size()).isEqualTo(30);
  }

  private static void assertAgrees(
      Posterior fit,
      String name,
      DoubleUnaryOperator posterior,
      double low,
      double high,
      int points) {
    double mass = 0;
    double moment = 0;
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(points, low, high);
    for (int i = 0; i < points; i++) {
      double value = rule.getPoint(i);
      double part = posterior.applyAsDouble(value) * rule.getWeight(i);
      mass += part;
      moment += part * value;
    }
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.logMarginalLikelihood().orElseThrow().value())
        .isCloseTo(Math.log(mass), within(0.04));
    assertThat(fit.parameter(name).mean())
        .isCloseTo(moment / mass, within(5 * fit.parameter(name).mcseMean()));
  }

  private static double likelihood(Model model, Map<String, Double> values, double[] y) {
    Fit fit = Volens.fit(Series.ofReturns(y), Fixtures.fixedAt(model, values));
    assertThat(fit.reliable()).isTrue();
    return fit.logMarginalLikelihood().orElseThrow().value();
  }
}
