package org.volens.io.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.InvalidInputException;
import org.volens.internal.factor.panel.AssetNames;
import org.volens.io.internal.read.HoldingsFile;

class WeightTableTest {
  private static final AssetNames ASSETS =
      new AssetNames(List.of("A", "B", "C", "7203", "6758", "A, Inc."));

  @TempDir Path folder;

  private Map<String, Double> read(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("weights.csv"), text);
    return WeightTable.of(HoldingsFile.read(file, ASSETS), ASSETS, Map.of("A", 50.0, "B", 0.5))
        .weights();
  }

  @Test
  void readsTheUsualShapes() throws IOException {
    for (String text :
        List.of(
            "A,0.6\nB,-0.4",
            "\uFEFFasset,weight\r\nA,60%\r\n\r\nB,-40 %\r\n",
            "Ticker;Share\nA;0,6\nB;-0,4\n",
            ",0\nA,0.6\nB,-0.4\n",
            "\"\",\"name\",\"weight\"\n\"1\",\"A\",0.6\n\"2\",\"B\",-0.4\n",
            "Name,Ticker,Weight\nAlpha,A,0.6\nBeta,B,-0.4\n",
            "weight\tstock\n0.6\tA\n-0.4\tB\n",
            "Stock,Weight (%)\nA,60\nB,-40%\n",
            "My fund as of 15 July 2022 at 16 00\n\nTicker,Weight\nA,.6\nB,-.4\n",
            "asset weight\nA 0.6\nB -0.4\n",
            "A,0.5\nB,-0.4\na,0.1\nCash,0.8\nTotal,1\n",
            "A,B\n0.6,-0.4\n")) {
      assertThat(read(text)).as(text).isEqualTo(Map.of("A", 0.6, "B", -0.4));
    }
    assertThat(read("7203,0.6\n6758,0.4\n")).containsOnlyKeys("7203", "6758");
    assertThat(read("\"A, Inc.\",1\n")).containsOnlyKeys("A, Inc.");
  }

  @Test
  void readsBrokersExports() throws IOException {
    for (String text :
        List.of(
            "Ticker,Value\nA,\"$25,000\"\nB,($500)\n",
            "Ticker;Betrag\nA;25.000\nB;-500\n",
            "Ticker\tMarket Value\nA\t25,000\nB\t-500\n",
            "Depot 123 vom 15.07.2022\n\nName;K\u00fcrzel;St\u00fcck;Kurs\nAlpha;A;500;49,5\nBeta;B;-1.000;0,51\nSumme;;-500;\n",
            "Symbol,Side,Qty\nA,Long,200\nB,Short,\"1,000\"\nA,Long,300\n",
            "Symbol,Value\nA,25000\nB,-500\n,24500\n",
            """
            Example Fund
            Shares Outstanding,"1,000"
            Stock,"-"

            Ticker,Name,Asset Class,Market Value,Shares,Currency
            A,Alpha,Equity,"25,000.00",1,USD
            B,Beta,Equity,-500.00,1,USD
            USD,USD CASH,Cash,"1,000.00",1000,USD

            "Holdings may change, and are no advice."
            """,
            """
            "Positions for account 123 as of 04:00 PM ET, 2022/07/15"

            "Symbol","Description","Qty (Quantity)","Price","Mkt Val (Market Value)","Type",
            "A","ALPHA","500","$50.00","$25,000.00","Cash",
            "B","BETA","-1,000","$0.50","-$500.00","Margin",
            "Cash & Cash Investments","--","--","--","$90.00","Cash",
            "Account Total","--","--","--","$24,590.00","--",
            """)) {
      assertThat(read(text)).as(text).isEqualTo(Map.of("A", 25_000.0, "B", -500.0));
    }
  }

  @Test
  void anUnknownHoldingIsNeitherCashNorATotal() throws IOException {
    assertThat(
            read(
                "Symbol,Name,Value,Type\nA,Alpha,1,Cash\nCSH,Cash America,2,Cash\nFP,Total,3,Cash\n"))
        .containsOnlyKeys("A", "CSH", "FP");
  }

  @Test
  void refusesWhatHasTwoMeanings() {
    Map.of(
            "asset;weight\nA;25.000\nB;1.500\n", "group thousands",
            "Symbol,Position\nA,100\n", "shares or money",
            "Symbol,Weight (%)\nA,0.6\nB,0.4\n", "like fractions",
            "Symbol,Value\nA,25,000\nB,500\n", "more cells than the header",
            "Symbol,Value,Currency\nA,1,USD\nB,2,JPY\n", "several currencies",
            "Date,Symbol,Weight\n2020-01-31,A,1\n2020-02-28,A,1\n", "several dates",
            "Symbol,Value\nA,1\n\nDate,Symbol,Amount\n2020-01-31,A,1\n", "Another table",
            "Symbol,Value\nA,1\n,5\n", "no name",
            "Symbol,Value\nCASH,1\n", "only cash")
        .forEach(
            (text, words) ->
                assertThatThrownBy(() -> read(text)).as(text).hasMessageContaining(words));
  }

  @Test
  void aTickerNamesItsColumn() {
    for (String form :
        List.of(
            "Close %s",
            "%s.Adjusted",
            "%s Adj Close",
            "PX_LAST %s Index",
            "%s US Equity",
            "('Close', '%s')",
            "Schluss %s")) {
      AssetNames names = new AssetNames(List.of(form.formatted("LOW"), form.formatted("BRK-B")));
      assertThat(names.find("low")).contains(form.formatted("LOW"));
      assertThat(names.find("BRK-B")).contains(form.formatted("BRK-B"));
      assertThat(names.find("B")).isEmpty();
    }
    assertThatThrownBy(() -> new AssetNames(List.of("Close A", "Open A", "Close B")).find("A"))
        .hasMessageContaining("could mean Close A or Open A");
  }

  @Test
  void passesOverNoFaultyRow() {
    Map.of(
            "A,x\nB,1\n", "line 1: 'x' is no weight for 'A'",
            "asset,weight\nA,1\nB,\n", "line 3: '' is no weight for 'B'",
            "asset,shares\nC,1\n", "cannot be valued without its last price",
            "A,0,6\nB,0,4\n", "Cannot find the weights",
            "0.6\n0.4\n", "Cannot find the weights",
            "", "Cannot find the weights")
        .forEach(
            (text, words) ->
                assertThatThrownBy(() -> read(text))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(words));
  }
}
