package org.volens.internal.part;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Fixtures;
import org.volens.ForecastOptions;
import org.volens.Priors;
import org.volens.Risk;
import org.volens.Series;
import org.volens.Volens;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.ScalarDynamics;
import org.volens.internal.pass.LawFilter;
import org.volens.internal.pass.Resolution;

/** A return law that the product has never seen needs this one class, and nothing else. */
class NewReturnLawTest {
  private static final double SCALE = Math.sqrt(3) / Math.PI;

  private static final class Logistic implements ReturnLaw, Shock {
    @Override
    public String suffix() {
      return "-logistic";
    }

    @Override
    public List<String> features() {
      return List.of("logistic tails");
    }

    @Override
    public List<ParameterSpec> parameters(Priors preset) {
      return List.of();
    }

    @Override
    public Shock at(double[] theta, int first) {
      return this;
    }

    @Override
    public double logDensity(double e) {
      double size = Math.abs(e) / SCALE;
      return -size - 2 * Math.log1p(Math.exp(-size)) - Math.log(SCALE);
    }

    @Override
    public double cumulative(double e) {
      return 1 / (1 + Math.exp(-e / SCALE));
    }

    @Override
    public double partialMean(double e) {
      double size = Math.abs(e);
      return -size * cumulative(-size) - SCALE * Math.log1p(Math.exp(-size / SCALE));
    }

    @Override
    public double sample(RandomGenerator random) {
      double p = random.nextDouble();
      return SCALE * Math.log(p / (1 - p));
    }
  }

  static List<Composition> compositions() {
    return Composition.allWith(new Logistic());
  }

  @ParameterizedTest
  @MethodSource("compositions")
  void itComposesWithSkewAndEveryStep(Composition model) {
    double[] y = Volens.simulate(model, model.typicalValues(), 60, 1).observations();
    FitOptions options = Fixtures.AS_IS.withModel(model);
    for (var value : model.typicalValues().entrySet()) {
      options = options.withFixed(value.getKey(), value.getValue());
    }
    Fit fit = Volens.fit(Series.ofReturns(y), options.withDraws(16));
    ScalarDynamics laws =
        new ScalarDynamics(
            model, model.typicalValues().values().stream().mapToDouble(x -> x).toArray());
    LawFilter filter = new LawFilter(laws, y, new Resolution(0.5, 6, 20), new RandomStream(1));
    double exact = 0;
    for (int t = 0; t < y.length; t++) {
      filter.predict(t);
      exact += filter.observe(t);
    }
    assertThat(fit.logMarginalLikelihood().orElseThrow().value()).isCloseTo(exact, within(0.03));
    Risk risk = Volens.forecast(fit, ForecastOptions.defaults()).steps().get(0).single();
    assertThat(risk.expectedShortfall().get(0.01)).isLessThan(risk.valueAtRisk().get(0.01));
  }
}
