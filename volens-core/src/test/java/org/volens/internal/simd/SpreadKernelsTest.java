package org.volens.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.internal.simd.Kernels.LANES;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SpreadKernelsTest {
  private static final int SOURCES = 7;
  private static final int TARGETS = 20;

  @Property(tries = 30, seed = "1")
  void bothKindsAddTheSameBitsOfTheCurves(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SpreadKernels.Curves curves = new SpreadKernels.Curves(SOURCES);
    float[] masses = new float[(SOURCES + 1) * LANES];
    for (int i = 0; i < masses.length; i++) {
      masses[i] = random.nextFloat();
      curves.scale[i % LANES] = random.nextFloat();
      curves.start[i % LANES] = random.nextFloat(-2, 12);
      curves.step[i % LANES] = random.nextFloat(-1, 2);
      curves.pace[i % LANES] = random.nextFloat(0.5f, 1.5f);
      curves.firsts[i % SOURCES] = random.nextInt(TARGETS / 2);
      curves.ends[i % SOURCES] = random.nextInt(TARGETS + 1);
    }
    float[] scalar = new float[TARGETS * SOURCES * LANES];
    float[] best = scalar.clone();
    new ScalarSpreadKernels().spread(curves, masses, 1, 0, SOURCES, scalar, SOURCES, 1);
    SpreadKernels.best().spread(curves, masses, 1, 0, SOURCES, best, SOURCES, 1);
    assertThat(best).isEqualTo(scalar);
    for (int i = 0; i < scalar.length; i++) {
      int l = i % LANES;
      int j = i / LANES % SOURCES;
      int m = i / LANES / SOURCES;
      double gap = curves.start[l] + curves.step[l] * j - curves.pace[l] * m;
      double mass = m >= curves.firsts[j] && m < curves.ends[j] ? masses[(1 + j) * LANES + l] : 0;
      assertThat((double) scalar[i])
          .isCloseTo(mass * curves.scale[l] * Math.pow(2, -gap * gap), within(2e-5));
    }
  }
}
