package org.volens.internal.sampler.lattice;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.Weights;

/**
 * A map that straightens a posterior with a curved ridge, so that a mixture can fit it. Each
 * coordinate in turn becomes its standardised residual from a regression on earlier ones, whose
 * mean and spread follow the place along the ridge.
 */
final class Bend {
  /**
   * The coordinates that a ridge moves.
   *
   * @param curved in the order of the regressions
   * @param logits how many of the first of them are logs or logits, whose long tails are drawn in
   * @param traded whether the first two trade off, so that their difference is the place on the
   *     ridge
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Ridge(int[] curved, int logits, boolean traded) {}

  private static final int ITERATIONS = 3;
  private static final double LEAST_EFFECTIVE_POINTS = 60;

  // The prior precisions of a coefficient in the mean, and in the log of the variance.
  private static final double LINEAR_PRECISION = 1;
  private static final double CURVED_PRECISION = 30;
  private static final double SPREAD_PRECISION = 20;

  /** The map x sqrt(a + b x^2), which gives a normal law exponential tails. */
  private record Flare(double a, double b) {
    double of(double x) {
      return x * Math.sqrt(a + b * x * x);
    }

    double undo(double y) {
      return y * Math.sqrt(2 / (a + Math.sqrt(a * a + 4 * b * y * y)));
    }

    double slope(double x) {
      return (a + 2 * b * x * x) / Math.sqrt(a + b * x * x);
    }
  }

  /** Close to a logit, as a function of the normal score. */
  private static final Flare LOGIT = new Flare(2.5, 0.25);

  /** The regressions are rough, so their residuals get heavier tails than a normal law's. */
  private static final Flare HEAVY = new Flare(0.88, 0.04);

  private static final Flare PLAIN = new Flare(1, 0);

  /** In sds. The curved terms level off here, so that they cannot run wild. */
  private static final double BOUND = 3.5;

  private final Ridge ridge;
  private final int[] order;
  private final double[] centre;
  private final double[] scale;
  private final double[][] means;
  private final double[][] logVariances;

  Bend(Ridge ridge, double[][] points, double[] logWeights) {
    this.ridge = ridge;
    int dimension = points[0].length;
    order =
        IntStream.concat(Arrays.stream(ridge.curved), IntStream.range(0, dimension))
            .distinct()
            .toArray();
    centre = new double[dimension];
    scale = Doubles.filled(dimension, 1);
    means = new double[dimension][];
    logVariances = new double[dimension][];

    fit(points, MixtureFit.tempered(logWeights, LEAST_EFFECTIVE_POINTS));
  }

  private void fit(double[][] all, double[] allWeights) {
    int[] kept =
        IntStream.range(0, all.length).filter(p -> allWeights[p] > 0.02 / all.length).toArray();
    double[] weights = Doubles.select(allWeights, kept);
    double total = Doubles.sum(weights);
    double[][] points =
        Arrays.stream(kept).mapToObj(p -> prepared(all[p])).toArray(double[][]::new);
    for (int k = 0; k < order.length; k++) {
      int axis = k;
      centre[k] = Doubles.dot(weights, Doubles.tabulate(kept.length, p -> points[p][axis])) / total;
      double[] squares =
          Doubles.tabulate(kept.length, p -> Math.pow(points[p][axis] - centre[axis], 2));
      scale[k] = Math.max(1e-9, Math.sqrt(Doubles.dot(weights, squares) / total));
      for (double[] point : points) {
        point[k] = (point[k] - centre[k]) / scale[k];
      }
    }
    for (double[] point : points) {
      turn(point);
    }
    for (int k = 0; k < order.length; k++) {
      regress(k, points, weights, Weights.effectiveCount(allWeights));
    }
  }

  /** Weighted least squares for the mean, and Fisher's scoring for the spread, in turns. */
  private void regress(int k, double[][] points, double[] weights, double count) {
    double[][] terms = Arrays.stream(points).map(point -> terms(k, point)).toArray(double[][]::new);
    int linear = 1 + Math.min(k, ridge.curved.length);
    int spreading = k > 0 && k < ridge.curved.length ? linear + 3 : 1;
    logVariances[k] = new double[spreading];
    for (int i = 0; i < (spreading > 1 ? ITERATIONS : 1); i++) {
      double[] precisions = Doubles.tabulate(terms.length, p -> Math.exp(-2 * logSd(k, terms[p])));
      RidgeRegression mean = new RidgeRegression(terms[0].length);
      mean.shrink(1, linear, LINEAR_PRECISION / count);
      mean.shrink(linear, terms[0].length, CURVED_PRECISION / count);
      for (int p = 0; p < terms.length; p++) {
        mean.add(terms[p], points[p][k], weights[p] * precisions[p]);
      }
      means[k] = mean.solve();
      double[] squares =
          Doubles.tabulate(
              terms.length,
              p -> precisions[p] * Math.pow(points[p][k] - Doubles.dot(means[k], terms[p]), 2));
      double typical = Math.max(1e-6, Doubles.dot(weights, squares));
      RidgeRegression spread = new RidgeRegression(spreading);
      spread.shrink(1, spreading, SPREAD_PRECISION / count);
      for (int p = 0; p < terms.length; p++) {
        double working = Math.log(typical / precisions[p]) + Math.min(12, squares[p] / typical) - 1;
        spread.add(Arrays.copyOf(terms[p], spreading), working, weights[p]);
      }
      logVariances[k] = spread.solve();
    }
  }

  /** A constant and the earlier curved coordinates; for a curved one, also curves in them. */
  private double[] terms(int k, double[] u) {
    int earlier = Math.min(k, ridge.curved.length);
    boolean curved = k > 0 && k < ridge.curved.length;
    double[] terms = new double[curved ? 2 + 3 * earlier : 1 + earlier];
    terms[0] = 1;
    System.arraycopy(u, 0, terms, 1, earlier);
    if (curved) {
      double along = bounded(u[0]);
      terms[1 + earlier] = along * along / 2;
      terms[2 + earlier] = along * along * along / 4;
      terms[3 + earlier] = 2 * Math.sqrt(0.25 + along * along);
      for (int j = 1; j < earlier; j++) {
        double other = bounded(u[j]);
        terms[2 + earlier + 2 * j] = along * other;
        terms[3 + earlier + 2 * j] = other * other / 2;
      }
    }
    return terms;
  }

  private Flare tails(int k) {
    return k < ridge.curved.length ? HEAVY : PLAIN;
  }

  private static double bounded(double u) {
    return u / Math.sqrt(1 + u * u / (BOUND * BOUND));
  }

  private double logSd(int k, double[] terms) {
    double sum = 0;
    for (int j = 0; j < logVariances[k].length; j++) {
      sum += logVariances[k][j] * (j == 0 ? 1 : bounded(terms[j]));
    }
    return sum / 2;
  }

  /** In the order of the regressions, with logits as rough normal scores. */
  private double[] prepared(double[] z) {
    double[] u = Doubles.select(z, order);
    for (int k = 0; k < ridge.logits; k++) {
      u[k] = LOGIT.undo(u[k]);
    }
    return u;
  }

  /** A reflection, and so its own inverse. */
  private void turn(double[] u) {
    if (ridge.traded) {
      double difference = (u[0] - u[1]) / Math.sqrt(2);
      u[1] = -(u[0] + u[1]) / Math.sqrt(2);
      u[0] = difference;
    }
  }

  /** A point in straight coordinates, and the log of the volume that a unit there has once bent. */
  @SuppressWarnings("ArrayRecordComponent")
  record Straight(double[] x, double logVolume) {}

  Straight straight(double[] z) {

    double[] scores = prepared(z);
    double[] u = Doubles.tabulate(z.length, k -> (scores[k] - centre[k]) / scale[k]);
    turn(u);
    double[] x = new double[u.length];
    double logVolume = 0;
    for (int k = 0; k < u.length; k++) {
      double[] terms = terms(k, u);
      double logSd = logSd(k, terms);
      double residual = (u[k] - Doubles.dot(means[k], terms)) * Math.exp(-logSd);
      x[k] = tails(k).undo(residual);
      logVolume +=
          logSd
              + Math.log(
                  scale[k]
                      * tails(k).slope(x[k])
                      * (k < ridge.logits ? LOGIT.slope(scores[k]) : 1));
    }
    return new Straight(x, logVolume);
  }

  double[] bent(double[] x) {

    double[] u = new double[x.length];
    for (int k = 0; k < u.length; k++) {
      double[] terms = terms(k, u);
      u[k] = Doubles.dot(means[k], terms) + tails(k).of(x[k]) * Math.exp(logSd(k, terms));
    }
    turn(u);
    double[] scores = Doubles.tabulate(u.length, k -> centre[k] + scale[k] * u[k]);
    double[] z = new double[x.length];
    for (int k = 0; k < z.length; k++) {
      z[order[k]] = k < ridge.logits ? LOGIT.of(scores[k]) : scores[k];
    }
    return z;
  }
}
