package org.volens.internal.factor.hmc;

import java.util.ArrayList;
import java.util.List;
import org.volens.internal.factor.model.FactorNames;

/** The names of a fit's parameters, and their values in the data's own units. */
final class ParameterColumns {
  final List<String> names = new ArrayList<>();

  private final FactorProblem problem;
  private final ParameterLayout layout;

  ParameterColumns(FactorProblem problem, List<String> assets) {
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

  /**
   * What to add to a centred path to get the log-variance in the data's units. It is 0 for a
   * factor, whose scale is reported in its loadings.
   */
  double level(double[] theta, int process) {
    return process < layout.assets
        ? theta[ParameterLayout.level(process)] + 2 * Math.log(problem.panel().scales()[process])
        : 0;
  }

  /** One draw: a value for each name, and then each process' log-variance at the last step. */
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
      float phi = (float) problem.priors().phi(i).fromLine(theta[ParameterLayout.phi(i)]);
      row[at++] = Math.copySign(Math.min(Math.abs(phi), Math.nextDown(1f)), phi);
      row[at++] = (float) problem.priors().sigma(i).fromLine(theta[ParameterLayout.sigma(i)]);
      row[names.size() + i] = (float) (level + lastStates[i]);
    }
    return row;
  }
}
