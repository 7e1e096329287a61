package org.volens.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.internal.common.Doubles;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.part.Terms;

/**
 * The posterior of some terms' free coefficients if the state were constant. It gives the lattice
 * sampler a start and axes, and finds the faults of a regression before any sampling.
 */
public final class LeastSquares {
  /** A column is collinear if the others explain all but this share of its sum of squares. */
  private static final double COLLINEAR = 1e-11;

  /** One over the information that a normal return has on its log-variance. */
  private static final double LOG_VARIANCE_NOISE = 2;

  private final Terms terms;
  private final int firstCoordinate;
  private final int[] indices;
  private final double[] estimates;
  private final double[][] axes;
  private final List<Notice> doubts = new ArrayList<>();

  private LeastSquares(Terms terms, ParameterSpace space) {
    this.terms = terms;
    firstCoordinate = space.freeBefore(terms.first());
    indices = new int[space.freeBefore(terms.end()) - firstCoordinate];
    Arrays.setAll(indices, k -> space.freeIndex(firstCoordinate + k));
    estimates = new double[indices.length];
    axes = new double[indices.length][indices.length];
  }

  /** The returns on the mean's columns, then their log squares on those of the variance terms. */
  static List<LeastSquares> of(Observations data, ParameterSpace space) {
    List<LeastSquares> regressions = new ArrayList<>();
    double[] theta = space.newTheta();
    LeastSquares mean = new LeastSquares(data.mean(), space);
    if (mean.indices.length > 0) {
      mean.solve(data.y(), space, OptionalDouble.empty());
      mean.putEstimates(theta);
      regressions.add(mean);
    }
    // Centred, as the state's level takes the place of an intercept.
    LeastSquares variance = new LeastSquares(data.variance().terms().centred(data.y()), space);
    if (variance.indices.length > 0) {
      double[] logSquares = data.residuals(theta);
      Arrays.setAll(
          logSquares, t -> logSquares[t] == 0 ? Double.NaN : 2 * Math.log(Math.abs(logSquares[t])));
      variance.solve(logSquares, space, OptionalDouble.of(LOG_VARIANCE_NOISE));
      regressions.add(variance);
    }
    return List.copyOf(regressions);
  }

  private double[] residuals(double[] response, double[] theta) {
    return Doubles.tabulate(response.length, t -> response[t] - terms.at(t, theta));
  }

  private void solve(double[] response, ParameterSpace space, OptionalDouble knownNoise) {
    int count = indices.length;
    int first = terms.first();
    double[] theta = space.newTheta();
    putEstimates(theta);
    double[] y = residuals(response, theta);
    // Columns are scaled to length 1, so that their units do not matter.
    double[] lengths = new double[count];
    RealMatrix gram = new Array2DRowRealMatrix(count, count);
    ArrayRealVector moments = new ArrayRealVector(count);
    for (int i = 0; i < count; i++) {
      double[] column = terms.columns()[indices[i] - first];
      lengths[i] = Math.max(Double.MIN_NORMAL, Math.sqrt(dot(column, column, y)));
      moments.setEntry(i, dot(column, y, y) / lengths[i]);
      for (int j = 0; j <= i; j++) {
        double entry =
            dot(column, terms.columns()[indices[j] - first], y) / lengths[i] / lengths[j];
        gram.setEntry(i, j, entry);
        gram.setEntry(j, i, entry);
      }
    }
    double[] plain = solver(gram, space).solve(moments).toArray();
    for (int i = 0; i < count; i++) {
      theta[indices[i]] = plain[i] / lengths[i];
    }
    double variance =
        knownNoise.isPresent() ? knownNoise.getAsDouble() : noise(residuals(response, theta), y);
    addPriors(space, gram, moments, lengths, variance);
    for (int i = 0; i < count; i++) {
      noteConflict(space.law(indices[i]), theta[indices[i]], estimates[i], axes[i]);
    }
  }

  private double noise(double[] residuals, double[] y) {
    long observed = Arrays.stream(y).filter(value -> !Double.isNaN(value)).count();
    double variance = dot(residuals, residuals, y) / (observed - indices.length);
    if (!(variance > 1e-20 * dot(y, y, y) / observed)) {
      throw new InvalidInputException(
          "The mean explains the returns exactly, so there is no volatility to estimate. Remove the regressor that repeats the series.");
    }
    return variance;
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
    } catch (MathIllegalArgumentException collinear) {
      // The culprit is the first column at which the factorisation fails.
      int last = gram.getRowDimension() - 1;
      if (last > 0) {
        solver(gram.getSubMatrix(0, last - 1, 0, last - 1), space);
      }
      throw new InvalidInputException(
          "The regressors are collinear: the column of %s is constant, or a combination of the others, so its effect cannot be told apart. Remove it."
              .formatted(space.law(indices[last]).name()),
          collinear);
    }
  }

  /** A vague default prior is firm for a regressor in tiny units, and would hide its effect. */
  private void noteConflict(PriorLaw law, double fromData, double withPrior, double[] axis) {
    double priorSd = law.prior().arguments().get(1);
    if (priorSd >= terms.vagueSd()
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

  /** Whether the k-th free parameter is one of its coefficients. */
  public boolean holds(int k) {
    return k >= firstCoordinate && k < firstCoordinate + indices.length;
  }

  public void putEstimates(double[] theta) {
    for (int i = 0; i < indices.length; i++) {
      theta[indices[i]] = estimates[i];
    }
  }

  /** Turns its own standard coordinates into coefficients, in place. */
  public void fromAxes(double[] z) {
    for (int i = indices.length - 1; i >= 0; i--) {
      double value = estimates[i];
      for (int j = 0; j <= i; j++) {
        value += axes[i][j] * z[firstCoordinate + j];
      }
      z[firstCoordinate + i] = value;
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
