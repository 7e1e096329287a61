package org.volens.internal.part;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.volens.FitOptions;
import org.volens.Priors;
import org.volens.internal.law.Multiplier;
import org.volens.internal.law.StudentLaw;
import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Stretch;

/** Student t shocks with {@code nu} degrees of freedom: a normal over the root of a chi-square. */
public final class StudentReturns implements ReturnLaw {
  public static final StudentReturns LAW = new StudentReturns();

  private static final String DEGREES = "nu";

  private StudentReturns() {}

  /**
   * The options with nu fixed at a value typical of a share's daily returns when fitted without a
   * measure; empty if the user has set its prior.
   */
  public static Optional<FitOptions> heldHeavy(FitOptions options) {
    return options.priorOverrides().containsKey(DEGREES)
        ? Optional.empty()
        : Optional.of(options.withFixed(DEGREES, 6));
  }

  @Override
  public String suffix() {
    return "-t";
  }

  @Override
  public List<String> features() {
    return List.of("heavy tails");
  }

  @Override
  public List<ParameterSpec> parameters(Priors preset) {
    return List.of(ParameterSpec.degreesOfFreedom(DEGREES, "returns", 8));
  }

  @Override
  public Student at(double[] theta, int first) {
    return new Student(StudentLaw.of(theta[first], 0, 1), Multiplier.chi(theta[first] + 1));
  }

  @Override
  public ShockLanes lanes() {
    return new Lanes();
  }

  @Override
  public double logScaleShare(double[] theta, int first) {
    return Math.log1p(-2 / theta[first]);
  }

  @Override
  public double toShape(int k, double nu) {
    return -Math.log1p(-2 / nu);
  }

  @Override
  public double fromShape(int k, double shape) {
    return -2 / Math.expm1(-shape);
  }

  /** Given the shock e, its normal part is chi(nu + 1) e / sqrt(nu - 2 + e^2). */
  public record Student(StudentLaw law, @Override Multiplier multiplier) implements Shock {
    public double nu() {
      return law.nu();
    }

    @Override
    public double logDensity(double e) {
      return law.logDensity(e);
    }

    @Override
    public double cumulative(double e) {
      double tail = RegularizedBeta.value((nu() - 2) / (nu() - 2 + e * e), nu() / 2, 0.5) / 2;
      return e < 0 ? tail : 1 - tail;
    }

    @Override
    public double partialMean(double e) {
      return -Math.exp(logDensity(e)) * (nu() - 2 + e * e) / (nu() - 1);
    }

    @Override
    public double sample(RandomGenerator random) {
      return law.sample(random);
    }

    @Override
    public double normalPart(double e) {
      return e / Math.sqrt(nu() - 2 + e * e);
    }
  }

  private static final class Lanes extends ShockLanes {
    private final float[] tailWeight = new float[LANES];
    private final float[] rootTailWeight = new float[LANES];

    @Override
    public void load(int lane, Shock shock) {
      double nu = ((Student) shock).nu();
      tailWeight[lane] = (float) (1 / (nu - 2));
      rootTailWeight[lane] = (float) Math.sqrt(1 / (nu - 2));
      misfitCost[lane] = (float) ((nu + 1) / 2);
      logPeak[lane] = shock.logDensity(0);
    }

    @Override
    public void misfits(Shocks shocks, float[] out) {
      shocks.write(Stretch.ZEROS, tailWeight, out);
      shocks.kernels().log(out, shocks.rows(), 1);
    }

    @Override
    public void normalParts(Shocks shocks, float[] out) {
      shocks.write(rootTailWeight, Stretch.ZEROS, out);
      shocks.kernels().saturate(out, shocks.rows());
    }

    @Override
    public void slopes(Kernels kernels, float[] shocks, float[] paces, Stretch stretch) {
      kernels.studentSlopes(shocks, paces, tailWeight, misfitCost, stretch);
    }
  }
}
