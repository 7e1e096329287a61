package org.volens.io.internal.read;

import static org.volens.io.internal.read.Samples.DETECT;
import static org.volens.io.internal.read.Samples.assertPrices;
import static org.volens.io.internal.read.Samples.assertRefused;
import static org.volens.io.internal.read.Samples.read;
import static org.volens.io.internal.read.Samples.rows;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CloseFinderTest {
  private static final int DAYS = 60;
  private static final LocalDate START = LocalDate.of(2021, 1, 1);

  /** Each bar opens at the price before its close. */
  private final double[] prices = new double[DAYS + 1];

  CloseFinderTest() {
    Random random = new Random(1);
    prices[0] = 100;
    for (int i = 1; i <= DAYS; i++) {
      prices[i] = prices[i - 1] + random.nextGaussian();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ohlcv, '', false",
    "ohlcv, '', true",
    "chlov, '', false",
    "lhocv, '', true",
    "ochlv, '', false",
    "ohlcv, '0,1,2,3,4,5', false",
    "vochl, 'day,v,o,c,h,l', false"
  })
  void findsTheCloseInAnyOrder(String order, String header, boolean newestFirst) {
    String text = rows(header, DAYS, i -> bar(order, newestFirst ? DAYS - 1 - i : i));
    assertPrices(read(text), Arrays.copyOfRange(prices, 1, DAYS + 1));
  }

  @Test
  void twoInstrumentsNeedAChoice() {
    assertRefused(rows("", DAYS, i -> bar("ohlcvohlcv", i)), DETECT)
        .hasMessageContaining("--column");
  }

  @Test
  void assetsThatCrossAreNoBars() {
    Random random = new Random(2);
    String text =
        rows(
            "date,A,B,C,D",
            DAYS,
            i ->
                START.plusDays(i)
                    + ","
                    + (5 + random.nextDouble())
                    + ",6.5,4.5,"
                    + (5 + random.nextDouble()));
    assertRefused(text, DETECT).hasMessageContaining("4 series");
  }

  private String bar(String order, int day) {
    double open = prices[day];
    double close = prices[day + 1];
    double[] values = {
      open, Math.max(open, close) + 0.5, Math.min(open, close) - 0.5, close, 5000.5 + day
    };
    StringBuilder row = new StringBuilder(START.plusDays(day).toString());
    order.chars().forEach(part -> row.append(',').append(values["ohlcv".indexOf(part)]));
    return row.toString();
  }
}
