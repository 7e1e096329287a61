package org.volens.internal.sampler.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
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
   * The coordinates that a ridge moves. Without any, the map changes nothing.
   *
   * @param curved in the order of the regressions
   * @param logits how many of the first of them are logs or logits, whose long tails are drawn in
   * @param traded whether the first two trade off: their difference is then the place on the ridge
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Ridge(int[] curved, int logits, boolean traded) {
    static final Ridge NONE = new Ridge(new int[0], 0, false);
  }

  private static final int ITERATIONS = 3;
  private static final double LEAST_EFFECTIVE_POINTS = 60;

  // The prior precisions of a coefficient in the mean, and in the log of the variance.
  private static final double LINEAR_PRECISION = 1;
  private static final double CURVED_PRECISION = 30;
  private static final double SPREAD_PRECISION = 20;

  /** The square of the slope at 0 of the logit against the normal score. */
  private static final double LOGIT_SLOPE = 2.5;

  /** In sds. The curved terms level off here, so that they cannot run wild. */
  private static final double BOUND = 3.5;

  private final Ridge ridge;
  private final int[] order;
  private final double[] centre;
  private final double[] scale;
  private final double[][] means;
  private final double[][] logVariances;

  /** The map that changes nothing. */
  Bend() {
    this(Ridge.NONE, new double[0][], new double[0]);
  }

  Bend(Ridge ridge, double[][] points, double[] logWeights) {
    this.ridge = ridge;
    int dimension = ridge.curved.length == 0 ? 0 : points[0].length;
    order =
        IntStream.concat(Arrays.stream(ridge.curved), IntStream.range(0, dimension))
            .distinct()
            .toArray();
    centre = new double[dimension];
    scale = Doubles.filled(dimension, 1);
    means = new double[dimension][];
    logVariances = new double[dimension][];
    if (dimension > 0) {
      fit(points, MixtureFit.tempered(logWeights, LEAST_EFFECTIVE_POINTS));
    }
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
      regress(k, points, weights, Weights.effectiveCount(allWeights));
    }
  }

  /** Weighted least squares for the mean, and Fisher's scoring for the spread, in turns. */
  private void regress(int k, double[][] points, double[] weights, double count) {
    double[][] terms = Arrays.stream(points).map(point -> terms(k, point)).toArray(double[][]::new);
    int linear = 1 + Math.min(k, ridge.curved.length);
    int spreading = k > 0 && k < ridge.curved.length ? linear + 1 : 1;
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

  /** In the order of the regressions, with logits as rough normal scores, and the ridge first. */
  private double[] prepared(double[] z) {
    double[] u = Doubles.select(z, order);
    for (int k = 0; k < ridge.logits; k++) {
      u[k] = u[k] * Math.sqrt(2 / (Math.hypot(LOGIT_SLOPE, u[k]) + LOGIT_SLOPE));
    }
    return turned(u);
  }

  /** A reflection, and so its own inverse. */
  private double[] turned(double[] u) {
    if (ridge.traded) {
      double difference = (u[0] - u[1]) / Math.sqrt(2);
      u[1] = -(u[0] + u[1]) / Math.sqrt(2);
      u[0] = difference;
    }
    return u;
  }

  /** A point in straight coordinates, and the log of the volume that a unit there has once bent. */
  @SuppressWarnings("ArrayRecordComponent")
  record Straight(double[] x, double logVolume) {}

  Straight straight(double[] z) {
    if (order.length == 0) {
      return new Straight(z, 0);
    }
    double[] u = prepared(z);
    double[] x = new double[u.length];
    double logVolume = 0;
    for (int k = 0; k < u.length; k++) {
      u[k] = (u[k] - centre[k]) / scale[k];
      double[] terms = terms(k, u);
      double logSd = logSd(k, terms);
      x[k] = (u[k] - Doubles.dot(means[k], terms)) * Math.exp(-logSd);
      logVolume += logSd + Math.log(scale[k]);
      if (k < ridge.logits) {
        double root = Math.hypot(LOGIT_SLOPE, z[order[k]]);
        logVolume += Math.log(root * Math.sqrt(2 / (root + LOGIT_SLOPE)));
      }
    }
    return new Straight(x, logVolume);
  }

  double[] bent(double[] x) {
    if (order.length == 0) {
      return x;
    }
    double[] u = new double[x.length];
    for (int k = 0; k < u.length; k++) {
      double[] terms = terms(k, u);
      u[k] = Doubles.dot(means[k], terms) + x[k] * Math.exp(logSd(k, terms));
    }
    double[] scores = turned(Doubles.tabulate(u.length, k -> centre[k] + scale[k] * u[k]));
    double[] z = new double[x.length];
    for (int k = 0; k < z.length; k++) {
      z[order[k]] =
          scores[k] * (k < ridge.logits ? Math.sqrt(LOGIT_SLOPE + scores[k] * scores[k] / 4) : 1);
    }
    return z;
  }

  /** The law of the bent points, where the straight ones have this law. */
  Proposal of(Proposal law) {
    return order.length == 0 ? law : new Bent(this, law);
  }

  private record Bent(Bend bend, Proposal law) implements Proposal {
    @Override
    public double[] sample(RandomGenerator random) {
      return bend.bent(law.sample(random));
    }

    @Override
    public double logDensity(double[] z) {
      Straight point = bend.straight(z);
      return law.logDensity(point.x) - point.logVolume;
    }

    @Override
    public List<Offer> offer(RandomGenerator random) {
      return law.offer(random).stream().map(this::bent).toList();
    }

    private Offer bent(Offer offer) {
      double[] z = bend.bent(offer.z());
      return new Offer(z, offer.logDensity() - bend.straight(z).logVolume);
    }

    @Override
    public int groupSize() {
      return law.groupSize();
    }

    @Override
    public double constantError() {
      return law.constantError();
    }
  }
}
