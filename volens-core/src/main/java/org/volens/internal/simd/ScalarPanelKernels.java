package org.volens.internal.simd;

import static org.volens.internal.simd.ScaleMixtures.LEAST_EXPONENT;
import static org.volens.internal.simd.ScaleMixtures.LN_2;
import static org.volens.internal.simd.ScaleMixtures.ROUNDER;

/** {@link VectorPanelKernels} in plain Java, with the same bits. */
final class ScalarPanelKernels implements PanelKernels {
  private final double[] partialSums = new double[BLOCK];

  /** In one fixed order, whatever the vectors' width. */
  static double total(double[] parts, int at) {
    return ((parts[at] + parts[at + 1]) + (parts[at + 2] + parts[at + 3]))
        + ((parts[at + 4] + parts[at + 5]) + (parts[at + 6] + parts[at + 7]));
  }

  /** Without the instruction, Math.fma goes through BigDecimal. */
  private static double fma(double a, double b, double c) {
    return ScalarMath.FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  @Override
  public void dotProducts(double[] vector, double[][] rows, int count, double[] products) {
    for (int k = 0; k < PanelKernels.grouped(count); k++) {
      double[] row = rows[k];
      for (int lane = 0; lane < BLOCK; lane++) {
        double sum = vector[lane] * row[lane];
        for (int i = BLOCK + lane; i < vector.length; i += BLOCK) {
          sum = fma(vector[i], row[i], sum);
        }
        partialSums[lane] = sum;
      }
      products[k] = total(partialSums, 0);
    }
  }

  @Override
  public void combine(double[] coefficients, double[][] rows, int count, double[] target) {
    for (int i = 0; i < target.length; i++) {
      double sum = rows[0][i] * coefficients[0];
      for (int k = 1; k < count; k++) {
        sum = fma(rows[k][i], coefficients[k], sum);
      }
      target[i] = sum;
    }
  }

  @Override
  public void combineGroup(
      double[][] coefficients, double[][] rows, int count, double[][] targets, int first) {
    for (int r = first; r < first + GROUP; r++) {
      combine(coefficients[r], rows, count, targets[r]);
    }
  }

  @Override
  public void evaluate(ScaleMixtures m) {
    int last = m.variances.length - 1;
    for (int i = 0; i < m.cost.length; i++) {
      double square = m.squaredResidual[i];
      double least = square / fma(m.variances[last][i], m.multiple[i], m.extra[i]);
      double total = 0;
      double precisions = 0;
      double squaredPrecisions = 0;
      double shares = 0;
      double scores = 0;
      double curvatures = 0;
      for (int k = 0; k <= last; k++) {
        double own = m.variances[k][i] * m.multiple[i];
        double precision = 1 / (own + m.extra[i]);
        double distance = square * precision;
        double share = own * precision;
        double mass =
            exp(Math.max((least - distance) * 0.5, LEAST_EXPONENT))
                * (Math.sqrt(precision) * m.weights[k][i]);
        double score = (distance - 1) * share * 0.5;
        double weighted = mass * precision;
        total += mass;
        precisions += weighted;
        squaredPrecisions = fma(weighted, precision, squaredPrecisions);
        shares = fma(mass, share, shares);
        scores = fma(mass, score, scores);
        curvatures =
            fma(mass, fma(score, score, score) - (distance - 0.5) * share * share, curvatures);
      }
      double inverse = 1 / total;
      double score = scores * inverse;
      m.scaledDensity[i] = total;
      m.cost[i] = least * 0.5;
      m.precision[i] = precisions * inverse;
      m.squaredPrecision[i] = squaredPrecisions * inverse;
      m.ownShare[i] = shares * inverse;
      m.score[i] = score;
      m.information[i] = score * score - curvatures * inverse;
    }
  }

  /** Right to 2e-7. */
  private static double exp(double x) {
    double power = fma(x, 1 / LN_2, ROUNDER);
    double r = fma(power - ROUNDER, -LN_2, x);
    double series = fma(fma(fma(r, 1 / 720.0, 1 / 120.0), r, 1 / 24.0), r, 1 / 6.0);
    return fma(fma(fma(series, r, 0.5), r, 1), r, 1)
        * Double.longBitsToDouble(Double.doubleToRawLongBits(power) << 52);
  }
}
