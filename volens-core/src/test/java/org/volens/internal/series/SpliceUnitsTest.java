package org.volens.internal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.volens.Series;
import org.volens.Timeline;

class SpliceUnitsTest {
  private static Series days(int from, int to, double size) {
    return Series.ofReturns(
            IntStream.range(from, to).mapToDouble(t -> size * Math.sin(t)).toArray())
        .withTimeline(
            Timeline.of(
                LongStream.range(from, to).map(t -> t * 86_400_000).toArray(),
                Timeline.Precision.DAY));
  }

  @Property(tries = 30, seed = "1")
  void newReturnsMayBeWilderButNotInOtherUnits(@ForAll @IntRange(min = 4, max = 60) int added) {
    Series old = days(0, 100, 1);
    for (double size : new double[] {0.2, 1, 8}) {
      assertThat(SeriesSplice.of(old, days(100, 100 + added, size)).newSteps()).isEqualTo(added);
    }
    for (double size : new double[] {0.01, 100}) {
      assertThatThrownBy(() -> SeriesSplice.of(old, days(100, 100 + added, size)))
          .hasMessageContaining("other units");
    }
  }
}
