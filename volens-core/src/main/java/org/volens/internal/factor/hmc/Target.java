package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.model.PriorLaw;
import org.volens.internal.simd.LanePath;
import org.volens.internal.simd.PathKernels;

/**
 * The log posterior of a team's chains and its gradient, in the standard coordinates w of the
 * parameters and z of the paths. Forces are the gradient less that of N(0, I).
 */
final class Target {
  final LanePath[] paths;

  /** By lane, at the last {@link #move}. */
  final double[][] thetas = new double[LANES][];

  private final FactorProblem problem;
  private final Layout layout;
  private final int steps;
  private final ReturnSweep returns;
  private final PathKernels[] kernels = {
    PathKernels.best(0), PathKernels.best(1), PathKernels.best(2)
  };
  private final double[][] phis;
  private final double[][] sigmas;
  private final LaneSums squares = new LaneSums();
  private Geometry geometry;

  Target(FactorProblem problem, Geometry geometry) {
    this.problem = problem;
    this.geometry = geometry;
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
    returns = new ReturnSweep(paths, layout.factors, steps);
    phis = new double[LANES][paths.length];
    sigmas = new double[LANES][paths.length];
    use(geometry);
  }

  void use(Geometry geometry) {
    this.geometry = geometry;
    for (int i = 0; i < paths.length; i++) {
      System.arraycopy(geometry.guide().slopes()[i], 0, paths[i].slope, 1, steps);
      System.arraycopy(geometry.guide().curvatures()[i], 0, paths[i].curvature, 1, steps);
    }
  }

  /** Takes these parameters, kicks and rotates every z, and makes the paths. */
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
    double[] theta = geometry.metric().fromStandard(w);
    geometry.chart().toTheta(theta, phis[lane], sigmas[lane]);
    thetas[lane] = theta;
    returns.setLoadings(lane, layout.relativeLoadings(theta), layout.firmest);
    for (int i = 0; i < paths.length; i++) {
      double phi = phis[lane][i];
      double precision = 1 / (sigmas[lane][i] * sigmas[lane][i]);
      float[] terms = paths[i].terms;
      terms[LanePath.MU + lane] = (float) theta[Layout.place(i, Layout.LEVEL)];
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

  /** After {@link #move}: shows the observer the returns' terms, and spoils the paths' forces. */
  void observe(ReturnSweep.Observer observer) {
    returns.run(null, observer);
  }

  /** After {@link #move}: writes the forces, and the log density if it is wanted. */
  void differentiate(double[][] w, double[][] forces, @Nullable LaneSums logDensity) {
    if (logDensity != null) {
      logDensity.clear();
    }
    returns.run(logDensity, ReturnSweep.Observer.NONE);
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
        double[] slopes = returns.loadingSlopes(i, lane);
        for (int j = 0; j < layout.factors; j++) {
          if (layout.placeOfLoading(i, j) != Layout.HELD) {
            force[layout.placeOfLoading(i, j)] = slopes[j];
          }
        }
      }
      double logPrior = problem.addLevelsAndLoadings(thetas[lane], force);
      if (logDensity != null) {
        logDensity.totals[lane] +=
            logPrior + geometry.chart().logJacobian(phis[lane], sigmas[lane]);
      }
      geometry.chart().pullBack(thetas[lane], phis[lane], sigmas[lane], force);
      geometry.metric().pullBack(force);
      Vectors.add(force, 1, w[lane]);
    }
  }

  private void pullBackPath(int process) {
    LanePath path = paths[process];
    PathKernels kernel = kernels[process % kernels.length];
    Arrays.fill(path.terms, LanePath.CARRY, path.terms.length, 0);
    squares.clear();
    for (int from = 1; from <= steps; from += LaneSums.RUN) {
      kernel.pullBackColour(path, from, Math.min(from + LaneSums.RUN, steps + 1));
      squares.add(1, path.terms, LanePath.SQUARES);
      Arrays.fill(path.terms, LanePath.SQUARES, LanePath.SQUARES + LANES, 0);
    }
    kernel.pullBackFactors(path, steps);
  }

  /** The autoregression's density, the map's Jacobian, and the priors of phi and sigma. */
  private void addProcess(int process, int lane, double[] force, @Nullable LaneSums logDensity) {
    float[] terms = paths[process].terms;
    double phi = phis[lane][process];
    double sigma = sigmas[lane][process];
    double precision = 1 / (sigma * sigma);
    double first = paths[process].x[LANES + lane];
    double shocks = squares.totals[lane] - phi * phi * first * first;
    double inPull = terms[LanePath.PULL_SLOPE + lane];
    double inInner = terms[LanePath.INNER_SLOPE + lane];
    double inPhi =
        precision * (terms[LanePath.LAGGED + lane] + phi * (first * first + 2 * inInner) + inPull)
            - phi / (1 - phi * phi);
    double inPrecision =
        terms[LanePath.PIVOT_SLOPE + lane] + phi * (phi * inInner + inPull) - 0.5 * shocks;
    double inSigma = -(2 * precision * inPrecision + steps) / sigma;
    PriorLaw ofPhi = problem.priors().phi(process);
    PriorLaw ofSigma = problem.priors().sigma(process);
    force[Layout.place(process, Layout.LEVEL)] = terms[LanePath.LEVEL_SLOPE + lane];
    force[Layout.place(process, Layout.PHI)] = inPhi * ofPhi.jacobian(phi) + ofPhi.slopeOnLine(phi);
    force[Layout.place(process, Layout.SIGMA)] =
        inSigma * ofSigma.jacobian(sigma) + ofSigma.slopeOnLine(sigma);
    if (logDensity != null) {
      logDensity.totals[lane] +=
          0.5 * (Math.log(1 - phi * phi) - precision * shocks)
              - steps * Math.log(sigma)
              + ofPhi.logDensityOnLine(phi)
              + ofSigma.logDensityOnLine(sigma);
    }
  }
}
