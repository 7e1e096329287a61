package org.volens.io.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.volens.Timeline;
import org.volens.internal.analysis.TimesAhead;
import org.volens.internal.common.Doubles;

class PlotDataTest {
  private static final int SAMPLES = 4000;

  /** The share of samples of 40 scores in which each point leaves the band. */
  private static double[] missed(double sd) {
    QuantilePairs band = QuantilePairs.of(new double[40]);
    Random random = new Random(1);
    double[] shares = new double[40];
    for (int sample = 0; sample < SAMPLES; sample++) {
      double[] sorted = Doubles.sorted(Doubles.tabulate(40, i -> sd * random.nextGaussian()));
      for (int i = 0; i < 40; i++) {
        shares[i] += sorted[i] < band.lower()[i] || sorted[i] > band.upper()[i] ? 1.0 / SAMPLES : 0;
      }
    }
    return shares;
  }

  /** The limit is 4.5 standard errors, so the 40 checks raise a false alarm 3 times in 10,000. */
  @Test
  void eachPointOfNormalScoresLeavesItsBandOneTimeInTwenty() {
    for (double share : missed(1)) {
      assertThat(share).isCloseTo(0.05, within(0.0155));
    }
    assertThat(missed(1.15)[0]).isGreaterThan(0.0655);
  }

  @Property(tries = 15, seed = "1")
  void thePairsKeepBothExtremesSkipGapsAndLieInTheirBand(
      @ForAll @IntRange(min = 2, max = 3000) int count) {
    QuantilePairs pairs =
        QuantilePairs.of(Doubles.tabulate(count + 1, i -> i == 0 ? Double.NaN : -i));

    assertThat(pairs.observed()).isSorted().startsWith(-count).endsWith(-1);
    for (int i = 0; i < pairs.expected().length; i++) {
      assertThat(pairs.expected()[i]).isStrictlyBetween(pairs.lower()[i], pairs.upper()[i]);
    }
  }

  private static List<String> nextTwo(String... days) {
    long[] times =
        Arrays.stream(days)
            .mapToLong(day -> LocalDate.parse(day).toEpochDay() * 86_400_000)
            .toArray();
    Timeline all = TimesAhead.extend(Timeline.of(times, Timeline.Precision.DAY), 2);
    return IntStream.range(days.length, all.size()).mapToObj(all::label).toList();
  }

  @Test
  void theDatesAheadKeepTheSeriesOwnPace() {
    assertThat(nextTwo("2024-03-04", "2024-03-05", "2024-03-06", "2024-03-07", "2024-03-08"))
        .containsExactly("2024-03-11", "2024-03-12");
    assertThat(nextTwo("2024-03-01", "2024-03-08", "2024-03-15"))
        .containsExactly("2024-03-22", "2024-03-29");
    assertThat(nextTwo("2023-11-30", "2023-12-31", "2024-01-31"))
        .containsExactly("2024-02-29", "2024-03-31");
    assertThat(nextTwo("2009-01-01", "2009-04-01", "2009-07-01"))
        .containsExactly("2009-10-01", "2010-01-01");
  }
}
