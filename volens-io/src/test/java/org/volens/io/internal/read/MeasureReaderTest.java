package org.volens.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.io.internal.read.Samples.DETECT;
import static org.volens.io.internal.read.Samples.assertRefused;
import static org.volens.io.internal.read.Samples.read;

import java.io.IOException;
import java.io.StringWriter;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.volens.InputKind;
import org.volens.Notice;
import org.volens.Series;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;
import org.volens.io.internal.CsvOutput;
import org.volens.io.internal.store.FitTables;

class MeasureReaderTest {
  private static final ReadOptions RANGE = DETECT.withMeasure("range");
  private static final ReadOptions AUTO = DETECT.withMeasure("auto");
  private static final String OHLC = "date,open,high,low,close";
  private static final int DAYS = 80;

  /** Open, high, low and close. */
  private final double[][] bars = bars(1);

  private final double[] clean = expected(bars, true);

  private static double[][] bars(long seed) {
    Random random = new Random(seed);
    double[][] bars = new double[DAYS][];
    double close = 100;
    for (int i = 0; i < DAYS; i++) {
      double open = close * Math.exp(0.003 * random.nextGaussian());
      close = open * Math.exp(0.01 * random.nextGaussian());
      double high = Math.max(open, close) * (1.003 + 0.005 * random.nextDouble());
      double low = Math.min(open, close) * (0.997 - 0.005 * random.nextDouble());
      bars[i] = new double[] {open, high, low, close};
    }
    return bars;
  }

  private static double[] expected(double[][] bars, boolean opens) {
    double[] expected = new double[DAYS - 1];
    for (int i = 1; i < DAYS; i++) {
      double last = bars[i - 1][3];
      double open = opens ? bars[i][0] : last;
      double range = 100 * Math.log(Math.max(bars[i][1], open) / Math.min(bars[i][2], open));
      double session = 100 * Math.log(bars[i][3] / open);
      double gap = 100 * Math.log(open / last);
      expected[i - 1] = range * range / 2 - (Math.log(4) - 1) * session * session + gap * gap;
    }
    return expected;
  }

  private static String cells(double... values) {
    return Arrays.stream(values)
        .mapToObj(v -> Double.isNaN(v) ? "" : "" + v)
        .collect(Collectors.joining(","));
  }

  private static String times(double factor, double[] bar) {
    return cells(Arrays.stream(bar).map(v -> v * factor).toArray());
  }

  /** Weekdays from a Monday. */
  private static String file(String header, IntFunction<String> cells) {
    return Samples.rows(
        header,
        DAYS,
        i -> LocalDate.of(2021, 1, 4).plusDays(i / 5 * 7L + i % 5) + "," + cells.apply(i));
  }

  private String file(String header) {
    return file(header, i -> cells(bars[i]));
  }

  private double move(int i) {
    return i == 0 ? 0.001 : Math.log(bars[i][3] / bars[i - 1][3]);
  }

  private static double[] measure(Reading reading) {
    return reading.series().measure().orElseThrow();
  }

  private static void assertMeasure(Reading reading, double[] expected) {
    double[] got = measure(reading);
    assertThat(got).hasSameSizeAs(expected);
    for (int t = 0; t < got.length; t++) {
      assertThat(got[t]).as("step %s", t).isCloseTo(expected[t], within(1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        OHLC,
        "Date,SPY.Open,SPY.High,SPY.Low,SPY.Close",
        "Date,LOW.Open,LOW.High,LOW.Low,LOW.Close",
        "Datum,Eröffnung,Hoch,Tief,Schluss",
        "日期,开盘价,最高价,最低价,收盘价",
        "date,PX_OPEN,PX_HIGH,PX_LOW,PX_LAST",
        "date,1. open,2. high,3. low,4. close",
        "Date,Open Price,High Price,Low Price,Close Price",
        "datadate,prcod,prchd,prcld,prccd",
        "date,adjOpen,adjHigh,adjLow,adjClose",
        "<DATE>,<OPEN>,<HIGH>,<LOW>,<CLOSE>",
        "date,w,x,y,z",
        ""
      })
  void barsAreFoundByNameOrByValue(String header) {
    Reading reading = read(file(header), AUTO);
    assertMeasure(reading, clean);
    assertThat(reading.description()).contains("the range from");
    assertThat(reading.warnings()).isEmpty();
  }

  @Test
  void eachTickerHasItsOwnBars() {
    double[][] other = bars(2);
    String text =
        file(
            "Price,Open,High,Low,Close,Open,High,Low,Close~Ticker,A,A,A,A,LOW,LOW,LOW,LOW~Date,,,,,,,,",
            i -> cells(bars[i]) + "," + cells(other[i]));
    assertMeasure(read(text, RANGE.withColumn("Close LOW")), expected(other, true));
    try (SeriesFile file = SeriesFile.open(Samples.stream(text), "sample", AUTO)) {
      AllSeries all = file.all(null);
      assertMeasure(all.next().reading(), clean);
      assertMeasure(all.next().reading(), expected(other, true));
    }
  }

  @Test
  void barsServeNoOtherSeries() {
    double[][] other = bars(2);
    String text = file(OHLC + ",vix", i -> cells(bars[i]) + "," + other[i][3]);
    for (String column : List.of("vix", "open")) {
      assertThat(read(text, AUTO.withColumn(column)).series().measure()).isEmpty();
      assertRefused(text, RANGE.withColumn(column)).hasMessageContaining("high, low and close");
    }
  }

  @Test
  void splitsAndDividendsLeaveNoTrace() {
    IntFunction<String> raw = i -> times(i < 30 ? 2.04 : i < 50 ? 1.02 : 1, bars[i]);
    assertMeasure(
        read(file(OHLC + ",Adj Close", i -> raw.apply(i) + "," + bars[i][3]), RANGE), clean);
    String split =
        file(OHLC + ",Stock Splits", i -> times(i < 30 ? 2 : 1, bars[i]) + (i == 30 ? ",2" : ",0"));
    assertMeasure(read(split, RANGE), clean);

    String returns = file(OHLC + ",ret", i -> raw.apply(i) + "," + Math.expm1(move(i)));
    double[] given = measure(read(returns, RANGE.withInput(Series.Input.RETURNS)));
    assertThat(Arrays.copyOfRange(given, 1, DAYS)).containsExactly(clean, within(1e-7));
  }

  @Test
  void withoutARawCloseTheBarsAreScaledToTheAdjustedOne() {
    Reading reading =
        read(
            file(
                "date,open,high,low,adj close",
                i -> cells(bars[i][0], bars[i][1], bars[i][2], 0.7 * bars[i][3])),
            RANGE);
    assertThat(reading.notices()).extracting(Notice::code).contains("ranges-mended");
    for (int t = 20; t < clean.length; t++) {
      assertThat(measure(reading)[t] / clean[t]).isBetween(0.5, 2.0);
    }
  }

  @Test
  void opensThatSayNothingGiveTheTrueRange() {
    double[] trueRange = expected(bars, false);
    assertMeasure(
        read(file("date,high,low,close", i -> cells(bars[i][1], bars[i][2], bars[i][3])), RANGE),
        trueRange);
    for (int i = 1; i < DAYS; i++) {
      bars[i][0] = new double[] {0, Double.NaN, bars[i - 1][3], 10 * bars[i][0]}[i % 4];
    }
    assertMeasure(read(file(OHLC), RANGE), trueRange);
  }

  @Test
  void swappedColumnsAreSwappedBack() {
    Reading reading = read(file("date,open,low,high,close"), RANGE);
    assertMeasure(reading, clean);
    assertThat(reading.warnings()).singleElement().asString().contains("79 rows", "swapped");
  }

  @Test
  void badRowsLoseTheirMeasureAloneAndAreCounted() {
    bars[10][1] = Double.NaN;
    bars[15][2] = 0;
    bars[20][1] = bars[20][2];
    bars[30][1] *= 10;
    bars[40][1] /= 10;
    bars[50][2] *= 0.7;
    bars[60][1] *= 1.2;
    bars[60][2] *= 1.2;
    for (int row : new int[] {10, 15, 20, 30, 40, 50, 60}) {
      clean[row - 1] = Double.NaN;
    }
    Reading reading = read(file(OHLC), RANGE);
    assertMeasure(reading, clean);
    assertThat(reading.series().missing()).isZero();
    assertThat(reading.warnings())
        .singleElement()
        .asString()
        .contains("7 rows", "3 with no range", "4 with a value");
  }

  @Test
  void aHalfDayIsFloored() {
    double last = bars[39][3];
    bars[40] = new double[] {last, last * 1.00002, last, last * 1.00001};
    assertThat(measure(read(file(OHLC), RANGE))[39]).isBetween(0.01, 0.1);
  }

  @Test
  void levelsHavePlainRanges() {
    String text =
        file(OHLC, i -> cells(Arrays.stream(bars[i]).map(v -> 1e5 * Math.log(v / 100)).toArray()));
    double[] got = measure(read(text, RANGE.withInput(InputKind.levels())));
    assertThat(Arrays.stream(got).map(x -> x / 1e6).toArray()).containsExactly(clean, within(1e-7));
  }

  @Test
  void aWeekSumsItsDays() {
    bars[12][1] = Double.NaN;
    double[] weeks = measure(read(file(OHLC), RANGE.withEvery(ChronoUnit.WEEKS)));
    assertThat(weeks[0]).isCloseTo(Arrays.stream(clean, 4, 9).sum(), within(1e-7));
    assertThat(weeks[1])
        .isCloseTo((Arrays.stream(clean, 9, 14).sum() - clean[11]) * 5 / 4, within(1e-7));
  }

  @Test
  void laterRowsChangeNoEarlierValue() {
    Random random = new Random(3);
    for (int trial = 0; trial < 30; trial++) {
      double[][] made = bars(trial);
      for (int k = 0; k < 15; k++) {
        made[random.nextInt(DAYS)][random.nextInt(3)] *= Math.exp(0.1 * random.nextGaussian());
      }
      double[] before = measure(read(file(OHLC, i -> cells(made[i])), RANGE));
      int cut = 5 + random.nextInt(DAYS - 10);
      for (int i = cut; i < DAYS; i++) {
        double[] bar = made[i];
        made[i] =
            switch (trial % 3) {
              case 0 -> new double[] {bar[0], bar[2], bar[1] * 1.01, bar[3] * 1.01};
              case 1 -> new double[] {3 * bar[0], 3.1 * bar[1], 3 * bar[2], bar[3]};
              default -> new double[] {bar[3], bar[1] * 1.05, i % 2 * bar[2], bar[3]};
            };
      }
      double[] after = measure(read(file(OHLC, i -> cells(made[i])), RANGE));
      assertThat(Arrays.mismatch(before, after)).isBetween(cut - 1, cut + 2);
    }
  }

  @Test
  void aColumnIsUsedAsItIsAndAVolatilityIsSquared() {
    for (Map.Entry<String, Integer> name :
        Map.of("rv", 1, "RV5", 1, "realised_variance", 1, "Realized Vol", 2, "rvol", 2)
            .entrySet()) {
      String text =
          file(OHLC + "," + name.getKey(), i -> cells(bars[i]) + "," + (i == 40 ? 1e-9 : 3));
      for (ReadOptions options : List.of(AUTO, DETECT.withMeasure(name.getKey()))) {
        Reading reading = read(text, options);
        assertThat(measure(reading)[0]).isEqualTo(Math.pow(3, name.getValue()));
        assertThat(measure(reading)[39]).isBetween(1e-19, 1e-9);
        assertThat(reading.description().contains("squared")).isEqualTo(name.getValue() == 2);
      }
    }
  }

  @Test
  void whatIsNoVarianceIsRefusedUnlessItWasOnlyOffered() {
    String logs = file("date,close,rv", i -> cells(bars[i][3], i % 2 - 0.5));
    assertRefused(logs, DETECT.withMeasure("rv")).hasMessageContaining("logarithms");
    assertRefused(logs.replace("rv", "log_rv"), DETECT.withMeasure("log_rv"))
        .hasMessageContaining("logarithms");
    assertRefused(logs, DETECT.withMeasure("rw")).hasMessageContaining("no column 'rw'");
    assertThat(read(logs, AUTO).series().measure()).isEmpty();
    assertThat(read(logs, AUTO).notices()).extracting(Notice::code).contains("measure-left-out");

    String flat = file(OHLC, i -> cells(bars[i][3], bars[i][3], bars[i][3], bars[i][3]));
    assertRefused(flat, RANGE).hasMessageContaining("No row has a usable measure");
    assertThat(read(flat, AUTO).series().measure()).isEmpty();
    assertThat(read(flat, AUTO).warnings()).isEmpty();
  }

  @Test
  void aWrittenSeriesIsReadBackUnchanged() throws IOException {
    bars[10][1] = Double.NaN;
    String text = file(OHLC + ",rvol", i -> cells(bars[i]) + "," + (1 + i / 7.0));
    for (ReadOptions options : List.of(RANGE, AUTO, DETECT.withMeasure("rvol"))) {
      Series series = read(text, options).series();
      StringWriter written = new StringWriter();
      FitTables.writeSeries(series, new CsvOutput(written));
      for (ReadOptions again : List.of(options, AUTO)) {
        Series back = read(written.toString(), again).series();
        assertThat(back.measureName()).isEqualTo(series.measureName());
        assertThat(Arrays.mismatch(back.measure().orElseThrow(), series.measure().orElseThrow()))
            .isNegative();
      }
    }
  }

  @Test
  void looseRowsGiveWhatAFileGives() {
    List<String> inputs =
        LooseRows.measureInputs(
            "close", List.of("id", "time", "Open", "High", "Low", "close"), AUTO);
    assertThat(inputs).containsExactly("High", "Low", "Open");
    LooseRows rows = new LooseRows("a", "close", AUTO, List.of(), inputs);
    for (int i = DAYS - 1; i >= 0; i--) {
      rows.add(
          "" + i,
          bars[i][3],
          new ArrayList<Object>(List.of(bars[i][1], "" + bars[i][2], bars[i][0])));
    }
    assertMeasure(rows.build(), clean);
  }
}
