package org.volens.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.io.internal.read.Samples.DETECT;
import static org.volens.io.internal.read.Samples.assertRefused;
import static org.volens.io.internal.read.Samples.read;
import static org.volens.io.internal.read.Samples.rows;

import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.volens.Notice;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;

/** Files whose last row is the day of a split, on which a holder gains a given move. */
class AdjustmentsTest {
  private static final int LAST = 59;

  private static double worth(int i, double move) {
    return i == LAST
        ? worth(i - 1, 0) * Math.exp(move / 100)
        : 80 * Math.exp(0.008 * Math.sin(2 * i));
  }

  private static double gain(int i, double move) {
    return worth(i, move) / worth(i - 1, move);
  }

  private static LocalDate weekday(int i) {
    return LocalDate.of(2022, 1, 3).plusDays(i / 5 * 7L + i % 5);
  }

  private static String file(String name, double move, double ratio, IntFunction<Object> cell) {
    return rows(
        "date,close," + name,
        LAST + 1,
        i -> weekday(i) + "," + worth(i, move) / (i == LAST ? ratio : 1) + "," + cell.apply(i));
  }

  private static ReadOptions by(String... columns) {
    return DETECT.withAdjustBy(List.of(columns));
  }

  private static List<String> codes(Reading reading) {
    return reading.notices().stream().map(Notice::code).toList();
  }

  private static double last(Reading reading) {
    return reading.series().returns()[reading.series().size() - 1];
  }

  private static void assertLast(Reading reading, double move) {
    assertThat(last(reading)).isCloseTo(move, within(0.01));
    assertThat(reading.notices()).noneMatch(notice -> notice.severity() == Notice.Severity.DOUBT);
  }

  /** Each flag that the doubt names must cure it. */
  private static void assertDoubted(String text, String column, double move, double ratio) {
    assertThat(codes(read(text))).containsExactly("unclear-split");
    assertLast(read(text, by(column)), move);
    assertLast(read(text, DETECT.withRealJumps(true)), move - 100 * Math.log(ratio));
  }

  @Test
  void aFactorCountsOnADayThatRose() {
    assertLast(read(file("adj_factor", 3.5, 1.1, i -> i == LAST ? 3.3 : 3)), 3.5);
    assertLast(read(file("adj_factor", 8, 1.25, i -> i == LAST ? 4 : 3.2)), 8);
    assertLast(read(file("adj_factor", 8, 1.25, i -> 1e-6 * i + (i == LAST ? 4 : 3.2))), 8);
    assertLast(read(file("Split", 9, 1.3, i -> i == LAST ? 1.3 : 1)), 9);
    assertDoubted(file("Split", 4.8, 1.1, i -> i == LAST ? 1.1 : 0), "Split", 4.8, 1.1);
  }

  @Test
  void adjustedClosesAreNotMendedTwice() {
    Reading listed = read(file("Stock Splits", -3, 1, i -> i == LAST ? 1.25 : 0));
    assertLast(listed, -3);
    assertThat(listed.description()).contains("adjusted for 1 listed split");
    assertLast(read(file("adj_factor", -6, 1, i -> i == LAST ? 6 : 3)), -6);
  }

  /** Exact for its seed, and so without false alarms. */
  @ParameterizedTest
  @ValueSource(strings = {"adj_factor", "split_ratio", "Stock Splits"})
  void aSplitIsReadRightOrDoubtedWhetherOrNotThePricesAllowForIt(String column) {
    Random random = new Random(1);
    int doubted = 0;
    for (int trial = 0; trial < 100; trial++) {
      double ratio = new double[] {1.2, 1.3, 1.5, 2, 0.25}[trial % 5];
      double move = 16 * random.nextDouble() - 8;
      IntFunction<Object> cell =
          i -> column.equals("adj_factor") ? (i == LAST ? 3 * ratio : 3) : i == LAST ? ratio : 0;
      Reading reading = read(file(column, move, trial % 2 == 0 ? ratio : 1, cell));
      if (codes(reading).contains("unclear-split")) {
        doubted++;
      } else {
        assertLast(reading, move);
      }
    }
    assertThat(doubted).isLessThan(15);
  }

  @Test
  void theOwnReturnWinsOrCastsDoubt() {
    assertLast(read(file("RET", -40, 0.5, i -> gain(i, -40) - 1)), -40);
    assertLast(read(file("pct_chg", 18, 1.3, i -> 100 * (gain(i, 18) - 1))), 18);
    assertLast(read(file("pre_close", 18, 1.3, i -> worth(i - 1, 0) / (i == LAST ? 1.3 : 1))), 18);
    for (double ratio : new double[] {1.2, 1.3}) {
      assertDoubted(
          file("Change %", 18, ratio, i -> 100 * (gain(i, 18) - 1)), "Change %", 18, ratio);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.25", "5:4", "5/4", "5-for-4", "5 FOR 4", "5 to 4"})
  void aRatioCountsOnItsOwnRowOrOnOneWithoutAPrice(String ratio) {
    assertLast(read(file("Split", 1, 1.25, i -> i == LAST ? ratio : "")), 1);
    String early = file("Split", 1, 1.25, i -> i == LAST - 1 ? ratio : "");
    assertLast(
        read(early.replace("," + worth(LAST - 1, 1) + ",", ",,")),
        100 * Math.log(worth(LAST, 1) / worth(LAST - 2, 1)));
  }

  @Test
  void aRatioThatCannotBeReadIsDoubted() {
    assertThat(codes(read(file("Split", 1, 1.25, i -> i == LAST ? "1 new per 4" : "none"))))
        .containsExactly("unclear-split");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Close", "Clsprc"})
  void aFewReturnsOfOneSignAreBelieved(String name) {
    String text = ",Dretwd~2022-08-03,50,-0.01~2022-08-04,49,-0.02~2022-08-05,38.808,-0.01";
    assertLast(read("date," + name + text, DETECT.withColumn(name)), -1.005);
  }

  @Test
  void anotherInstrumentsPricesAreNotTakenForReturns() {
    String text = "date,A,B~2022-08-03,50,2.01~2022-08-04,51,2.00~2022-08-05,45.9,2.02";
    assertLast(read(text, DETECT.withColumn("A")), 100 * Math.log(0.9));
  }

  @Test
  void aNamedColumnIsUsed() {
    assertLast(read(file("x", 1, 1.25, i -> gain(i, 1)), by("x")), 1);
    assertLast(read(file("x", 1, 1.25, i -> 3 * worth(i, 1)), by("x")), 1);
    assertLast(read(file("Total Return", 1, 1.25, i -> 3 * worth(i, 1)), by("Total Return")), 1);
    assertLast(read(file("x", 1, 1.25, i -> i == LAST ? "5-for-4" : ""), by("x")), 1);
  }

  @Test
  void aNamedColumnThatCannotBeUsedIsRefused() {
    for (double dividend : new double[] {0.22, 0.97, 12}) {
      assertRefused(file("x", 1, 1.25, i -> i == 30 ? dividend : 0), by("x"))
          .hasMessageContaining("cannot be adjusted by 'x'");
    }
    for (int[] pair : new int[][] {{4, 5}, {2, 3}, {2, 5}}) {
      IntFunction<Object> cells = i -> i == LAST ? pair[0] + "," + pair[1] : ",";
      assertRefused(
              file("split_from,split_to", 1, (double) pair[1] / pair[0], cells),
              by("split_from", "split_to"))
          .hasMessageContaining("cannot be adjusted by");
    }
    assertRefused(file("RET", 1, 1, i -> gain(i, 1) - 1), by("close").withColumn("RET"))
        .hasMessageContaining("--adjust-by mends prices");
  }
}
