package org.volens.internal.factor.filter;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogGamma;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.simd.PanelKernels;
import org.volens.internal.simd.ScaleMixtures;

/**
 * Follows a factor model through a panel. After each step it replaces the state's posterior by the
 * normal laws of a {@link FactorState} with the same moments. That is an approximation, but unlike
 * particles it does not collapse among many assets, and a step costs only assets times factors
 * squared. It draws no random numbers. An instance serves one thread.
 */
public final class AssumedDensityFilter {
  // One return may leave no less, and no more, than these shares of a log-variance's uncertainty.
  private static final double LEAST_KEPT = 0.1;
  private static final double MOST_KEPT = 1.3;

  /** The share of a correlation with the first factor that is removed at each step. */
  private static final double DECORRELATION = 0.015;

  private static final double LARGEST_SHOCK = 5;
  private static final double PROPOSAL_DEGREES = 12;

  private final FactorDynamics dynamics;
  private final FactorState state;
  private final PanelKernels kernels = PanelKernels.best();
  private final StepPosterior posterior;
  private final int assets;
  private final double[] factorVariances;
  private final double[] scratch;

  /** Starts from a copy of the state. */
  public AssumedDensityFilter(FilteredModel start) {
    dynamics = start.dynamics();
    state = start.state().copy();
    posterior = new StepPosterior(dynamics, state, kernels);
    assets = state.assets();
    factorVariances = new double[state.factors()];
    scratch = new double[state.level.length];
  }

  /** The model at the step last observed. Its state changes with the next one. */
  public FilteredModel model() {
    return new FilteredModel(dynamics, state);
  }

  /**
   * Takes in the next step. The arrays are by asset: its return less its mean, NaN if it has none,
   * and the number of steps that the return covers.
   *
   * @return the returns' log predictive density, as the filter's own approximation has it
   */
  public double observe(double[] returns, int[] spans) {
    double logDensity = infer(returns, spans);
    update();
    return logDensity;
  }

  /**
   * The same step, but the density is estimated without bias from this many pairs of draws. On
   * average its log is thus too low rather than too high, and it is fair to compare with others.
   */
  public double score(double[] returns, int[] spans, int pairs, RandomStream random) {
    infer(returns, spans);
    double logDensity = sampleDensity(pairs, random);
    update();
    return logDensity;
  }

  private double infer(double[] returns, int[] spans) {
    state.advance(dynamics, scratch);
    for (int i = 0; i < assets; i++) {
      if (!Double.isNaN(returns[i]) && !state.isSeen(i)) {
        state.admit(i);
      }
    }
    Arrays.setAll(factorVariances, j -> state.expectedVariance(dynamics, assets + j));
    kernels.combine(factorVariances, state.loadingVariances, state.factors(), posterior.noise);
    for (int i = 0; i < assets; i++) {
      posterior.observed[i] = !Double.isNaN(returns[i]);
      posterior.returns[i] = posterior.observed[i] ? returns[i] : 0;
      if (posterior.observed[i] && spans[i] > 1) {
        takeOutMissedSteps(i, spans[i] - 1);
      }
    }
    return posterior.infer();
  }

  /** A return after a holiday also holds the move that the other markets made meanwhile. */
  private void takeOutMissedSteps(int asset, int covered) {
    posterior.returns[asset] -= state.meanOfMissed(asset, covered);
    posterior.noise[asset] += state.varianceOfMissed(dynamics, asset, covered);
  }

  private void update() {
    recordMissedSteps();
    updateLoadings();
    if (dynamics.drifts().get(0) > 0) {
      decorrelate();
    }
    ScaleMixtures shocks = posterior.shocks;
    // The factor's residual is minus the factor.
    double shock =
        -posterior.gradient[assets] * Math.sqrt(shocks.ownShare[assets] / shocks.precision[assets]);
    state.shock = Math.max(-LARGEST_SHOCK, Math.min(LARGEST_SHOCK, shock));
    for (int p = 0; p < state.processes(); p++) {
      if (posterior.observed[p]) {
        updateLogVariance(p, shocks.score[p], shocks.information[p]);
      }
    }
    double gain = state.commonVariance / posterior.priorVariance;
    state.common += gain * (posterior.commonMean - posterior.priorMean);
    state.commonVariance =
        state.commonVariance * (1 - gain) + gain * gain / posterior.commonPrecision;
  }

  private void recordMissedSteps() {
    for (int i = 0; i < assets; i++) {
      if (posterior.observed[i]) {
        state.missedSteps[i] = 0;
        state.missedMean[i] = 0;
        state.missedVariance[i] = 0;
      } else if (state.isSeen(i)) {
        state.missedSteps[i]++;
        state.missedMean[i] += posterior.factors.fitted[i];
        state.missedVariance[i] +=
            posterior.factors.fittedVariance[i]
                + posterior.noise[i]
                + state.expectedVariance(dynamics, i);
      }
    }
  }

  /** A Kalman step for each loading, along the gradient of the step's log-likelihood. */
  private void updateLoadings() {
    double[] sitePrecision = posterior.factors.sitePrecision;
    double[] gradient = posterior.gradient;
    double[] mean = posterior.factors.mean;
    double[] precision = scratch;
    Arrays.setAll(factorVariances, j -> mean[j] * mean[j]);
    kernels.combine(factorVariances, state.loadingVariances, state.factors(), precision);
    double[] damping = posterior.noise;
    for (int i = 0; i < assets; i++) {
      // The noise allowed for factors of their usual size. Larger ones make loadings matter more.
      double usual = Math.min(sitePrecision[i], posterior.shocks.precision[i]);
      damping[i] = 1 / (1 + usual * Math.max(0, precision[i] - posterior.noise[i]));
      precision[i] = usual * damping[i];
    }
    double[][] withFitted = posterior.factors.covariancesWithFitted();
    for (int j = 0; j < state.factors(); j++) {
      double[] covariances = withFitted[j];
      double[] loadings = state.loadings[j];
      double[] variances = state.loadingVariances[j];
      double factor = mean[j];
      for (int i = 0; i < assets; i++) {
        double variance = variances[i];
        loadings[i] +=
            variance * damping[i] * (gradient[i] * factor - sitePrecision[i] * covariances[i]);
        variances[i] = variance - variance * variance * factor * factor * precision[i];
      }
    }
  }

  /**
   * Keeps the later factors uncorrelated with the first, by moving what it predicts of them into
   * its own loadings. That takes a like change in all assets' loadings, which their separate random
   * walks follow ever more slowly as the assets grow many. Left in, such a correlation can put the
   * sd of a broad portfolio off by a quarter for years.
   */
  private void decorrelate() {
    double[] slopes = factorVariances;
    double variance = state.expectedVariance(dynamics, assets);
    slopes[0] = 1;
    for (int j = 1; j < slopes.length; j++) {
      double product = limitedFactor(j) * limitedFactor(0) + posterior.factors.covariance(j, 0);
      slopes[j] = DECORRELATION * product / variance;
    }
    kernels.combine(slopes, state.loadings, slopes.length, scratch);
    System.arraycopy(scratch, 0, state.loadings[0], 0, assets);
  }

  /** The factor's posterior mean, held within three of its forecast sds. */
  private double limitedFactor(int j) {
    double limit = 3 * Math.sqrt(state.expectedVariance(dynamics, assets + j));
    return Math.max(-limit, Math.min(limit, posterior.factors.mean[j]));
  }

  /** The posterior's first two moments follow from the log density's first two derivatives. */
  private void updateLogVariance(int p, double score, double observedInformation) {
    double ofLevel = state.levelVariance[p] + state.jointVariance[p];
    double ofDeviation = state.deviationVariance[p] + state.jointVariance[p];
    double variance = ofLevel + ofDeviation + Double.MIN_NORMAL;
    double information =
        Math.max(
            (1 - MOST_KEPT) / variance, Math.min((1 - LEAST_KEPT) / variance, observedInformation));
    state.level[p] += ofLevel * score;
    state.deviation[p] += ofDeviation * score;
    state.levelVariance[p] -= ofLevel * ofLevel * information;
    state.jointVariance[p] -= ofLevel * ofDeviation * information;
    state.deviationVariance[p] -= ofDeviation * ofDeviation * information;
  }

  /** Importance sampling of the factors and the common level, from a t law like their posterior. */
  private double sampleDensity(int pairs, RandomStream random) {
    int factors = state.factors();
    double power = (PROPOSAL_DEGREES + factors + 1) / 2;
    double logPeak =
        LogGamma.value(power)
            - LogGamma.value(PROPOSAL_DEGREES / 2)
            - (factors + 1) * Math.log(PROPOSAL_DEGREES * Math.PI) / 2
            + posterior.factors.logRootPrecision()
            + Math.log(posterior.commonPrecision) / 2;
    NormalLaw prior = new NormalLaw(posterior.priorMean, Math.sqrt(posterior.priorVariance));
    ScaleMixtures shocks = new ScaleMixtures(posterior.shocks.variances, posterior.shocks.weights);
    System.arraycopy(posterior.noise, 0, shocks.extra, 0, scratch.length);
    double[] standard = new double[factors + 1];
    double[] point = new double[factors];
    double[] logWeights = new double[2 * pairs];
    for (int k = 0; k < logWeights.length; k++) {
      if (k % 2 == 0) {
        double scale =
            Math.sqrt(PROPOSAL_DEGREES / 2 / RandomStream.gamma(random, PROPOSAL_DEGREES / 2));
        Arrays.setAll(standard, j -> scale * random.nextGaussian());
      } else {
        Arrays.setAll(standard, j -> -standard[j]);
      }
      double common =
          posterior.commonMean + standard[factors] / Math.sqrt(posterior.commonPrecision);
      posterior.scale(common, shocks.multiple);
      posterior.factors.pointAt(standard, point);
      kernels.combine(point, state.loadings, factors, scratch);
      for (int p = 0; p < scratch.length; p++) {
        double residual = posterior.returns[p] - scratch[p];
        shocks.squaredResidual[p] = residual * residual;
      }
      kernels.evaluate(shocks);
      double distance = Vectors.dot(standard, standard);
      double logProposal = logPeak - power * Math.log1p(distance / PROPOSAL_DEGREES);
      logWeights[k] = posterior.logLikelihood(shocks) + prior.logDensity(common) - logProposal;
    }
    return Weights.logSum(logWeights) - Math.log(logWeights.length);
  }
}
