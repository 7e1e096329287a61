package org.volens.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.volens.FitOptions;
import org.volens.Fixtures;
import org.volens.InvalidInputException;
import org.volens.Mean;
import org.volens.Model;
import org.volens.Prior;
import org.volens.Series;

class PriorLawTest {
  private static ParameterSpace space(String name, String prior) {
    FitOptions options = FitOptions.defaults().withModel(Model.SV_T_LEVERAGE);
    Series series = Series.ofReturns(Fixtures.returns(Model.SV, 20, 1));
    return Problem.of(series, options.withMean(Mean.CONSTANT).withPrior(name, Prior.parse(prior)))
        .space();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "mu; normal(1,3)", "mu; uniform(-5,2)", "phi; beta(20,1.5)", "phi; normal(0.9,0.2)",
            "phi; uniform(0,1)",
        "sigma; normal(0,1)", "sigma; exponential(4)", "sigma; beta(2,3)", "sigma2; gamma(0.5,0.5)",
            "sigma2; uniform(0.01,4)",
        "sigma2; inverse-gamma(2.5,0.025)", "nu; gamma(2,0.1)", "nu; inverse_gamma(3,20)",
            "rho; Beta( 4, 4 )"
      })
  void theDensityOnTheLineIntegratesToTheQuantiles(String name, String prior) {
    ParameterSpace space = space(name, prior);
    PriorLaw law = space.law(space.indexOf(name.replace("2", "")));
    double cut = law.toLine(law.quantile(0.3));
    double below = 0;
    double total = 0;
    for (int i = -30_000; i < 30_000; i++) {
      double mass = Math.exp(law.logDensityOnLine(law.fromLine(cut + (i + 0.5) / 1000))) / 1000;
      below += i < 0 ? mass : 0;
      total += mass;
    }
    assertThat(total).isCloseTo(1, within(1e-5));
    assertThat(below).isCloseTo(0.3, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "phi; fixed(1); strictly between -1.0 and 1.0",
        "sigma; fixed(0); above 0.0",
        "nu; fixed(2); above 2.0",
        "phi; uniform(0,2); does not suit phi",
        "rho; gamma(1,1); does not suit rho",
        "phi; normal(90,1); does not suit phi",
        "mu; normal(0,-1); the sd must be above 0",
        "mu; cauchy(0,1); Choose from normal",
        "mu; normal(0); two numbers",
        "mu; normal(0,NaN); finite",
        "mu; 3; like beta(20,1.5)",
        "intercept; uniform(0,1); takes a normal prior",
        "tau; normal(0,1); Its parameters are mu, phi, sigma, nu, rho, intercept"
      })
  void anImpossiblePriorIsExplained(String name, String prior, String message) {
    assertThatThrownBy(() -> space(name, prior))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Property(seed = "1", tries = 200)
  void aPriorReadsBackFromItsText(
      @ForAll @DoubleRange(min = -1e9, max = 1e9) @Scale(9) double mean,
      @ForAll @DoubleRange(min = 1e-9, max = 1e9) @Scale(9) double sd) {
    assertThat(Prior.parse(Prior.normal(mean, sd).toString())).isEqualTo(Prior.normal(mean, sd));
  }
}
