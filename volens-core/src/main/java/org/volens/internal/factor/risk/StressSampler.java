package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.volens.internal.factor.filter.FactorState;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.Cholesky;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.work.Workers;

/**
 * Sequential Monte Carlo for what some assets' returns say about one step: the model, the common
 * level, and the variances of those assets and of the factors. No other process has a bearing.
 *
 * <p>The returns grow from 0 to their size, as the root of a temperature. So an asset's own heavy
 * tail and the market's compete all along; flattening the likelihood would lose the second early.
 * The factors are integrated out of the weights, and drawn for the moves between them.
 */
final class StressSampler {
  private static final double KEPT_SHARE = 0.7;
  private static final int MOST_STAGES = 150;
  private static final int SWEEPS = 2;
  private static final int LAST_SWEEPS = 6;

  private final List<FilteredModel> models;
  private final int[] given;
  private final double[] returns;
  private final int factors;

  /** The given assets' processes, and then the factors'. */
  private final int[] involved;

  private final RandomStream random;
  private double temperature;
  private boolean arrived;

  /** The returns are less their means. */
  StressSampler(List<FilteredModel> models, int[] given, double[] returns, long seed) {
    this.models = models;
    this.given = given;
    this.returns = returns;
    FactorState state = models.get(0).state();
    factors = state.factors();
    involved = Arrays.copyOf(given, given.length + factors);
    for (int j = 0; j < factors; j++) {
      involved[given.length + j] = state.assets() + j;
    }
    random = new RandomStream(seed);
  }

  /** Evenly weighted draws. */
  Particle[] sample(int count, Workers workers) {
    Particle[] particles = new Particle[count];
    double offset = random.nextDouble();
    Arrays.setAll(particles, k -> new Particle((int) ((k + offset) * models.size() / count)));
    for (int stage = 0; temperature < 1; stage++) {
      workers.checkCancelled();
      Particle[] old = particles;
      // At the temperature 0 the target is near the prior, and the first stage goes there.
      double next = stage == 0 ? 0 : stage == MOST_STAGES ? 1 : nextTemperature(old);
      double[] weights =
          stage == 0
              ? Weights.normalise(Arrays.stream(old).mapToDouble(p -> p.offset).toArray())
              : weights(old, next);
      particles =
          Arrays.stream(Weights.resample(weights, count, random.nextDouble()))
              .mapToObj(k -> new Particle(old[k]))
              .toArray(Particle[]::new);
      temperature = next;
      arrived = stage < MOST_STAGES;
      for (int k = 0; k < count; k++) {
        for (int sweep = next < 1 ? SWEEPS : LAST_SWEEPS; sweep > 0; sweep--) {
          particles[k].move();
          particles[k] = withAnotherModel(particles[k]);
        }
      }
    }
    return particles;
  }

  /** False if it had to hurry to the full returns. */
  boolean arrived() {
    return arrived;
  }

  private double[] weights(Particle[] particles, double next) {
    return Weights.normalise(
        Arrays.stream(particles).mapToDouble(p -> (next - temperature) * p.slope).toArray());
  }

  private double nextTemperature(Particle[] particles) {
    double next = 1;
    while (Weights.effectiveCount(weights(particles, next)) < KEPT_SHARE * particles.length
        && next > Math.nextUp(temperature)) {
      next = Math.min(Math.nextDown(next), temperature + 0.7 * (next - temperature));
    }
    return next;
  }

  private Particle withAnotherModel(Particle particle) {
    if (models.size() == 1) {
      return particle;
    }
    Particle other = new Particle(particle);
    other.model = random.nextInt(models.size());
    other.integrateFactors();
    double gain = other.offset - particle.offset + temperature * (other.slope - particle.slope);
    return accepts(gain) ? other : particle;
  }

  private boolean accepts(double logRatio) {
    return logRatio >= 0 || random.nextDouble() < Math.exp(logRatio);
  }

  /** Of a normal residual, with the tempered share of its determinant. */
  private static double logDensity(double residual, double variance, double share) {
    return -(share * Math.log(variance) + residual * residual / variance) / 2;
  }

  /** One draw. Its arrays are by involved process, and it does not change once it is handed out. */
  final class Particle {
    int model;

    /** The level plus the deviation, in sds from its mean. */
    final double[] scores;

    /** Of the t law's mixing variable. */
    final double[] logMixings;

    /** The common level plus its shock, in sds from its mean. */
    double commonScore;

    /** The log of the tempered likelihood is the offset plus the temperature times the slope. */
    private double offset;

    private double slope;
    private double[] variances = {};
    private double[] specific = {};

    /** The factors' law at the full returns: its mean, and the root of its precision. */
    double[] factorMeans = {};

    double[][] precisionRoot = {};

    private Particle(int model) {
      this.model = model;
      scores = new double[involved.length];
      logMixings = new double[involved.length];
      commonScore = random.nextGaussian();
      for (int k = 0; k < involved.length; k++) {
        scores[k] = random.nextGaussian();
        logMixings[k] = Math.log(Future.mixing(degrees(k), random));
      }
      integrateFactors();
    }

    private Particle(Particle other) {
      model = other.model;
      scores = other.scores.clone();
      logMixings = other.logMixings.clone();
      commonScore = other.commonScore;
      offset = other.offset;
      slope = other.slope;
      variances = other.variances;
      specific = other.specific;
      factorMeans = other.factorMeans;
      precisionRoot = other.precisionRoot;
    }

    FilteredModel filtered() {
      return models.get(model);
    }

    int process(int k) {
      return involved[k];
    }

    private double degrees(int k) {
      return filtered().dynamics().processes().get(involved[k]).degrees();
    }

    private double exposure(int k) {
      return filtered().dynamics().processes().get(involved[k]).exposure();
    }

    private double sd(int k) {
      return Math.sqrt(Math.max(0, filtered().state().uncertainty(involved[k])));
    }

    private double commonSd() {
      double shockSd = filtered().dynamics().common().shockSd();
      return Math.sqrt(filtered().state().commonUncertainty() + shockSd * shockSd);
    }

    /** The level plus the deviation. */
    double logVariance(int k) {
      return filtered().state().logVariance(involved[k]) + sd(k) * scores[k];
    }

    /** The common level plus its shock. */
    double common() {
      return filtered().state().common() + commonSd() * commonScore;
    }

    private double[] variances() {
      double common = common();
      double[] found = new double[involved.length];
      Arrays.setAll(found, k -> Math.exp(logVariance(k) + exposure(k) * common + logMixings[k]));
      return found;
    }

    /** By given asset, with the variance from its unsure loadings. */
    private double[] specific(double[] all) {
      FactorState state = filtered().state();
      double[] found = Arrays.copyOf(all, given.length);
      for (int j = 0; j < factors; j++) {
        for (int g = 0; g < given.length; g++) {
          found[g] += state.loadingVariance(given[g], j) * all[given.length + j];
        }
      }
      return found;
    }

    private double[] loadings(int g, double[] row) {
      FactorState state = filtered().state();
      Arrays.setAll(row, j -> state.loading(given[g], j));
      return row;
    }

    private void integrateFactors() {
      variances = variances();
      specific = specific(variances);
      precisionRoot = new double[factors][];
      Arrays.setAll(precisionRoot, j -> new double[j + 1]);
      double[] pull = new double[factors];
      double[] row = new double[factors];
      slope = 0;
      for (int g = 0; g < given.length; g++) {
        loadings(g, row);
        Vectors.add(pull, returns[g] / specific[g], row);
        for (int j = 0; j < factors; j++) {
          Vectors.add(precisionRoot[j], row[j] / specific[g], row);
        }
        slope += logDensity(returns[g], specific[g], 1);
      }
      offset = 0;
      for (int j = 0; j < factors; j++) {
        precisionRoot[j][j] += 1 / variances[given.length + j];
        offset -= Math.log(variances[given.length + j]) / 2;
      }
      Cholesky.factorise(precisionRoot);
      offset -= Cholesky.logDeterminant(precisionRoot);
      factorMeans = pull.clone();
      Cholesky.solve(precisionRoot, factorMeans);
      slope += Vectors.dot(pull, factorMeans) / 2;
    }

    /** Draws the factors, moves every variance given them, and integrates them out again. */
    private void move() {
      double size = Math.sqrt(temperature);
      double[] drawn = StressedStep.drawFactors(precisionRoot, random);
      Vectors.add(drawn, size, factorMeans);
      double[] residuals = new double[involved.length];
      System.arraycopy(drawn, 0, residuals, given.length, factors);
      double[] row = new double[factors];
      for (int g = 0; g < given.length; g++) {
        residuals[g] = size * returns[g] - Vectors.dot(loadings(g, row), drawn);
      }
      double[] now = variances.clone();
      for (int g = 0; g < given.length; g++) {
        double rest = specific[g] - now[g];
        double residual = residuals[g];
        moveProcess(g, now, own -> logDensity(residual, own + rest, temperature));
      }
      moveFactors(now, residuals);
      if (commonSd() > 0) {
        moveCommon(now, residuals);
      }
      integrateFactors();
    }

    private void moveProcess(int k, double[] now, DoubleUnaryOperator logLikelihood) {
      double step = 1.4 * random.nextGaussian();
      double gain = -step * (scores[k] + step / 2);
      double mixingStep = 0;
      double shape = degrees(k) / 2;
      if (Double.isFinite(shape)) {
        mixingStep = 1.4 * random.nextGaussian() / Math.sqrt(shape);
        gain -= shape * mixingStep;
        gain -= (shape - 1) * (Math.exp(-logMixings[k] - mixingStep) - Math.exp(-logMixings[k]));
      }
      double proposed = now[k] * Math.exp(sd(k) * step + mixingStep);
      gain += logLikelihood.applyAsDouble(proposed) - logLikelihood.applyAsDouble(now[k]);
      if (accepts(gain)) {
        scores[k] += step;
        logMixings[k] += mixingStep;
        now[k] = proposed;
      }
    }

    /** Delayed acceptance: each by its own density, and then all by the given assets'. */
    private void moveFactors(double[] now, double[] residuals) {
      Particle before = new Particle(this);
      double[] proposed = now.clone();
      for (int k = given.length; k < involved.length; k++) {
        double factor = residuals[k];
        moveProcess(k, proposed, variance -> logDensity(factor, variance, 1));
      }
      if (accepts(ofAssets(proposed, residuals) - ofAssets(now, residuals))) {
        System.arraycopy(proposed, 0, now, 0, now.length);
      } else {
        System.arraycopy(before.scores, 0, scores, 0, scores.length);
        System.arraycopy(before.logMixings, 0, logMixings, 0, scores.length);
      }
    }

    private double ofAssets(double[] all, double[] residuals) {
      double[] own = specific(all);
      double sum = 0;
      for (int g = 0; g < given.length; g++) {
        sum += logDensity(residuals[g], own[g], temperature);
      }
      return sum;
    }

    /** Once with all the variances following it, and once with the scores making up for it. */
    private void moveCommon(double[] now, double[] residuals) {
      double sd = commonSd();
      double step = 2 * random.nextGaussian() / Math.sqrt(1 + sd * sd * involved.length / 2);
      double[] proposed = new double[now.length];
      Arrays.setAll(proposed, k -> now[k] * Math.exp(exposure(k) * sd * step));
      double gain = ofAssets(proposed, residuals) - ofAssets(now, residuals);
      for (int k = given.length; k < involved.length; k++) {
        gain += logDensity(residuals[k], proposed[k], 1) - logDensity(residuals[k], now[k], 1);
      }
      commonScore += accepts(gain - step * (commonScore + step / 2)) ? step : 0;

      double[] rates = new double[now.length];
      Arrays.setAll(rates, k -> exposure(k) * sd / sd(k));
      double precision = 1 + Vectors.dot(rates, rates);
      if (Double.isFinite(precision)) {
        double mean = (Vectors.dot(rates, scores) - commonScore) / precision;
        double shift = mean + random.nextGaussian() / Math.sqrt(precision);
        commonScore += shift;
        Vectors.add(scores, -shift, rates);
      }
    }
  }
}
