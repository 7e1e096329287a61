package org.volens;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.law.RandomStream;

/**
 * Geweke's (2004) joint test. A state drawn from the prior keeps that law when new data given the
 * state alternate with steps given the data. Replicates are independent, so each statistic's mean
 * change has a plain z score. With 4 cases of at most 18 statistics and a limit of 4, a right
 * kernel fails for under 0.5% of seeds.
 */
class GibbsGewekeTest {
  private static final int REPLICATES = Integer.getInteger("volens.test.replicates", 4000);
  private static final int ALTERNATIONS = 6;
  private static final int STEPS = 24;
  private static final int MISSING = 5;
  private static final double LIMIT = 4;

  enum Case {
    NORMAL(false, false),
    STUDENT(true, false),
    WALK(false, true),
    STUDENT_WALK(true, true);

    final boolean heavy;
    final boolean walk;

    Case(boolean heavy, boolean walk) {
      this.heavy = heavy;
      this.walk = walk;
    }

    FitOptions options() {
      FitOptions options = FitOptions.defaults().withPrior("sigma2", Prior.gamma(2, 8));
      if (heavy) {
        options = options.withModel(ModelSpec.parse("sv-t")).withPrior("nu", Prior.gamma(2, 0.5));
      }
      return walk
          ? options.withFixed("phi", 1).withPrior("h1", Prior.normal(-1, 0.7))
          : options.withPrior("mu", Prior.normal(-1, 0.7)).withPrior("phi", Prior.beta(5, 1.5));
    }
  }

  private interface Step {
    GibbsState apply(GibbsState state, double[] y);
  }

  @ParameterizedTest
  @EnumSource
  void theJointLawIsKept(Case model) {
    assertThat(largestScore(model, GibbsKernel.of(model.options())::step)).isLessThan(LIMIT);
  }

  /** This prior lacks a factor of sigma, as if the Jacobian of its log were forgotten. */
  @Test
  void aMissingJacobianIsCaught() {
    FitOptions wrong = Case.NORMAL.options().withPrior("sigma2", Prior.gamma(1.5, 8));
    assertThat(largestScore(Case.NORMAL, GibbsKernel.of(wrong)::step)).isGreaterThan(LIMIT);
  }

  /** The usual guard against the log of zero, which an exact step must do without. */
  @Test
  void anOffsetInTheSquaresIsCaught() {
    GibbsKernel kernel = GibbsKernel.of(Case.WALK.options());
    Step offset =
        (state, y) -> kernel.step(state, Arrays.stream(y).map(v -> Math.hypot(v, 0.1)).toArray());
    assertThat(largestScore(Case.WALK, offset)).isGreaterThan(LIMIT);
  }

  private static double largestScore(Case model, Step step) {
    RandomStream random = new RandomStream(1);
    double[][] changes = new double[18][REPLICATES];
    for (int r = 0; r < REPLICATES; r++) {
      GibbsState state = fromPrior(model, random);
      double[] precisions = precisions(model, state, random);
      double[] y = data(precisions, random);
      double[] before = statistics(model, state, precisions, y);
      for (int k = 0; k < ALTERNATIONS; k++) {
        y = k == 0 ? y : data(precisions, random);
        state = step.apply(state, y);
        precisions = state.precisions()[0];
      }
      double[] after = statistics(model, state, precisions, y);
      for (int s = 0; s < after.length; s++) {
        changes[s][r] = after[s] - before[s];
      }
    }
    double largest = 0;
    for (double[] change : changes) {
      double error = Math.sqrt(Moments.variance(change) / REPLICATES);
      largest = Math.max(largest, error == 0 ? 0 : Math.abs(Moments.mean(change)) / error);
    }
    return largest;
  }

  private static GibbsState fromPrior(Case model, RandomStream random) {
    double level = -1 + 0.7 * random.nextGaussian();
    double above = RandomStream.gamma(random, 5);
    double phi = model.walk ? 1 : 2 * above / (above + RandomStream.gamma(random, 1.5)) - 1;
    double sigma = Math.sqrt(RandomStream.gamma(random, 2) / 8);
    double nu = 2 + RandomStream.gamma(random, 2) / 0.5;
    double[] h = new double[STEPS];
    h[0] = level + (model.walk ? 0 : sigma / Math.sqrt(1 - phi * phi) * random.nextGaussian());
    for (int t = 1; t < STEPS; t++) {
      h[t] = level + phi * (h[t - 1] - level) + sigma * random.nextGaussian();
    }
    double[] all = {level, phi, sigma, nu};
    return GibbsState.start(random.nextLong())
        .withParameters(Arrays.copyOfRange(all, model.walk ? 1 : 0, model.heavy ? 4 : 3))
        .withPaths(h);
  }

  private static double[] precisions(Case model, GibbsState state, RandomStream random) {
    double[] theta = state.parameters()[0];
    double nu = theta[theta.length - 1];
    double[] precisions = state.paths()[0];
    for (int t = 0; t < STEPS; t++) {
      double mixing = model.heavy ? (nu / 2 - 1) / RandomStream.gamma(random, nu / 2) : 1;
      precisions[t] = Math.exp(-precisions[t]) / mixing;
    }
    return precisions;
  }

  /** Given the precisions, as the rest of a user's sampler sees them. */
  private static double[] data(double[] precisions, RandomStream random) {
    double[] y = new double[STEPS];
    for (int t = 0; t < STEPS; t++) {
      y[t] = t == MISSING ? Double.NaN : random.nextGaussian() / Math.sqrt(precisions[t]);
    }
    return y;
  }

  private static double[] statistics(
      Case model, GibbsState state, double[] precisions, double[] y) {
    double[] theta = state.parameters()[0];
    double[] h = state.paths()[0];
    int phiAt = model.walk ? 0 : 1;
    double level = model.walk ? h[0] : theta[0];
    double phi = theta[phiAt];
    double sigma = theta[phiAt + 1];
    double tails = model.heavy ? Math.log(theta[phiAt + 2] - 2) : 0;
    double innovations = 0;
    double shocks = 0;
    double mixing = 0;
    for (int t = 1; t < STEPS; t++) {
      innovations += Math.pow((h[t] - level - phi * (h[t - 1] - level)) / sigma, 2);
      shocks += t == MISSING ? 0 : y[t] * y[t] * precisions[t];
      mixing += model.heavy ? Math.log(precisions[t]) + h[t] : 0;
    }
    return new double[] {
      level,
      Math.pow(level + 1, 2),
      phi,
      phi * phi,
      Math.log(sigma),
      sigma * sigma,
      phi * sigma,
      tails,
      tails * tails,
      tails * level,
      Math.atan(h[0] + 1),
      Math.pow((h[0] - level) / sigma, 2) * (1 - phi * phi),
      Math.atan(h[MISSING] + 1),
      Math.atan(Math.abs(h[STEPS - 1] + 1)),
      model.heavy ? Math.log(precisions[MISSING]) + h[MISSING] : 0,
      innovations,
      shocks,
      mixing
    };
  }
}
