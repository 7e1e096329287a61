package org.volens.factor;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.volens.InputKind;
import org.volens.Series;
import org.volens.Timeline;

class PanelTest {
  /** Returns of 1, 2, 3 and so on at these times. */
  private static Series series(String name, String... times) {
    long[] millis =
        Arrays.stream(times)
            .map(time -> LocalDateTime.parse(time.contains("T") ? time : time + "T00:00"))
            .mapToLong(time -> time.toInstant(ZoneOffset.UTC).toEpochMilli())
            .toArray();
    double[] returns = new double[times.length];
    Arrays.setAll(returns, t -> t + 1);
    Timeline.Precision precision =
        times[0].contains("T") ? Timeline.Precision.TIME : Timeline.Precision.DAY;
    return Series.ofReturns(returns).withName(name).withTimeline(Timeline.of(millis, precision));
  }

  private static Panel holidays() {
    return Panel.of(
        List.of(
            series("US", "2019-07-02", "2019-07-03", "2019-07-05"),
            series("UK", "2019-07-03", "2019-07-04", "2019-07-05", "2019-07-08")));
  }

  @Test
  void aReturnSpansTheOtherMarketsDays() {
    Panel panel = holidays();
    assertThat(panel.returns()).isEqualTo(new double[][] {{1, 2, NaN, 3, NaN}, {NaN, 1, 2, 3, 4}});
    assertThat(panel.spans()).isEqualTo(new int[][] {{1, 1, 1, 2, 1}, {1, 1, 1, 1, 1}});
    assertThat(panel.timeline().orElseThrow().label(2)).isEqualTo("2019-07-04");
  }

  @Test
  void aSliceDropsTheReturnThatItCuts() {
    assertThat(holidays().slice(2, 4).spans()[0]).containsExactly(1, 2);
    Panel cut = holidays().slice(3, 5).select(List.of("UK", "US"));
    assertThat(cut.returns()).isEqualTo(new double[][] {{3, 4}, {NaN, NaN}});
    assertThat(cut.timeline().orElseThrow().label(0)).isEqualTo("2019-07-05");
  }

  @Test
  void daysWeeksAndMonthsMatchWhateverTheirLastMoment() {
    for (List<Series> pair :
        List.of(
            List.of(
                series("a", "2020-01-02T16:00", "2020-01-03T16:00"),
                series("b", "2020-01-02T17:30", "2020-01-03T17:30")),
            List.of(
                series("a", "2020-04-03", "2020-04-09"), series("b", "2020-04-03", "2020-04-10")),
            List.of(
                series("a", "2020-01-01", "2020-02-01"),
                series("b", "2020-01-31", "2020-02-28")))) {
      assertThat(Panel.of(pair).returns()).isEqualTo(new double[][] {{1, 2}, {1, 2}});
    }
  }

  @Test
  void pricesBecomePercentReturnsAcrossTheirGaps() {
    Panel panel =
        Panel.ofPrices(List.of("a", "b"), new double[][] {{100, NaN, 110, 110}, {NaN, 5, 10, NaN}});
    assertThat(panel.returns()[0][1]).isCloseTo(100 * Math.log(1.1), within(1e-12));
    assertThat(panel.spans()[0]).containsExactly(1, 2, 1);
    assertThat(panel.returns()[1]).containsExactly(NaN, 100 * Math.log(2), NaN);
    assertThat(panel.returnScale()).isEqualTo(100);
  }

  @Test
  void returnsShowTheirUnitsAndAPartKeepsThem() {
    double[][] columns = {{0.001, 0.002, 3}, {0.001, -0.002, -2}};
    Panel panel = Panel.ofReturns(List.of("a", "b"), columns);
    assertThat(panel.returnScale()).isEqualTo(100);
    assertThat(panel.slice(0, 2).returnScale()).isEqualTo(100);
    assertThat(Panel.ofReturns(List.of("a"), new double[][] {{0.01, -0.02}}).returnScale()).isOne();
    assertThat(panel.withInput(InputKind.levels()).returnScale()).isNaN();
  }

  @Test
  void whatCannotBeMatchedIsRefused() {
    Series undated = Series.ofReturns(new double[2]).withName("b");
    assertThatThrownBy(() -> Panel.of(List.of(series("a", "2020-01-02"), undated)))
        .hasMessageContaining("'a' has dates but 'b' has none");
    assertThatThrownBy(() -> Panel.of(List.of(undated, undated)))
        .hasMessageContaining("Two assets");
    assertThatThrownBy(() -> Panel.ofReturns(List.of("a", "b"), new double[][] {{1}, {1, 2}}))
        .hasMessageContaining("cannot be matched");
    assertThatThrownBy(() -> holidays().select(List.of("DE"))).hasMessageContaining("US, UK");
    assertThatThrownBy(() -> holidays().withSpans(new int[][] {{1, 2, 1, 1, 1}, {1, 1, 1, 1, 1}}))
        .hasMessageContaining("'US' at step 2");
  }
}
