package org.volens.io.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Monitor;
import org.volens.Season;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.Volens;
import org.volens.factor.Panel;
import org.volens.io.Origin;
import org.volens.io.PanelReader;
import org.volens.io.ReadOptions;
import org.volens.io.SavedFit;
import org.volens.io.SeriesReader;
import org.volens.io.internal.options.ReadTable;

class UtcOffsetsTest {
  private static final ReadOptions PLAIN = ReadOptions.defaults();
  private static final ZoneId SYDNEY = ZoneId.of("Australia/Sydney");

  /** Ten weeks, in which summer time starts or ends in America, Europe and Australia. */
  private static final List<LocalDate> DAYS =
      LocalDate.of(2024, 2, 26)
          .datesUntil(LocalDate.of(2024, 5, 4))
          .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
          .toList();

  private static List<ZonedDateTime> bars(ZoneId zone) {
    return DAYS.stream()
        .flatMap(day -> IntStream.range(10, 17).mapToObj(hour -> day.atTime(hour, 0).atZone(zone)))
        .toList();
  }

  private static <T> Series read(List<T> times, Function<T, Object> written, ReadOptions options) {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("time,close\n");
    double price = 100;
    for (T time : times) {
      price *= Math.exp(0.01 * random.nextGaussian());
      text.append(written.apply(time)).append(',').append(price).append('\n');
    }
    return SeriesReader.read(
            new ByteArrayInputStream(text.toString().getBytes(UTF_8)), "a", options)
        .series();
  }

  private static List<LocalDate> dates(Timeline times) {
    return IntStream.range(0, times.size())
        .mapToObj(t -> LocalDate.parse(times.label(t).substring(0, 10)))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Australia/Sydney", "Pacific/Auckland", "America/Los_Angeles", "Europe/London"})
  void zonedBarsAreCutAsTheirLocalTimesAre(String zone) {
    List<ZonedDateTime> bars = bars(ZoneId.of(zone));
    ReadOptions window = PLAIN.withStart(DAYS.get(5)).withEnd(DAYS.get(40));
    for (ReadOptions options :
        List.of(
            window,
            PLAIN.withEvery(ChronoUnit.DAYS),
            window.withEvery(ChronoUnit.WEEKS),
            PLAIN.withEvery(ChronoUnit.MONTHS))) {
      Series zoned = read(bars, ZonedDateTime::toOffsetDateTime, options);
      Series local = read(bars, ZonedDateTime::toLocalDateTime, options);
      assertThat(zoned.returns()).isEqualTo(local.returns());
      assertThat(dates(zoned.timeline().orElseThrow()))
          .isEqualTo(dates(local.timeline().orElseThrow()));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Asia/Kolkata, 00:00",
    "Europe/Berlin, 00:00",
    "Europe/London, 00:00",
    "Asia/Tokyo, 00:00",
    "Pacific/Auckland, 00:00",
    "Australia/Sydney, 00:00",
    "Australia/Sydney, 10:00",
    "America/New_York, 00:00",
    "America/New_York, 16:00",
    "America/New_York, 17:00",
    "Europe/Berlin, 17:00"
  })
  void daysWrittenInUtcKeepTheirLocalDate(ZoneId zone, LocalTime time) {
    List<ZonedDateTime> days = DAYS.stream().map(day -> day.atTime(time).atZone(zone)).toList();
    for (Function<ZonedDateTime, Object> written :
        List.<Function<ZonedDateTime, Object>>of(
            ZonedDateTime::toInstant, ZonedDateTime::toEpochSecond)) {
      assertThat(dates(read(days, written, PLAIN).timeline().orElseThrow()))
          .isEqualTo(DAYS.subList(1, DAYS.size()));
    }
  }

  @ParameterizedTest
  @CsvSource({"Asia/Riyadh, 15:00", "Asia/Riyadh, 00:00", "Asia/Jerusalem, 17:30"})
  void aMarketThatTradesOnSundaysKeepsThem(ZoneId zone, LocalTime time) {
    List<LocalDate> days = DAYS.stream().map(day -> day.minusDays(1)).toList();
    Series series = read(days, day -> day.atTime(time).atZone(zone).toInstant(), PLAIN);
    assertThat(dates(series.timeline().orElseThrow())).isEqualTo(days.subList(1, days.size()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"prices", "returns"})
  void aPanelOfMidnightsInUtcIsMatchedByLocalDays(String input, @TempDir Path folder)
      throws IOException {
    List<String> lines = new ArrayList<>(List.of("Date,A,B,C"));
    Random random = new Random(2);
    for (LocalDate day : DAYS) {
      double value = (input.equals("prices") ? 100 : 0) + random.nextGaussian();
      lines.add(day.atStartOfDay(ZoneId.of("Asia/Kolkata")).toInstant() + "," + value + ",,");
      lines.add(day.atStartOfDay(ZoneId.of("Europe/Berlin")).toInstant() + ",," + value + ",");
      lines.add(day.atStartOfDay(ZoneId.of("America/New_York")).toInstant() + ",,," + value);
    }
    Path file = Files.write(folder.resolve("panel.csv"), lines);
    Panel panel =
        PanelReader.read(
                file,
                PLAIN.withInput(
                    input.equals("prices") ? Series.Input.PRICES : Series.Input.RETURNS))
            .panel();
    assertThat(panel.returns()[0]).isEqualTo(panel.returns()[1]).isEqualTo(panel.returns()[2]);
    assertThat(dates(panel.timeline().orElseThrow())).isSubsetOf(DAYS).hasSizeGreaterThan(48);
  }

  @Test
  void aSavedFitKeepsItsClockThroughAnUpdateInUtc(@TempDir Path folder) throws IOException {
    List<ZonedDateTime> bars = bars(SYDNEY);
    Series series = read(bars.subList(0, 340), ZonedDateTime::toOffsetDateTime, PLAIN);
    Fit fit = Volens.fit(series, FitOptions.defaults().withSeason(Season.WEEKDAY).withSeed(1));
    assertThat(fit.draws().names()).noneMatch(name -> name.contains("Sun"));
    new SavedFit(fit, Origin.NONE).save(folder.resolve("fit"));
    Fit opened = SavedFit.open(folder.resolve("fit")).fit();
    assertThat(opened.series().timeline()).isEqualTo(series.timeline());

    Series inUtc = read(bars, time -> time.withZoneSameInstant(ZoneOffset.UTC), PLAIN);
    Timeline updated =
        Volens.update(opened, inUtc, Monitor.NONE).fit().series().timeline().orElseThrow();
    assertThat(updated.label(0)).isEqualTo("2024-02-26T11:00:00+11:00");
    assertThat(updated.label(updated.size() - 1)).isEqualTo("2024-05-03T16:00:00+10:00");
  }

  @Test
  void aRowNumberIsNoYear() {
    assertThatThrownBy(() -> ReadTable.ALL.fromFields(Map.of("start", "1000")))
        .hasMessageContaining("row number");
    assertThat(ReadTable.ALL.fromFields(Map.of("start", "1990")).start())
        .contains(LocalDate.of(1990, 1, 1));
  }
}
