package org.volens.internal.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.volens.Law;
import org.volens.internal.law.RandomStream;

class PoolWeightsTest {
  /**
   * The estimate's sd is under 0.01, so a false alarm has chance below 1e-4. Bayesian weights would
   * give 0 or 1.
   */
  @Property(seed = "1", tries = 5)
  void itFindsTheSharesOfAMixture(@ForAll @DoubleRange(min = 0.2, max = 0.8) double share) {
    RandomStream random = new RandomStream(1);
    double[] y =
        IntStream.range(0, 10_000)
            .mapToDouble(t -> random.nextGaussian() * (random.nextDouble() < share ? 1 : 5))
            .toArray();
    y[7] = Double.NaN;
    List<double[]> scores =
        Stream.of(1, 5)
            .map(sd -> Arrays.stream(y).map(Law.normal(0, sd)::logDensity).toArray())
            .toList();
    assertThat(PoolWeights.of(scores, new double[] {2, 2}, 0, y.length)[0])
        .isCloseTo(share, within(0.04));
  }

  @Test
  void headStartsDecideBetweenEqualRecords() {
    double[] record = new double[50];
    assertThat(PoolWeights.of(List.of(record, record), new double[] {9, 3}, 0, 50)[0])
        .isCloseTo(0.75, within(1e-3));
  }
}
