package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.volens.internal.common.Doubles;
import org.volens.internal.factor.filter.FactorDynamics;
import org.volens.internal.factor.filter.FactorDynamics.CommonLevel;
import org.volens.internal.factor.filter.FactorDynamics.VarianceProcess;
import org.volens.internal.factor.filter.FactorState;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.law.RandomStream;

/**
 * One simulated future of a factor model's variances. Given them the returns are normal, so only a
 * scenario draws those. Arrays are by process.
 */
final class Future {
  /** Keeps the variances of a process that is all but a random walk within a double's range. */
  private static final double WIDEST_LOG_VARIANCE = 200;

  private final FilteredModel model;
  private final FactorDynamics dynamics;

  /** At the first step. Its loadings serve all the steps. */
  final FactorState start;

  /** At the present step, with the common shock and the t law's mixing variable in them. */
  final double[] variances;

  /**
   * Over the steps so far, but for a {@link #stressed} one, and for the part of the first factor
   * that leverage has revealed.
   */
  final double[] summedVariances;

  /** The first factor's expected sum, given how the variances moved after it. */
  double firstFactorMean;

  private final double[] levels;
  private final double[] deviations;
  private double common;
  private @Nullable StressedStep stressed;
  private int steps = 1;

  /** The model is at the first step, which this draws. */
  Future(FilteredModel model, RandomStream random) {
    this(model);
    drawState(random);
    drawVariances(drawShared(random), random);
  }

  /** Completes a draw given these returns at the first step, by asset and less their means. */
  Future(StressSampler.Particle particle, double[] known, RandomStream random) {
    this(particle.filtered());
    drawState(random);
    // A normal draw, moved by its regression on a sum's gap, is a draw given that sum.
    double shockSd = dynamics.common().shockSd();
    double uncertainty = start.commonUncertainty();
    double gap = particle.common() - drawShared(random);
    common += uncertainty > 0 ? gap * uncertainty / (uncertainty + shockSd * shockSd) : 0;
    drawVariances(particle.common(), random);
    for (int k = 0; k < particle.scores.length; k++) {
      int p = particle.process(k);
      levels[p] += start.levelShare(p) * (particle.logVariance(k) - levels[p] - deviations[p]);
      deviations[p] = particle.logVariance(k) - levels[p];
      variances[p] = Math.exp(particle.logMixings[k]) * variance(p, particle.common());
    }
    stressed = new StressedStep(particle, known, variances.clone());
    Arrays.fill(summedVariances, 0);
  }

  private Future(FilteredModel model) {
    this.model = model;
    dynamics = model.dynamics();
    start = model.state();
    variances = new double[start.processes()];
    summedVariances = new double[variances.length];
    levels = new double[variances.length];
    deviations = new double[variances.length];
  }

  private void drawState(RandomStream random) {
    start.draw(random, levels, deviations);
    common = start.common() + Math.sqrt(start.commonUncertainty()) * random.nextGaussian();
  }

  /** The first step, if some of its returns are given. */
  Optional<StressedStep> stressed() {
    return Optional.ofNullable(stressed);
  }

  /** By process, summed over these steps from the present one, which is 0. */
  double[] expectedVariances(int first, int last) {
    return model.summedVariances(levels, deviations, common, first, last);
  }

  /** Moves on with the present step's returns unseen. */
  void advance(RandomStream random) {
    StressedStep latest = presentStress();
    advance(latest == null ? random.nextGaussian() : latest.drawShock(random), random);
  }

  /**
   * Writes the present step's returns, less their means, from this place on, and moves on. Those
   * that a stress gives are for the caller to replace.
   */
  void drawReturns(double[] returns, int at, RandomStream random) {
    int assets = start.assets();
    StressedStep latest = presentStress();
    double[] factors =
        latest == null
            ? Doubles.tabulate(
                start.factors(), j -> Math.sqrt(variances[assets + j]) * random.nextGaussian())
            : latest.drawFactors(random);
    for (int i = 0; i < assets; i++) {
      double sum = Math.sqrt(start.specificVariance(i, variances)) * random.nextGaussian();
      for (int j = 0; j < factors.length; j++) {
        sum += start.loading(i, j) * factors[j];
      }
      returns[at + i] = sum;
    }
    advance(factors[0] / Math.sqrt(variances[assets]), random);
  }

  private @Nullable StressedStep presentStress() {
    return steps == 1 ? stressed : null;
  }

  /** The shock is the first factor's, through which leverage acts. */
  private void advance(double shock, RandomStream random) {
    CommonLevel c = dynamics.common();
    StressedStep latest = presentStress();
    steps++;
    double ofFactor = correlated(shock, dynamics.leverage(), random);
    double ofCommon = correlated(shock, c.leverage(), random);
    reveal(latest, ofFactor, ofCommon);
    common = c.phi() * common + c.sigma() * ofCommon;
    for (int p = 0; p < levels.length; p++) {
      VarianceProcess process = dynamics.processes().get(p);
      double innovation = p == start.assets() ? ofFactor : random.nextGaussian();
      deviations[p] = process.phi() * deviations[p] + process.sigma() * innovation;
      levels[p] += process.levelDrift() > 0 ? process.levelDrift() * random.nextGaussian() : 0;
    }
    drawVariances(drawShared(random), random);
  }

  private static double correlated(double shock, double rho, RandomStream random) {
    return rho * shock + Math.sqrt(1 - rho * rho) * random.nextGaussian();
  }

  /** Conditions the first factor's latest shock on the two innovations that it drove. */
  private void reveal(@Nullable StressedStep latest, double ofFactor, double ofCommon) {
    double a = dynamics.leverage();
    double b = dynamics.common().leverage();
    double precision = 1 + a * a / (1 - a * a) + b * b / (1 - b * b);
    double score = a * ofFactor / (1 - a * a) + b * ofCommon / (1 - b * b);
    if (latest != null) {
      latest.reveal(score, precision - 1);
      return;
    }
    int first = start.assets();
    firstFactorMean += Math.sqrt(variances[first]) * (score / precision);
    summedVariances[first] -= variances[first] * (1 - 1 / precision);
  }

  /** The common level plus its shock. */
  private double drawShared(RandomStream random) {
    return common + dynamics.common().shockSd() * random.nextGaussian();
  }

  /** The variable that makes a normal law a t law of the same variance. */
  static double mixing(double nu, RandomStream random) {
    return Double.isInfinite(nu) ? 1 : (nu / 2 - 1) / RandomStream.gamma(random, nu / 2);
  }

  private void drawVariances(double shared, RandomStream random) {
    for (int p = 0; p < levels.length; p++) {
      variances[p] = mixing(dynamics.processes().get(p).degrees(), random) * variance(p, shared);
      summedVariances[p] += variances[p];
    }
  }

  private double variance(int p, double commonLevel) {
    double log = levels[p] + deviations[p] + dynamics.processes().get(p).exposure() * commonLevel;
    return Math.exp(Math.max(-WIDEST_LOG_VARIANCE, Math.min(WIDEST_LOG_VARIANCE, log)));
  }

  /**
   * Writes each asset's log-variance at the present step, before that step's own shocks are known.
   */
  void writeLogVariances(float[][] byAsset, int place) {
    double shockSd = dynamics.common().shockSd();
    double[] expected = new double[levels.length];
    for (int p = 0; p < expected.length; p++) {
      double exposure = dynamics.processes().get(p).exposure();
      expected[p] = variance(p, common + exposure * shockSd * shockSd / 2);
    }
    for (int i = 0; i < byAsset.length; i++) {
      byAsset[i][place] = (float) Math.log(start.totalVariance(i, expected));
    }
  }
}
