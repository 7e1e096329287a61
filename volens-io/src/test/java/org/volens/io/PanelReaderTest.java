package org.volens.io;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.Series;
import org.volens.factor.Panel;
import org.volens.io.internal.many.PipedInput;
import org.volens.io.internal.many.ReadPanel;
import org.volens.io.internal.read.GivenTable;
import org.volens.io.internal.read.SeriesFile;

class PanelReaderTest {
  private static final ReadOptions PRICES = ReadOptions.defaults().withInput(Series.Input.PRICES);
  private static final ReadOptions RETURNS = ReadOptions.defaults().withInput(Series.Input.RETURNS);
  private static final Panel EXPECTED =
      Panel.ofPrices(
          List.of("UK", "US"), new double[][] {{NaN, 50, 51, 52, 50}, {100, 101, NaN, 103, 102}});

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text.replace('|', '\n') + "\n");
  }

  private static void assertExpected(Panel panel) {
    assertThat(panel.assets()).isEqualTo(EXPECTED.assets());
    assertThat(panel.returns()).isEqualTo(EXPECTED.returns());
    assertThat(panel.spans()).isEqualTo(EXPECTED.spans());
    assertThat(panel.returnScale()).isEqualTo(100);
  }

  @Test
  void aConstantColumnChangesNeitherTheUnitsNorTheWarnings() throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("RATE,A,B");
    for (int t = 0; t < 60; t++) {
      text.append("|5,").append(random.nextGaussian()).append(',').append(random.nextGaussian());
    }
    PanelReading reading =
        PanelReader.read(file("constant.csv", text.toString()), ReadOptions.defaults());
    assertThat(reading.panel().returnScale()).isEqualTo(100);
    assertThat(reading.warnings()).isEmpty();
  }

  @Test
  void wideLongAndFolderGiveOnePanel() throws IOException {
    Path wide =
        file(
            "wide.csv",
            "date,UK,US|2019-07-08,50,102|2019-07-05,52,103|2019-07-04,51,|2019-07-03,50,101|2019-07-02,,100");
    String uk = "2019-07-03,50|2019-07-04,51|2019-07-05,52|2019-07-08,50";
    String us = "2019-07-02,100|2019-07-03,101|2019-07-05,103|2019-07-08,102";
    String stacked = uk.replace(",", ",UK,") + "|" + us.replace(",", ",US,");
    file("all/UK.csv", "Date,Close|" + uk);
    file("all/US.csv", "Date,Close|" + us);

    assertExpected(PanelReader.read(wide, PRICES).panel());
    assertExpected(PanelReader.read(folder.resolve("all"), PRICES).panel());
    assertExpected(PanelReader.read(file("a.csv", "date,symbol,close|" + stacked), PRICES).panel());
    Path unnamed = file("b.csv", "date,where,close|" + stacked);
    assertExpected(PanelReader.read(unnamed, PRICES.withIdColumn("where")).panel());
    assertExpected(PanelReader.read(unnamed, PRICES).panel());
    Path coded = file("c.csv", "date,kind,close|" + stacked.replace("UK", "1").replace("US", "2"));
    assertThatThrownBy(() -> PanelReader.read(coded, PRICES)).hasMessageContaining("--id-column");
  }

  @Test
  void withoutDatesTheRowsMatchTheColumns() throws IOException {
    Panel prices =
        PanelReader.read(file("p.csv", "US,UK|100,|101,50|,51|103,52|102,50"), PRICES)
            .panel()
            .select(EXPECTED.assets());
    assertExpected(prices);
    assertThat(prices.timeline()).isEmpty();
    assertThat(PanelReader.read(file("r.csv", "A,B|1,|,2|3,-1|,4"), RETURNS).panel().returns())
        .isEqualTo(new double[][] {{1, NaN, 3, NaN}, {NaN, 2, -1, 4}});
    List<Path> unequal = List.of(file("x.csv", "XX|1|-2"), file("y.csv", "YY|1|-2|3"));
    assertThatThrownBy(() -> PanelReader.read(unequal, RETURNS))
        .hasMessageContaining("'XX' has 2 rows and 'YY' has 3");
  }

  @Test
  void eachStepOfATableInMemoryKnowsItsRow() {
    for (boolean dated : new boolean[] {false, true}) {
      GivenTable table = new GivenTable(5);
      if (dated) {
        table.addTexts("date", row -> "2019-07-0" + (5 - row));
      }
      table.addNumbers("A", new double[] {100.5, 101, NaN, NaN, 99});
      table.addNumbers("B", new double[] {50.5, NaN, NaN, 52, 51});
      PipedInput piped = new PipedInput("data", options -> SeriesFile.open(table, options));
      assertThat(ReadPanel.of(List.of("-"), piped, PRICES, Monitor.NONE).givenRows())
          .isEqualTo(dated ? new int[] {4, 2, 1} : new int[] {2, 4, 5});
    }
  }

  @Test
  void columnsAreChosenByNamesThatMayHoldCommas() throws IOException {
    Path file = file("t.csv", "\"Acme, Inc.\",Bolt,bad,Cog|1,2,3,4|-1,-2,oops,0|2,1,1,-3|1,1,1,1");
    PanelReading chosen =
        PanelReader.read(file, RETURNS.withColumns(List.of("cog", "Acme", " Inc.")));
    assertThat(chosen.panel().assets()).containsExactly("Cog", "Acme, Inc.");
    assertThat(chosen.warnings()).isEmpty();
    PanelReading all = PanelReader.read(file, RETURNS);
    assertThat(all.unread().get("bad")).contains("oops");
    assertThat(all.notices()).extracting(Notice::code).containsExactly("assets-unread");
    assertThatThrownBy(() -> PanelReader.read(file, RETURNS.withColumns(List.of("Bolt", "bad"))))
        .hasMessageContainingAll("'bad' cannot be read", "oops");
    assertThatThrownBy(() -> PanelReader.read(file, RETURNS.withColumns(List.of("Nut"))))
        .hasMessageContainingAll("'Nut'", "Bolt");
  }

  @Test
  void aWarningNamesItsAssetsAndMixedKindsAreADoubt() throws IOException {
    StringBuilder text = new StringBuilder("A close,B close,C");
    for (int t = 0; t < 60; t++) {
      double price = 100 + Math.sin(t / 5.0);
      text.append("|%s,%s,%s".formatted(t == 30 ? 0 : price, t == 40 ? 0 : price, Math.sin(t * t)));
    }
    PanelReading reading = PanelReader.read(file("m.csv", text.toString()), ReadOptions.defaults());
    assertThat(reading.notices())
        .extracting(Notice::code)
        .containsExactly("zero-prices", "mixed-inputs");
    assertThat(reading.warnings().get(0))
        .startsWith("In 'A close': ")
        .endsWith("Likewise in B close.");
    assertThat(reading.panel().returnScale()).isNaN();
    // A price's first return and a column of returns must meet in the second row.
    assertThat(reading.panel().returns()[0][1])
        .isCloseTo(100 * Math.log(1 + Math.sin(0.2) / 100), within(1e-9));
    assertThat(reading.panel().returns()[2][1]).isEqualTo(Math.sin(1));
  }
}
