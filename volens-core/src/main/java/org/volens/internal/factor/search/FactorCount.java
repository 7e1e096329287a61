package org.volens.internal.factor.search;

import java.util.Locale;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.model.Cholesky;
import org.volens.internal.factor.model.Vectors;

/**
 * How many factors a panel needs, by factor analyses of its returns divided by their local
 * volatility.
 *
 * @param commonShare the share of those returns' variance that the factors explain
 * @param reason why there is not one more, as a clause
 */
public record FactorCount(int factors, double commonShare, String reason) {
  /** The time of a fit grows with the square of the factors, and each one adds modes. */
  private static final int MOST_CHOSEN = 6;

  private static final double LEAST_GAIN = 0.02;
  private static final double LEAST_OWN_SHARE = 0.01;
  private static final int ITERATIONS = 150;

  /** The most factors that this many assets can identify (Anderson and Rubin 1956). */
  private static int mostIdentified(int assets) {
    return Math.max(1, (assets - 1) / 2);
  }

  static FactorCount of(PrincipalComponents components) {
    int size = components.correlations().getRowDimension();
    Analysis last = analyse(components, 1);
    for (int count = 1; ; count++) {
      if (count == Math.min(MOST_CHOSEN, mostIdentified(size))) {
        String reason =
            count == MOST_CHOSEN
                ? "Volens chooses no more by itself"
                : size + " series cannot identify more";
        return new FactorCount(count, last.commonShare, reason);
      }
      Analysis next = analyse(components, count + 1);
      double gain = next.commonShare - last.commonShare;
      double penalty = 0.5 * (size - count) * Math.log(components.steps());
      if (next.logLikelihood - last.logLikelihood < penalty) {
        return new FactorCount(count, last.commonShare, "one more fits no better than chance");
      }
      if (gain < LEAST_GAIN) {
        String reason = String.format(Locale.ROOT, "one more would add only %.1f%%", 100 * gain);
        return new FactorCount(count, last.commonShare, reason);
      }
      last = next;
    }
  }

  private record Analysis(double logLikelihood, double commonShare) {}

  /** Maximum likelihood by EM (Rubin and Thayer 1982). */
  private static Analysis analyse(PrincipalComponents components, int count) {
    RealMatrix correlations = components.correlations();
    int size = correlations.getRowDimension();
    RealMatrix loadings = MatrixUtils.createRealMatrix(components.leading(count));
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(count);
    double[] own = Doubles.filled(size, 0.5);
    double deviance = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      RealMatrix weighted = loadings.copy();
      deviance = 0;
      for (int i = 0; i < size; i++) {
        weighted.setColumnVector(i, loadings.getColumnVector(i).mapDivide(own[i]));
        deviance += Math.log(own[i]) + 1 / own[i];
      }
      RealMatrix precision = identity.add(weighted.multiply(loadings.transpose()));
      RealMatrix variance = MatrixUtils.inverse(precision);
      RealMatrix regression = variance.multiply(weighted);
      RealMatrix cross = regression.multiply(correlations);
      double[][] factor = precision.getData();
      Cholesky.factorise(factor);
      deviance +=
          2 * Cholesky.logDeterminant(factor) - cross.multiply(weighted.transpose()).getTrace();
      loadings =
          MatrixUtils.inverse(variance.add(cross.multiply(regression.transpose()))).multiply(cross);
      for (int i = 0; i < size; i++) {
        double common = Vectors.dot(loadings.getColumn(i), cross.getColumn(i));
        own[i] = Math.max(LEAST_OWN_SHARE, 1 - common);
      }
    }
    return new Analysis(-0.5 * components.steps() * deviance, 1 - Moments.mean(own));
  }
}
