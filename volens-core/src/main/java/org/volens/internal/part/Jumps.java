package org.volens.internal.part;

import java.util.List;
import org.volens.Law;
import org.volens.Priors;
import org.volens.internal.law.StudentLaw;

/** A Student t innovation with {@code nu_h} degrees of freedom, so that volatility can jump. */
public final class Jumps implements TransitionLaw {
  public static final Jumps LAW = new Jumps();

  // In units of the law's scale. The posteriors of daily series lie along this value.
  private static final double LOG_LONGEST_SEEN = Math.log(14);

  private Jumps() {}

  @Override
  public String suffix() {
    return "-jumps";
  }

  @Override
  public List<String> features() {
    return List.of("jumps in volatility");
  }

  @Override
  public List<ParameterSpec> parameters(Priors preset) {
    return List.of(ParameterSpec.degreesOfFreedom("nu_h", "shocks", 4));
  }

  @Override
  public Heavy at(double[] theta, int first) {
    return new Heavy(StudentLaw.of(theta[first], 0, 1));
  }

  /** Data pin down the variance of the innovations that are not too rare to be seen. */
  @Override
  public double logScaleShare(double[] theta, int first) {
    return Math.log(seenShare(theta[first]));
  }

  private static double seenShare(double nu) {
    return -Math.expm1(-LOG_LONGEST_SEEN * (nu - 2));
  }

  /** Volatility rising about fivefold. */
  @Override
  public double largestRise() {
    return 3.2;
  }

  /** The innovation at one number of degrees of freedom. */
  public record Heavy(StudentLaw law) implements Innovation {
    @Override
    public boolean followsShock() {
      return false;
    }

    @Override
    public Law next(double mean, double sigma, Shock shock, double e) {
      return law.at(mean, sigma);
    }

    /** The variance of the innovations that are not too rare to be seen. */
    public double seenVariance() {
      return Math.max(1e-6, seenShare(law.nu()));
    }

    @Override
    public double peakVariance() {
      return Math.max(1e-4, (law.nu() - 2) / (law.nu() + 3));
    }

    @Override
    public double logPeak() {
      return law.logPeak();
    }

    @Override
    public double extraReach(double sigma) {
      return Math.min(0.45 / sigma, Math.exp(12 / law.nu()));
    }
  }
}
