package org.volens.internal.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.volens.internal.simd.FloatMath.FLUSH;
import static org.volens.internal.simd.FloatMath.ROUNDER;
import static org.volens.internal.simd.Kernels.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The two-way lattice's loop on the Vector API. {@link ScalarSpreadKernels} mirrors it. */
final class VectorSpreadKernels implements SpreadKernels {
  private static final VectorSpecies<Float> S =
      FloatVector.SPECIES_PREFERRED.length() > LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final int WIDTH = S.length();

  @Override
  public void spread(
      Curves curves,
      float[] masses,
      int massRow,
      int from,
      int to,
      float[] out,
      int targetStride,
      int sourceStride) {
    for (int l = 0; l < LANES; l += WIDTH) {
      FloatVector scale = fromArray(S, curves.scale, l);
      FloatVector start = fromArray(S, curves.start, l);
      FloatVector step = fromArray(S, curves.step, l);
      FloatVector pace = fromArray(S, curves.pace, l);
      for (int j = from; j < to; j++) {
        FloatVector mass =
            fromArray(S, masses, (massRow + j) * LANES + l)
                .fma(scale, broadcast(S, FLUSH))
                .sub(FLUSH);
        int first = curves.firsts[j];
        FloatVector gap = step.fma(broadcast(S, (float) j), start).sub(pace.mul((float) first));
        int at = (first * targetStride + j * sourceStride) * LANES + l;
        int end = at + (curves.ends[j] - first) * targetStride * LANES;
        for (; at < end; at += targetStride * LANES) {
          FloatVector cost =
              gap.mul(gap).reinterpretAsInts().min(Curves.LARGEST_BITS).reinterpretAsFloats();
          FloatVector power = broadcast(S, ROUNDER).sub(cost);
          FloatVector r = power.sub(ROUNDER).add(cost);
          r.fma(Curves.POWER_4, Curves.POWER_3)
              .fma(r, broadcast(S, Curves.POWER_2))
              .fma(r, broadcast(S, Curves.POWER_1))
              .fma(r, broadcast(S, 1f))
              .fma(
                  power.reinterpretAsInts().lanewise(LSHL, 23).reinterpretAsFloats().mul(mass),
                  fromArray(S, out, at))
              .intoArray(out, at);
          gap = gap.sub(pace);
        }
      }
    }
  }
}
