package org.volens.internal.factor.dynamic;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.volens.internal.factor.filter.FactorState;
import org.volens.internal.factor.model.Vectors;

/**
 * The factors as they are shown. Drifting loadings fix only the covariances, so these are the
 * principal components of the last step's common correlations: the largest first, each of variance
 * 1 at that step, and pointing the way that most assets move with it.
 */
final class PrincipalFactors {
  /** By factor and asset. */
  private final double[][] loadings;

  /** By factor and asset: the weights of the portfolio whose return stands for the factor. */
  private final double[][] portfolios;

  PrincipalFactors(StepMoments last) {
    FactorState state = last.state;
    int assets = state.assets();
    double[] sds = new double[assets];
    Arrays.setAll(sds, i -> Math.sqrt(state.totalVariance(i, last.variances)));
    double[][] standard = new double[state.factors()][assets];
    for (int j = 0; j < standard.length; j++) {
      for (int i = 0; i < assets; i++) {
        standard[j][i] = state.loading(i, j) * Math.sqrt(last.variances[assets + j]) / sds[i];
      }
    }
    loadings = rotated(standard);
    portfolios = new double[loadings.length][assets];
    for (int j = 0; j < loadings.length; j++) {
      double sign = Arrays.stream(loadings[j]).sum() < 0 ? -1 : 1;
      double square = Vectors.dot(loadings[j], loadings[j]);
      for (int i = 0; i < assets; i++) {
        portfolios[j][i] = sign * loadings[j][i] / sds[i] / square;
        loadings[j][i] *= sign * sds[i];
      }
    }
  }

  /** These standardised loadings, by factor and asset, turned to their principal axes. */
  static double[][] rotated(double[][] standard) {
    RealMatrix given = new Array2DRowRealMatrix(standard, false);
    // The identity changes no axis, and keeps the iteration from stalling on eigenvalues near 0.
    RealMatrix shifted =
        given.multiplyTransposed(given).add(MatrixUtils.createRealIdentityMatrix(standard.length));
    return new EigenDecompositionSymmetric(shifted).getVT().multiply(given).getData();
  }

  /** By asset and factor. */
  double[][] loadings() {
    return Vectors.transpose(loadings);
  }

  double[] loadingsOf(int asset) {
    return Arrays.stream(loadings).mapToDouble(factor -> factor[asset]).toArray();
  }

  /** At any step: the coefficients of one of these factors on the filter's own. */
  double[] coefficients(int factor, FactorState state) {
    double[] coefficients = new double[state.factors()];
    Arrays.setAll(coefficients, j -> state.exposure(portfolios[factor], j));
    return coefficients;
  }
}
