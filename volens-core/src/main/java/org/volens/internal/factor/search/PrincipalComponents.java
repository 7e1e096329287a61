package org.volens.internal.factor.search;

import java.util.Arrays;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.volens.internal.factor.model.ScaledPanel;
import org.volens.internal.factor.model.Vectors;

/** The principal components of a panel's correlations. */
final class PrincipalComponents {
  private static final double LARGEST_STANDARD_RETURN = 4;

  private final double[][] correlations;
  private final int steps;
  private final EigenDecompositionSymmetric spectrum;

  private PrincipalComponents(double[][] returns) {
    int size = returns.length;
    steps = returns[0].length;
    double[][] values = new double[size][steps];
    double[][] squares = new double[size][steps];
    double[][] seen = new double[size][steps];
    for (int i = 0; i < size; i++) {
      for (int t = 0; t < steps; t++) {
        seen[i][t] = Double.isNaN(returns[i][t]) ? 0 : 1;
        values[i][t] = Double.isNaN(returns[i][t]) ? 0 : returns[i][t];
        squares[i][t] = values[i][t] * values[i][t];
      }
    }
    correlations = new double[size][size];
    for (int a = 0; a < size; a++) {
      correlations[a][a] = 1;
      for (int b = 0; b < a; b++) {
        // Adding 1 shrinks the correlation towards 0 if the two assets barely overlap.
        double spread =
            (Vectors.dot(squares[a], seen[b]) + 1) * (Vectors.dot(squares[b], seen[a]) + 1);
        correlations[a][b] = Vectors.dot(values[a], values[b]) / Math.sqrt(spread);
        correlations[b][a] = correlations[a][b];
      }
    }
    spectrum = new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(correlations));
  }

  /** The components of the returns as they are, in which crises weigh most. */
  static PrincipalComponents raw(ScaledPanel panel) {
    return new PrincipalComponents(panel.returns());
  }

  /**
   * The components of the returns divided by their local volatility, in which all steps weigh
   * alike.
   */
  static PrincipalComponents standardised(ScaledPanel panel) {
    double[][] standardised = new double[panel.assets()][];
    for (int i = 0; i < standardised.length; i++) {
      double[] returns = panel.returns()[i];
      double[] standard = LocalScale.of(returns);
      double most = LARGEST_STANDARD_RETURN;
      Arrays.setAll(standard, t -> Math.max(-most, Math.min(most, returns[t] / standard[t])));
      standardised[i] = standard;
    }
    return new PrincipalComponents(standardised);
  }

  int steps() {
    return steps;
  }

  RealMatrix correlations() {
    return MatrixUtils.createRealMatrix(correlations);
  }

  /** The assets' loadings on each of the first components. */
  double[][] leading(int count) {
    double[][] columns = new double[count][];
    for (int k = 0; k < count; k++) {
      double size = Math.sqrt(Math.max(spectrum.getEigenvalue(k), 0.01));
      columns[k] = spectrum.getEigenvector(k).mapMultiply(size).toArray();
    }
    return columns;
  }

  /**
   * The leading components after Kaiser's varimax rotation, so that each loads on a group of
   * assets.
   */
  double[][] varimax(int count) {
    double[][] columns = leading(count);
    for (int sweep = 0; sweep < 20; sweep++) {
      for (int a = 0; a < count; a++) {
        for (int b = 0; b < a; b++) {
          rotatePair(columns[a], columns[b]);
        }
      }
    }
    return columns;
  }

  private static void rotatePair(double[] x, double[] y) {
    double sumU = 0;
    double sumV = 0;
    double cross = 0;
    double excess = 0;
    for (int i = 0; i < x.length; i++) {
      double u = x[i] * x[i] - y[i] * y[i];
      double v = 2 * x[i] * y[i];
      sumU += u;
      sumV += v;
      cross += u * v;
      excess += u * u - v * v;
    }
    double angle =
        Math.atan2(
                2 * (cross - sumU * sumV / x.length),
                excess - (sumU * sumU - sumV * sumV) / x.length)
            / 4;
    for (int i = 0; i < x.length; i++) {
      double old = x[i];
      x[i] = Math.cos(angle) * old + Math.sin(angle) * y[i];
      y[i] = Math.cos(angle) * y[i] - Math.sin(angle) * old;
    }
  }
}
