package org.volens.internal.factor.hmc;

import org.volens.internal.factor.model.FactorPriors;
import org.volens.internal.factor.model.ScaledPanel;

/** The data and priors of a factor model, with the parameter layout chosen for one of its modes. */
record FactorProblem(ScaledPanel panel, FactorPriors priors, ParameterLayout layout) {

  int steps() {
    return panel.steps();
  }

  /**
   * Adds the gradient in theta of the log priors of the levels and loadings.
   *
   * @return their log density in theta, up to a constant
   */
  double addLevelAndLoadingPriors(double[] theta, double[] gradient) {
    double logDensity = 0;
    for (int i = 0; i < layout.assets; i++) {
      int level = ParameterLayout.level(i);
      gradient[level] += priors.level(i).slope(theta[level]);
      logDensity += priors.level(i).logDensity(theta[level]);
    }
    for (int j = 0; j < layout.factors; j++) {
      int level = ParameterLayout.level(layout.assets + j);
      double anchor = layout.anchorLoading(theta, j);
      for (int i = 0; i < layout.assets; i++) {
        if (j < layout.freeFactors[i]) {
          double loading = anchor * layout.relativeLoading(theta, i, j);
          double slope = priors.loading(i, j).slope(loading);
          // The Jacobian has one factor of the anchor's size for each free loading.
          logDensity += priors.loading(i, j).logDensity(loading) + 0.5 * theta[level];
          gradient[level] += 0.5 * (slope * loading + 1);
          if (layout.indexOfLoading(i, j) != ParameterLayout.FIXED) {
            gradient[layout.indexOfLoading(i, j)] += slope * anchor;
          }
        }
      }
    }
    return logDensity;
  }
}
