package org.volens.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.io.internal.read.Samples.DETECT;
import static org.volens.io.internal.read.Samples.assertPrices;
import static org.volens.io.internal.read.Samples.assertRefused;
import static org.volens.io.internal.read.Samples.dates;
import static org.volens.io.internal.read.Samples.read;
import static org.volens.io.internal.read.Samples.rows;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.volens.InputKind;
import org.volens.Notice;
import org.volens.Series;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;

/** What a file's values mean. The seeded properties are exact, and so raise no false alarms. */
class MeaningTest {
  private static final LocalDate MONDAY = LocalDate.of(2022, 1, 3);
  private static final ReadOptions LEVELS = DETECT.withInput(InputKind.levels());
  private static final int DAYS = 120;

  private static LocalDate weekday(int i) {
    return MONDAY.plusDays(i / 5 * 7L + i % 5);
  }

  private static String daily(String header, IntFunction<Object> cells) {
    return rows("date," + header, DAYS, i -> weekday(i) + "," + cells.apply(i));
  }

  private static double[] prices(long seed) {
    Random random = new Random(seed);
    double[] prices = new double[DAYS];
    Arrays.setAll(
        prices, i -> i == 0 ? 80 : prices[i - 1] * Math.exp(0.012 * random.nextGaussian()));
    return prices;
  }

  private static double gross(double[] prices, int i) {
    return prices[i] / prices[Math.max(0, i - 1)];
  }

  private static List<String> codes(Reading reading) {
    return reading.notices().stream().map(Notice::code).toList();
  }

  private static void assertSame(Reading actual, Reading expected) {
    assertThat(actual.series().returns())
        .containsExactly(expected.series().returns(), within(1e-9));
    assertThat(dates(actual)).isEqualTo(dates(expected));
    assertThat(actual.series().periodsPerYear()).isEqualTo(expected.series().periodsPerYear());
    for (String name : expected.series().varianceRegressorNames()) {
      assertThat(actual.series().varianceRegressor(name))
          .containsExactly(expected.series().varianceRegressor(name));
    }
  }

  @ParameterizedTest
  @CsvSource({"close, filled", "close, empty", "close, zero", "return, zero", "return, empty"})
  void fillingInClosedDaysChangesNothing(String column, String filling) {
    for (int seed = 0; seed < 10; seed++) {
      double[] prices = prices(seed);
      StringBuilder open = new StringBuilder("date,other,x," + column + "~");
      StringBuilder all = new StringBuilder(open);
      int holiday = 7 + 11 * seed;
      double value = 0;
      for (int day = 0, i = 0; i < DAYS; day++) {
        if (day % 7 < 5 && day != holiday) {
          value = column.equals("close") ? prices[i] : 100 * Math.log(gross(prices, i)) + 0.01;
          String row = MONDAY.plusDays(day) + ",5," + i++ % 3 + "," + value + "~";
          open.append(row);
          all.append(row);
        } else {
          Object cell = filling.equals("filled") ? value : filling.equals("zero") ? "0" : "";
          all.append(MONDAY.plusDays(day) + ",5,0," + cell + "~");
        }
      }
      ReadOptions options = DETECT.withColumn(column).withVarianceRegressors(List.of("x"));
      for (ReadOptions each : List.of(options, options.withEvery(ChronoUnit.WEEKS))) {
        assertSame(read(all.toString(), each), read(open.toString(), each));
      }
    }
  }

  @Test
  void eachSeriesOfAWideTableLosesItsOwnClosedDaysUnlessReadLiterally() {
    double[] prices = prices(1);
    String text =
        rows(
            "date,share,coin",
            70,
            i -> MONDAY.plusDays(i) + "," + prices[i - Math.max(0, i % 7 - 4)] + "," + prices[i]);
    try (SeriesFile file = SeriesFile.open(Samples.stream(text), "sample", DETECT)) {
      AllSeries all = file.all(null);
      Reading share = all.next().reading();
      assertThat(share.series().size()).isEqualTo(49);
      assertThat(codes(share)).containsExactly("closed-steps-dropped");
      assertThat(all.next().reading().series().size()).isEqualTo(69);
    }
    assertThat(read(text, DETECT.withColumn("share").withLiteral(true)).series().size())
        .isEqualTo(69);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RET",
        "pct_chg",
        "log_return",
        "Muutos",
        "change",
        "pre_close",
        "前收盘",
        "Stock Splits",
        "adj_factor",
        "CFACPR",
        "FACPR"
      })
  void aSplitWithItsColumnChangesNothing(String column) {
    double[] ratios = {1.1, 1.25, 1.5, 2, 10, 0.2};
    for (int seed = 0; seed < 12; seed++) {
      double[] prices = prices(seed);
      double ratio = ratios[seed % ratios.length];
      int at = seed == 0 ? DAYS - 1 : 9 * seed;
      String text =
          daily(
              "close," + column,
              i -> {
                double shares = i < at ? 1 : ratio;
                double gross = gross(prices, i);
                double witness =
                    switch (column) {
                      case "RET" -> gross - 1;
                      case "pct_chg", "Muutos" -> 100 * (gross - 1);
                      case "log_return" -> Math.log(gross);
                      case "change" -> (prices[i] - prices[i] / gross) / shares;
                      case "pre_close", "前收盘" -> prices[i] / gross / shares;
                      case "Stock Splits" -> i == at ? ratio : 0;
                      case "adj_factor" -> 3 * shares;
                      case "CFACPR" -> ratio / shares;
                      default -> i == at ? ratio - 1 : 0;
                    };
                return prices[i] / shares + "," + witness;
              });
      Reading reading = read(text);
      assertSame(reading, read(daily("close", i -> prices[i])));
      assertThat(codes(reading)).containsExactly("splits-mended");
      Reading literal = read(text, DETECT.withLiteral(true));
      assertThat(codes(literal)).containsExactly("splits-kept");
      assertThat(literal.series().returns()[at - 1])
          .isCloseTo(100 * Math.log(gross(prices, at) / ratio), within(1e-9));
    }
  }

  @Test
  void theOrderOfTheColumnsDoesNotChooseBetweenWitnesses() {
    double[] prices = prices(1);
    IntFunction<Double> close = i -> prices[i] / (i < 50 ? 1 : 2);
    IntFunction<Double> before = i -> close.apply(i) / gross(prices, i);
    IntFunction<Double> rounded = i -> Math.rint(1e4 * (gross(prices, i) - 1)) / 100;
    assertSame(
        read(
            daily(
                "close,pre_close,pct_chg",
                i -> close.apply(i) + "," + before.apply(i) + "," + rounded.apply(i))),
        read(
            daily(
                "close,pct_chg,pre_close",
                i -> close.apply(i) + "," + rounded.apply(i) + "," + before.apply(i))));
  }

  @Test
  void adjustedPricesAndUnrelatedColumnsAreLeftAlone() {
    double[] prices = prices(1);
    double[] market = prices(2);
    Reading reading =
        read(
            daily(
                "close,Stock Splits,market return",
                i -> prices[i] + "," + (i == 50 ? 2 : 0) + "," + 500 * (gross(market, i) - 1)));
    assertPrices(reading, prices);
    assertThat(codes(reading)).isEmpty();
  }

  @Test
  void anUnexplainedSplitIsDoubtedButACrashIsNot() {
    double[] calm = prices(3);
    double[] halved = new double[DAYS];
    Arrays.setAll(halved, i -> calm[i] / (i < 60 ? 1 : 2));
    String split = daily("close", i -> halved[i]);
    assertThat(read(split).notices())
        .singleElement()
        .matches(
            notice ->
                notice.severity() == Notice.Severity.DOUBT && notice.code().equals("likely-split"));
    assertThat(
            codes(
                read(daily("close,Change %", i -> halved[i] + "," + 100 * (gross(halved, i) - 1)))))
        .containsExactly("likely-split");
    assertThat(codes(read(split, DETECT.withRealJumps(true)))).isEmpty();
    assertThat(codes(read(split, DETECT.withStart(weekday(61))))).isEmpty();
    assertThat(codes(read(daily("close,RET", i -> halved[i] + "," + (gross(halved, i) - 1)))))
        .isEmpty();
    assertThat(codes(read(daily("close", i -> calm[i] / (i < 60 ? 1 : 1.7))))).isEmpty();
    assertThat(
            codes(
                read(daily("close", i -> halved[i] * (i > 60 && i < 70 && i % 2 == 1 ? 1.1 : 1)))))
        .isEmpty();
  }

  @Test
  void levelsGiveTheirPlainChanges() {
    Series series =
        read(
                "date,Yield~2022-01-03,0.496~2022-01-04,0.514~2022-01-05,~2022-01-06,0~2022-01-07,-0.1",
                LEVELS)
            .series();
    assertThat(series.returns()).containsExactly(0.018, -0.514, -0.1);
    assertThat(series.inputKind()).isEqualTo(InputKind.levels());
  }

  @Test
  void yieldsAreToldToUseLevels() {
    double[] wave = new double[DAYS];
    Random random = new Random(1);
    Arrays.setAll(wave, i -> 0.6 * Math.cos(i / 20.0) + 0.05 * random.nextDouble());
    for (String name : List.of("Yield", "Close", "x")) {
      String positive = daily(name, i -> wave[i] + 0.61);
      assertThat(codes(read(positive))).containsExactly("maybe-levels");
      assertThat(codes(read(positive, DETECT.withInput(Series.Input.PRICES))))
          .doesNotContain("maybe-levels");
      String crossing = daily(name, i -> wave[i]);
      assertRefused(crossing, DETECT).hasMessageContaining("--input levels");
      assertThat(codes(read(crossing, DETECT.withInput(Series.Input.RETURNS))))
          .containsExactly("not-returns");
      assertThat(codes(read(crossing, LEVELS))).isEmpty();
      assertRefused(daily(name, i -> Math.max(0, wave[i])), DETECT)
          .hasMessageContaining("--input levels");
    }
    double[] prices = prices(1);
    String oil = daily("Price", i -> i == 30 ? -37 : prices[i]);
    assertRefused(oil, DETECT)
        .hasMessageContaining("--input levels")
        .hasMessageNotContaining("--input returns");
    assertThat(read(oil, DETECT.withStart(weekday(32))).series().size()).isEqualTo(DAYS - 32);
  }

  private static String reverting(String name, double autocorrelation) {
    Random random = new Random(1);
    double[] values = new double[600];
    Arrays.setAll(
        values, i -> (i == 0 ? 0 : autocorrelation * values[i - 1]) + random.nextGaussian());
    return rows("date," + name, values.length, i -> weekday(i) + "," + values[i]);
  }

  @ParameterizedTest
  @CsvSource({"Spread, 0.55", "Price, 0.55", "x, 0.55", "Spread, 0", "Close, 0"})
  void levelsThatRevertToZeroAreDoubted(String name, double autocorrelation) {
    String file = reverting(name, autocorrelation);
    assertThat(codes(read(file))).containsExactly("maybe-not-returns");
    assertThat(read(file).warnings().get(0)).contains("--input levels");
    assertThat(codes(read(file, DETECT.withInput(Series.Input.RETURNS)))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "Return", "Yield change"})
  void mildlyAutocorrelatedReturnsAreNot(String name) {
    assertThat(codes(read(reverting(name, 0.25)))).isEmpty();
  }

  @Test
  void tenorsNameYieldsButTickersDoNot() {
    assertThat("US10Y,10 Yr,3 Mo,EURIBOR3M,USGG10YR Index,DFF,BAMLH0A0HYM2,T10Y2Y,DGS10".split(","))
        .allMatch(Vocabulary::isLevel);
    assertThat("3M,MMM,3M Co,IS3Y,US500,SOFR Index,BAMLHYH0A0HYM2TRIV,US10Y futures".split(","))
        .noneMatch(Vocabulary::isLevel);
  }

  @Test
  void twoInstrumentsAreToldToUseWhereFirst() {
    assertRefused("Date,Symbol,Close~2021-01-04,AAA,80~2021-01-04,BBB,30~2021-01-05,AAA,81", DETECT)
        .hasMessageMatching(".*--where Symbol=AAA.*--duplicates.*");
    String stacked =
        rows(
            "Date,Symbol,Close",
            1200,
            i -> weekday(i % 600) + (i < 600 ? ",AAA," : ",BBB,") + (i + 900));
    assertRefused(stacked, DETECT).hasMessageMatching(".*--where Symbol=AAA.*--duplicates.*");
  }

  @Test
  void otherSeriesUnderTheNameCloseAreDoubted() {
    List<DoubleUnaryOperator> kinds =
        List.of(z -> 1e-4 * z * z, Math::abs, z -> 1e6 * Math.exp(0.3 * z), z -> 1 + 0.01 * z);
    for (DoubleUnaryOperator kind : kinds) {
      Random random = new Random(1);
      assertThat(codes(read(daily("Close", i -> kind.applyAsDouble(random.nextGaussian())))))
          .containsExactly("not-prices");
    }
  }

  @Test
  void suspendedDaysAndCrspsMarksAreRead() {
    assertPrices(
        read("date,close~2022-01-03,30~2022-01-04,29.5~2022-01-05,0~2022-01-06,0~2022-01-07,29.7"),
        30,
        29.5,
        29.7);
    assertPrices(
        read("date,PRC,RET~20220103,40,C~20220104,-41,0.025~20220105,0,-99~20220106,20.5,0.0"),
        40,
        41,
        41);
    assertThat(
            read("date,DlyRet~20220103,0.01~20220104,-66~20220105,B~20220106,-0.02")
                .series()
                .missing())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "14.03.2023 0%d:00 - 14.03.2023 0%d:00 (CET)",
        "2023-03-14 0%d:00 - 0%d:00",
        "2023-03-14T0%d:00Z/2023-03-14T0%d:00Z",
        "2023-03-14,0%d:00-0%d:00",
        "2023-03-14,0%d:00 – 0%d:00"
      })
  void anIntervalIsDatedByItsStart(String stamp) {
    Reading reading =
        read(
            rows(
                stamp.contains(",") ? "date,time,price" : "time,price",
                4,
                i -> stamp.formatted(i, i + 1) + "," + (60.5 + i)));
    assertThat(dates(reading))
        .containsExactly("2023-03-14T01:00:00", "2023-03-14T02:00:00", "2023-03-14T03:00:00");
  }

  @Test
  void whereChoosesAmongInstruments() {
    String text =
        rows("Date,Series,Close", 6, i -> weekday(i / 2) + (i % 2 == 0 ? ",EQ,350" : ",N2,3") + i);
    assertRefused(text, DETECT).hasMessageContaining("--where Series=EQ");
    assertPrices(read(text, DETECT.withWhere("series", "eq")), 3500, 3502, 3504);
    assertRefused(text, DETECT.withWhere("Series", "BE"))
        .hasMessageContainingAll("'BE'", "'EQ', 'N2'");
  }

  @Test
  void aSpanAndPeriodsKeepTheirReturns() {
    double[] prices = prices(1);
    String text = daily("close", i -> prices[i]);
    ReadOptions span = DETECT.withStart(weekday(12)).withEnd(weekday(21));
    assertPrices(read(text, span), Arrays.copyOfRange(prices, 11, 22));
    Reading weeks = read(text, span.withEvery(ChronoUnit.WEEKS));
    assertPrices(weeks, prices[9], prices[14], prices[19], prices[21]);
    assertThat(dates(weeks)).containsExactly("2022-01-21", "2022-01-28", "2022-02-01");
    assertPrices(
        read(text, DETECT.withEnd(LocalDate.of(2022, 3, 31)).withEvery(ChronoUnit.MONTHS)),
        prices[20],
        prices[40],
        prices[63]);
    assertThat(read(text, DETECT.withPeriodsPerYear(250)).series().periodsPerYear()).isEqualTo(250);
    assertRefused(text, DETECT.withStart(weekday(DAYS))).hasMessageContaining("--start");
    assertRefused("close~1.5~1.6~1.7", span).hasMessageContaining("need dates");
  }

  @Test
  void returnsAreSummedOverWholePeriodsWithTheirRegressors() {
    String text =
        rows("date,return,x", 13, i -> weekday(i + 2) + "," + (i % 2 == 0 ? 2 : -1) + ",1.5");
    Series weeks =
        read(
                text,
                DETECT
                    .withEvery(ChronoUnit.WEEKS)
                    .withRegressors(List.of("x"))
                    .withVarianceRegressors(List.of("x")))
            .series();
    assertThat(weeks.returns()).containsExactly(1, 4);
    assertThat(weeks.regressor("x")).containsExactly(7.5, 7.5);
    assertThat(weeks.varianceRegressor("x")).containsExactly(1.5, 1.5);
  }

  @Test
  void looseRowsAreMendedAsAFilesAre() {
    double[] prices = prices(1);
    List<String> columns = LooseRows.revealingSplits("DlyPrc", List.of("volume", "DlyRet"));
    LooseRows rows = new LooseRows("a", "DlyPrc", DETECT, columns, List.of());
    for (int i = 0; i < DAYS; i++) {
      rows.add(weekday(i).toString(), prices[i] / (i < 40 ? 1 : -2), List.of(gross(prices, i) - 1));
    }
    assertPrices(rows.build(), prices);
  }
}
