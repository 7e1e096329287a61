package org.volens.internal.baseline;

import java.util.List;
import org.volens.internal.filter.KnownValues;
import org.volens.internal.optimise.MaximumLikelihood;
import org.volens.internal.optimise.MaximumLikelihood.Range;

/**
 * GARCH(1,1) by normal quasi-likelihood: v[t+1] = omega + alpha e[t]^2 + beta v[t].
 *
 * @param start the variance at the first step that was fitted
 */
public record GarchFit(double omega, double alpha, double beta, double start) {
  /** Log omega in units of the variance, alpha + beta, and alpha's share in that. */
  private static final List<Range> RANGES =
      List.of(new Range(-16, -3.5, 2), new Range(0, 0.97, 0.9999), new Range(1e-4, 0.08, 1));

  /** The residuals are NaN where missing. */
  public static GarchFit of(double[] residuals) {
    double unit = meanSquare(residuals);
    MaximumLikelihood.Likelihood likelihood =
        (theta, logs) -> {
          double[] variances = at(theta, unit).variances(residuals);
          for (int t = 0; t < logs.length; t++) {
            double square = residuals[t] * residuals[t];
            logs[t] =
                Double.isNaN(square)
                    ? 0
                    : -(Math.log(variances[t] / unit) + square / variances[t]) / 2;
          }
        };
    return at(
        new MaximumLikelihood(RANGES, residuals.length, likelihood)
            .from(MaximumLikelihood.start(RANGES)),
        unit);
  }

  private static GarchFit at(double[] theta, double unit) {
    return new GarchFit(
        unit * Math.exp(theta[0]), theta[1] * theta[2], theta[1] * (1 - theta[2]), unit);
  }

  /** Of the values that are not missing; 1 if they show no variation. */
  public static double meanSquare(double[] values) {
    double mean = KnownValues.moment(values, 0, values.length, 0, 2);
    return mean > 0 ? mean : 1;
  }

  /** A missing residual counts as a typical one. */
  public double next(double variance, double residual) {
    double square = Double.isNaN(residual) ? variance : residual * residual;
    return omega + alpha * square + beta * variance;
  }

  public double[] variances(double[] residuals) {
    double[] variances = new double[residuals.length];
    double variance = start;
    for (int t = 0; t < residuals.length; t++) {
      variances[t] = variance;
      variance = next(variance, residuals[t]);
    }
    return variances;
  }
}
