package org.volens.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.volens.internal.simd.ScaleMixtures.LEAST_EXPONENT;
import static org.volens.internal.simd.ScaleMixtures.LN_2;
import static org.volens.internal.simd.ScaleMixtures.ROUNDER;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The factor filter's loops on the Vector API. {@link ScalarPanelKernels} mirrors them. */
final class VectorPanelKernels implements PanelKernels {
  private static final VectorSpecies<Double> S =
      DoubleVector.SPECIES_PREFERRED.length() > BLOCK
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = S.length();

  private final double[] partialSums = new double[GROUP * BLOCK];

  static PanelKernels create() {
    return new VectorPanelKernels();
  }

  @Override
  public void dotProducts(double[] vector, double[][] rows, int count, double[] products) {
    for (int k = 0; k < count; k += GROUP) {
      double[] row0 = rows[k];
      double[] row1 = rows[k + 1];
      double[] row2 = rows[k + 2];
      double[] row3 = rows[k + 3];
      for (int lane = 0; lane < BLOCK; lane += WIDTH) {
        DoubleVector start = fromArray(S, vector, lane);
        DoubleVector sum0 = start.mul(fromArray(S, row0, lane));
        DoubleVector sum1 = start.mul(fromArray(S, row1, lane));
        DoubleVector sum2 = start.mul(fromArray(S, row2, lane));
        DoubleVector sum3 = start.mul(fromArray(S, row3, lane));
        for (int i = BLOCK + lane; i < vector.length; i += BLOCK) {
          DoubleVector value = fromArray(S, vector, i);
          sum0 = value.fma(fromArray(S, row0, i), sum0);
          sum1 = value.fma(fromArray(S, row1, i), sum1);
          sum2 = value.fma(fromArray(S, row2, i), sum2);
          sum3 = value.fma(fromArray(S, row3, i), sum3);
        }
        sum0.intoArray(partialSums, lane);
        sum1.intoArray(partialSums, BLOCK + lane);
        sum2.intoArray(partialSums, 2 * BLOCK + lane);
        sum3.intoArray(partialSums, 3 * BLOCK + lane);
      }
      for (int r = 0; r < GROUP; r++) {
        products[k + r] = ScalarPanelKernels.total(partialSums, r * BLOCK);
      }
    }
  }

  @Override
  public void combineGroup(
      double[][] coefficients, double[][] rows, int count, double[][] targets, int first) {
    double[] of0 = coefficients[first];
    double[] of1 = coefficients[first + 1];
    double[] of2 = coefficients[first + 2];
    double[] of3 = coefficients[first + 3];
    for (int i = 0; i < rows[0].length; i += WIDTH) {
      DoubleVector start = fromArray(S, rows[0], i);
      DoubleVector sum0 = start.mul(broadcast(S, of0[0]));
      DoubleVector sum1 = start.mul(broadcast(S, of1[0]));
      DoubleVector sum2 = start.mul(broadcast(S, of2[0]));
      DoubleVector sum3 = start.mul(broadcast(S, of3[0]));
      for (int k = 1; k < count; k++) {
        DoubleVector value = fromArray(S, rows[k], i);
        sum0 = value.fma(broadcast(S, of0[k]), sum0);
        sum1 = value.fma(broadcast(S, of1[k]), sum1);
        sum2 = value.fma(broadcast(S, of2[k]), sum2);
        sum3 = value.fma(broadcast(S, of3[k]), sum3);
      }
      sum0.intoArray(targets[first], i);
      sum1.intoArray(targets[first + 1], i);
      sum2.intoArray(targets[first + 2], i);
      sum3.intoArray(targets[first + 3], i);
    }
  }

  @Override
  public void combine(double[] coefficients, double[][] rows, int count, double[] target) {
    for (int i = 0; i < target.length; i += WIDTH) {
      DoubleVector sum = fromArray(S, rows[0], i).mul(broadcast(S, coefficients[0]));
      for (int k = 1; k < count; k++) {
        sum = fromArray(S, rows[k], i).fma(broadcast(S, coefficients[k]), sum);
      }
      sum.intoArray(target, i);
    }
  }

  @Override
  public void evaluate(ScaleMixtures m) {
    int last = m.variances.length - 1;
    for (int i = 0; i < m.cost.length; i += WIDTH) {
      DoubleVector multiple = fromArray(S, m.multiple, i);
      DoubleVector extra = fromArray(S, m.extra, i);
      DoubleVector square = fromArray(S, m.squaredResidual, i);
      DoubleVector least = square.div(fromArray(S, m.variances[last], i).fma(multiple, extra));
      DoubleVector total = extra.sub(extra);
      DoubleVector precisions = total;
      DoubleVector squaredPrecisions = total;
      DoubleVector shares = total;
      DoubleVector scores = total;
      DoubleVector curvatures = total;
      for (int k = 0; k <= last; k++) {
        DoubleVector own = fromArray(S, m.variances[k], i).mul(multiple);
        DoubleVector precision = broadcast(S, 1.0).div(own.add(extra));
        DoubleVector distance = square.mul(precision);
        DoubleVector share = own.mul(precision);
        DoubleVector x = least.sub(distance).mul(0.5).max(LEAST_EXPONENT);
        DoubleVector power = x.fma(broadcast(S, 1 / LN_2), broadcast(S, ROUNDER));
        DoubleVector r = power.sub(ROUNDER).fma(broadcast(S, -LN_2), x);
        DoubleVector mass =
            r.fma(broadcast(S, 1 / 720.0), broadcast(S, 1 / 120.0))
                .fma(r, broadcast(S, 1 / 24.0))
                .fma(r, broadcast(S, 1 / 6.0))
                .fma(r, broadcast(S, 0.5))
                .fma(r, broadcast(S, 1.0))
                .fma(r, broadcast(S, 1.0))
                .mul(power.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles())
                .mul(precision.sqrt().mul(fromArray(S, m.weights[k], i)));
        DoubleVector score = distance.sub(1.0).mul(share).mul(0.5);
        DoubleVector weighted = mass.mul(precision);
        total = total.add(mass);
        precisions = precisions.add(weighted);
        squaredPrecisions = weighted.fma(precision, squaredPrecisions);
        shares = mass.fma(share, shares);
        scores = mass.fma(score, scores);
        curvatures =
            mass.fma(
                score.fma(score, score).sub(distance.sub(0.5).mul(share).mul(share)), curvatures);
      }
      DoubleVector inverse = broadcast(S, 1.0).div(total);
      DoubleVector score = scores.mul(inverse);
      total.intoArray(m.scaledDensity, i);
      least.mul(0.5).intoArray(m.cost, i);
      precisions.mul(inverse).intoArray(m.precision, i);
      squaredPrecisions.mul(inverse).intoArray(m.squaredPrecision, i);
      shares.mul(inverse).intoArray(m.ownShare, i);
      score.intoArray(m.score, i);
      score.mul(score).sub(curvatures.mul(inverse)).intoArray(m.information, i);
    }
  }
}
