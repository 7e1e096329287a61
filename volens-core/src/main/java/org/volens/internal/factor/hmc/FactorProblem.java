package org.volens.internal.factor.hmc;

import org.volens.internal.factor.model.FactorPriors;
import org.volens.internal.factor.model.ScaledPanel;

/** A factor model with its data, laid out for one of its modes. */
record FactorProblem(ScaledPanel panel, FactorPriors priors, Layout layout) {

  int steps() {
    return panel.steps();
  }

  /**
   * Adds the gradient of the priors of the levels and loadings, as densities in theta.
   *
   * @return their log density, less a constant
   */
  double addLevelsAndLoadings(double[] theta, double[] gradient) {
    double logDensity = 0;
    for (int i = 0; i < layout.assets; i++) {
      int level = Layout.place(i, Layout.LEVEL);
      gradient[level] += priors.level(i).slope(theta[level]);
      logDensity += priors.level(i).logDensity(theta[level]);
    }
    for (int j = 0; j < layout.factors; j++) {
      int level = Layout.place(layout.assets + j, Layout.LEVEL);
      double pivot = layout.pivotLoading(theta, j);
      for (int i = 0; i < layout.assets; i++) {
        if (j < layout.freeFactors[i]) {
          double loading = pivot * layout.relativeLoading(theta, i, j);
          double slope = priors.loading(i, j).slope(loading);
          // Each free loading brings the pivot's size into the Jacobian.
          logDensity += priors.loading(i, j).logDensity(loading) + 0.5 * theta[level];
          gradient[level] += 0.5 * (slope * loading + 1);
          if (layout.placeOfLoading(i, j) != Layout.HELD) {
            gradient[layout.placeOfLoading(i, j)] += slope * pivot;
          }
        }
      }
    }
    return logDensity;
  }
}
