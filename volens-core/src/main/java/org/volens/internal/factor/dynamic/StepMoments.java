package org.volens.internal.factor.dynamic;

import java.util.stream.IntStream;
import org.volens.internal.factor.filter.FactorDynamics;
import org.volens.internal.factor.filter.FactorState;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.Vectors;

/**
 * The variances and correlations that a filtered state implies, each with its uncertainty by the
 * delta method. That is taken on a scale where the figure is nearly normal, such as the log.
 */
final class StepMoments {
  /** A normal law on a figure's own scale. */
  record Normal(double mean, double sd) {
    static final Normal UNKNOWN = new Normal(Double.NaN, Double.NaN);
  }

  // A gradient has a place for the common level, for the own log-variance of each of two assets,
  // and then by factor for its log-variance and for the two assets' loadings on it.
  private static final int COMMON = 0;
  private static final int OWN = 1;
  private static final int FACTORS = 3;

  final FactorState state;

  /** By process, the expected variance. */
  final double[] variances;

  private final FactorDynamics dynamics;
  private final int assets;

  StepMoments(FilteredModel model) {
    state = model.state();
    dynamics = model.dynamics();
    assets = state.assets();
    variances = model.variances();
  }

  /** Of a log-normal variance with this expectation, and this sd relative to it. */
  private static Normal logNormal(double expectation, double relativeSd) {
    return new Normal(Math.log(expectation) - relativeSd * relativeSd / 2, relativeSd);
  }

  /** The log of the asset's whole variance. */
  Normal logVariance(int i) {
    double[] gradient = newGradient();
    double variance = addFactorPart(gradient, i, i, 0, 0, 1) + addSpecificPart(gradient, i, 0, 1);
    return ifSeen(i, i, logNormal(variance, length(gradient) / variance));
  }

  /** The log of the variance that the factors leave to the asset. */
  Normal ownLogVariance(int i) {
    double[] gradient = newGradient();
    double variance = addSpecificPart(gradient, i, 0, 1);
    return ifSeen(i, i, logNormal(variance, length(gradient) / variance));
  }

  /** The logit of the factors' share in the asset's variance. */
  Normal commonShare(int i) {
    double common = state.factorVariance(i, variances);
    double specific = state.specificVariance(i, variances);
    double[] gradient = newGradient();
    addFactorPart(gradient, i, i, 0, 0, 1 / common);
    addSpecificPart(gradient, i, 0, -1 / specific);
    return ifSeen(i, i, new Normal(Math.log(common / specific), length(gradient)));
  }

  Normal covariance(int i, int k) {
    double[] gradient = newGradient();
    double covariance = addFactorPart(gradient, i, k, 0, i == k ? 0 : 1, 1);
    covariance += i == k ? addSpecificPart(gradient, i, 0, 1) : 0;
    return ifSeen(i, k, new Normal(covariance, length(gradient)));
  }

  /** Fisher's transform of the correlation. */
  Normal correlation(int i, int k) {
    if (i == k) {
      return ifSeen(i, k, new Normal(Double.POSITIVE_INFINITY, 0));
    }
    double first = state.totalVariance(i, variances);
    double second = state.totalVariance(k, variances);
    double[] gradient = newGradient();
    double sds = Math.sqrt(first * second);
    double rho = addFactorPart(gradient, i, k, 0, 1, 1 / sds) / sds;
    addFactorPart(gradient, i, i, 0, 0, -rho / 2 / first);
    addSpecificPart(gradient, i, 0, -rho / 2 / first);
    addFactorPart(gradient, k, k, 1, 1, -rho / 2 / second);
    addSpecificPart(gradient, k, 1, -rho / 2 / second);
    return ifSeen(i, k, fisher(rho, length(gradient)));
  }

  private static Normal fisher(double rho, double sd) {
    return new Normal(Math.log((1 + rho) / (1 - rho)) / 2, sd / (1 - rho * rho));
  }

  /**
   * Fisher's transform of the mean over all pairs of the assets seen so far. Summed over the pairs,
   * each factor gives its variance times the square of its summed standardised loadings, less the
   * assets' own squares. So no matrix is needed. The loadings' errors average out, and are left
   * out.
   */
  Normal meanCorrelation() {
    int[] seen = IntStream.range(0, assets).filter(state::isSeen).toArray();
    int factors = state.factors();
    double[][] standard = new double[seen.length][factors];
    double[] sums = new double[factors];
    for (int k = 0; k < seen.length; k++) {
      double variance = state.totalVariance(seen[k], variances);
      for (int j = 0; j < factors; j++) {
        standard[k][j] = state.loading(seen[k], j) * Math.sqrt(variances[assets + j] / variance);
      }
      Vectors.add(sums, 1, standard[k]);
    }
    double total = 0;
    double square = 0;
    double[] gradient = newGradient();
    double[] byFactor = new double[factors];
    for (int k = 0; k < seen.length; k++) {
      double share = Vectors.dot(standard[k], standard[k]);
      double withOthers = Vectors.dot(standard[k], sums) - share;
      total += withOthers;
      for (int j = 0; j < factors; j++) {
        double loading = standard[k][j];
        byFactor[j] += loading * (sums[j] - loading - loading * withOthers);
      }
      gradient[OWN] = 0;
      addProcess(gradient, OWN, seen[k], (share - 1) * withOthers);
      square += gradient[OWN] * gradient[OWN];
    }
    gradient[OWN] = Math.sqrt(square);
    for (int j = 0; j < factors; j++) {
      addProcess(gradient, FACTORS + 3 * j, assets + j, byFactor[j]);
    }
    double pairs = seen.length * (seen.length - 1.0);
    return fisher(total / pairs, length(gradient) / pairs);
  }

  /** The log of the variance of a sum of the factors, with these coefficients. */
  Normal logVarianceOfFactors(double[] coefficients) {
    double[] gradient = newGradient();
    double variance = 0;
    for (int j = 0; j < coefficients.length; j++) {
      double part = coefficients[j] * coefficients[j] * variances[assets + j];
      addProcess(gradient, FACTORS + 3 * j, assets + j, part);
      variance += part;
    }
    return logNormal(variance, length(gradient) / variance);
  }

  private Normal ifSeen(int i, int k, Normal law) {
    return state.isSeen(i) && state.isSeen(k) ? law : Normal.UNKNOWN;
  }

  /** Each place holds a derivative times the sd of what it is taken in. */
  private double[] newGradient() {
    return new double[FACTORS + 3 * state.factors()];
  }

  private static double length(double[] gradient) {
    return Math.sqrt(Vectors.dot(gradient, gradient));
  }

  private void addProcess(double[] gradient, int place, int process, double derivative) {
    double exposure = dynamics.processes().get(process).exposure();
    gradient[place] += derivative * Math.sqrt(state.uncertainty(process));
    gradient[COMMON] += derivative * exposure * Math.sqrt(state.commonUncertainty());
  }

  /**
   * Adds the scale times the gradient of the covariance that the factors give two assets, and
   * returns that covariance. Each asset's slot is 0 or 1.
   */
  private double addFactorPart(
      double[] gradient, int i, int k, int slotOfI, int slotOfK, double scale) {
    double covariance = 0;
    for (int j = 0; j < state.factors(); j++) {
      double variance = variances[assets + j];
      double part = state.loading(i, j) * state.loading(k, j) * variance;
      int place = FACTORS + 3 * j;
      addProcess(gradient, place, assets + j, scale * part);
      gradient[place + 1 + slotOfI] +=
          scale * state.loading(k, j) * variance * Math.sqrt(state.loadingVariance(i, j));
      gradient[place + 1 + slotOfK] +=
          scale * state.loading(i, j) * variance * Math.sqrt(state.loadingVariance(k, j));
      covariance += part;
    }
    return covariance;
  }

  /** The same for the asset's specific variance. */
  private double addSpecificPart(double[] gradient, int i, int slot, double scale) {
    addProcess(gradient, OWN + slot, i, scale * variances[i]);
    return state.specificVariance(i, variances);
  }
}
