package org.volens.internal.factor.search;

import java.util.Arrays;
import org.volens.internal.factor.model.Vectors;

/**
 * A rough peak of the posterior, where chains can start. Nobody may change its arrays.
 *
 * @param loadings by asset and factor
 * @param errors the loadings' standard errors if the factors were known; 0 for those held at zero
 * @param paths by process and step: the log-variance, which for a factor has mean 0
 * @param information by process and step: what that step's returns say of it
 * @param score a rough log mass, for comparing peaks of one model
 */
@SuppressWarnings("ArrayRecordComponent")
public record Mode(
    double[][] loadings,
    double[][] errors,
    double[][] paths,
    double[][] information,
    double score) {

  public int factors() {
    return loadings[0].length;
  }

  /** A loading over its standard error. */
  public double strength(int asset, int factor) {
    double error = errors[asset][factor];
    return error > 0 ? Math.abs(loadings[asset][factor]) / error : 0;
  }

  /** Whether two sets of loadings, by asset and factor, describe the same factors. */
  public static boolean sameSpan(double[][] one, double[][] other) {
    return gap(one, other) < 0.1;
  }

  /** How many of one's factors lie outside the other's span: from 0 to all of them. */
  public static double gap(double[][] one, double[][] other) {
    return Arrays.stream(shareOutside(one, other)).sum();
  }

  /** For each asset, its share of what the span of one's factors has beyond the other's. */
  public static double[] shareOutside(double[][] one, double[][] other) {
    double[][] others = Vectors.orthonormal(Vectors.transpose(other));
    double[] shares = new double[one.length];
    for (double[] direction : Vectors.orthonormal(Vectors.transpose(one))) {
      for (double[] known : others) {
        Vectors.add(direction, -Vectors.dot(direction, known), known);
      }
      Arrays.setAll(shares, i -> shares[i] + direction[i] * direction[i]);
    }
    return shares;
  }
}
