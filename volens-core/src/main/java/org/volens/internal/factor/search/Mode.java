package org.volens.internal.factor.search;

import java.util.Arrays;
import org.volens.internal.factor.model.Vectors;

/**
 * An approximate mode of the posterior, where chains can start. Nobody may change its arrays.
 *
 * @param loadings by asset and factor
 * @param errors the loadings' standard errors if the factors were known; 0 for those fixed at zero
 * @param paths by process and step: the log-variance, which for a factor has mean 0
 * @param information by process and step: the Fisher information of the returns about that
 *     log-variance
 * @param score a rough log posterior mass, for comparing the modes of one model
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

  /** The size of a loading, in standard errors. */
  public double zScore(int asset, int factor) {
    double error = errors[asset][factor];
    return error > 0 ? Math.abs(loadings[asset][factor]) / error : 0;
  }

  /** Whether two sets of loadings, by asset and factor, describe the same factors. */
  public static boolean sameSubspace(double[][] one, double[][] other) {
    return subspaceDistance(one, other) < 0.1;
  }

  /** The squared chordal distance between the column spaces: from 0 to the number of factors. */
  public static double subspaceDistance(double[][] one, double[][] other) {
    return Arrays.stream(distanceByAsset(one, other)).sum();
  }

  /** Each asset's part of {@link #subspaceDistance}. */
  public static double[] distanceByAsset(double[][] one, double[][] other) {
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
