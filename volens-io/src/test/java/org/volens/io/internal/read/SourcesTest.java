package org.volens.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.volens.io.internal.read.Samples.DETECT;
import static org.volens.io.internal.read.Samples.assertPrices;
import static org.volens.io.internal.read.Samples.assertRefused;
import static org.volens.io.internal.read.Samples.dates;
import static org.volens.io.internal.read.Samples.read;
import static org.volens.io.internal.read.Samples.rows;

import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.volens.Series;
import org.volens.io.Reading;

/** Files shaped like those of the usual sources, all holding the prices 1010.5, 1020.25, 990. */
class SourcesTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      Yahoo ¦ 2021-03-16 ¦ Date,Open,High,Low,Close,Adj Close,Volume~2021-03-12,1,2,1,2,1010.5,9~2021-03-13,null,null,null,null,null,null~2021-03-15,1,2,1,2,1020.25,9~2021-03-16,1,2,1,2,990,9
      yfinance ¦ 2021-03-16 ¦ Price,Close,High~Ticker,A,A~Date,,~2021-03-12 00:00:00+09:00,1010.5,1~2021-03-15 00:00:00+09:00,1020.25,1~2021-03-16 00:00:00+09:00,990,1
      Stooq bulk ¦ 2021-03-12T10:00:00 ¦ <TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<CLOSE>~A.US,5,20210312,95000,1,1010.5~A.US,5,20210312,95500,1,1020.25~A.US,5,20210312,100000,1,990
      Stooq Polish ¦ 2021-03-16 ¦ Data;Otwarcie;Zamknięcie~2021-03-12;1;1010.5~2021-03-15;2;1020.25~2021-03-16;1;990
      Investing German ¦ 2021-03-16 ¦ "Datum","Zuletzt","Eröffn.","Vol.","+/- %"~"16.03.2021","990,00","1,5","1,2M","-2,96%"~"15.03.2021","1.020,25","1,5","","0,96%"~"12.03.2021","1.010,50","1,5","3K","0,10%"
      Investing French ¦ 2021-03-16 ¦ "Date","Dernier","Ouv."," Plus Haut"~"16/03/2021","990,00","1","2"~"15/03/2021","1 020,25","1","2"~"12/03/2021","1 010,50","1","2"
      Investing Spanish ¦ 2021-03-16 ¦ Fecha;Último;Apertura~12 de marzo de 2021;1.010,5 €;1~15 de marzo de 2021;1.020,25 €;1~16 de marzo de 2021;990 €;1
      Investing old ¦ 2021-03-16 ¦ "Date","Price"~"Mar 16, 2021","990.00"~"Mar 15, 2021","1,020.25"~"Mar 12, 2021","1,010.50"~"",""~"Highest:1,020.25","Lowest:990.00"
      FRED ¦ 2021-03-16 ¦ observation_date,DEX~2021-03-11,.~2021-03-12,1010.5~2021-03-15,1020.25~2021-03-16,990
      Bloomberg ¦ 2021-03-16 ¦ Security,SPX Index,~Start Date,3/12/2021,~Period,D,~,,~Date,PX_LAST,PX_VOLUME~3/16/2021,990,5~3/15/2021,1020.25,6~3/14/2021,#N/A N/A,#N/A N/A~3/12/2021,1010.5,7
      Refinitiv ¦ 2021-03-16 ¦ Price History~~Exchange Date,Close,Net,%Chg~16-Mar-2021,990.00,-30.25,-2.96%~15-Mar-2021,"1,020.25",+9.75,+0.96%~12-Mar-2021,"1,010.50",,
      MetaTrader 4 ¦ 2021-03-12T02:00:00 ¦ 2021.03.12,00:00,1000,1011,999,1010.5,7~2021.03.12,01:00,1010,1021,1009,1020.25,8~2021.03.12,02:00,1020,1021,989,990,5
      MetaTrader 5 ¦ 2021-03-12T02:00:00 ¦ <DATE>\t<TIME>\t<OPEN>\t<CLOSE>~2021.03.12\t00:00:00\t1\t1010.5~2021.03.12\t01:00:00\t1\t1020.25~2021.03.12\t02:00:00\t1\t990
      HistData ¦ 2021-03-12T17:02:00 ¦ 20210312 170000;1000;1011;999;1010.5;0~20210312 170100;1010;1021;1009;1020.25;0~20210312 170200;1020;1021;989;990;0
      Binance ¦ 2021-03-14 ¦ 1615507200000,1000,1011,999,1010.5,7.1,1615593599999~1615593600000,1010,1021,1009,1020.25,8.2,1615679999999~1615680000000,1020,1021,989,990,5.3,1615766399999
      CoinGecko ¦ 2021-03-14 ¦ snapped_at,price,market_cap~2021-03-12 00:00:00 UTC,1010.5,9~2021-03-13 00:00:00 UTC,1020.25,8~2021-03-14 00:00:00 UTC,990,7
      Unix seconds ¦ 2021-03-12T00:02:00 ¦ timestamp,btc~1615507320,990~1615507260,1020.25~1615507200,1010.5
      Excel serials ¦ 2021-03-16 ¦ Date,x~44267,1010.5~44270,1020.25~44271,990
      Bank of England ¦ 1999-03-16 ¦ "Date","Spot rate, US $ [a] XUDL"~"16 Mar 99","990"~"15 Mar 99","1020.25"~"12 Mar 99","1010.5"
      SNB ¦ 2021-03 ¦ "CubeId";"devkum"~"PublishingDate";"2021-04-01 14:30"~~"Date";"D0";"Value"~"2021-01";"M0";"1010.5"~"2021-02";"M0";"1020.25"~"2021-03";"M0";"990"
      Bundesbank ¦ 2021-03-16 ¦ "";BB.X;BB.X_FLAGS~Dezimalstellen;4;~Stand vom;14.04.2022 16:01:15 Uhr;~2021-03-11;.;Kein Wert~2021-03-12;1010,5;~2021-03-15;1020,25;~2021-03-16;990;~"";Bemerkung: 1999;
      Nasdaq ¦ 2021-03-16 ¦ Date, Close/Last, Volume~03/16/2021, $990, 5~03/15/2021, "$1,020.25", 6~03/12/2021, $1010.5, 7
      CRSP ¦ 2021-03-16 ¦ PERMNO,date,PRC,VOL~10001,20210312,1010.5,5~10001,20210315,1020.25,5~10001,20210316,990,5
      quantmod ¦ 2021-03-16 ¦ "","A.Open","A.Close","A.Adjusted"~"2021-03-12",1,2,1010.5~"2021-03-15",1,2,1020.25~"2021-03-16",1,2,990
      write.csv ¦ ¦ "","x"~"1",1010.5~"2",1020.25~"3",990
      write.table ¦ ¦ "open" "close"~"1" 5.5 1010.5~"2" 6.5 1020.25~"3" 5.5 990
      pandas series ¦ 2021-03-16 ¦ ,0~2021-03-12,1010.5~2021-03-15,1020.25~2021-03-16,990
      aligned columns ¦ 2021-03-12T15:00:00 ¦ # made by hand~Date   Adj Close~2021-03-12 1:00    1010.5~2021-03-12 14:00   1020.25~2021-03-12 15:00    990
      parts ¦ 2021-03 ¦ Year,Month,Level~2021,1,1010.5~2021,2,1020.25~2021,3,990
      months ¦ 2021-03 ¦ Month|Level~2021M01|1010.5~2021M02|1020.25~2021M03|990
      quarters ¦ 2021-07 ¦ sep=;~Period;Level~2021-Q1;1010.5~2021-Q2;1020.25~2021-Q3;990
      offsets ¦ 2021-11-07T01:30:00-05:00 ¦ time,close~2021-11-07T01:30:00-04:00,1010.5~2021-11-07T01:00:00-05:00,1020.25~2021-11-07T01:30:00-05:00,990
      twelve hours ¦ 2021-03-15T13:00:00 ¦ time,close~3/15/2021 12:00 AM,1010.5~3/15/2021 12:00 PM,1020.25~3/15/2021 1:00 PM,990
      one column, comma ¦ ¦ Kurs~1010,5~1020,25~990
      one column, grouped ¦ ¦ Adj Close~1 010,50~1 020,25~990,00
      no header ¦ ¦ 1,010.5~1,020.25~990
      Yahoo Japan ¦ 2021-03-16 ¦ 日付,始値,終値,調整後終値~2021年3月16日(火),1,2,990~2021年3月15日(月),1,2,1020.25~2021年3月12日(金),1,2,1010.5
      Google Sheets Korean ¦ 2021-03-16T15:30:00 ¦ 날짜,시가,종가~2021. 3. 12 오후 3:30:00,1,1010.5~2021. 3. 15 오후 3:30:00,1,1020.25~2021. 3. 16 오후 3:30:00,1,990
      Google Sheets Italian ¦ 2021-03-16T17:30:00 ¦ Date;Close~12/03/2021 17.30.00;1010,5~15/03/2021 17.30.00;1020,25~16/03/2021 17.30.00;990
      Excel Spanish ¦ 2021-03-16T17:30:00 ¦ Fecha;Cierre~12/03/2021 5:30:00 p. m.;1010,5~15/03/2021 5:30:00 p. m.;1020,25~16/03/2021 5:30:00 p. m.;990
      Russian ¦ 2021-03-16 ¦ Дата;Цена;Откр.~16 марта 2021 г.;990 руб.;1~15 марта 2021 г.;1020,25 руб.;1~12 марта 2021 г.;1010,5 руб.;1
      Interactive Brokers ¦ 2021-03-16T16:00:00 ¦ date,close~20210312 16:00:00 US/Eastern,1010.5~20210315 16:00:00 US/Eastern,1020.25~20210316 16:00:00 US/Eastern,990
      comma in the seconds ¦ 2021-03-16T10:00:00 ¦ date;close~2021-03-12 10:00:00,000;1010,5~2021-03-15 10:00:00,000;1020,25~2021-03-16 10:00:00,000;990
      Binance, two units ¦ 2021-03-14 ¦ open_time,close~1615507200000,1010.5~1615593600000000,1020.25~1615680000000000,990
      pence ¦ 2021-03-16 ¦ Date,Close~2021-03-12,1010.5p~2021-03-15,1020.25p~2021-03-16,990p
      empty adjusted close ¦ 2021-03-16 ¦ Date,Close,Adj Close~2021-03-12,1010.5,~2021-03-15,1020.25,~2021-03-16,990,
      with its change ¦ 2021-03-16 ¦ Date,Close (USD),Change (%)~2021-03-12,1010.5,0.1~2021-03-15,1020.25,0.96~2021-03-16,990,-2.96
      lines in quotes ¦ 2021-03-16 ¦ "Date,""Price""\"~"2021-03-12,""1,010.5""\"~"2021-03-15,""1,020.25""\"~"2021-03-16,""990""\"
      lines before empty cells ¦ 2021-03-16 ¦ Date,Close;;~2021-03-12,1010.5;;~2021-03-15,1020.25;;~2021-03-16,990;;
      pasted downloads ¦ 2021-03-16 ¦ date,close~2021-03-12,1010.5~2021-03-15,1020.25~date,close~2021-03-15,1020.25~2021-03-16,990
      """)
  void readsWithoutFlags(String source, String lastDate, String text) {
    Reading reading = read(text);
    assertPrices(reading, 1010.5, 1020.25, 990);
    assertThat(dates(reading).stream().skip(1))
        .containsExactlyElementsOf(lastDate == null ? List.of() : List.of(lastDate));
    assertThat(reading.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "windows-31j, 日付, 始値, 終値",
    "GBK, 日期, 开盘价, 收盘价",
    "Big5, 日期, 開盤價, 收盤價",
    "x-windows-949, 일자, 시가, 종가",
    "windows-1251, Дата, Откр., Цена",
    "windows-1254, Tarih, Açılış, Kapanış",
    "windows-1252, Date, Ouverture, Clôture"
  })
  void theNamesShowTheCodePage(String charset, String date, String open, String close) {
    String text = date + "," + open + "," + close + "\n2021-03-12,1,5.5\n2021-03-15,1,5.6\n";
    Reading reading = read(text.getBytes(Charset.forName(charset)), DETECT);
    assertPrices(reading, 5.5, 5.6);
    assertThat(reading.series().name()).isEqualTo(close);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1899-12-30", "1960-01-01", "1970-01-01"})
  void theWeekendsShowFromWhenDaysAreCounted(LocalDate origin) {
    long monday = LocalDate.of(2021, 3, 1).toEpochDay() - origin.toEpochDay();
    Reading reading =
        read(rows("date,close", 30, i -> (monday + i / 5 * 7L + i % 5) + ",5." + (50 + i)));
    assertThat(dates(reading)).startsWith("2021-03-02").endsWith("2021-04-09");
  }

  @Test
  void anUnknownDateIsNotSplitIntoNumbers() {
    Reading reading = read("When;Close~12 led 2021;5,5~15 led 2021;5,6~16 led 2021;5,7");
    assertPrices(reading, 5.5, 5.6, 5.7);
    assertThat(reading.warnings()).singleElement().asString().contains("is not a date");
  }

  @Test
  void aFigureTypedBesideTheTableIsNoSeries() {
    String text = rows("t,SPX,,", 12, i -> i + ",5." + (50 + i) + (i == 1 ? ",Mean,5.55" : ",,"));
    assertThat(read(text).series().name()).isEqualTo("SPX");
  }

  @Test
  void takesTheFirstOfSeveralTablesAndSaysSo() {
    Reading reading =
        read(
            "Made from 49 portfolios.~~  Daily~,Food ,Soda ~19260701, 0.56,-99.99~19260702,-0.20, 1.5~19260706, 0.1,-2~~  Annual~,Food ,Soda ~1927,1,2~1928,3,4~1929,5,6~",
            DETECT.withColumn(" soda"));
    assertThat(reading.series().returns()).containsExactly(1.5, -2);
    assertThat(dates(reading)).containsExactly("1926-07-02", "1926-07-06");
    assertThat(reading.warnings()).singleElement().asString().contains("several tables", "line 7");
  }

  @Test
  void namesColumnsByBothLevelsOfTheHeader() {
    String text =
        "Price,Close,Close,Open,Open~Ticker,A,B,A,B~Date,,,,~2021-03-12,1.5,2.5,9,9~2021-03-15,1.6,2.7,9,9~";
    assertRefused(text, DETECT).hasMessageContainingAll("'Close A', 'Close B'", "--column");
    assertPrices(read(text, DETECT.withColumn("b")), 2.5, 2.7);
    assertPrices(read(text, DETECT.withColumn("close a")), 1.5, 1.6);
  }

  @Test
  void tablesSideBySideKeepTheirOwnDates() {
    String text =
        "A,,,B,~Date,PX_LAST,,Date,PX_LAST~2021-03-12,1.5,,2021-04-01,2.5~2021-03-15,1.6,,2021-04-02,2.7~2021-03-16,1.7,,,~";
    Reading second = read(text, DETECT.withColumn("PX_LAST B"));
    assertPrices(second, 2.5, 2.7);
    assertThat(dates(second)).containsExactly("2021-04-02");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y~NA~0.5~~-1.25~NA~0~~",
        "date,return~,0.5~,~,-1.25~,~,0.0~",
        "t,return,h~1,0.5,-1~2,,-1.1~3,-1.25,-1.2~4,NaN,-1~5,0,-1~",
        "0,5~NA~-1,25~NA~0~",
        "PERMNO,date,RET~1,20200102,0.5~1,20200103,C~1,20200106,-1.25~1,20200107,-99.0~1,20200108,0",
        "x~0.5%~-~(1.25%)~-999~0%"
      })
  void missingReturnsKeepTheirStep(String text) {
    Series series = read(text).series();
    assertThat(series.input()).isEqualTo(Series.Input.RETURNS);
    assertThat(Arrays.toString(series.returns())).isEqualTo("[0.5, NaN, -1.25, NaN, 0.0]");
  }

  @Test
  void doubleSpacingMakesNoGaps() {
    assertThat(Arrays.toString(read("y~~1~~-2~~NA~~3~~-4~~5~~").series().returns()))
        .isEqualTo("[1.0, -2.0, NaN, 3.0, -4.0, 5.0]");
  }

  @Test
  void regressorsGoWithTheReturnOfTheirRow() {
    Series series =
        read(
                "date,p,x~2021-03-16,99,3~2021-03-15,,7~2021-03-12,101,-2~2021-03-11,100,1",
                DETECT.withRegressors(List.of("X")))
            .series();
    assertThat(series.name()).isEqualTo("p");
    assertThat(series.regressor("x")).containsExactly(-2, 3);
  }

  @Test
  void describesItselfInOneLine() {
    assertThat(read("Datum;Schluss~16.03.2021;9,5~15.03.2021;9,25~12.03.2021;9").description())
        .isEqualTo(
            "Read sample (UTF-8, semicolons, decimal comma, dates in 'Datum', day first): 'Schluss' as prices; newest first; 2 returns from 2021-03-15 to 2021-03-16.");
  }
}
