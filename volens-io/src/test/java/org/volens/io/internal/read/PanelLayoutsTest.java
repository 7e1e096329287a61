package org.volens.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.volens.io.internal.read.Samples.DETECT;
import static org.volens.io.internal.read.Samples.assertRefused;
import static org.volens.io.internal.read.Samples.rows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.volens.Notice;
import org.volens.io.PanelReader;
import org.volens.io.PanelReading;

class PanelLayoutsTest {
  private static final int DAYS = 12;

  @TempDir Path folder;

  private static LocalDate day(int t) {
    return LocalDate.of(2021, 3, 1).plusDays(t);
  }

  private static double price(int asset, int t) {
    return 50 + Math.sin(asset + 2 * t);
  }

  private static String wide() {
    return rows("Date,AAA,BBB", DAYS, t -> day(t) + "," + price(0, t) + "," + price(1, t));
  }

  private static String single(int asset) {
    return rows("Date,Close", DAYS, t -> day(t) + "," + price(asset, t));
  }

  private PanelReading panel(byte[] bytes) throws IOException {
    return PanelReader.read(Files.write(folder.resolve("panel"), bytes), DETECT);
  }

  private PanelReading panel(String text) throws IOException {
    return panel(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
  }

  private void assertPanel(PanelReading reading, String... assets) throws IOException {
    assertThat(reading.panel().assets()).containsExactly(assets);
    assertThat(reading.panel().returns()).isEqualTo(panel(wide()).panel().returns());
  }

  @ParameterizedTest
  @CsvSource({"Stock, AAA, BBB", "tic, A, B", "股票代码, 000001, 600000", "名称, 平安银行, 浦发银行"})
  void anIdColumnIsKnownByItsContent(String name, String first, String second) throws IOException {
    String text =
        rows(
            "Date,Exchange,Volume," + name + ",Close",
            2 * DAYS,
            i ->
                "%s,NYSE,%s,%s,%s"
                    .formatted(
                        day(i / 2), 5000 + i, i % 2 == 0 ? first : second, price(i % 2, i / 2)));
    assertPanel(panel(text), first, second);
  }

  @Test
  void aProductWithSeveralContractsIsOneAsset() throws IOException {
    String text =
        rows(
            "Date,Product,Expiry,Close",
            4 * DAYS,
            i ->
                "%s,%s,%s,%s"
                    .formatted(
                        day(i / 4),
                        i % 2 == 0 ? "Oil" : "Gas",
                        i % 4 < 2 ? "2021-04" : "2021-05",
                        price(i % 4, i / 4)));
    assertPanel(panel(text), "Oil", "Gas");
  }

  @Test
  void aColumnOfTextBesideDistinctDatesIsNoId() throws IOException {
    String text =
        rows(
            "Date,Name,AAA,BBB",
            DAYS,
            t -> "%s,%s,%s,%s".formatted(day(t), t < 6 ? "old" : "new", price(0, t), price(1, t)));
    assertPanel(panel(text), "AAA", "BBB");
  }

  @Test
  void aFailedDownloadIsLeftOutAndNamed() throws IOException {
    PanelReading reading =
        panel(
            rows(
                "Price,Adj Close,Close,Close,Close,Volume,Volume,Volume~Ticker,GONE,AAA,BBB,GONE,AAA,BBB,GONE~Date,,,,,,,",
                DAYS,
                t -> "%s,,%s,%s,,7,8,".formatted(day(t), price(0, t), price(1, t))));
    assertPanel(reading, "Close AAA", "Close BBB");
    assertThat(reading.unread()).containsOnlyKeys("Close GONE");
  }

  @Test
  void eachSheetIsAnAssetUnlessTheFirstIsAWideTable() throws IOException {
    String weights = "Name,Weight~AAA,0.5~BBB,0.3~Cash,0.2";
    PanelReading sheets = panel(workbook("Held", weights, "AAA", single(0), "BBB", single(1)));
    assertPanel(sheets, "AAA", "BBB");
    assertThat(sheets.unread()).containsOnlyKeys("Held");

    PanelReading wide = panel(workbook("All", wide(), "One", single(2), "Two", single(3)));
    assertPanel(wide, "AAA", "BBB");
    assertThat(wide.notices()).extracting(Notice::code).containsExactly("several-sheets");
  }

  @Test
  void aNegativeAdjustedCloseIsAnsweredWithTheClose() {
    assertRefused(
            rows("Date,Close,Adj Close", DAYS, t -> day(t) + "," + price(0, t) + "," + (t - 3.5)),
            DETECT)
        .hasMessageContaining("--column Close")
        .hasMessageNotContaining("levels");
  }

  /** From each sheet's name and its text. */
  private static byte[] workbook(String... sheets) throws IOException {
    String links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    String main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    String link = "<Relationship Id='%s' Type='" + links + "/%s' Target='%s'/>";
    Map<String, String> parts = new HashMap<>();
    StringBuilder listed = new StringBuilder();
    StringBuilder linked = new StringBuilder();
    for (int s = 0; s < sheets.length; s += 2) {
      StringBuilder xml = new StringBuilder("<worksheet " + main + "><sheetData>");
      for (String line : sheets[s + 1].replace("~", "\n").lines().toList()) {
        xml.append("<row>");
        for (String cell : line.split(",", -1)) {
          xml.append("<c t='inlineStr'><is><t>" + cell + "</t></is></c>");
        }
        xml.append("</row>");
      }
      parts.put("xl/" + s + ".xml", xml + "</sheetData></worksheet>");
      listed.append("<sheet name='%s' r:id='r%s'/>".formatted(sheets[s], s));
      linked.append(link.formatted("r" + s, "worksheet", s + ".xml"));
    }
    parts.put("[Content_Types].xml", "<Types/>");
    parts.put(
        "_rels/.rels",
        "<Relationships>"
            + link.formatted("b", "officeDocument", "xl/workbook.xml")
            + "</Relationships>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + linked + "</Relationships>");
    parts.put(
        "xl/workbook.xml",
        "<workbook %s xmlns:r='%s'><sheets>%s</sheets></workbook>".formatted(main, links, listed));
    return Samples.zip(parts);
  }
}
