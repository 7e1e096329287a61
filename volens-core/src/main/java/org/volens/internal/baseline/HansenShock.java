package org.volens.internal.baseline;

import java.util.random.RandomGenerator;
import org.volens.internal.law.StudentLaw;
import org.volens.internal.part.Shock;
import org.volens.internal.part.StudentReturns;

/** Hansen's (1994) skewed t: a Student t whose halves are stretched by 1 - skew and 1 + skew. */
final class HansenShock implements Shock {
  private final Shock student;
  private final double nu;
  private final double skew;
  private final double shift;
  private final double stretch;
  private final double logPeak;

  HansenShock(double nu, double skew) {
    this.nu = nu;
    this.skew = skew;
    student = StudentReturns.LAW.at(new double[] {nu}, 0);
    shift = -4 * skew * student.partialMean(0);
    stretch = Math.sqrt(1 + 3 * skew * skew - shift * shift);
    logPeak = StudentLaw.unitLogPeak(nu) + Math.log(stretch);
  }

  @Override
  public double logDensity(double e) {
    double x = shift + stretch * e;
    double u = x / (x < 0 ? 1 - skew : 1 + skew);
    return logPeak - (nu + 1) / 2 * Math.log(1 + u * u / (nu - 2));
  }

  @Override
  public double cumulative(double e) {
    double x = shift + stretch * e;
    return x < 0 ? outerTail(x) : 1 - outerTail(x);
  }

  @Override
  public double survival(double e) {
    double x = shift + stretch * e;
    return x < 0 ? 1 - outerTail(x) : outerTail(x);
  }

  /** The chance beyond x, on its own side of the mode. */
  private double outerTail(double x) {
    double width = x < 0 ? 1 - skew : 1 + skew;
    return width * student.cumulative(-Math.abs(x) / width);
  }

  @Override
  public double partialMean(double e) {
    double x = shift + stretch * e;
    double width = x < 0 ? 1 - skew : 1 + skew;
    return (width * width * student.partialMean(x / width)
            + (x < 0 ? -shift : shift) * outerTail(x))
        / stretch;
  }

  @Override
  public double sample(RandomGenerator random) {
    double size = Math.abs(student.sample(random));
    double x = random.nextDouble() < (1 - skew) / 2 ? -(1 - skew) * size : (1 + skew) * size;
    return (x - shift) / stretch;
  }
}
