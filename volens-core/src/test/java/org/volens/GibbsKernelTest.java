package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.law.RandomStream;

class GibbsKernelTest {
  private static final FitOptions PLAIN = FitOptions.defaults();
  private static final FitOptions HEAVY = PLAIN.withModel(ModelSpec.parse("sv-t"));
  private static final GibbsKernel KERNEL = GibbsKernel.of(PLAIN);
  private static final double[] Y =
      Volens.simulate(ModelSpec.parse("sv"), Map.of("mu", -1.0, "phi", 0.95, "sigma", 0.25), 200, 1)
          .observations();

  private static GibbsState after(GibbsKernel kernel, GibbsState state, int steps, double[]... y) {
    for (int k = 0; k < steps; k++) {
      state = kernel.step(state, y);
    }
    return state;
  }

  @Test
  void aStepIsAPureFunction() {
    GibbsState state = after(KERNEL, GibbsState.start(1), 3, Y, Y);
    GibbsState rebuilt =
        GibbsState.start(1)
            .withIteration(3)
            .withParameters(state.parameters())
            .withPaths(state.paths());
    double[][] next = KERNEL.step(state, Y, Y).paths();
    assertThat(KERNEL.step(state, Y, Y).paths()).isDeepEqualTo(next);
    assertThat(GibbsKernel.of(PLAIN).step(rebuilt, Y, Y).paths()).isDeepEqualTo(next);
    assertThat(next[0]).isNotEqualTo(next[1]);
  }

  /** The Python and R tests expect the same numbers. */
  @Test
  void aSeedGivesTheDrawsOfTheOtherFrontEnds() {
    double[] y = Doubles.tabulate(40, t -> (t * 7 % 11 - 4.5) / 4);
    GibbsState state = after(GibbsKernel.of(HEAVY), GibbsState.start(1), 3, y);
    assertThat(state.paths()[0][39]).isCloseTo(-0.178101786856, within(1e-9));
  }

  /** The two agree within 0.2 posterior sds, which is over four standard errors. */
  @Test
  void onFixedDataWithZerosItDrawsAFitsPosterior() {
    double[] y = Y.clone();
    y[20] = y[90] = y[91] = 0;
    y[50] = Double.NaN;
    FitOptions options = PLAIN.withMean(Mean.ZERO).withSeed(1).withThreads(1);
    Fit fit = Volens.fit(Series.ofReturns(y), options);
    GibbsState state = after(KERNEL, GibbsState.start(1), 50, y);
    double[] sigmas = new double[4000];
    for (int k = 0; k < sigmas.length; k++) {
      state = KERNEL.step(state, y);
      sigmas[k] = state.parameters()[0][2];
    }
    ParameterSummary sigma = fit.parameter("sigma");
    assertThat(Moments.mean(sigmas)).isCloseTo(sigma.mean(), within(0.2 * sigma.sd()));
  }

  @Property(tries = 30, seed = "1")
  void thePathSoonFollowsAChangeOfScale(
      @ForAll @IntRange(min = -6, max = 6) int power,
      @ForAll @IntRange(min = 0, max = 1) int half,
      @ForAll boolean walk) {
    GibbsKernel kernel = GibbsKernel.of(walk ? PLAIN.withFixed("phi", 1) : PLAIN);
    double factor = Math.pow(10, half == 0 ? power : power / 3.0);
    double[] scaled = Doubles.tabulate(200, t -> t < 100 * half ? Y[t] : factor * Y[t]);
    GibbsState before = after(kernel, GibbsState.start(power), 20, Y);
    GibbsState moved = after(kernel, before, 60, scaled);
    assertThat(lateLevel(moved) - lateLevel(before)).isCloseTo(2 * Math.log(factor), within(1.0));
  }

  private static double lateLevel(GibbsState state) {
    return Moments.mean(Arrays.copyOfRange(state.paths()[0], 120, 200));
  }

  @Property(tries = 100, seed = "1")
  void awkwardDataGiveFiniteDraws(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int steps, @ForAll boolean heavy) {
    RandomStream random = new RandomStream(seed);
    double[] kinds = {0, 0, Double.NaN, 1e-12, 1e6, 1, 1, 1, 1, 1};
    double[] y = Doubles.tabulate(steps, t -> kinds[random.nextInt(10)] * random.nextGaussian());
    y[0] = 1;
    GibbsState state = after(GibbsKernel.of(heavy ? HEAVY : PLAIN), GibbsState.start(seed), 10, y);
    assertThat(Arrays.stream(state.precisions()[0])).allMatch(p -> p > 0 && Double.isFinite(p));
    assertThat(Arrays.stream(state.parameters()[0])).allMatch(Double::isFinite);
  }

  @Test
  void aRandomWalkHasNoMu() {
    GibbsKernel walk = GibbsKernel.of(PLAIN.withFixed("phi", 1).withFixed("sigma2", 0.04));
    assertThat(walk.parameters()).containsExactly("phi", "sigma");
    assertThat(after(walk, GibbsState.start(1), 2, Y).parameters()[0]).containsExactly(1, 0.2);
  }

  @Test
  void whatItCannotDoIsRefused() {
    for (String model : new String[] {"sv-leverage", "sv-skew-t", "sv-jumps", "sv2", "auto"}) {
      refuses(() -> GibbsKernel.of(PLAIN.withModel(ModelSpec.parse(model))), "sv and sv-t");
    }
    refuses(() -> GibbsKernel.of(PLAIN.withMean(Mean.parse("ar:1"))), "residuals");
    refuses(() -> GibbsKernel.of(PLAIN.withPrior("h1", Prior.normal(0, 1))), "phi is fixed at 1");
    refuses(
        () -> GibbsKernel.of(PLAIN.withFixed("phi", 1).withPrior("mu", Prior.normal(0, 1))),
        "has no mu");
    GibbsState state = KERNEL.step(GibbsState.start(1), Y);
    refuses(() -> KERNEL.step(state, Y, Y), "1 series of 200 steps, but the data have 2 of 200");
    refuses(() -> KERNEL.step(state, Arrays.copyOf(Y, 199)), "1 of 199");
    refuses(() -> KERNEL.step(state, new double[200]), "only zeros");
    refuses(() -> KERNEL.step(state, Doubles.filled(200, 1 / 0.0)), "Infinity");
    refuses(() -> KERNEL.step(state.withParameters(new double[] {0, 1.5, 1}), Y), "phi was set");
    refuses(() -> KERNEL.step(state.withPaths(Doubles.filled(200, Double.NaN)), Y), "h was set");
  }

  private static void refuses(Runnable call, String words) {
    assertThatThrownBy(call::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }
}
