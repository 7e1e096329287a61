package org.volens.internal.factor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
  private static final int STUDENT_BLOCKS = 8;

  /** Each costs the cube of the assets, so the degrees of freedom come from the latest steps. */
  private static final int MOST_STEPS_FOR_DEGREES = 1000;

  private static final int FEWEST_STEPS_FOR_DEGREES = 100;
  private static final int RETURNS_FOR_DEGREES = 50_000;

  private final RuleForecast forecast;

  /** Infinite for the normal law. */
  private final double degrees;

  /** By steps ahead, and future: the variance's multiple, as its mean in even slices of its law. */
  private final Map<Integer, double[]> scales = new HashMap<>();

  /** A step's returns, as far as their density needs them. */
  private record Distance(int size, double square, double logRoot) {
    static Distance of(Function<int[], double[][]> roots, double[] returns) {
      int[] seen =
          IntStream.range(0, returns.length).filter(i -> !Double.isNaN(returns[i])).toArray();
      if (seen.length == 0) {
        return new Distance(0, 0, 0);
      }
      double[][] root = roots.apply(seen);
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

  Elliptical(RuleForecast forecast, double degrees, Book book, int position, Workers workers) {
    super(book, position, workers);
    this.forecast = forecast;
    this.degrees = degrees;
  }

  /**
   * Runs the rule through these returns, by step and asset, and gives the likeliest degrees of
   * freedom from 4.1 to about 200.
   */
  static double fitDegrees(CovarianceRule rule, double[][] history) {
    List<Distance> distances = new ArrayList<>();
    int wanted = Math.max(FEWEST_STEPS_FOR_DEGREES, RETURNS_FOR_DEGREES / history[0].length);
    for (int t = 0; t < history.length; t++) {
      if (t >= history.length - Math.min(MOST_STEPS_FOR_DEGREES, wanted)) {
        distances.add(
            Distance.of(
                seen -> Covariances.root(Covariances.among(rule.covariance(1), seen)), history[t]));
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
  double[][] root(int[] assets) {
    return forecast.at(position, book).root(1, assets);
  }

  /**
   * What is drawn acts only through the curve of a simple return, so one block of it serves all.
   */
  @Override
  PortfolioLaw law(Holdings holdings, int steps, long seed) {
    double[][] root = forecast.at(position, book).root(steps, holdings.assets());
    double[] exposures = holdings.exposures();
    double[] pull =
        Arrays.stream(forecast.covariance(steps, holdings.assets()))
            .mapToDouble(row -> Vectors.dot(row, exposures))
            .toArray();
    RandomStream random = new RandomStream(seed);
    double[][] draws = new double[ConditionalNormals.FUTURES][pull.length];
    for (double[] draw : draws) {
      Arrays.setAll(draw, i -> random.nextGaussian());
      Cholesky.multiply(root, draw);
    }
    double[] multiples = scales.computeIfAbsent(steps, this::scales);
    double[][] shifts = new double[draws.length][pull.length];
    ConditionalNormals[] blocks = new ConditionalNormals[multiples.length / draws.length];
    for (int b = 0; b < blocks.length; b++) {
      double[][] shocks = new double[draws.length][pull.length];
      double[][] pulls = new double[draws.length][pull.length];
      for (int f = 0; f < draws.length; f++) {
        double multiple = multiples[b * draws.length + f];
        Vectors.add(shocks[f], Math.sqrt(multiple), draws[f]);
        Vectors.add(pulls[f], multiple, pull);
      }
      blocks[b] = new ConditionalNormals(holdings, steps, shifts, shocks, pulls);
    }
    return new PortfolioLaw(blocks, workers);
  }

  /** A sum of t returns is taken as t, with the kurtosis that independent ones would give it. */
  private double[] scales(int steps) {
    if (Double.isInfinite(degrees)) {
      return IntStream.range(0, ConditionalNormals.FUTURES).mapToDouble(f -> 1).toArray();
    }
    double summed = 4 + steps * (degrees - 4);
    ChiSquaredDistribution law = ChiSquaredDistribution.of(summed);
    double[] multiples = new double[STUDENT_BLOCKS * ConditionalNormals.FUTURES];
    // Weighting a chi-squared law by its inverse takes two degrees of freedom from it.
    ChiSquaredDistribution weighted = ChiSquaredDistribution.of(summed - 2);
    double below = 0;
    for (int f = 0; f < multiples.length; f++) {
      double end = law.inverseCumulativeProbability((f + 1.0) / multiples.length);
      double upTo = weighted.cumulativeProbability(end);
      multiples[f] = (upTo - below) * multiples.length;
      below = upTo;
    }
    return multiples;
  }

  @Override
  double update(double[] returns) {
    return Distance.of(this::root, returns).logDensity(degrees);
  }

  @Override
  double[][] covariance(int steps, int[] assets) {
    return forecast.at(position, book).covariance(steps, assets);
  }
}
