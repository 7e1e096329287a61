package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.model.PriorLaw;
import org.volens.internal.simd.LanePath;
import org.volens.internal.simd.PathKernels;

/**
 * The log posterior of a batch's chains and its gradient, in the standard coordinates of the {@link
 * Preconditioner}: w for the parameters and z for the paths. A force is the gradient of the log
 * posterior minus that of log N(0, I), which the integrator handles exactly.
 */
final class LogPosterior {
  final LanePath[] paths;

  /** By lane, at the last {@link #move}. */
  final double[][] thetas = new double[LANES][];

  private final FactorProblem problem;
  private final ParameterLayout layout;
  private final int steps;
  private final CollapsedLikelihood likelihood;
  private final PathKernels[] kernels = {
    PathKernels.best(0), PathKernels.best(1), PathKernels.best(2)
  };
  private final double[][] phis;
  private final double[][] sigmas;
  private final LaneSums squares = new LaneSums();
  private Preconditioner preconditioner;

  LogPosterior(FactorProblem problem, Preconditioner preconditioner) {
    this.problem = problem;
    this.preconditioner = preconditioner;
    layout = problem.layout();
    steps = problem.steps();
    paths = new LanePath[layout.processes];
    for (int i = 0; i < paths.length; i++) {
      paths[i] = new LanePath(steps);
      Arrays.fill(paths[i].seen, i < layout.assets ? 0 : 1);
      for (int t = 0; t < steps && i < layout.assets; t++) {
        double value = problem.panel().returns()[i][t];
        if (!Double.isNaN(value)) {
          // A return that spans several steps starts in equal parts.
          int span = problem.panel().spans()[i][t];
          int first = t + 2 - span;
          Arrays.fill(paths[i].seen, first, t + 2, 1);
          Arrays.fill(paths[i].returns, first * LANES, (t + 2) * LANES, (float) (value / span));
        }
      }
    }
    likelihood = new CollapsedLikelihood(paths, layout.factors, steps);
    phis = new double[LANES][paths.length];
    sigmas = new double[LANES][paths.length];
    use(preconditioner);
  }

  void use(Preconditioner preconditioner) {
    this.preconditioner = preconditioner;
    for (int i = 0; i < paths.length; i++) {
      System.arraycopy(preconditioner.sites().slopes()[i], 0, paths[i].slope, 1, steps);
      System.arraycopy(preconditioner.sites().curvatures()[i], 0, paths[i].curvature, 1, steps);
    }
  }

  /**
   * Moves to the parameters w, and takes one integrator step in every z: adds kick times the force
   * to its momentum, and rotates both by the angle. Then computes the paths from z.
   */
  void move(double[][] w, double kick, double angle) {
    for (int lane = 0; lane < LANES; lane++) {
      setParameters(lane, w[lane]);
    }
    float cos = (float) Math.cos(angle);
    float sin = (float) Math.sin(angle);
    for (int i = 0; i < paths.length; i++) {
      kernels[i % kernels.length].moveAndFactorise(paths[i], (float) kick, cos, sin, steps);
      kernels[i % kernels.length].colour(paths[i], steps);
    }
  }

  private void setParameters(int lane, double[] w) {
    double[] theta = preconditioner.metric().fromStandard(w);
    preconditioner.reparameterisation().toTheta(theta, phis[lane], sigmas[lane]);
    thetas[lane] = theta;
    likelihood.setLoadings(lane, layout.relativeLoadings(theta), layout.mostInformative);
    for (int i = 0; i < paths.length; i++) {
      double phi = phis[lane][i];
      double precision = 1 / (sigmas[lane][i] * sigmas[lane][i]);
      float[] terms = paths[i].terms;
      terms[LanePath.MU + lane] = (float) theta[ParameterLayout.level(i)];
      terms[LanePath.PHI + lane] = (float) phi;
      terms[LanePath.PRECISION + lane] = (float) precision;
      terms[LanePath.PULL + lane] = (float) (phi * precision);
      terms[LanePath.INNER + lane] = (float) (phi * phi * precision);
    }
  }

  /** After {@link #move}: sets each z so that it gives these paths. */
  void whiten(float[][] wanted) {
    for (int i = 0; i < paths.length; i++) {
      LanePath path = paths[i];
      float[] x = wanted[i];
      for (int at = LANES; at < (steps + 1) * LANES; at++) {
        float pull = path.terms[LanePath.PULL + at % LANES];
        path.z[at] = (x[at] - path.mean[at]) / path.sd[at] - pull * path.sd[at] * x[at + LANES];
      }
    }
  }

  /** After {@link #move}: runs the likelihood for the observer, which overwrites the forces. */
  void observe(CollapsedLikelihood.Observer observer) {
    likelihood.run(null, observer);
  }

  /** After {@link #move}: writes the forces, and the log density if it is wanted. */
  void differentiate(double[][] w, double[][] forces, @Nullable LaneSums logDensity) {
    if (logDensity != null) {
      logDensity.clear();
    }
    likelihood.run(logDensity, CollapsedLikelihood.Observer.NONE);
    for (int i = 0; i < paths.length; i++) {
      pullBackPath(i);
      for (int lane = 0; lane < LANES; lane++) {
        addProcess(i, lane, forces[lane], logDensity);
      }
      if (logDensity != null) {
        logDensity.addLogs(1, paths[i].sd, 1, steps + 1);
      }
    }
    for (int lane = 0; lane < LANES; lane++) {
      double[] force = forces[lane];
      for (int i = 0; i < layout.assets; i++) {
        double[] slopes = likelihood.loadingSlopes(i, lane);
        for (int j = 0; j < layout.factors; j++) {
          if (layout.indexOfLoading(i, j) != ParameterLayout.FIXED) {
            force[layout.indexOfLoading(i, j)] = slopes[j];
          }
        }
      }
      double logPrior = problem.addLevelAndLoadingPriors(thetas[lane], force);
      if (logDensity != null) {
        logDensity.totals[lane] +=
            logPrior + preconditioner.reparameterisation().logJacobian(phis[lane], sigmas[lane]);
      }
      preconditioner.reparameterisation().pullBack(thetas[lane], phis[lane], sigmas[lane], force);
      preconditioner.metric().pullBack(force);
      Vectors.add(force, 1, w[lane]);
    }
  }

  /** The chain rule, from the slopes in a path back to those in its z, level, phi and sigma. */
  private void pullBackPath(int process) {
    LanePath path = paths[process];
    PathKernels kernel = kernels[process % kernels.length];
    Arrays.fill(path.terms, LanePath.CARRY, path.terms.length, 0);
    squares.clear();
    for (int from = 1; from <= steps; from += LaneSums.CHUNK) {
      kernel.pullBackColour(path, from, Math.min(from + LaneSums.CHUNK, steps + 1));
      squares.add(1, path.terms, LanePath.SQUARES);
      Arrays.fill(path.terms, LanePath.SQUARES, LanePath.SQUARES + LANES, 0);
    }
    kernel.pullBackFactors(path, steps);
  }

  /** Adds the AR(1) density, the whitening's Jacobian, and the priors of phi and sigma. */
  private void addProcess(int process, int lane, double[] force, @Nullable LaneSums logDensity) {
    float[] terms = paths[process].terms;
    double phi = phis[lane][process];
    double sigma = sigmas[lane][process];
    double precision = 1 / (sigma * sigma);
    double first = paths[process].x[LANES + lane];
    double squaredInnovations = squares.totals[lane] - phi * phi * first * first;
    double dPull = terms[LanePath.PULL_SLOPE + lane];
    double dInner = terms[LanePath.INNER_SLOPE + lane];
    double dPhi =
        precision * (terms[LanePath.LAGGED + lane] + phi * (first * first + 2 * dInner) + dPull)
            - phi / (1 - phi * phi);
    double dPrecision =
        terms[LanePath.PIVOT_SLOPE + lane]
            + phi * (phi * dInner + dPull)
            - 0.5 * squaredInnovations;
    double dSigma = -(2 * precision * dPrecision + steps) / sigma;
    PriorLaw phiPrior = problem.priors().phi(process);
    PriorLaw sigmaPrior = problem.priors().sigma(process);
    force[ParameterLayout.level(process)] = terms[LanePath.LEVEL_SLOPE + lane];
    force[ParameterLayout.phi(process)] = dPhi * phiPrior.jacobian(phi) + phiPrior.slopeOnLine(phi);
    force[ParameterLayout.sigma(process)] =
        dSigma * sigmaPrior.jacobian(sigma) + sigmaPrior.slopeOnLine(sigma);
    if (logDensity != null) {
      logDensity.totals[lane] +=
          0.5 * (Math.log(1 - phi * phi) - precision * squaredInnovations)
              - steps * Math.log(sigma)
              + phiPrior.logDensityOnLine(phi)
              + sigmaPrior.logDensityOnLine(sigma);
    }
  }
}
