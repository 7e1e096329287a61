package org.volens.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.io.internal.read.Samples.DETECT;
import static org.volens.io.internal.read.Samples.assertRefused;
import static org.volens.io.internal.read.Samples.read;
import static org.volens.io.internal.read.Samples.rows;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.volens.InputKind;
import org.volens.Notice;
import org.volens.Series;
import org.volens.io.Reading;

class RollsTest {
  private static final int DAYS = 28;
  private static final int ROLL = 10;

  private static LocalDate day(int t) {
    return LocalDate.of(2021, 2, 1).plusDays(t);
  }

  /** The later contract costs 5% more. */
  private static double price(int t, boolean later) {
    return (50 + Math.sin(t)) * (later ? 1.05 : 1);
  }

  private static double trueReturn(int t) {
    return 100 * Math.log(price(t, false) / price(t - 1, false));
  }

  private static String file(String name, IntFunction<Object> cell) {
    return rows(
        "Date," + name + ",Close",
        DAYS,
        t -> day(t) + "," + cell.apply(t) + "," + price(t, t >= ROLL));
  }

  private static String rolled() {
    return file("Contract", t -> t < ROLL ? "CLH21" : "CLJ21");
  }

  @ParameterizedTest
  @CsvSource({
    "Contract, CLH21, CLJ21",
    "Symbol, ESH1 Index, ESM1 Index",
    "Front, rb2103.SHF, rb2105.SHF",
    "Expiry, 2021-02-10, 2021-03-19",
    "Delivery Month, Mar 21, Apr 21",
    "PRICE_CONTRACT, 20210300, 20210400",
    "P, 202103, 202104",
    "合约, 2103, 2105",
    "Contract, H, J"
  })
  void theGapBetweenContractsIsNoReturn(String name, String first, String second) {
    Reading reading = read(file(name, t -> t < ROLL ? first : second));
    double[] returns = reading.series().returns();
    assertThat(returns[ROLL - 1]).isNaN();
    assertThat(reading.series().missing()).isEqualTo(1);
    assertThat(returns[ROLL]).isCloseTo(trueReturn(ROLL + 1), within(1e-9));
    assertThat(reading.notices()).extracting(Notice::code).containsExactly("rolls");
  }

  @Test
  void otherColumnsThatChangeAreNoContracts() {
    for (String text :
        new String[] {
          file("Days to expiry", t -> 40 - t),
          file("Maturity", t -> day(t + 91)),
          file("No. of contracts", t -> 5000 + 7 * t),
          file("Fiscal year end", t -> t < ROLL ? 202103 : 202203),
          file("Part", t -> "Week" + (4 + t / 7)),
          file("m", t -> 202102)
        }) {
      Reading reading = read(text);
      assertThat(reading.series().missing()).isZero();
      assertThat(reading.notices()).isEmpty();
    }
  }

  @Test
  void aLiteralReadingKeepsTheGapAndIsDoubted() {
    Reading reading = read(rolled(), DETECT.withLiteral(true));
    assertThat(reading.series().returns()[ROLL - 1])
        .isCloseTo(trueReturn(ROLL) + 100 * Math.log(1.05), within(1e-9));
    assertThat(reading.notices()).extracting(Notice::code).containsExactly("rolls-kept");
  }

  @Test
  void levelsLoseTheGapAndAWeekKeepsItsOtherDays() {
    assertThat(read(rolled(), DETECT.withInput(InputKind.levels())).series().returns()[ROLL - 1])
        .isNaN();
    Series weeks = read(rolled(), DETECT.withEvery(ChronoUnit.WEEKS)).series();
    double week = 100 * Math.log(price(13, false) / price(6, false));
    assertThat(weeks.returns()[0]).isCloseTo(week - trueReturn(ROLL), within(1e-9));
  }

  /** Else an update that ends or starts at a roll would leave a gap. */
  @Test
  void aRollAtEitherEndStaysAStep() {
    String head = "Date,Contract,Close~2021-02-01,CLH21,50~";
    Reading last = read(head + "2021-02-02,CLH21,51~2021-02-03,CLJ21,55");
    Reading first = read(head + "2021-02-02,CLJ21,55~2021-02-03,CLJ21,56");
    assertThat(Samples.dates(last)).containsExactly("2021-02-02", "2021-02-03");
    assertThat(Samples.dates(first)).containsExactly("2021-02-02", "2021-02-03");
  }

  private static String overlapping(String later) {
    return rows(
        "Date,Contract,Close",
        DAYS + ROLL,
        i ->
            i < DAYS
                ? day(i) + "," + later + "," + price(i, true)
                : day(i - DAYS) + ",CLH21," + price(i - DAYS, false));
  }

  @Test
  void overlappingContractsGiveTheFrontOnesOwnReturns() {
    double[] returns = read(overlapping("CLJ21")).series().returns();
    assertThat(returns).hasSize(DAYS - 1);
    for (int t = 1; t < DAYS; t++) {
      assertThat(returns[t - 1]).isCloseTo(trueReturn(t), within(1e-9));
    }
    assertRefused(overlapping("NGJ21"), DETECT).hasMessageContaining("--where");
  }

  @Test
  void eachPriceOfAWideTableHasItsOwnContracts() {
    String text =
        rows(
            "Date,CL,NG,SPY,CL contract,NG contract",
            DAYS,
            t ->
                "%s,%s,%s,%s,%s,%s"
                    .formatted(
                        day(t),
                        price(t, t >= ROLL),
                        price(t, t >= 20),
                        price(t, false),
                        t < ROLL ? 202103 : 202104,
                        t < 20 ? 202103 : 202104));
    assertThat(read(text, DETECT.withColumn("CL")).series().returns()[ROLL - 1]).isNaN();
    assertThat(read(text, DETECT.withColumn("NG")).series().returns()[19]).isNaN();
    assertThat(read(text, DETECT.withColumn("SPY")).series().missing()).isZero();
    try (SeriesFile file = SeriesFile.open(Samples.stream(text), "sample", DETECT)) {
      assertThat(file.all(null).names()).containsExactly("CL", "NG", "SPY");
    }
  }
}
