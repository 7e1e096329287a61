package org.volens.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.volens.io.internal.read.Samples.DETECT;
import static org.volens.io.internal.read.Samples.read;
import static org.volens.io.internal.read.Samples.rows;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.volens.Series;
import org.volens.io.Reading;

class SeriesBuilderTest {
  @ParameterizedTest(name = "steps of {0}, gap of {1}")
  @CsvSource({
    "PT1M,P4D,0",
    "PT1M,P9D,1",
    "P1D,P12D,0",
    "P1D,P21D,1",
    "P7D,P21D,0",
    "P7D,P42D,1",
    "P30D,P92D,0",
    "P30D,P200D,1",
    "P365D,P730D,0"
  })
  void aSuspensionDependsOnTheFrequency(Duration step, Duration gap, int missing) {
    SeriesBuilder builder = builder("close");
    for (int i = 0; i < 20; i++) {
      builder.add(
          i * step.toMillis() + (i < 10 ? 0 : gap.minus(step).toMillis()),
          100 + i,
          0,
          new double[0]);
    }
    Reading reading = builder.build(TimeAxis.INSTANTS, null);
    assertThat(reading.series().size()).isEqualTo(19);
    assertThat(reading.series().missing()).isEqualTo(missing);
    assertThat(reading.warnings()).hasSize(missing);
  }

  @Test
  void monthsBeforeDaysAreNoSuspensions() {
    SeriesBuilder builder = builder("close");
    for (int i = 0; i < 60; i++) {
      builder.add(
          Duration.ofDays(i < 12 ? 30L * i : 319 + i).toMillis(), 100 + i % 5, 0, new double[0]);
    }
    Series series = builder.build(TimeAxis.INSTANTS, null).series();
    assertThat(series.size()).isEqualTo(59);
    assertThat(series.missing()).isZero();
  }

  @Test
  void withoutDatesALongRunOfEmptyRowsIsASuspension() {
    assertThat(read("close~5~6~" + "NA~".repeat(10) + "7~8").series().missing()).isZero();
    assertThat(read("close~5~6~" + "NA~".repeat(11) + "7~8").series().missing()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"0.5,1", "0.667,1", "0.1,1", "20,1", "0.78,0", "0.58,0"})
  void warnsOfSplitsButNotOfCrashes(double factor, int warnings) {
    Reading reading = read(rows("close", 60, i -> "" + (100 + i % 3) * (i < 31 ? 1 : factor)));
    assertThat(reading.warnings())
        .hasSize(warnings)
        .allMatch(text -> text.contains("split") && text.contains("line 33"));
    assertThat(reading.series().missing()).isZero();
  }

  @Test
  void warnsOfAStrayDateAndOfACutLine() {
    assertThat(
            read(rows("d,close", 20, i -> "2021-0" + (i == 9 ? 1 : 2) + "-" + (i + 1) + ",5.5"))
                .warnings())
        .anyMatch(text -> text.contains("mostly in time order") && text.contains("line 11"));
    assertThat(read("d,close,a,b~2021-02-01,55.5,1,1~2021-02-02,55.6,1,1~2021-02-03,55").warnings())
        .singleElement()
        .asString()
        .contains("Line 4", "cut off");
  }

  @Test
  void pairsInAnyOrderGiveTheSameSeriesAsAFile() {
    List<Integer> days = new ArrayList<>();
    for (int day = 0; day < 300; day++) {
      days.add(day);
    }
    Collections.shuffle(days, new Random(1));
    SeriesBuilder builder = builder("x");
    days.forEach(
        day -> builder.add(day * DateText.DAY, 100 + Math.sin(day / 9.0), 0, new double[0]));
    Series file =
        read(rows("d,x", 300, day -> LocalDate.ofEpochDay(day) + "," + (100 + Math.sin(day / 9.0))))
            .series();
    Series pairs = builder.build(TimeAxis.INSTANTS, null).series();
    assertThat(pairs.returns()).containsExactly(file.returns());
    assertThat(pairs.timeline()).isEqualTo(file.timeline());
  }

  private static SeriesBuilder builder(String name) {
    return new SeriesBuilder(name, name, DETECT, List.of(), List.of(), null, MeasureReader.NONE);
  }
}
