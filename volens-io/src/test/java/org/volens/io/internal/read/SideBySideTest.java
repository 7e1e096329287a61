package org.volens.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.volens.io.internal.read.Samples.DETECT;
import static org.volens.io.internal.read.Samples.assertPrices;
import static org.volens.io.internal.read.Samples.dates;
import static org.volens.io.internal.read.Samples.read;
import static org.volens.io.internal.read.Samples.rows;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.volens.Notice;
import org.volens.io.Reading;

class SideBySideTest {
  private static final LocalDate FIRST = LocalDate.of(2021, 1, 4);
  private static final List<String> TICKERS = List.of("AAA", "BBB", "CCC");
  private static final List<String> HEADS =
      List.of("@,", "@ Index,~Date,PX_LAST", "@,PX_LAST", "Date @,@", "Date,@", ",@");
  private static final List<Function<LocalDate, String>> FORMS =
      List.of(
          LocalDate::toString,
          day -> "" + (day.toEpochDay() + 25_569),
          day -> day.getDayOfMonth() + "/" + day.getMonthValue() + "/" + day.getYear(),
          day -> day.toString().replace("-", ""),
          day -> "" + 86_400 * day.toEpochDay());

  /** Exact comparisons, so it raises no false alarm. */
  @Property(tries = 150, seed = "1")
  void everyPairKeepsItsOwnDates(@ForAll long seed) {
    Random random = new Random(seed);
    String head = HEADS.get(random.nextInt(HEADS.size()));
    Function<LocalDate, String> form = FORMS.get(random.nextInt(FORMS.size()));
    String gap = random.nextBoolean() ? "," : ",,";
    boolean endTogether = random.nextBoolean();
    List<List<String>> pairs = new ArrayList<>();
    List<double[]> prices = new ArrayList<>();
    List<LocalDate> starts = new ArrayList<>();
    for (int k = 0; k < TICKERS.size(); k++) {
      LocalDate start = FIRST.plusDays(random.nextInt(90));
      double[] own = random.doubles(30 + random.nextInt(150), 50, 51).toArray();
      List<String> cells = new ArrayList<>();
      if (!endTogether && random.nextBoolean()) {
        cells.add("#NAME?,50.5");
      }
      for (int t = 0; t < own.length; t++) {
        cells.add(form.apply(start.plusDays(t)) + "," + own[t]);
      }
      pairs.add(cells);
      prices.add(own);
      starts.add(start);
    }
    int length = pairs.stream().mapToInt(List::size).max().orElseThrow();
    for (List<String> cells : pairs) {
      while (cells.size() < length) {
        cells.add(endTogether ? 0 : cells.size(), ",");
      }
    }
    List<String> lines = new ArrayList<>();
    for (String line : head.split("~", -1)) {
      lines.add(String.join(gap, TICKERS.stream().map(name -> line.replace("@", name)).toList()));
    }
    String text =
        rows(
            String.join("~", lines),
            length,
            t -> String.join(gap, pairs.stream().map(cells -> cells.get(t)).toList()));

    try (SeriesFile file = SeriesFile.open(Samples.stream(text), "sample", DETECT)) {
      AllSeries all = file.all(null);
      assertThat(all.names()).hasSameSizeAs(TICKERS);
      for (int k = 0; k < TICKERS.size(); k++) {
        SeriesFile.Entry entry = all.next();
        assertThat(entry.name()).contains(TICKERS.get(k));
        Reading reading = Objects.requireNonNull(entry.reading(), entry.problem());
        assertPrices(reading, prices.get(k));
        assertThat(dates(reading).get(0)).isEqualTo(starts.get(k).plusDays(1).toString());
      }
    }
  }

  @Test
  void theNameAboveTheDatesChoosesThePair() {
    Reading reading =
        read(
            "A Index,,,B Index,~Date,PX_LAST,,Date,PX_LAST~44200,10,,#NAME?,19~44201,11,,44236,20~44202,12,,44237,21~,,,44238,20",
            DETECT.withColumn("B Index"));
    assertPrices(reading, 20, 21, 20);
    assertThat(dates(reading)).containsExactly("2021-02-10", "2021-02-11");
    assertThat(reading.notices()).extracting(Notice::code).containsExactly("undated-first-row");
  }

  @Test
  void aFailedFirstPairAndPandasNamesHideNoDates() {
    for (String head :
        List.of(
            "GONE,,,A,,,B,~Date,PX_LAST,,Date,PX_LAST,,Date,PX_LAST",
            "GONE,Unnamed: 1,Unnamed: 2,A,Unnamed: 4,Unnamed: 5,B,Unnamed: 7")) {
      String text =
          rows(
              head,
              25,
              t -> ",,,%s,%s,,%s,%s".formatted(44_200 + t, 10 + t % 3, 44_235 + t, 20 + t % 2));
      assertThat(dates(read(text, DETECT.withColumn("A"))).get(0)).isEqualTo("2021-01-05");
      assertThat(dates(read(text, DETECT.withColumn("B"))).get(0)).isEqualTo("2021-02-09");
    }
  }

  @Test
  void datesMayFollowTheirPrices() {
    String text = "A,Date,B,Date~10,2021-01-04,20,2021-02-01~11,2021-01-05,21,2021-02-02";
    assertThat(dates(read(text, DETECT.withColumn("A")))).containsExactly("2021-01-05");
    assertThat(dates(read(text, DETECT.withColumn("B")))).containsExactly("2021-02-02");
  }

  @Test
  void aRowsSecondDateAndPricesOfASerialsSizeStartNoTable() {
    String text =
        rows(
            "Trade date,Volume,Settlement date,Dow,Price",
            30,
            t ->
                "%s,5,%s,%s,%s"
                    .formatted(
                        FIRST.plusDays(t), FIRST.plusDays(t + 2), 44_200 + t * t % 7, 50 + t % 3));
    assertThat(dates(read(text)).get(0)).isEqualTo("2021-01-05");
  }
}
