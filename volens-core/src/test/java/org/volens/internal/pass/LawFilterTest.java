package org.volens.internal.pass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.volens.Law;
import org.volens.StateSpaceModel;

class LawFilterTest {
  /** Hides a law's kind, and so its shortcut. */
  private record Disguised(Law law) implements Law {
    @Override
    public double mean() {
      return law.mean();
    }

    @Override
    public double sd() {
      return law.sd();
    }

    @Override
    public double logDensity(double x) {
      return law.logDensity(x);
    }

    @Override
    public double sample(RandomGenerator random) {
      return law.sample(random);
    }
  }

  /** The step's sd varies with the state, from below the spacing to far above it. */
  private record Wandering(double scale, UnaryOperator<Law> wrap) implements StateSpaceModel.Laws {
    @Override
    public Law initial() {
      return wrap.apply(Law.normal(0, 1));
    }

    @Override
    public Law transition(int t, double state, double observation) {
      return wrap.apply(Law.normal(0.8 * state, scale * Math.exp(2 * Math.sin(state))));
    }

    @Override
    public Law observation(int t, double state) {
      return Law.normal(state, 1);
    }
  }

  @Test
  void theShortcutForNormalTransitionsChangesNoLikelihood() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      double[] y = random.doubles(12, -3, 3).toArray();
      double scale = random.nextDouble(0.1, 2);
      Resolution resolution =
          Resolution.forSteps(y.length)
              .scaled(random.nextDouble(0.3, 1), 1, random.nextDouble(1, 8));

      assertThat(logLikelihood(new Wandering(scale, law -> law), y, resolution))
          .isFinite()
          .isCloseTo(
              logLikelihood(new Wandering(scale, Disguised::new), y, resolution), within(1e-9));
    }
  }

  @Test
  void aRowOfDensitiesStandsInForTheObservationsLaw() {
    Wandering single = new Wandering(0.5, law -> law);
    StateSpaceModel.Laws byRows =
        new StateSpaceModel.Laws() {
          @Override
          public Law initial() {
            return single.initial();
          }

          @Override
          public Law transition(int t, double state, double observation) {
            return single.transition(t, state, observation);
          }

          @Override
          public Law observation(int t, double state) {
            throw new AssertionError("Only rows should be asked for.");
          }

          @Override
          public void logDensities(int t, double[] states, int count, double y, double[] out) {
            for (int j = 0; j < count; j++) {
              double state = states[0] + j * (states[1] - states[0]);
              out[j] = -(y - state) * (y - state) / 2 - Math.log(2 * Math.PI) / 2;
            }
          }
        };
    double[] y = {0.3, Double.NaN, -2, 1};
    Resolution resolution = Resolution.forSteps(y.length);
    assertThat(logLikelihood(byRows, y, resolution))
        .isCloseTo(logLikelihood(single, y, resolution), within(1e-9));
  }

  @Test
  void theQuickExponentialIsAccurate() {
    new Random(2)
        .doubles(1000, -699, 699)
        .forEach(x -> assertThat(QuickExp.of(x) / Math.exp(x)).isCloseTo(1, within(2e-12)));
    assertThat(QuickExp.of(Double.NEGATIVE_INFINITY)).isZero();
  }

  private static double logLikelihood(
      StateSpaceModel.Laws laws, double[] y, Resolution resolution) {
    Candidate[] candidates = {new Candidate(new double[0], 1)};
    return new LawPass(theta -> laws, y).logLikelihoods(candidates, resolution)[0];
  }
}
