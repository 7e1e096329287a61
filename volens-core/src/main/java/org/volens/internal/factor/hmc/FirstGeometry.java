package org.volens.internal.factor.hmc;

import java.util.List;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.search.Climb;
import org.volens.internal.factor.search.Mode;
import org.volens.internal.model.PriorLaw;

/** A guess at the posterior's shape, from a peak alone. */
final class FirstGeometry {
  private FirstGeometry() {}

  static Geometry at(FactorProblem problem, Mode mode) {
    Layout layout = problem.layout();
    double[] theta = new double[layout.size];
    double[] sds = new double[layout.size];
    double[] shifts = new double[layout.processes];
    for (int j = 0; j < layout.factors; j++) {
      double pivot = mode.loadings()[layout.pivots[j]][j];
      shifts[layout.assets + j] = Math.log(pivot * pivot);
      for (int i = 0; i < layout.assets; i++) {
        int place = layout.placeOfLoading(i, j);
        if (place != Layout.HELD) {
          theta[place] = mode.loadings()[i][j] / pivot;
          sds[place] = Math.min(0.5, mode.errors()[i][j] / Math.abs(pivot));
        }
      }
    }
    double spread = Math.min(0.4, 6 / Math.sqrt(problem.steps()));
    for (int i = 0; i < layout.processes; i++) {
      theta[Layout.place(i, Layout.LEVEL)] = Moments.mean(mode.paths()[i]) + shifts[i];
      theta[Layout.place(i, Layout.PHI)] = start(problem.priors().phi(i), Climb.PHI);
      theta[Layout.place(i, Layout.SIGMA)] = start(problem.priors().sigma(i), Climb.SIGMA);
      sds[Layout.place(i, Layout.LEVEL)] = 0.7;
      sds[Layout.place(i, Layout.PHI)] = Math.min(spread, halfWidth(problem.priors().phi(i)));
      sds[Layout.place(i, Layout.SIGMA)] =
          Math.min(spread / 3, halfWidth(problem.priors().sigma(i)));
    }
    Guide guide = Guide.at(mode, shifts);
    Chart chart = new Chart(layout, problem.priors(), guide, List.of(theta));
    return new Geometry(guide, chart, Metric.diagonal(chart.fromTheta(theta), sds));
  }

  /** The wish on the line, or the nearest value that the prior does not rule out. */
  private static double start(PriorLaw law, double wish) {
    return law.toLine(Math.max(law.quantile(0.01), Math.min(law.quantile(0.99), wish)));
  }

  private static double halfWidth(PriorLaw law) {
    return (law.toLine(law.quantile(0.84)) - law.toLine(law.quantile(0.16))) / 2;
  }
}
