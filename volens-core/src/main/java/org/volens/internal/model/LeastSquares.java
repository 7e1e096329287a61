package org.volens.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.internal.notice.Catalogue;

/**
 * The posterior of the mean's free coefficients if volatility were constant. It gives the lattice
 * sampler a start and axes, and finds the faults of a regression before any sampling.
 */
public final class LeastSquares {
  /** A column is collinear if the others explain all but this share of its sum of squares. */
  private static final double COLLINEAR = 1e-11;

  private final int[] indices;
  private final double[] estimates;
  private final double[][] axes;
  private final List<Notice> doubts = new ArrayList<>();

  private LeastSquares(int[] indices) {
    this.indices = indices;
    estimates = new double[indices.length];
    axes = new double[indices.length][indices.length];
  }

  static LeastSquares of(Observations data, ParameterSpace space) {
    int first = space.size() - data.columns().length;
    int count = 0;
    while (count < space.freeCount() && space.freeIndex(space.freeCount() - 1 - count) >= first) {
      count++;
    }
    int[] indices = new int[count];
    for (int k = 0; k < count; k++) {
      indices[k] = space.freeIndex(space.freeCount() - count + k);
    }
    LeastSquares regression = new LeastSquares(indices);
    if (count > 0) {
      regression.solve(data, space, first);
    }
    return regression;
  }

  private void solve(Observations data, ParameterSpace space, int first) {
    int count = indices.length;
    double[] theta = space.newTheta();
    putEstimates(theta);
    double[] y = data.residuals(theta);
    // Columns are scaled to length 1, so that their units do not matter.
    double[] lengths = new double[count];
    RealMatrix gram = new Array2DRowRealMatrix(count, count);
    ArrayRealVector moments = new ArrayRealVector(count);
    for (int i = 0; i < count; i++) {
      double[] column = data.columns()[indices[i] - first];
      lengths[i] = Math.max(Double.MIN_NORMAL, Math.sqrt(dot(column, column, y)));
      moments.setEntry(i, dot(column, y, y) / lengths[i]);
      for (int j = 0; j <= i; j++) {
        double entry = dot(column, data.columns()[indices[j] - first], y) / lengths[i] / lengths[j];
        gram.setEntry(i, j, entry);
        gram.setEntry(j, i, entry);
      }
    }
    double[] plain = solver(gram, space).solve(moments).toArray();
    for (int i = 0; i < count; i++) {
      theta[indices[i]] = plain[i] / lengths[i];
    }
    double[] residuals = data.residuals(theta);
    double variance = dot(residuals, residuals, y) / (data.observed() - count);
    if (!(variance > 1e-20 * dot(y, y, y) / data.observed())) {
      throw new InvalidInputException(
          "The mean explains the returns exactly, so there is no volatility to estimate. Remove the regressor that repeats the series.");
    }
    addPriors(space, gram, moments, lengths, variance);
    for (int i = 0; i < count; i++) {
      noteConflict(space.law(indices[i]), theta[indices[i]], estimates[i], axes[i]);
    }
  }

  private void addPriors(
      ParameterSpace space,
      RealMatrix gram,
      ArrayRealVector moments,
      double[] lengths,
      double variance) {
    for (int i = 0; i < indices.length; i++) {
      List<Double> prior = space.law(indices[i]).prior().arguments();
      double precision = variance / Math.pow(prior.get(1) * lengths[i], 2);
      gram.addToEntry(i, i, precision);
      moments.addToEntry(i, precision * prior.get(0) * lengths[i]);
    }
    DecompositionSolver solver = solver(gram, space);
    double[] solution = solver.solve(moments).toArray();
    RealMatrix inverse = solver.getInverse();
    RealMatrix root =
        new CholeskyDecomposition(inverse.add(inverse.transpose()).scalarMultiply(0.5), 1, 0)
            .getL();
    for (int i = 0; i < indices.length; i++) {
      estimates[i] = solution[i] / lengths[i];
      for (int j = 0; j <= i; j++) {
        axes[i][j] = root.getEntry(i, j) * Math.sqrt(variance) / lengths[i];
      }
    }
  }

  private DecompositionSolver solver(RealMatrix gram, ParameterSpace space) {
    try {
      return new CholeskyDecomposition(gram, 1, COLLINEAR).getSolver();
    } catch (NonPositiveDefiniteMatrixException collinear) {
      throw new InvalidInputException(
          "The regressors are collinear: the column of %s is constant, or a combination of the others, so its effect cannot be told apart. Remove it."
              .formatted(space.law(indices[collinear.getRow()]).name()),
          collinear);
    }
  }

  /** A vague default prior is firm for a regressor in tiny units, and would hide its effect. */
  private void noteConflict(PriorLaw law, double fromData, double withPrior, double[] axis) {
    double priorSd = law.prior().arguments().get(1);
    if (priorSd >= VolatilityPriors.COEFFICIENT_SD
        && Math.abs(fromData - withPrior) > Math.sqrt(dot(axis, axis, axis))) {
      doubts.add(
          Catalogue.PRIOR_CONFLICT.notice(law.prior().toString(), law.name(), (float) fromData));
    }
  }

  /** The sum over the steps where y is not missing. */
  private static double dot(double[] a, double[] b, double[] y) {
    double sum = 0;
    for (int t = 0; t < y.length; t++) {
      sum += Double.isNaN(y[t]) ? 0 : a[t] * b[t];
    }
    return sum;
  }

  /** The number of free coefficients: they are the last free parameters. */
  public int size() {
    return indices.length;
  }

  public void putEstimates(double[] theta) {
    for (int i = 0; i < indices.length; i++) {
      theta[indices[i]] = estimates[i];
    }
  }

  /** Turns the standard coordinates from {@code first} on into coefficients, in place. */
  public void fromAxes(double[] z, int first) {
    for (int i = indices.length - 1; i >= 0; i--) {
      double value = estimates[i];
      for (int j = 0; j <= i; j++) {
        value += axes[i][j] * z[first + j];
      }
      z[first + i] = value;
    }
  }

  /** The log Jacobian of {@link #fromAxes}. */
  public double logJacobian() {
    double sum = 0;
    for (int i = 0; i < indices.length; i++) {
      sum += Math.log(axes[i][i]);
    }
    return sum;
  }

  List<Notice> doubts() {
    return doubts;
  }
}
