package org.volens.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Fixtures;
import org.volens.Model;
import org.volens.ModelSpec;
import org.volens.Prior;
import org.volens.SamplerSpec;
import org.volens.Series;
import org.volens.Volens;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.Factors;
import org.volens.factor.Panel;

class KernelsTest {
  private static final Kernels KERNELS = Simd.kernels();

  @Property(seed = "1", tries = 300)
  void expIsAccurate(@ForAll @DoubleRange(min = -80, max = 80) @Scale(5) double cost) {
    float[] row = row((float) cost);
    KERNELS.expNegated(row, 1, 80);
    assertThat((double) row[3]).isCloseTo(Math.exp(-(float) cost), withinPercentage(5e-5));
  }

  @Property(seed = "2", tries = 300)
  void logIsAccurateEvenForTinyValues(
      @ForAll @DoubleRange(min = -60, max = 60) @Scale(5) double power) {
    float x = (float) Math.exp(power);
    float[] plain = row(x);
    float[] plusOne = row(x);
    KERNELS.log(plain, 1, 0);
    KERNELS.log(plusOne, 1, 1);
    assertThat((double) plain[0]).isCloseTo(Math.log(x), within(2e-7 * (1 + Math.abs(power))));
    assertThat((double) plusOne[0]).isCloseTo(Math.log1p(x), withinPercentage(5e-5));
  }

  @Test
  void anInfiniteCostIsCut() {
    float[] row = row(Float.POSITIVE_INFINITY);
    KERNELS.expNegated(row, 1, 50);
    assertThat((double) row[0]).isCloseTo(Math.exp(-50), withinPercentage(1e-4));
  }

  @Test
  void aNegligibleCostLeavesNoMassThatALaterStepCouldMagnify() {
    float[] mass = row(1e20f);
    float[] sums = Arrays.copyOf(row(1), 2 * Kernels.LANES);
    KERNELS.weigh(mass, 0, row(200), 1, sums, 1);
    assertThat(mass).containsOnly(0);

    LeverageCurves curves = new LeverageCurves(1);
    curves.reset(row(1), 0, 1, 5);
    Arrays.fill(curves.sd, 1);
    Arrays.fill(curves.perSpacing, 1);
    TargetRuns runs = new TargetRuns();
    runs.add(0, 2, 2);
    runs.add(0, 20, 5);
    float[] arrived = new float[25 * Kernels.LANES];
    KERNELS.scatter(curves, runs, arrived, 0);
    assertThat((double) arrived[3 * Kernels.LANES])
        .isCloseTo(Math.exp(-4.5), withinPercentage(1e-4));
    assertThat(Arrays.copyOfRange(arrived, 4 * Kernels.LANES, arrived.length)).containsOnly(0);
  }

  @Test
  void aCurveIsNothingWhereItsSkewFactorIsNegativeOrHasOverflowed() {
    LeverageCurves curves = new LeverageCurves(1);
    curves.reset(row(1), 0, 1, 5);
    Arrays.fill(curves.sd, 2);
    Arrays.fill(curves.perSpacing, 1);
    Arrays.fill(curves.normalPart, 2);
    System.arraycopy(new float[] {0, 0.25f, -1, 1e30f, Float.NaN}, 0, curves.skew, 0, 5);
    for (Kernels kernels : List.of(KERNELS, new ScalarKernels())) {
      float[] costs = row(0);
      float[] factors = row(0);
      kernels.curvesAt(curves, row(4), costs, factors);
      assertThat(costs).containsOnly(2);
      assertThat(factors).startsWith(0.5f, 0.75f, 0, 0, 0);
    }
  }

  /**
   * Whole fits pass through every kernel, cold and compiled, in scalar code and at 256 and 128
   * bits.
   */
  @Test
  void scalarAndNarrowKernelsGiveTheSameBits() throws IOException, InterruptedException {
    Processor.requireVectorKernels();
    for (int turn = 0; turn < 3; turn++) {
      assertThat(Simd.kernels(turn)).isInstanceOf(VectorKernels.class);
    }
    String here = Fits.digest();
    assertThat(inAnotherJvm()).contains("--add-modules jdk.incubator.vector").endsWith(here);
    assertThat(inAnotherJvm("--add-modules=jdk.incubator.vector", "-XX:MaxVectorSize=32"))
        .doesNotContain("scalar")
        .endsWith(here);
    // Only ARM takes vectors as narrow as 128 bits, so the JVM poses as one.
    assertThat(
            inAnotherJvm(
                "--add-modules=jdk.incubator.vector", "-XX:MaxVectorSize=16", "-Dos.arch=aarch64"))
        .doesNotContain("scalar")
        .endsWith("128 bits " + here);
  }

  private static String inAnotherJvm(String... flags) throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of(flags));
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path"), Fits.class.getName()));
    return Processor.java(arguments);
  }

  private static float[] row(float value) {
    float[] row = new float[Kernels.LANES];
    Arrays.fill(row, value);
    return row;
  }

  static final class Fits {
    public static void main(String[] arguments) {
      System.out.print(
          Volens.scalarNotice().orElseGet(() -> VectorKernels.bits() + " bits ") + digest());
    }

    static String digest() {
      List<Integer> hashes = new ArrayList<>();
      for (String label :
          List.of("sv", "sv-t", "sv-leverage", "sv-skew-t-leverage", "sv-skew-jumps")) {
        ModelSpec model = ModelSpec.parse(label);
        Series series =
            Series.ofReturns(Volens.simulate(model, model.typicalValues(), 36, 1).observations())
                .withVarianceRegressor(
                    "x", IntStream.range(0, 36).mapToDouble(t -> t % 3).toArray());
        FitOptions options = Fixtures.AS_IS.withModel(model).withFixed("delta_x", 0.3);
        for (var value : model.typicalValues().entrySet()) {
          options = options.withFixed(value.getKey(), value.getValue());
        }
        Fit fit = Volens.fit(series, options.withPrior("mu", Prior.normal(0, 1)).withDraws(12));
        hashes.add(Arrays.hashCode(fit.draws().values("mu")));
        hashes.add(
            Arrays.hashCode(IntStream.range(0, 36).mapToDouble(fit.states()::mean).toArray()));
        hashes.add(fit.logMarginalLikelihood().hashCode());
      }
      FitOptions few = Fixtures.AS_IS.withChains(1).withDraws(12);
      Series series = Series.ofReturns(Fixtures.returns(Model.SV, 36, 1));
      for (String sampler : List.of("ens1", "kf")) {
        Fit fit = Volens.fit(series, few.withSampler(SamplerSpec.parse(sampler)));
        hashes.add(Arrays.hashCode(fit.draws().values("mu")));
      }
      Map<String, Double> truth = Map.of("loading", 0.8, "mu", -1.0, "phi", 0.9, "sigma", 0.2);
      Panel panel = Factors.simulate(List.of("A", "B", "C"), truth, 36, 1).panel();
      FactorFit joint = Factors.fit(panel, FactorOptions.defaults().withFactors(1).withFit(few));
      hashes.add(Arrays.hashCode(joint.draws().values("mu[A]")));
      return hashes.toString();
    }
  }
}
