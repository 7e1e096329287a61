package org.volens.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.volens.internal.simd.MixtureKernels.BLOCK;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The vector kernels of the paper's samplers give the bits of their scalar twins. */
class PaperKernelsTest {
  @Test
  void theSamplersGetTheVectorKernels() throws IOException, InterruptedException {
    Processor.requireVectorKernels();
    assertThat(EnsembleKernels.best()).isInstanceOf(VectorEnsembleKernels.class);
    assertThat(MixtureKernels.best()).isInstanceOf(VectorMixtureKernels.class);
  }

  @Property(seed = "1", tries = 60)
  void ensembleKernelsAgree(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 90) int size,
      @ForAll @IntRange(min = 1, max = 12) int sigmas,
      @ForAll boolean folded) {
    assertThat(ensembleStep(new VectorEnsembleKernels(), seed, size, sigmas, folded))
        .isDeepEqualTo(ensembleStep(new ScalarEnsembleKernels(), seed, size, sigmas, folded));
  }

  @Property(seed = "2", tries = 30)
  void mixtureKernelsAgree(@ForAll long seed) {
    assertThat(mixtureBlock(new VectorMixtureKernels(), seed))
        .usingRecursiveComparison()
        .isEqualTo(mixtureBlock(new ScalarMixtureKernels(), seed));
  }

  private static float[][] ensembleStep(
      EnsembleKernels kernels, long seed, int size, int sigmas, boolean folded) {
    Random random = new Random(seed);
    int width = (size + 15) / 16 * 16;
    EnsembleStates step =
        new EnsembleStates(
            uniform(random, 2 * width, -50, 50), width, uniform(random, sigmas + 1, 0, 3));
    step.at = width;
    step.first = 1;
    step.count = sigmas;
    step.offset = -1.5f;
    step.curvature = 0.01f;
    step.topSquare = 2500;
    float[] table = new float[size * width];
    kernels.squares(step.states, width, width, 0.7f, 0, size, -0.6f, table);
    float[] exponents = new float[sigmas * width];
    kernels.exponents(step, folded, exponents);
    float[] costs = uniform(random, sigmas * width, 0, 300);
    float[] least = new float[sigmas];
    kernels.costs(step, 0.5f, 2, 4, costs, least);
    float[] alpha = uniform(random, 2 * sigmas * width, 0, 1e20f);
    float[] predicted = new float[sigmas * width];
    kernels.propagate(alpha, 0, sigmas, table, size, width, predicted);
    long[] powers = new long[sigmas];
    kernels.weigh(predicted, costs, sigmas, width, alpha, sigmas * width, powers);
    return new float[][] {
      table, exponents, costs, least, predicted, alpha, {powers[0], powers[sigmas - 1]}
    };
  }

  private static List<Object> mixtureBlock(MixtureKernels kernels, long seed) {
    Random random = new Random(seed);
    float[] table = new float[10 * BLOCK];
    float[] least = new float[BLOCK];
    kernels.costs(
        uniform(random, BLOCK, -30, 10),
        uniform(random, 10, -9, 2),
        uniform(random, 10, 0, 4),
        uniform(random, 10, 0, 7),
        table,
        least);
    int[] chosen = new int[BLOCK];
    float[] totals = new float[BLOCK];
    kernels.pick(table, 10, uniform(random, BLOCK, 0, 1), chosen, totals);
    return List.of(table, least, chosen, totals);
  }

  private static float[] uniform(Random random, int count, float from, float to) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = from + (to - from) * random.nextFloat();
    }
    return values;
  }
}
