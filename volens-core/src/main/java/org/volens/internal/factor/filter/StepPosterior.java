package org.volens.internal.factor.filter;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.simd.PanelKernels;
import org.volens.internal.simd.ScaleMixtures;

/**
 * What one step's returns say of its factors and its common level. Given those, every process's
 * shock is an independent mixture of normal laws. The factors get a normal law by expectation
 * propagation (Minka 2001), and the common level by Laplace's method. Arrays are by process, and a
 * factor counts as an asset whose return is 0.
 */
final class StepPosterior {
  private static final int FEWEST_SWEEPS = 2;
  private static final int MOST_SWEEPS = 12;

  /** The sweeps end when the squared moves of all fitted values, in their sds, sum to this. */
  private static final double SETTLED = 0.5;

  /** An outlier's site would have a negative precision. It keeps this share of the usual one. */
  private static final double LEAST_SITE_SHARE = 0.3;

  /** The information on a log-variance is never taken as less than this, which damps its steps. */
  private static final double LEAST_INFORMATION = 0.2;

  private static final double LEAST_VARIANCE = 1e-12;

  /** In squared sds. */
  private static final double OUTLIER = 25;

  // The step's data, which the filter writes.
  final boolean[] observed;
  final double[] returns;

  /** The variance that is no part of the process: from unsure loadings, and from missed steps. */
  final double[] noise;

  final FactorPosterior factors;
  final ScaleMixtures shocks;

  /** The derivative of the log-likelihood in each fitted value. */
  final double[] gradient;

  /** The law of c + d before the step's returns, and after them. */
  double priorMean;

  double priorVariance;
  double commonMean;
  double commonPrecision;

  private final FactorDynamics dynamics;
  private final FactorState state;
  private final PanelKernels kernels;
  private final Quadrature[] quadratures;
  private final double[] exposures;
  private final double[] medians;
  private final double[] largestScores;

  /** Whether an outlier has moved the quadrature from its usual points. */
  private final boolean[] moved;

  /** Given all the other returns, which is called the cavity: each residual, and u's variance. */
  private final double[] cavityResidual;

  private final double[] cavityVariance;

  StepPosterior(FactorDynamics dynamics, FactorState state, PanelKernels kernels) {
    this.dynamics = dynamics;
    this.state = state;
    this.kernels = kernels;
    int lanes = state.level.length;
    observed = new boolean[lanes];
    returns = new double[lanes];
    noise = new double[lanes];
    gradient = new double[lanes];
    exposures = new double[lanes];
    medians = new double[lanes];
    largestScores = new double[lanes];
    moved = new boolean[lanes];
    Arrays.fill(moved, true);
    cavityResidual = new double[lanes];
    cavityVariance = new double[lanes];
    factors = new FactorPosterior(state.loadings, kernels);
    shocks =
        new ScaleMixtures(
            new double[Quadrature.COMPONENTS][lanes], new double[Quadrature.COMPONENTS][lanes]);
    quadratures = new Quadrature[lanes];
    Map<Double, Quadrature> byDegrees = new HashMap<>();
    for (int p = 0; p < lanes; p++) {
      // The spare lanes repeat the last process, so that their arithmetic stays finite.
      FactorDynamics.VarianceProcess process =
          dynamics.processes().get(Math.min(p, state.processes() - 1));
      exposures[p] = process.exposure();
      quadratures[p] = byDegrees.computeIfAbsent(process.degrees(), Quadrature::new);
    }
    Arrays.fill(observed, state.assets(), state.processes(), true);
  }

  /** Finds the posterior, and returns its own approximation of the returns' log density. */
  double infer() {
    double shockSd = dynamics.common().shockSd();
    priorMean = state.common;
    priorVariance = Math.max(LEAST_VARIANCE, state.commonVariance + shockSd * shockSd);
    commonMean = priorMean;
    scale(commonMean, shocks.multiple);
    for (int p = 0; p < returns.length; p++) {
      medians[p] = Math.exp(state.logVariance(p));
      layUsualPoints(p);
      factors.sitePrecision[p] = observed[p] ? 1 / (medians[p] * shocks.multiple[p] + noise[p]) : 0;
      factors.siteShift[p] = factors.sitePrecision[p] * returns[p];
    }
    for (int sweep = 1; ; sweep++) {
      factors.solve();
      double logDensity = evaluateCavities();
      double change = renewSites();
      double slope = weighCommonLevel();
      double move = Math.max(-1, Math.min(1, slope / commonPrecision));
      double gap = commonMean - priorMean;
      commonMean += move;
      change += move * move * commonPrecision;
      if (sweep == MOST_SWEEPS || (sweep >= FEWEST_SWEEPS && change < SETTLED)) {
        return logDensity
            + move * (slope - move * commonPrecision / 2)
            - (gap * gap / priorVariance + Math.log(priorVariance * commonPrecision)) / 2;
      }
      scale(commonMean, shocks.multiple);
    }
  }

  private void layUsualPoints(int p) {
    quadratures[p].lay(medians[p], Math.sqrt(state.uncertainty(p)), shocks.variances, p);
    largestScores[p] = quadratures[p].largestScore;
    for (int k = 0; k < Quadrature.COMPONENTS && moved[p]; k++) {
      shocks.weights[k][p] = quadratures[p].weights[k];
    }
    moved[p] = false;
  }

  private void followOutlier(int p) {
    double variance = medians[p] * shocks.multiple[p];
    if (shocks.squaredResidual[p] > OUTLIER * (variance + shocks.extra[p])) {
      double sd = Math.sqrt(state.uncertainty(p) + LEAST_VARIANCE);
      double surprise = shocks.squaredResidual[p] / variance / 2;
      largestScores[p] = Quadrature.layAboutMode(medians[p], sd, surprise, shocks, p);
      moved[p] = true;
    } else if (moved[p]) {
      layUsualPoints(p);
    }
  }

  /** Writes what this value of c + d multiplies each variance by. */
  void scale(double common, double[] multiples) {
    for (int p = 0; p < multiples.length; p++) {
      boolean asBefore = p > 0 && exposures[p] == exposures[p - 1];
      multiples[p] = asBefore ? multiples[p - 1] : Math.exp(exposures[p] * common);
    }
  }

  /** Sets each return against what the others foretell of it, and returns the log evidence. */
  private double evaluateCavities() {
    double logDensity = state.factors() * NormalLaw.LOG_ROOT_TWO_PI - factors.logRootPrecision();
    LogProduct widenings = new LogProduct();
    for (int p = 0; p < returns.length; p++) {
      double precision = factors.sitePrecision[p];
      double widening = 1 / Math.max(1e-9, 1 - precision * factors.fittedVariance[p]);
      double pull = factors.siteShift[p] - precision * factors.fitted[p];
      cavityVariance[p] = factors.fittedVariance[p] * widening;
      cavityResidual[p] = returns[p] - factors.fitted[p] + cavityVariance[p] * pull;
      shocks.extra[p] = cavityVariance[p] + noise[p];
      shocks.squaredResidual[p] = cavityResidual[p] * cavityResidual[p];
      logDensity += cavityVariance[p] * pull * pull / 2;
      widenings.multiply(widening);
      if (observed[p] && quadratures[p].hasThinTails) {
        followOutlier(p);
      }
    }
    kernels.evaluate(shocks);
    return logDensity + widenings.log() / 2 + logLikelihood(shocks);
  }

  /** The sum of the observed shocks' log densities. */
  double logLikelihood(ScaleMixtures evaluated) {
    LogProduct densities = new LogProduct();
    double cost = 0;
    for (int p = 0; p < returns.length; p++) {
      if (observed[p]) {
        densities.multiply(evaluated.scaledDensity[p]);
        cost += evaluated.cost[p];
      }
    }
    return densities.log() - cost;
  }

  /** Matches each site to its exact likelihood's moments. Returns how far that moves the fit. */
  private double renewSites() {
    double change = 0;
    for (int p = 0; p < returns.length; p++) {
      if (!observed[p]) {
        gradient[p] = 0;
        continue;
      }
      double precision = shocks.precision[p];
      double spread =
          shocks.squaredResidual[p] * (shocks.squaredPrecision[p] - precision * precision);
      double ownShare = shocks.ownShare[p] + noise[p] * precision;
      gradient[p] = cavityResidual[p] * precision;
      double fitted = returns[p] - cavityResidual[p] + cavityVariance[p] * gradient[p];
      factors.sitePrecision[p] =
          Math.max(
              (precision - spread) / (ownShare + cavityVariance[p] * spread),
              LEAST_SITE_SHARE * precision / ownShare);
      factors.siteShift[p] = factors.sitePrecision[p] * fitted + gradient[p];
      double move = fitted - factors.fitted[p];
      change += move * move / (factors.fittedVariance[p] + Double.MIN_NORMAL);
    }
    return change;
  }

  /** Sets the common level's precision, and returns the slope of its log posterior. */
  private double weighCommonLevel() {
    double slope = (priorMean - commonMean) / priorVariance;
    double information = 0;
    double least = 0;
    for (int p = 0; p < returns.length; p++) {
      if (observed[p]) {
        if (shocks.score[p] > largestScores[p]) {
          // Beyond its widest component the mixture has normal tails, which the t law has not.
          shocks.score[p] = largestScores[p];
          shocks.information[p] = 0;
        }
        double reach = exposures[p] * shocks.ownShare[p];
        slope += exposures[p] * shocks.score[p];
        information += exposures[p] * exposures[p] * shocks.information[p];
        least += LEAST_INFORMATION * reach * reach;
      }
    }
    commonPrecision = 1 / priorVariance + Math.max(information, least);
    return slope;
  }

  /** A product of many numbers, which takes a logarithm only before it would overflow. */
  private static final class LogProduct {
    private double product = 1;
    private double log;

    void multiply(double factor) {
      product *= factor;
      if (product < 1e-100 || product > 1e100) {
        log += Math.log(product);
        product = 1;
      }
    }

    double log() {
      return log + Math.log(product);
    }
  }
}
