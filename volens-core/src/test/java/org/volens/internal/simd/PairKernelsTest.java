package org.volens.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.internal.simd.Kernels.LANES;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.volens.internal.law.NormalPair;

class PairKernelsTest {
  @Property(tries = 30, seed = "1")
  void bothKindsGiveTheSameBitsOfTheConditionalLaw(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    float[] sums = new float[6 * LANES];
    float[] rows = new float[PairKernels.SIZE];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = random.nextFloat(0.5f, 1);
      sums[i % sums.length] = random.nextFloat(1, 2);
    }
    for (int l = 0; l < LANES; l++) {
      rows[PairKernels.AB + l] -= 0.75f;
      sums[LANES + l] -= 1.5f;
    }
    float[] scalar = stepped(new ScalarPairKernels(), sums, rows);
    assertThat(stepped(PairKernels.best(), sums, rows)).isEqualTo(scalar);
    for (int l = 0; l < LANES; l++) {
      double mean = sums[LANES + l] / sums[l];
      double variance = sums[2 * LANES + l] / sums[l] - mean * mean;
      double width = rows[PairKernels.WIDTH + l];
      NormalPair before = pair(rows, PairKernels.A + l);
      NormalPair after = pair(scalar, PairKernels.NEW_A + l);
      assertThat(after.meanOfSum())
          .isCloseTo(rows[PairKernels.CENTRE + l] + width * mean, within(1e-5));
      assertThat(after.varianceOfSum()).isCloseTo(width * width * variance, within(1e-5));
      assertThat(givenSum(after)).containsExactly(givenSum(before), within(1e-4));
    }
  }

  private static float[] stepped(PairKernels kernels, float[] sums, float[] before) {
    float[] rows = before.clone();
    kernels.condition(sums, rows);
    kernels.inferShock(sums, rows);
    kernels.predict(rows);
    return rows;
  }

  private static NormalPair pair(float[] rows, int at) {
    return new NormalPair(
        rows[at],
        rows[at + LANES],
        rows[at + 2 * LANES],
        rows[at + 3 * LANES],
        rows[at + 4 * LANES]);
  }

  /** The regression of a on the sum, which news about the sum cannot change. */
  private static double[] givenSum(NormalPair law) {
    double slope = (law.aa() + law.ab()) / law.varianceOfSum();
    return new double[] {
      law.a() - slope * law.meanOfSum(), slope, law.determinant() / law.varianceOfSum()
    };
  }
}
