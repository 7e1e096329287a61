package org.volens.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.volens.io.internal.read.Samples.DETECT;
import static org.volens.io.internal.read.Samples.assertPrices;
import static org.volens.io.internal.read.Samples.assertRefused;
import static org.volens.io.internal.read.Samples.dates;
import static org.volens.io.internal.read.Samples.gzip;
import static org.volens.io.internal.read.Samples.read;
import static org.volens.io.internal.read.Samples.rows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.volens.Series;
import org.volens.io.ReadOptions.DateOrder;
import org.volens.io.ReadOptions.DecimalMark;
import org.volens.io.ReadOptions.Duplicates;
import org.volens.io.Reading;
import org.volens.io.SeriesReader;

class RefusalsTest {
  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      empty ¦ ~~
      No numbers ¦ just words~and more
      web page ¦ <!DOCTYPE html>~<p>404</p>
      JSON ¦ {"error": 404}
      --date-order dmy or --date-order mdy ¦ d,close~01/02/2021,5.5~02/02/2021,5.6~03/02/2021,5.7
      Line 4 has '02/14/2021' ¦ d,close~12/02/2021,5.5~13/02/2021,5.6~02/14/2021,5.7
      Line 3 has '2021-02-30' ¦ d,close~2021-02-26,5.5~2021-02-30,5.6~2021-03-01,5.7
      Line 2 has '2021-02-2x' ¦ d,close~2021-02-2x,5.5~2021-02-25,5.6~2021-03-01,5.7
      Line 4 has '2021-03-0x' ¦ d,close~2021-02-24,5.5~2021-02-25,5.6~2021-03-0x,5.7
      Line 3 has '' ¦ d,close~2021-02-24,5.5~,5.6~2021-03-01,5.7
      Line 3 has 'oops' ¦ d,close~2021-02-24,5.5~oops,bad~2021-03-01,5.7
      --date-column ¦ date,close~W1/21,5.5~W2/21,5.6~W3/21,5.7
      Line 3 has 'abc' ¦ y~0.5~abc~abc~-0.5~0.1~0.2
      Line 2 has '0.55x' ¦ y~0.55x~-0.5~0.1~0.2
      Line 4 has '0.1.2' ¦ y~0.5~-0.5~0.1.2
      Line 3 has '5,6' ¦ d;close~2021-02-24;5.5~2021-02-25;5,6
      --decimal ¦ d;close~2021-02-24;998~2021-02-25;1.002~2021-02-26;1.013
      Line 2 has 3 cells ¦ When,close~2021-02-24,1,001.5~2021-02-25,1,002.5~2021-02-26,1,003.5
      Line 3 has 3 cells ¦ d,close~2021-02-24,999.5~2021-02-25,1,002.5~2021-02-26,998.5
      quote opens on line 3 ¦ d,close,note~2021-02-24,5.5,~2021-02-25,5.6,"a~2021-02-26,5.7,
      line 3 is infinite ¦ y~0.5~-Inf~-0.5
      line 3 is infinite ¦ y~0.5~1e999~-0.5
      line 4 is -37 ¦ close~50~51~-37~20
      (line 3) is 0 ¦ d,x~2021-02-24,0.1~2021-02-25,0~2021-02-26,0.1~2021-03-01,0.2~2021-03-02,0.3~2021-03-03,0.2
      too few prices ¦ close~5.5
      --column ¦ d,a,b~2021-02-24,5.5,1.5~2021-02-25,5.6,1.6
      --input ¦ x~1.01~0.99~1.02~0.98~1.005~0.997
      --input ¦ yield~3.51%~3.52%~3.55%
      logarithms ¦ log_price~4.51~4.52~4.55
      quotes around whole lines ¦ "2021-02-24,5.5"
      Line 3 has 'x' ¦ "d,close"~"2021-02-24,5.5"~"2021-02-25,x"~"2021-02-26,5.6"
      only one value, at line 2 ¦ y~-0.5
      all on line 1 ¦ 0.5,-0.25,0.75,-1.5
      Transpose ¦ name,2021-02-24,2021-02-25,2021-02-26~A,5.5,5.6,5.7
      --duplicates ¦ d,close~2021-02-24,5.5~2021-02-25,5.6~2021-02-25,5.7
      --id-column ¦ ticker,close~A,5.5~A,5.6~B,9.1~B,9.2
      summer time ¦ d,close~2021-10-31 02:10,5.5~2021-10-31 02:50,5.6~2021-10-31 02:20,5.7~2021-10-31 03:00,5.8
      """)
  void namesTheCause(String cause, String text) {
    assertRefused(text, cause.endsWith("is 0") ? DETECT.withInput(Series.Input.PRICES) : DETECT)
        .hasMessageContaining(cause);
  }

  @Test
  void flagsSettleWhatIsAmbiguous() {
    String dates = "d,close~01/02/2021,5.5~02/02/2021,5.6";
    assertThat(dates(read(dates, DETECT.withDateOrder(DateOrder.DMY))))
        .containsExactly("2021-02-02");
    String numbers = "d;close~2021-02-24;998~2021-02-25;1.002";
    assertPrices(read(numbers, DETECT.withDecimalMark(DecimalMark.COMMA)), 998, 1002);
    assertPrices(read(numbers, DETECT.withDecimalMark(DecimalMark.POINT)), 998, 1.002);
    String twice = "d,close~2021-02-25,5.6~2021-02-25,5.7~2021-02-24,5.5";
    assertPrices(read(twice, DETECT.withDuplicates(Duplicates.FIRST)), 5.5, 5.6);
    assertPrices(read(twice, DETECT.withDuplicates(Duplicates.LAST)), 5.5, 5.7);
    assertPrices(read(twice, DETECT.withDateColumn("none")), 5.6, 5.7, 5.5);
    String hour =
        "d,close~2021-10-31 01:50,5.4~2021-10-31 02:30,5.5~2021-10-31 02:50,5.6~2021-10-31 02:20,5.7~2021-10-31 03:00,5.8";
    assertPrices(read(hour, DETECT.withDuplicates(Duplicates.FIRST)), 5.4, 5.5, 5.6, 5.8);
    assertPrices(read(hour, DETECT.withDuplicates(Duplicates.LAST)), 5.4, 5.7, 5.8);
    assertPrices(read("a^close~1^5.5~7^5.6", DETECT.withSeparator('^')), 5.5, 5.6);
  }

  @Test
  void evidenceFarDownTheColumnCounts() {
    LocalDateTime start = LocalDateTime.of(2021, 2, 1, 0, 0);
    DateTimeFormatter format = DateTimeFormatter.ofPattern("dd/MM/yyyy HH:mm");
    Reading late =
        read(
            rows(
                "d;close",
                2000,
                i -> format.format(start.plusMinutes(10L * i)) + (i < 1999 ? ";1.001" : ";999,5")));
    assertThat(dates(late)).startsWith("2021-02-01T00:10:00");
    assertThat(late.series().returns()).startsWith(0.0).endsWith(100 * Math.log(999.5 / 1001));
    assertRefused(
            rows("d,a,b", 2000, i -> start.plusDays(i) + ",1.5," + (i > 1500 ? "2.5" : "")), DETECT)
        .hasMessageContaining("'a', 'b'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dd/MM/yyyy", "MM/dd/yyyy", "dd.MM.yy", "MMM-yy"})
  void monthlyDatesShowTheirOrderAfterAYear(String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    Reading reading =
        read(
            rows(
                "d,close",
                30,
                i -> format.format(LocalDate.of(2010, 1, 1).plusMonths(i)) + ",5." + (50 + i)));
    assertThat(dates(reading).get(28)).startsWith("2012-06");
  }

  @Test
  void aSeriesThatWandersAcrossZeroIsNeitherPricesNorReturns() {
    assertRefused(rows("spread", 200, i -> "" + Math.sin(i / 20.0)), DETECT)
        .hasMessageContaining("--input");
  }

  @Test
  void pricesWithFlippedSignsAreNotReturns() {
    assertRefused(rows("price", 60, i -> (i % 2 == 0 ? "" : "-") + "20." + (10 + i)), DETECT)
        .hasMessageContainingAll("line 3", "above zero");
  }

  @Test
  void theNameThatPandasGivesIsNoPrice() {
    assertThat(read(rows("0", 20, i -> "20." + (10 + i))).series().size()).isEqualTo(19);
  }

  @Test
  void missingFilesAndFolders(@TempDir Path folder) {
    assertThatThrownBy(() -> SeriesReader.read(folder.resolve("no.csv"), DETECT))
        .hasMessageContaining("no such file");
    assertThatThrownBy(() -> SeriesReader.read(folder, DETECT)).hasMessageContaining("folder");
  }

  @Test
  void limits() throws IOException {
    assertRefused("y~" + "1".repeat(Limits.LINE_CHARACTERS + 5), DETECT)
        .hasMessageContaining("limit of 2000000");
    assertRefused("1.5,".repeat(Limits.COLUMNS + 1), DETECT)
        .hasMessageContaining("limit of 50000 columns");
    assertRefused("y~0.5~-0.5" + "~".repeat(Limits.LINES_WITHOUT_DATA + 2), DETECT)
        .hasMessageContaining("without data");
    byte[] padded =
        gzip(("0.5" + " ".repeat(100_000) + "\n").getBytes(StandardCharsets.UTF_8), 400);
    assertThatThrownBy(() -> read(padded, DETECT)).hasMessageContaining("unpacks to more than");
  }
}
