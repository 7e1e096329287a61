package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.volens.InvalidInputException;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.Weights;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.PathSum;
import org.volens.internal.pass.Resolution;

/**
 * Finds the posterior's modes by Newton's method, with differences taken about one posterior sd
 * apart: wide enough to swamp the noise in the likelihood's estimate. Each stencil is evaluated in
 * SIMD batches.
 */
final class NewtonSearch {
  private static final int MOST_ITERATIONS = 40;
  private static final double LEAST_CURVATURE = 0.15;
  private static final double LONGEST_MOVE = 2.5;
  private static final double NEGLIGIBLE_MODE = 8;

  /** A mode, with axes that are one posterior sd long. */
  @SuppressWarnings("ArrayRecordComponent")
  record Mode(double[] z, double[][] axes, double logPosterior) {}

  private final LikelihoodEstimator estimator;
  private final Parameterisation parameterisation;
  private final Resolution resolution;
  private final long seed;

  NewtonSearch(LikelihoodEstimator estimator, Resolution resolution, long seed) {
    this.estimator = estimator;
    this.resolution = resolution;
    this.seed = seed;
    parameterisation = estimator.target.parameterisation();
  }

  /** The modes that matter, highest first. */
  List<Mode> find() {
    List<Mode> starts = bestStarts();
    if (!Double.isFinite(starts.get(0).logPosterior())) {
      throw new InvalidInputException(
          "The likelihood is zero, or cannot be computed, at every starting value. "
              + estimator.target.adviceOnFailure());
    }
    List<Mode> modes = new ArrayList<>(List.of(climb(starts.get(0))));
    // A coarse start can lie this far below the mode that it leads to.
    double slack = 10 + 0.002 * estimator.target.steps();
    for (Mode start : starts.subList(1, starts.size())) {
      if (start.logPosterior() > starts.get(0).logPosterior() - slack && isNew(start, modes)) {
        Mode mode = climb(start);
        if (isNew(mode, modes)) {
          modes.add(mode);
        }
      }
    }
    modes.sort(Comparator.comparingDouble(Mode::logPosterior).reversed());
    double top = modes.get(0).logPosterior();
    modes.removeIf(mode -> mode.logPosterior() < top - NEGLIGIBLE_MODE);
    return modes;
  }

  private List<Mode> bestStarts() {
    List<List<double[]>> groups = estimator.target.starts();
    List<double[]> points =
        groups.stream().flatMap(List::stream).map(parameterisation::coordinates).toList();
    double[] heights = logPosteriors(points);
    int dimension = points.get(0).length;
    double[][] axes = new double[dimension][dimension];
    for (int k = 0; k < dimension; k++) {
      axes[k][k] = parameterisation.roughSd(k);
    }
    List<Mode> starts = new ArrayList<>();
    int from = 0;
    for (List<double[]> group : groups) {
      int best = from + highest(Arrays.copyOfRange(heights, from, from + group.size()));
      starts.add(new Mode(points.get(best), axes, heights[best]));
      from += group.size();
    }
    starts.sort(Comparator.comparingDouble(Mode::logPosterior).reversed());
    return starts;
  }

  private static boolean isNew(Mode candidate, List<Mode> modes) {
    for (Mode mode : modes) {
      int dimension = mode.z().length;
      if (dimension == 0
          || StudentComponent.around(mode, 1, 1).distanceSquared(candidate.z()) < 4 + dimension) {
        return false;
      }
    }
    return true;
  }

  private Mode climb(Mode start) {
    Mode mode = start;
    int dimension = start.z().length;
    for (int iteration = 0; iteration < MOST_ITERATIONS && dimension > 0; iteration++) {
      estimator.target.centreOn(parameterisation.point(mode.z()).theta());
      double[] heights = logPosteriors(stencil(mode));
      if (!Double.isFinite(Arrays.stream(heights).sum())) {
        mode = new Mode(mode.z(), scaled(mode.axes(), 0.4), mode.logPosterior());
        continue;
      }
      EigenDecompositionSymmetric curvature = curvature(heights, dimension);
      double[][] axes = new double[dimension][];
      double[] move = new double[dimension];
      double rise = 0;
      boolean roundEnough = true;
      for (int k = 0; k < dimension; k++) {
        double value = curvature.getEigenvalue(k);
        double[] direction = curvature.getEigenvector(k).toArray();
        double sd = 1 / Math.sqrt(Math.max(LEAST_CURVATURE, Math.abs(value)));
        axes[k] = new double[dimension];
        double slope = 0;
        for (int i = 0; i < dimension; i++) {
          axes[k] = Doubles.along(axes[k], mode.axes()[i], sd * direction[i]);
          slope += sd * direction[i] * (heights[1 + 2 * i] - heights[2 + 2 * i]) / 2;
        }
        move = Doubles.along(move, axes[k], slope);
        rise += slope * slope / 2;
        roundEnough &= value > 0.35 && value < 3;
      }
      if (rise < 0.2 && roundEnough) {
        return new Mode(Doubles.along(mode.z(), move, 1), axes, heights[0] + rise);
      }
      Mode next = searchLine(mode.z(), move, axes);
      if (roundEnough && next.logPosterior() < heights[0] + 0.05) {
        return next;
      }
      mode = next;
    }
    return mode;
  }

  /** The centre; each axis both ways; then each diagonal between two axes both ways. */
  private static List<double[]> stencil(Mode mode) {
    List<double[]> points = new ArrayList<>(List.of(mode.z()));
    double[][] axes = mode.axes();
    for (double[] axis : axes) {
      points.add(Doubles.along(mode.z(), axis, 1));
      points.add(Doubles.along(mode.z(), axis, -1));
    }
    for (int i = 0; i < axes.length; i++) {
      for (int j = 0; j < i; j++) {
        double[] diagonal = Doubles.along(axes[i], axes[j], 1);
        points.add(Doubles.along(mode.z(), diagonal, Math.sqrt(0.5)));
        points.add(Doubles.along(mode.z(), diagonal, -Math.sqrt(0.5)));
      }
    }
    return points;
  }

  private static EigenDecompositionSymmetric curvature(double[] heights, int dimension) {
    double[][] matrix = new double[dimension][dimension];
    int next = 1;
    for (int i = 0; i < dimension; i++, next += 2) {
      matrix[i][i] = 2 * heights[0] - heights[next] - heights[next + 1];
    }
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j < i; j++, next += 2) {
        double diagonal = 2 * heights[0] - heights[next] - heights[next + 1];
        matrix[i][j] = diagonal - (matrix[i][i] + matrix[j][j]) / 2;
        matrix[j][i] = matrix[i][j];
      }
    }
    return new EigenDecompositionSymmetric(new Array2DRowRealMatrix(matrix, false));
  }

  private Mode searchLine(double[] z, double[] move, double[][] axes) {
    double length = 1.5;
    for (int k = 0; k < z.length; k++) {
      // Far out on a log or logit scale lie absurd values, which are slow to evaluate.
      if (!parameterisation.space.law(parameterisation.space.freeIndex(k)).isWholeLine()) {
        length = Math.min(length, LONGEST_MOVE / Math.abs(move[k]));
      }
    }
    List<double[]> points = new ArrayList<>(List.of(z));
    for (; points.size() < PathSum.BATCH; length *= points.size() < 9 ? 0.82 : 0.45) {
      points.add(Doubles.along(z, move, length));
    }
    double[] heights = logPosteriors(points);
    return new Mode(points.get(highest(heights)), axes, Weights.max(heights));
  }

  private double[] logPosteriors(List<double[]> points) {
    double[] heights = new double[points.size()];
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < heights.length; i++) {
      Parameterisation.Point point = parameterisation.point(points.get(i));
      heights[i] = point.logPrior();
      if (Double.isFinite(heights[i])) {
        candidates.add(new Candidate(point.theta(), seed));
      }
    }
    double[] logLikelihoods = estimator.logLikelihoods(candidates, resolution);
    for (int i = 0, next = 0; i < heights.length; i++) {
      heights[i] += Double.isFinite(heights[i]) ? logLikelihoods[next++] : 0;
      heights[i] = Double.isNaN(heights[i]) ? Double.NEGATIVE_INFINITY : heights[i];
    }
    return heights;
  }

  private static int highest(double[] heights) {
    int best = 0;
    for (int i = 1; i < heights.length; i++) {
      best = heights[i] > heights[best] ? i : best;
    }
    return best;
  }

  private static double[][] scaled(double[][] axes, double factor) {
    double[][] scaled = new double[axes.length][];
    Arrays.setAll(scaled, k -> Doubles.along(new double[axes.length], axes[k], factor));
    return scaled;
  }
}
