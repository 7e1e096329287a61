package org.volens.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.volens.internal.simd.LanePath.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.volens.internal.law.NormalLaw;

class FactorKernelsTest {
  private static final int STEPS = 37;

  private static void fill(float[] values, double low, double high, SplittableRandom random) {
    for (int at = 0; at < values.length; at++) {
      values[at] = (float) random.nextDouble(low, high);
    }
  }

  /** Runs every kernel, and gives all that they wrote. */
  private static List<Object> run(PathKernels paths, TileKernels tiles, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    LanePath path = new LanePath(STEPS);
    int[] state = random.ints(4 * LANES).toArray();
    for (float[] values : List.of(path.z, path.momentum, path.force, path.returns)) {
      paths.normals(state, values, STEPS);
    }
    fill(path.slope, -1, 1, random);
    fill(path.curvature, 0, 1, random);
    for (int t = 0; t < path.seen.length; t++) {
      path.seen[t] = random.nextInt(5) == 0 ? 0 : 1;
    }
    for (int lane = 0; lane < LANES; lane++) {
      float phi = (float) random.nextDouble(-0.9, 0.999);
      path.terms[LanePath.MU + lane] = (float) random.nextDouble(-3, 3);
      path.terms[LanePath.PHI + lane] = phi;
      path.terms[LanePath.PRECISION + lane] = 9;
      path.terms[LanePath.PULL + lane] = 9 * phi;
      path.terms[LanePath.INNER + lane] = 9 * phi * phi;
    }
    float[][] rows = new float[9][STEPS * LANES];
    Arrays.stream(rows).forEach(row -> fill(row, 0.1, 2, random));
    float[][] sums = new float[5][6 * LANES];
    Arrays.fill(sums[4], 1);
    int[] powers = new int[LANES];
    float[] saved = path.z.clone();

    paths.moveAndFactorise(path, 0.2f, 0.8f, 0.6f, STEPS);
    paths.colour(path, STEPS);
    tiles.weigh(path, 1, STEPS, rows[0], rows[1], sums[0]);
    tiles.combine(rows[2], rows[2], rows[0], rows[1], rows[3], path.z, 2, STEPS);
    tiles.invert(rows[3], STEPS);
    tiles.product(rows[4], rows[3], rows[2], STEPS);
    tiles.addProduct(rows[5], rows[4], rows[2], STEPS);
    tiles.residuals(path, 1, STEPS, rows[0], rows[6], rows[7], sums[1]);
    tiles.addProducts(rows[8], rows[7], rows, 0, STEPS, sums[2]);
    paths.pullBackColour(path, 1, STEPS + 1);
    paths.pullBackFactors(path, STEPS);
    paths.addSquares(path.momentum, 0.3f, path.force, 1, STEPS + 1, sums[3]);
    paths.multiply(path.sd, 1, STEPS + 1, sums[4], powers);
    paths.settle(path.z, saved, random.ints(LANES, -1, 1).toArray(), STEPS);

    List<Object> written =
        new ArrayList<>(List.of(path.terms, path.z, path.momentum, path.force, path.x, saved));
    written.addAll(List.of(state, powers, rows, sums));
    return written;
  }

  @Test
  void theVectorKernelsGiveTheBitsOfTheScalarOnes() throws Exception {
    Processor.requireVectorKernels();
    assertThat(PathKernels.best(0)).isInstanceOf(VectorPathKernels.class);
    assertThat(TileKernels.best(0)).isInstanceOf(VectorTileKernels.class);
    for (int seed = 0; seed < 20; seed++) {
      assertThat(run(PathKernels.best(seed), TileKernels.best(seed), seed).toArray())
          .isEqualTo(run(new ScalarPathKernels(), new ScalarTileKernels(), seed).toArray());
    }
  }

  /** The chance of so uneven a table of successive pairs, by their twentieths of N(0, sd^2). */
  private static double chanceOfPairs(double sd) {
    int steps = 100_000;
    float[] values = new float[(steps + 2) * LANES];
    new ScalarPathKernels()
        .normals(new SplittableRandom(1).ints(4 * LANES).toArray(), values, steps);
    double[] edges =
        IntStream.range(1, 20).mapToDouble(k -> sd * NormalLaw.quantile(k / 20.0)).toArray();
    double[] counts = new double[400];
    for (int t = 1; t < steps; t += 2) {
      for (int at = t * LANES; at < (t + 1) * LANES; at++) {
        int first = -1 - Arrays.binarySearch(edges, values[at]);
        counts[20 * first - 1 - Arrays.binarySearch(edges, values[at + LANES])]++;
      }
    }
    double expected = steps / 2.0 * LANES / counts.length;
    double misfit = Arrays.stream(counts).map(n -> (n - expected) * (n - expected)).sum();
    return ChiSquaredDistribution.of(399).survivalProbability(misfit / expected);
  }

  /** A false alarm has chance 1e-3. */
  @Test
  void theMomentaAreIndependentStandardNormals() {
    assertThat(chanceOfPairs(1)).isGreaterThan(1e-3);
    assertThat(chanceOfPairs(1.02)).isLessThan(1e-3);
  }
}
