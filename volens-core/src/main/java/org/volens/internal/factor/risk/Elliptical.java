package org.volens.internal.factor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.volens.internal.factor.model.Cholesky;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.law.RandomStream;
import org.volens.internal.work.Workers;

/** A baseline: normal or Student's t returns, whose covariance follows a rule. */
final class Elliptical extends PanelPredictor {
  private static final int NORMAL_BLOCKS = 4;
  private static final int STUDENT_BLOCKS = 32;

  /** Each costs the cube of the assets, so the degrees of freedom come from the latest steps. */
  private static final int STEPS_FOR_DEGREES = 1000;

  private final CovarianceRule rule;

  /** Infinite for the normal law. */
  private final double degrees;

  /** By steps ahead, and future: the variance's multiple, at even quantiles of its law. */
  private final Map<Integer, double[]> scales = new HashMap<>();

  /** A step's returns, as far as their density needs them. */
  private record Distance(int size, double square, double logRoot) {
    static Distance of(double[][] covariance, double[] returns) {
      int[] seen =
          IntStream.range(0, returns.length).filter(i -> !Double.isNaN(returns[i])).toArray();
      if (seen.length == 0) {
        return new Distance(0, 0, 0);
      }
      double[][] root = Covariances.root(Covariances.among(covariance, seen));
      double[] white = Covariances.among(returns, seen);
      Cholesky.divide(root, white);
      return new Distance(seen.length, Vectors.dot(white, white), Cholesky.logDeterminant(root));
    }

    double logDensity(double degrees) {
      if (Double.isInfinite(degrees)) {
        return -square / 2 - logRoot - size * NormalLaw.LOG_ROOT_TWO_PI;
      }
      return LogGamma.value((degrees + size) / 2)
          - LogGamma.value(degrees / 2)
          - size * Math.log((degrees - 2) * Math.PI) / 2
          - logRoot
          - (degrees + size) / 2 * Math.log1p(square / (degrees - 2));
    }
  }

  /** The rule has seen the steps before the position. */
  Elliptical(CovarianceRule rule, double degrees, Book book, int position, Workers workers) {
    super(book, position, workers);
    this.rule = rule;
    this.degrees = degrees;
  }

  /**
   * Runs the rule through these returns, by step and asset, and gives the likeliest degrees of
   * freedom from 4.1 to about 200.
   */
  static double fitDegrees(CovarianceRule rule, double[][] history) {
    List<Distance> distances = new ArrayList<>();
    for (int t = 0; t < history.length; t++) {
      if (t >= history.length - STEPS_FOR_DEGREES) {
        distances.add(Distance.of(rule.covariance(1), history[t]));
      }
      rule.observe(history[t]);
    }
    double best = Double.NaN;
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k <= 80; k++) {
      double tried = 4.1 * Math.pow(1.05, k);
      double fit = distances.stream().mapToDouble(step -> step.logDensity(tried)).sum();
      if (fit > highest) {
        highest = fit;
        best = tried;
      }
    }
    return best;
  }

  @Override
  double[][] covariance() {
    return rule.covariance(1);
  }

  @Override
  PortfolioLaw law(Holdings holdings, int steps, long seed) {
    double[][] covariance = Covariances.among(rule.covariance(steps), holdings.assets());
    double[][] root = Covariances.root(covariance);
    double[] exposures = holdings.exposures();
    double[] pull =
        Arrays.stream(covariance).mapToDouble(row -> Vectors.dot(row, exposures)).toArray();
    double[] multiples = scales.computeIfAbsent(steps, this::scales);
    ConditionalNormals[] blocks =
        new ConditionalNormals[multiples.length / ConditionalNormals.FUTURES];
    workers.forEachQuietly(
        blocks.length,
        (worker, b) -> {
          RandomStream random = new RandomStream(RandomStream.seedFor(seed, b));
          double[][] shocks = new double[ConditionalNormals.FUTURES][pull.length];
          double[][] pulls = new double[ConditionalNormals.FUTURES][pull.length];
          double[] white = new double[pull.length];
          for (int f = 0; f < ConditionalNormals.FUTURES; f++) {
            double multiple = multiples[b * ConditionalNormals.FUTURES + f];
            Arrays.setAll(white, i -> Math.sqrt(multiple) * random.nextGaussian());
            Arrays.setAll(shocks[f], i -> Vectors.dot(root[i], white));
            Vectors.add(pulls[f], multiple, pull);
          }
          blocks[b] =
              new ConditionalNormals(
                  holdings,
                  steps,
                  new double[ConditionalNormals.FUTURES][pull.length],
                  shocks,
                  pulls);
        });
    return new PortfolioLaw(blocks, workers);
  }

  /** A sum of t returns is taken as t, with the kurtosis that independent ones would give it. */
  private double[] scales(int steps) {
    if (Double.isInfinite(degrees)) {
      return IntStream.range(0, NORMAL_BLOCKS * ConditionalNormals.FUTURES)
          .mapToDouble(f -> 1)
          .toArray();
    }
    double summed = 4 + steps * (degrees - 4);
    ChiSquaredDistribution law = ChiSquaredDistribution.of(summed);
    double[] multiples = new double[STUDENT_BLOCKS * ConditionalNormals.FUTURES];
    Arrays.setAll(
        multiples,
        f -> (summed - 2) / law.inverseCumulativeProbability((f + 0.5) / multiples.length));
    return multiples;
  }

  @Override
  double update(double[] returns) {
    double logDensity = Distance.of(covariance(), returns).logDensity(degrees);
    rule.observe(returns);
    return logDensity;
  }
}
