package org.volens.internal.part;

import java.util.List;
import org.volens.Law;
import org.volens.Priors;
import org.volens.internal.law.StudentLaw;

/** A Student t innovation with {@code nu_h} degrees of freedom, so that volatility can jump. */
public final class Jumps implements StateStep {
  public static final Jumps STEP = new Jumps();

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
  public List<Declared> parameters(Priors preset) {
    return List.of(Declared.degreesOfFreedom("nu_h", "shocks", 4));
  }

  @Override
  public Heavy at(double[] theta, int first) {
    return new Heavy(StudentLaw.of(theta[first], 0, 1));
  }

  @Override
  public double logScaleShare(double[] theta, int first) {
    return Math.log1p(-2 / theta[first]);
  }

  /** Volatility rising about fivefold. */
  @Override
  public double largestRise() {
    return 3.2;
  }

  /** The step at one number of degrees of freedom. */
  public record Heavy(StudentLaw law) implements StepLaw {
    @Override
    public boolean followsShock() {
      return false;
    }

    @Override
    public Law next(double mean, double sigma, Shock shock, double e) {
      return law.at(mean, sigma);
    }

    @Override
    public double peakVariance() {
      return Math.max(1e-4, (law.nu() - 2) / (law.nu() + 4));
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
