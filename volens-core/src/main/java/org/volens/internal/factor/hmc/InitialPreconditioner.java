package org.volens.internal.factor.hmc;

import java.util.List;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.search.EmOptimiser;
import org.volens.internal.factor.search.Mode;
import org.volens.internal.model.PriorLaw;

/** The preconditioner that the warm-up starts with: a guess from the mode, before any draws. */
final class InitialPreconditioner {
  private InitialPreconditioner() {}

  static Preconditioner at(FactorProblem problem, Mode mode) {
    ParameterLayout layout = problem.layout();
    double[] theta = new double[layout.size];
    double[] sds = new double[layout.size];
    double[] shifts = new double[layout.processes];
    for (int j = 0; j < layout.factors; j++) {
      double anchor = mode.loadings()[layout.anchors[j]][j];
      shifts[layout.assets + j] = Math.log(anchor * anchor);
      for (int i = 0; i < layout.assets; i++) {
        int index = layout.indexOfLoading(i, j);
        if (index != ParameterLayout.FIXED) {
          theta[index] = mode.loadings()[i][j] / anchor;
          sds[index] = Math.min(0.5, mode.errors()[i][j] / Math.abs(anchor));
        }
      }
    }
    double spread = Math.min(0.4, 6 / Math.sqrt(problem.steps()));
    for (int i = 0; i < layout.processes; i++) {
      theta[ParameterLayout.level(i)] = Moments.mean(mode.paths()[i]) + shifts[i];
      theta[ParameterLayout.phi(i)] = initialValue(problem.priors().phi(i), EmOptimiser.PHI);
      theta[ParameterLayout.sigma(i)] = initialValue(problem.priors().sigma(i), EmOptimiser.SIGMA);
      sds[ParameterLayout.level(i)] = 0.7;
      sds[ParameterLayout.phi(i)] = Math.min(spread, priorSd(problem.priors().phi(i)));
      sds[ParameterLayout.sigma(i)] = Math.min(spread / 3, priorSd(problem.priors().sigma(i)));
    }
    GaussianSites sites = GaussianSites.at(mode, shifts);
    Reparameterisation reparameterisation =
        new Reparameterisation(layout, problem.priors(), sites, List.of(theta));
    return new Preconditioner(
        sites, reparameterisation, Metric.diagonal(reparameterisation.fromTheta(theta), sds));
  }

  /** The preferred value, clamped to the prior's central 98%, on the unconstrained scale. */
  private static double initialValue(PriorLaw prior, double preferred) {
    return prior.toLine(Math.max(prior.quantile(0.01), Math.min(prior.quantile(0.99), preferred)));
  }

  /** Roughly the prior's sd on the unconstrained scale. */
  private static double priorSd(PriorLaw prior) {
    return (prior.toLine(prior.quantile(0.84)) - prior.toLine(prior.quantile(0.16))) / 2;
  }
}
