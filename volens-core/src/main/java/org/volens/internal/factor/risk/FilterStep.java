package org.volens.internal.factor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import org.volens.internal.factor.model.Cholesky;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.law.RandomStream;

/**
 * What one step's returns say of the log-variances. Given the step's few factors, the processes are
 * independent, and each is summed on a small grid. The factors are integrated by importance
 * sampling, from a t law about their mode.
 */
final class FilterStep {
  private static final int CLIMBS = 5;
  private static final int PAIRS = 16;
  private static final double DEGREES = 6;

  private final DrawState before;
  private final int factors;
  private final List<Term> terms = new ArrayList<>();
  private final double[] logWeights = new double[2 * PAIRS];
  private final double logTotal;

  FilterStep(DrawState before, double[] returns, RandomStream random) {
    this.before = before;
    factors = before.draw().factors();
    for (int i = 0; i < returns.length; i++) {
      if (!Double.isNaN(returns[i])) {
        terms.add(new Term(i, returns[i], before.draw().loadings()[i]));
      }
    }
    for (int j = 0; j < factors; j++) {
      double[] own = new double[factors];
      own[j] = 1;
      terms.add(new Term(returns.length + j, 0, own));
    }
    double[][] root = precisionRoot();
    double[] mode = fitted(root);
    for (int climb = 0; climb < CLIMBS; climb++) {
      for (Term term : terms) {
        term.settleOn(mode);
      }
      root = precisionRoot();
      mode = fitted(root);
    }
    sample(mode, root, random);
    LogSum total = new LogSum();
    Arrays.stream(logWeights).forEach(total::add);
    logTotal = total.value();
  }

  double logDensity() {
    return logTotal - Math.log(logWeights.length);
  }

  DrawState after() {
    double[] weights = Arrays.stream(logWeights).map(log -> Math.exp(log - logTotal)).toArray();
    double[] means = before.draw().last().clone();
    double[] variances = before.spread().clone();
    for (Term term : terms) {
      double shift = Vectors.dot(weights, term.shifts);
      means[term.process] += shift;
      variances[term.process] = Math.max(0, Vectors.dot(weights, term.squares) - shift * shift);
    }
    return before.with(means, variances);
  }

  private double[][] precisionRoot() {
    double[][] precision = new double[factors][factors];
    for (Term term : terms) {
      for (int j = 0; j < factors; j++) {
        Vectors.add(precision[j], term.precision * term.loadings[j], term.loadings);
      }
    }
    return Covariances.root(precision);
  }

  /** Weighted least squares. With the terms' expected precisions, it is a step of EM. */
  private double[] fitted(double[][] root) {
    double[] pull = new double[factors];
    for (Term term : terms) {
      Vectors.add(pull, term.precision * term.value, term.loadings);
    }
    Cholesky.solve(root, pull);
    return pull;
  }

  private void sample(double[] mode, double[][] root, RandomStream random) {
    double logPeak =
        LogGamma.value((DEGREES + factors) / 2)
            - LogGamma.value(DEGREES / 2)
            - factors * Math.log(DEGREES * Math.PI) / 2
            + Cholesky.logDeterminant(root);
    for (int pair = 0; pair < PAIRS; pair++) {
      double scale = Math.sqrt(DEGREES / 2 / RandomStream.gamma(random, DEGREES / 2));
      double[] white = new double[factors];
      Arrays.setAll(white, j -> scale * random.nextGaussian());
      double logProposal =
          logPeak - (DEGREES + factors) / 2 * Math.log1p(Vectors.dot(white, white) / DEGREES);
      double[] offset = white.clone();
      Cholesky.multiply(root, offset);
      Cholesky.solve(root, offset);
      for (int k = 2 * pair; k < 2 * pair + 2; k++) {
        double[] point = mode.clone();
        Vectors.add(point, k % 2 == 0 ? 1 : -1, offset);
        logWeights[k] = -logProposal;
        for (Term term : terms) {
          logWeights[k] += term.logDensity(point, k);
        }
      }
    }
  }

  /** One process' shock, value - loadings . factors, whose log-variance is normal. */
  private final class Term {
    private static final double REACH = 4.5;
    private static final double WIDEST_GAP = 0.8;
    private static final int MOST_NODES = 200;

    final int process;
    final double value;
    final double[] loadings;

    /** For each sampled point: the mean of the log-variance's shift, and of its square. */
    final double[] shifts = new double[2 * PAIRS];

    final double[] squares = new double[2 * PAIRS];

    double precision;

    private final double mean;
    private final double variance;
    private double[] nodes = {};
    private double[] logMasses = {};
    private double[] precisions = {};

    Term(int process, double value, double[] loadings) {
      this.process = process;
      this.value = value;
      this.loadings = loadings;
      mean = before.draw().last()[process];
      variance = Math.max(1e-12, before.spread()[process]);
      precision = Math.exp(-mean);
    }

    /** Lays the grid so that it also covers the shift that an outlier calls for. */
    void settleOn(double[] point) {
      double shock = value - Vectors.dot(loadings, point);
      double surprise = shock * shock * Math.exp(-mean) / 2;
      // Newton's method for the mode, where shift / variance + 1/2 = surprise exp(-shift).
      double shift = Math.log1p(surprise * variance);
      for (int i = 0; i < 4; i++) {
        double push = surprise * Math.exp(-shift);
        shift += (push - 0.5 - shift / variance) / (push + 1 / variance);
      }
      double sd = Math.sqrt(variance);
      double low = -variance / 2 - REACH * sd;
      double width = Math.max(0, shift) + REACH * sd - low;
      double gap = Math.min(WIDEST_GAP, sd / Math.sqrt(1 + Math.max(0, shift)));
      int count = (int) Math.min(MOST_NODES, Math.ceil(width / gap) + 1);
      gap = width / (count - 1);
      if (count != nodes.length) {
        nodes = new double[count];
        logMasses = new double[count];
        precisions = new double[count];
      }
      double logPeak = Math.log(gap / sd) - 2 * NormalLaw.LOG_ROOT_TWO_PI;
      double ratio = Math.exp(-gap);
      for (int k = 0; k < count; k++) {
        nodes[k] = low + k * gap;
        logMasses[k] = logPeak - (nodes[k] * nodes[k] / variance + mean + nodes[k]) / 2;
        precisions[k] = k == 0 ? Math.exp(-mean - low) : precisions[k - 1] * ratio;
      }
      logDensity(point, 0);
    }

    /** Also leaves the moments under this index, and the expected precision. */
    double logDensity(double[] point, int index) {
      double shock = value - Vectors.dot(loadings, point);
      double cost = shock * shock / 2;
      double peak = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < nodes.length; k++) {
        double log = logMasses[k] - cost * precisions[k];
        peak = log > peak ? log : peak;
      }
      double total = 0;
      double shift = 0;
      double square = 0;
      double expected = 0;
      for (int k = 0; k < nodes.length; k++) {
        double mass = Math.exp(logMasses[k] - cost * precisions[k] - peak);
        total += mass;
        shift += mass * nodes[k];
        square += mass * nodes[k] * nodes[k];
        expected += mass * precisions[k];
      }
      shifts[index] = shift / total;
      squares[index] = square / total;
      precision = expected / total;
      return peak + Math.log(total);
    }
  }
}
