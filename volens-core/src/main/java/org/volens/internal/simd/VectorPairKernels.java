package org.volens.internal.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.volens.internal.simd.Kernels.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The filter's step on the Vector API. {@link ScalarPairKernels} mirrors it. */
final class VectorPairKernels implements PairKernels {
  private static final VectorSpecies<Float> S =
      FloatVector.SPECIES_PREFERRED.length() > LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

  @Override
  public void condition(float[] sums, float[] rows) {
    for (int l = 0; l < LANES; l += S.length()) {
      FloatVector share = broadcast(S, 1f).div(fromArray(S, sums, l));
      FloatVector mean = fromArray(S, sums, LANES + l).mul(share);
      FloatVector variance = fromArray(S, sums, 2 * LANES + l).mul(share).sub(mean.mul(mean));
      mean.intoArray(rows, MEAN + l);
      variance.intoArray(rows, VARIANCE + l);
      FloatVector aa = fromArray(S, rows, AA + l);
      FloatVector ab = fromArray(S, rows, AB + l);
      FloatVector bb = fromArray(S, rows, BB + l);
      FloatVector width = fromArray(S, rows, WIDTH + l);
      FloatVector precision = broadcast(S, 1f).div(aa.add(ab).add(ab.add(bb)));
      FloatVector gainA = aa.add(ab).mul(precision);
      FloatVector gainB = ab.add(bb).mul(precision);
      FloatVector left = aa.mul(precision).mul(bb).sub(ab.mul(precision).mul(ab));
      FloatVector shift =
          fromArray(S, rows, CENTRE + l)
              .sub(fromArray(S, rows, A + l).add(fromArray(S, rows, B + l)))
              .add(width.mul(mean));
      FloatVector spread = width.mul(width).mul(variance);
      fromArray(S, rows, A + l).add(gainA.mul(shift)).intoArray(rows, NEW_A + l);
      fromArray(S, rows, B + l).add(gainB.mul(shift)).intoArray(rows, NEW_B + l);
      gainA.mul(gainA).mul(spread).add(left).intoArray(rows, NEW_AA + l);
      gainA.mul(gainB).mul(spread).sub(left).intoArray(rows, NEW_AB + l);
      gainB.mul(gainB).mul(spread).add(left).intoArray(rows, NEW_BB + l);
    }
  }

  @Override
  public void inferShock(float[] sums, float[] rows) {
    for (int l = 0; l < LANES; l += S.length()) {
      FloatVector share = broadcast(S, 1f).div(fromArray(S, sums, l));
      FloatVector factor = fromArray(S, rows, FACTOR + l).mul(share);
      FloatVector z = factor.mul(fromArray(S, sums, 3 * LANES + l));
      z.intoArray(rows, Z + l);
      fromArray(S, rows, FACTOR_SQUARE + l)
          .mul(share)
          .mul(fromArray(S, sums, 5 * LANES + l))
          .sub(z.mul(z))
          .intoArray(rows, Z_VARIANCE + l);
      factor
          .mul(fromArray(S, sums, 4 * LANES + l))
          .sub(z.mul(fromArray(S, rows, MEAN + l)))
          .div(fromArray(S, rows, VARIANCE + l).mul(fromArray(S, rows, WIDTH + l)))
          .intoArray(rows, Z_SLOPE + l);
    }
  }

  @Override
  public void predict(float[] rows) {
    for (int l = 0; l < LANES; l += S.length()) {
      FloatVector p = fromArray(S, rows, SLOW_PHI + l);
      FloatVector q = fromArray(S, rows, FAST_PHI + l);
      FloatVector k = fromArray(S, rows, SLOW_LEVER + l);
      FloatVector m = fromArray(S, rows, FAST_LEVER + l);
      FloatVector az =
          fromArray(S, rows, Z_SLOPE + l)
              .mul(fromArray(S, rows, NEW_AA + l).add(fromArray(S, rows, NEW_AB + l)))
              .mul(p);
      FloatVector bz =
          fromArray(S, rows, Z_SLOPE + l)
              .mul(fromArray(S, rows, NEW_AB + l).add(fromArray(S, rows, NEW_BB + l)))
              .mul(q);
      FloatVector nextAz = k.mul(fromArray(S, rows, Z_VARIANCE + l)).add(az);
      FloatVector nextBz = m.mul(fromArray(S, rows, Z_VARIANCE + l)).add(bz);
      FloatVector a = p.mul(fromArray(S, rows, NEW_A + l)).add(k.mul(fromArray(S, rows, Z + l)));
      FloatVector b = q.mul(fromArray(S, rows, NEW_B + l)).add(m.mul(fromArray(S, rows, Z + l)));
      FloatVector aa =
          p.mul(p)
              .mul(fromArray(S, rows, NEW_AA + l))
              .add(k.mul(az.add(nextAz)))
              .add(fromArray(S, rows, SLOW_NOISE + l));
      FloatVector ab =
          p.mul(q).mul(fromArray(S, rows, NEW_AB + l)).add(m.mul(nextAz)).add(k.mul(bz));
      FloatVector bb =
          q.mul(q)
              .mul(fromArray(S, rows, NEW_BB + l))
              .add(m.mul(bz.add(nextBz)))
              .add(fromArray(S, rows, FAST_NOISE + l));
      a.intoArray(rows, A + l);
      b.intoArray(rows, B + l);
      aa.intoArray(rows, AA + l);
      ab.intoArray(rows, AB + l);
      bb.intoArray(rows, BB + l);
      a.add(b).intoArray(rows, CENTRE + l);
      aa.add(ab).add(ab.add(bb)).sqrt().intoArray(rows, WIDTH + l);
    }
  }
}
