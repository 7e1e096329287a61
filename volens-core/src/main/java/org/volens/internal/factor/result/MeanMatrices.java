package org.volens.internal.factor.result;

import java.util.List;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.factor.model.Vectors;

/** The mean over some draws of the covariance and correlation matrices at their last states. */
final class MeanMatrices {
  private final double[][] covariance;
  private final double[][] correlation;

  MeanMatrices(List<FactorDraw> draws) {
    int assets = draws.get(0).assets();
    covariance = new double[assets][assets];
    correlation = new double[assets][assets];
    for (FactorDraw draw : draws) {
      add(draw);
    }
    for (int i = 0; i < assets; i++) {
      for (int k = 0; k <= i; k++) {
        covariance[i][k] /= draws.size();
        correlation[i][k] = k == i ? 1 : correlation[i][k] / draws.size();
        covariance[k][i] = covariance[i][k];
        correlation[k][i] = correlation[i][k];
      }
    }
  }

  private void add(FactorDraw draw) {
    int assets = draw.assets();
    double[][] scaled = new double[draw.factors()][assets];
    double[] variances = new double[assets];
    for (int j = 0; j < scaled.length; j++) {
      double sd = Math.exp(draw.last()[assets + j] / 2);
      for (int i = 0; i < assets; i++) {
        scaled[j][i] = draw.loadings()[i][j] * sd;
        variances[i] += scaled[j][i] * scaled[j][i];
      }
    }
    double[] inverseSds = new double[assets];
    for (int i = 0; i < assets; i++) {
      variances[i] += Math.exp(draw.last()[i]);
      covariance[i][i] += variances[i];
      inverseSds[i] = 1 / Math.sqrt(variances[i]);
    }
    for (double[] column : scaled) {
      addOuterProduct(column, covariance);
      for (int i = 0; i < assets; i++) {
        column[i] *= inverseSds[i];
      }
      addOuterProduct(column, correlation);
    }
  }

  /** Below the diagonal only. */
  private static void addOuterProduct(double[] column, double[][] sums) {
    for (int i = 1; i < column.length; i++) {
      double[] row = sums[i];
      double weight = column[i];
      for (int k = 0; k < i; k++) {
        row[k] += weight * column[k];
      }
    }
  }

  double[][] covariance() {
    return Vectors.copy(covariance);
  }

  double[][] correlation() {
    return Vectors.copy(correlation);
  }
}
