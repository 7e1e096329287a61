package org.volens.internal.factor.hmc;

import java.util.ArrayList;
import java.util.List;
import org.volens.internal.factor.model.FactorNames;

/** The names of a fit's parameters, and their values in the data's own units. */
final class Columns {
  final List<String> names = new ArrayList<>();

  private final FactorProblem problem;
  private final Layout layout;

  Columns(FactorProblem problem, List<String> assets) {
    this.problem = problem;
    layout = problem.layout();
    for (int j = 0; j < layout.factors; j++) {
      for (int i = 0; i < layout.assets; i++) {
        if (j < layout.freeFactors[i]) {
          names.add(FactorNames.loading(assets.get(i), j));
        }
      }
    }
    for (int i = 0; i < layout.processes; i++) {
      String process = i < layout.assets ? assets.get(i) : FactorNames.factor(i - layout.assets);
      if (i < layout.assets) {
        names.add(FactorNames.of("mu", process));
      }
      names.add(FactorNames.of("phi", process));
      names.add(FactorNames.of("sigma", process));
    }
  }

  /** What is added to a path to make it the log-variance. A factor's scale is in its loadings. */
  double level(double[] theta, int process) {
    return process < layout.assets
        ? theta[Layout.place(process, Layout.LEVEL)]
            + 2 * Math.log(problem.panel().scales()[process])
        : 0;
  }

  /** A value for each name, and then each process' last log-variance. */
  float[] row(double[] theta, float[] lastStates) {
    float[] row = new float[names.size() + layout.processes];
    double[][] loadings = layout.loadings(theta);
    int at = 0;
    for (int j = 0; j < layout.factors; j++) {
      for (int i = 0; i < layout.assets; i++) {
        if (j < layout.freeFactors[i]) {
          row[at++] = (float) (loadings[i][j] * problem.panel().scales()[i]);
        }
      }
    }
    for (int i = 0; i < layout.processes; i++) {
      double level = level(theta, i);
      if (i < layout.assets) {
        row[at++] = (float) level;
      }
      // Rounding must not take phi to 1.
      float phi = (float) problem.priors().phi(i).fromLine(theta[Layout.place(i, Layout.PHI)]);
      row[at++] = Math.copySign(Math.min(Math.abs(phi), Math.nextDown(1f)), phi);
      row[at++] = (float) problem.priors().sigma(i).fromLine(theta[Layout.place(i, Layout.SIGMA)]);
      row[names.size() + i] = (float) (level + lastStates[i]);
    }
    return row;
  }
}
