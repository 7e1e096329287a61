package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.Weights;

/**
 * Fits a proposal to weighted points by expectation-maximisation, with as many components as they
 * support.
 */
final class MixtureFit {
  private static final int MOST_COMPONENTS = 6;
  private static final int ITERATIONS = 8;
  private static final double POINTS_PER_NUMBER = 18;
  private static final double LEAST_SHARE = 0.003;

  private static final int[] RIDGE_ENDS = {0, ~0};

  private final double[][] points;
  private final double[] weights;
  private final double effectiveCount;
  private final int dimension;
  private final double degrees;

  private MixtureFit(double[][] points, double[] logWeights, double degrees) {
    this.points = points;
    dimension = points[0].length;
    weights = tempered(logWeights, 15 + 3 * dimension);
    effectiveCount = Weights.effectiveCount(weights);
    this.degrees = degrees;
  }

  /** The next proposal after {@code previous}. */
  static MixtureProposal refit(
      MixtureProposal previous, double[][] points, double[] logWeights, int[] longTails) {
    return new MixtureFit(points, logWeights, 6 + 4 * points[0].length)
        .refit(previous, longTails, POINTS_PER_NUMBER);
  }

  /** A proposal for points that a {@link Bend} has straightened, which may still form clusters. */
  static MixtureProposal ofStraightened(double[][] points, double[] logWeights) {
    return new MixtureFit(points, logWeights, 6 + 2 * points[0].length)
        .refit(MixtureProposal.standard(points[0].length), RIDGE_ENDS, POINTS_PER_NUMBER / 5);
  }

  /** Tempers weights that rest on too few points, which would collapse the fit. */
  static double[] tempered(double[] logWeights, double leastCount) {
    double[] logs = logWeights.clone();
    double[] weights = Weights.normalise(logs);
    for (int i = 0; i < 60 && Weights.effectiveCount(weights) < leastCount; i++) {
      for (int p = 0; p < logs.length; p++) {
        logs[p] *= 0.75;
      }
      weights = Weights.normalise(logs);
    }
    return weights;
  }

  private MixtureProposal refit(MixtureProposal previous, int[] longTails, double pointsPerNumber) {
    StudentComponent overall = moments(weights, weights, previous.overall);
    double numbers = (dimension + 1) * (dimension + 2) / 2.0;
    int wanted = (int) Math.min(MOST_COMPONENTS, effectiveCount / (pointsPerNumber * numbers));
    List<StudentComponent> components = new ArrayList<>(previous.fitted);
    improve(components);
    while (components.size() < wanted) {
      split(components);
    }
    for (int i = 1; i < (components.size() > 1 ? ITERATIONS : 2); i++) {
      improve(components);
    }
    return MixtureProposal.defended(components, overall, longTails);
  }

  private void improve(List<StudentComponent> components) {
    int count = components.size();
    double[][] masses = new double[count][points.length];
    double[][] pulls = new double[count][points.length];
    for (int p = 0; p < points.length; p++) {
      apportion(p, components, masses, pulls);
    }
    double kept = 0;
    List<StudentComponent> improved = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      if (Doubles.sum(masses[c]) > LEAST_SHARE) {
        improved.add(moments(masses[c], pulls[c], components.get(c)));
        kept += Doubles.sum(masses[c]);
      }
    }
    components.clear();
    for (StudentComponent component : improved) {
      components.add(component.rescaled(component.share / kept, 1, degrees));
    }
  }

  /** A Student t component is pulled less by its far points. */
  private void apportion(
      int p, List<StudentComponent> components, double[][] masses, double[][] pulls) {
    double[] distances = new double[components.size()];
    double[] logMasses = new double[distances.length];
    for (int c = 0; c < distances.length; c++) {
      distances[c] = components.get(c).distanceSquared(points[p]);
      logMasses[c] = components.get(c).logMass(distances[c]);
    }
    double[] shares = Weights.normalise(logMasses);
    for (int c = 0; c < distances.length; c++) {
      masses[c][p] = weights[p] * shares[c];
      pulls[c][p] = masses[c][p] * (degrees + dimension) / (degrees + distances[c]);
    }
  }

  /** The weighted moments, shrunk towards the previous scatter matrix by a few points' worth. */
  private StudentComponent moments(double[] masses, double[] pulls, StudentComponent before) {
    double share = Doubles.sum(masses);
    double totalPull = Doubles.sum(pulls);
    double[] mean = new double[dimension];
    for (int p = 0; p < points.length; p++) {
      for (int i = 0; i < dimension; i++) {
        mean[i] += pulls[p] / totalPull * points[p][i];
      }
    }
    double[][] scatter = new double[dimension][dimension];
    for (int p = 0; p < points.length; p++) {
      addSquare(scatter, points[p], mean, pulls[p] / share);
    }
    double steadiness = 4 + dimension * dimension;
    double trust = share * effectiveCount / (share * effectiveCount + steadiness);
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j <= i; j++) {
        scatter[i][j] = trust * scatter[i][j] + (1 - trust) * before.scatter[i][j];
        scatter[j][i] = scatter[i][j];
      }
    }
    return new StudentComponent(share, mean, scatter, degrees);
  }

  private static void addSquare(double[][] scatter, double[] point, double[] mean, double weight) {
    for (int i = 0; i < point.length; i++) {
      for (int j = 0; j <= i; j++) {
        scatter[i][j] += weight * (point[i] - mean[i]) * (point[j] - mean[j]);
      }
    }
  }

  /** Replaces the largest component by its two halves, cut across the direction of its skew. */
  private void split(List<StudentComponent> components) {
    StudentComponent largest =
        Collections.max(components, Comparator.comparingDouble(each -> each.share));
    double[][] masses = new double[components.size()][points.length];
    double[][] pulls = new double[components.size()][points.length];
    for (int p = 0; p < points.length; p++) {
      apportion(p, components, masses, pulls);
    }
    double[] own = masses[components.indexOf(largest)];
    double[] skew = new double[dimension];
    for (int p = 0; p < points.length; p++) {
      double[] white = largest.whiten(points[p]);
      for (int i = 0; i < dimension; i++) {
        skew[i] += own[p] * white[i] * (Doubles.dot(white, white) - dimension - 2);
      }
    }
    components.remove(largest);
    for (int side = -1; side <= 1; side += 2) {
      double[] offset = new double[dimension];
      for (int i = 0; i < dimension; i++) {
        offset[i] = side * 0.6 * skew[i] / Math.sqrt(Doubles.dot(skew, skew) + Double.MIN_NORMAL);
      }
      components.add(
          new StudentComponent(
              largest.share / 2, largest.colour(offset), largest.scatter, degrees));
    }
  }
}
