package org.volens.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.io.internal.read.Samples.DETECT;
import static org.volens.io.internal.read.Samples.assertRefused;
import static org.volens.io.internal.read.Samples.read;
import static org.volens.io.internal.read.Samples.rows;

import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.volens.Notice;
import org.volens.io.Reading;

/** Files whose last row is the day of a split. */
class AdjustmentsTest {
  private static final int LAST = 59;

  private static double worth(int i, double move) {
    return i == LAST ? worth(i - 1, 0) * Math.exp(move / 100) : 80 * Math.exp(0.008 * Math.sin(2 * i));
  }

  private static double gain(int i, double move) {
    return worth(i, move) / worth(i - 1, move);
  }

  private static String file(String name, double move, double ratio, IntFunction<Object> cell) {
    return rows("date,close," + name, LAST + 1,
        i -> LocalDate.of(2022, 1, 3).plusDays(i / 5 * 7L + i % 5) + "," + worth(i, move) / (i == LAST ? ratio : 1) + "," + cell.apply(i));
  }

  private static void assertLast(Reading reading, double move) {
    double[] returns = reading.series().returns();
    assertThat(returns[returns.length - 1]).isCloseTo(move, within(0.01));
  }

  private static void assertDoubted(String text) {
    assertThat(read(text).notices()).extracting(Notice::code).contains("likely-split");
  }

  @Test
  void aFactorCountsOnADayThatRose() {
    assertLast(read(file("adj_factor", 3.5, 1.1, i -> i == LAST ? 3.3 : 3)), 3.5);
    assertLast(read(file("adj_factor", 8, 1.25, i -> i == LAST ? 4 : 3.2)), 8);
    assertLast(read(file("Stock Splits", -3, 1, i -> i == LAST ? 1.25 : 0)), -3);
    assertDoubted(file("Split", 4.8, 1.1, i -> i == LAST ? 1.1 : 0));
  }

  @Test
  void theOwnReturnWinsOrCastsDoubt() {
    assertLast(read(file("RET", -40, 0.5, i -> gain(i, -40) - 1)), -40);
    assertDoubted(file("Change %", 18, 1.3, i -> 100 * (gain(i, 18) - 1)));
  }

  @Test
  void aRatioInWordsPassesToTheNextPrice() {
    String text = file("Split", 1, 1.25, i -> i == LAST - 1 ? "5-for-4" : "");
    assertLast(read(text.replace("," + worth(LAST - 1, 1) + ",", ",,")), 100 * Math.log(worth(LAST, 1) / worth(LAST - 2, 1)));
  }

  @Test
  void aFewReturnsOfOneSignAreBelieved() {
    assertLast(read("date,Close,Dretwd~2022-08-03,50,-0.01~2022-08-04,49,-0.02~2022-08-05,38.808,-0.01"), -1.005);
  }

  @Test
  void aNamedColumnIsUsedOrRefused() {
    var named = DETECT.withAdjustBy(List.of("x"));
    assertLast(read(file("x", 1, 1.25, i -> gain(i, 1)), named), 1);
    assertLast(read(file("x", 1, 1.25, i -> 3 * worth(i, 1)), named), 1);
    assertRefused(file("x", 1, 1.25, i -> i == LAST ? 12 : 0), named).hasMessageContaining("cannot be adjusted by");
  }
}
