package org.volens.internal.factor.risk;

import java.util.Arrays;
import org.volens.internal.factor.filter.FactorState;
import org.volens.internal.factor.model.Cholesky;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.law.RandomStream;

/**
 * The normal law of the first step's returns, less their means, in one future of a {@link Stress}.
 * A given asset's return is a constant.
 */
final class StressedStep {
  final FactorState state;

  /** By asset; NaN unless it is given. */
  private final double[] known;

  /** By process. */
  private final double[] variances;

  final double[] factorMeans;
  final double[][] factorCovariance;

  StressedStep(StressSampler.Particle particle, double[] known, double[] variances) {
    this.known = known;
    this.variances = variances;
    state = particle.filtered().state();
    factorMeans = particle.factorMeans.clone();
    factorCovariance = new double[factorMeans.length][factorMeans.length];
    for (int j = 0; j < factorMeans.length; j++) {
      factorCovariance[j][j] = 1;
      Cholesky.solve(particle.precisionRoot, factorCovariance[j]);
    }
  }

  /** From the normal law with mean 0 whose precision has this root. */
  static double[] drawFactors(double[][] precisionRoot, RandomStream random) {
    double[] drawn = new double[precisionRoot.length];
    Arrays.setAll(drawn, j -> random.nextGaussian());
    Cholesky.multiply(precisionRoot, drawn);
    Cholesky.solve(precisionRoot, drawn);
    return drawn;
  }

  double[] drawFactors(RandomStream random) {
    double[] drawn = drawDeviations(random);
    Vectors.add(drawn, 1, factorMeans);
    return drawn;
  }

  /** The factors less their means. */
  private double[] drawDeviations(RandomStream random) {
    double[] drawn = new double[factorMeans.length];
    Arrays.setAll(drawn, j -> random.nextGaussian());
    Cholesky.multiply(Covariances.root(factorCovariance), drawn);
    return drawn;
  }

  /** Zeros for a given asset, which the factors no longer move. */
  double[] loadings(int asset) {
    double[] row = new double[factorMeans.length];
    for (int j = 0; j < row.length && Double.isNaN(known[asset]); j++) {
      row[j] = state.loading(asset, j);
    }
    return row;
  }

  double mean(int asset) {
    return Double.isNaN(known[asset]) ? Vectors.dot(loadings(asset), factorMeans) : known[asset];
  }

  double specificVariance(int asset) {
    return Double.isNaN(known[asset]) ? state.specificVariance(asset, variances) : 0;
  }

  double variance(int asset) {
    double[] row = loadings(asset);
    return specificVariance(asset) + Vectors.dot(row, timesCovariance(row));
  }

  private double[] timesCovariance(double[] vector) {
    double[] product = new double[vector.length];
    Arrays.setAll(product, j -> Vectors.dot(factorCovariance[j], vector));
    return product;
  }

  /** The first factor in units of its sd, through which leverage acts. */
  double drawShock(RandomStream random) {
    return (factorMeans[0] + Math.sqrt(factorCovariance[0][0]) * random.nextGaussian())
        / Math.sqrt(variances[state.assets()]);
  }

  /** Takes in a likelihood for that shock s, whose log is score s - information s^2 / 2. */
  void reveal(double score, double information) {
    double variance = variances[state.assets()];
    double precision = information / variance;
    double[] column = factorCovariance[0].clone();
    double damping = 1 + precision * column[0];
    Vectors.add(
        factorMeans, (score / Math.sqrt(variance) - precision * factorMeans[0]) / damping, column);
    for (int j = 0; j < column.length; j++) {
      Vectors.add(factorCovariance[j], -precision * column[j] / damping, column);
    }
  }

  /** Adds this step to one future's arrays for {@link ConditionalNormals}. */
  void addTo(
      int[] held,
      double[] exposures,
      RandomStream noise,
      double[] means,
      double[] shocks,
      double[] pulls) {
    double[][] rows = Arrays.stream(held).mapToObj(this::loadings).toArray(double[][]::new);
    double[] exposure = new double[factorMeans.length];
    for (int i = 0; i < held.length; i++) {
      Vectors.add(exposure, exposures[i], rows[i]);
    }
    double[] pull = timesCovariance(exposure);
    double[] drawn = drawDeviations(noise);
    for (int i = 0; i < held.length; i++) {
      double specific = specificVariance(held[i]);
      means[i] += mean(held[i]);
      shocks[i] += Vectors.dot(rows[i], drawn) + Math.sqrt(specific) * noise.nextGaussian();
      pulls[i] += Vectors.dot(rows[i], pull) + specific * exposures[i];
    }
  }
}
