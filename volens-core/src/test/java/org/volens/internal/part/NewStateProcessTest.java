package org.volens.internal.part;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Parameter;
import org.volens.Prior;
import org.volens.Priors;
import org.volens.Series;
import org.volens.Simulation;
import org.volens.Volens;

/** A process with a two-dimensional state and a fourth parameter composes with the other parts. */
class NewStateProcessTest {
  private static final StateProcess SLOW = Autoregression.PART;
  private static final Composition MODEL =
      new Composition(new WithNoise(), StudentReturns.LAW, Leverage.LAW);
  private static final Map<String, Double> VALUES =
      Map.of("mu", -1.0, "phi", 0.8, "sigma", 0.3, "noise", 0.5, "nu", 8.0, "rho", -0.5);

  /** h is an autoregression plus white noise. */
  private static final class WithNoise implements StateProcess {
    @Override
    public List<ParameterSpec> parameters(Priors preset) {
      List<ParameterSpec> all = new ArrayList<>(SLOW.parameters(preset));
      all.add(ParameterSpec.plain(Parameter.positive("noise", Prior.gamma(1, 1)), "", 0.5, 0.5));
      return all;
    }

    @Override
    public List<String> features() {
      return List.of("noise");
    }

    @Override
    public String suffix() {
      return "-noisy";
    }

    @Override
    public Laws at(double[] theta) {
      return new NoisyLaws(Autoregression.at(theta), theta[3]);
    }

    @Override
    public List<List<double[]>> starts(double[] otherParts, double level, Limits limits) {
      return SLOW.starts(otherParts, level, limits);
    }

    @Override
    public void putPersistent(double[] theta, double level) {
      SLOW.putPersistent(theta, level);
    }

    @Override
    public Map<String, Prior> constantVolatility(Map<String, Prior> priors) {
      Map<String, Prior> constant = SLOW.constantVolatility(priors);
      constant.put("noise", Prior.fixed(1e-9));
      return constant;
    }

    @Override
    public int[] scales() {
      return SLOW.scales();
    }

    @Override
    public int[] longTails() {
      return SLOW.longTails();
    }
  }

  private record NoisyLaws(Autoregression slow, double noise) implements StateProcess.Laws {
    @Override
    public int dimension() {
      return 2;
    }

    @Override
    public double logVariance(double[] states, int at) {
      return states[at] + states[at + 1];
    }

    @Override
    public void drawInitial(double[] states, int at, RandomGenerator random) {
      slow.drawInitial(states, at, random);
      states[at + 1] = noise * random.nextGaussian();
    }

    @Override
    public void drawNext(
        double[] states,
        int at,
        TransitionLaw.Innovation innovation,
        Shock shock,
        double e,
        double largestRise,
        RandomGenerator random) {
      slow.drawNext(states, at, innovation, shock, e, largestRise, random);
      states[at + 1] = noise * random.nextGaussian();
    }

    @Override
    public double persistence() {
      return slow.phi();
    }

    @Override
    public double levelVariance(int steps) {
      return slow.levelVariance(steps) + noise * noise / steps;
    }
  }

  @Test
  void theOtherPartsReadTheirSlicesAfterIt() {
    assertThat(MODEL.label()).isEqualTo("sv-noisy-t-leverage");
    assertThat(MODEL.description()).endsWith("with noise, heavy tails and leverage");
    assertThat(MODEL.parameters()).containsExactly("mu", "phi", "sigma", "noise", "nu", "rho");
    double[] theta = MODEL.parameters().stream().mapToDouble(VALUES::get).toArray();
    assertThat(MODEL.innovation(theta)).isEqualTo(new Leverage.Correlated(-0.5));
    assertThat(MODEL.shock(theta).logDensity(3))
        .isEqualTo(StudentReturns.LAW.at(new double[] {8}, 0).logDensity(3));
  }

  /**
   * Each component has variance 0.25, so losing either fails. The bounds are over five standard
   * errors: a false alarm has a chance below one in a million.
   */
  @Test
  void aSimulationHasBothComponents() {
    double[] h = Volens.simulate(MODEL, VALUES, 100_000, 1).states();
    double lagged = 0;
    for (int t = 1; t < h.length; t++) {
      lagged += (h[t] + 1) * (h[t - 1] + 1) / h.length;
    }
    assertThat(Arrays.stream(h).map(x -> (x + 1) * (x + 1)).sum() / h.length)
        .isCloseTo(0.5, within(0.03));
    assertThat(lagged).isCloseTo(0.8 * 0.25, within(0.03));
  }

  @Test
  void theScalarLatticeRefusesIt() {
    Simulation simulation = Volens.simulate(MODEL, VALUES, 100, 1);
    assertThatThrownBy(
            () ->
                Volens.fit(
                    Series.ofReturns(simulation.observations()),
                    FitOptions.defaults().withModel(MODEL)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("one volatility component");
  }
}
