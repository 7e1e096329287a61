package org.volens.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.volens.io.internal.read.Samples.DETECT;
import static org.volens.io.internal.read.Samples.assertPrices;
import static org.volens.io.internal.read.Samples.dates;
import static org.volens.io.internal.read.Samples.read;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.volens.InvalidInputException;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;

class WorkbookTest {
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String BOOK = "xl/workbook.xml";
  private static final String SHEET = "xl/sheet.xml";
  private static final String STRINGS = "xl/texts.xml";
  private static final String STYLES = "xl/looks.xml";
  private static final double[] CLOSES = {10.5, 10.25, 10.125, 11};
  private static final double[] ADJUSTED = {5, 5.5, 5.25, 6};

  /** Monday, 15 March 2021. */
  private static final int MONDAY = 44270;

  @ParameterizedTest
  @CsvSource({
    "2021-03-1%d, 2021-03-16",
    "2021-03-1%dT00:00:00, 2021-03-16",
    "2021-03-1%dT00:00:00.000Z, 2021-03-16",
    "2021-03-1%dT09:29:59.99999979, 2021-03-16T09:30:00",
    "2021-03-1%dT09:30:00+01:00, 2021-03-16T09:30:00+01:00"
  })
  void readsIsoDates(String spelling, String second) throws IOException {
    Book book = new Book(i -> cell("t='d' s='1'", spelling.formatted(5 + i)) + close(i));
    assertThat(dates(book.read()).get(0)).startsWith(second);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1%d:30:00", "T1%d:30:00", "1899-12-31T1%d:30:00", "PT1%dH30M"})
  void joinsAnIsoClockToItsDate(String spelling) throws IOException {
    Book book = new Book(i -> date(0) + cell("t='d'", spelling.formatted(i)) + close(i));
    book.edit(SHEET, "<c t='s'><v>1", text("Time") + "<c t='s'><v>1");
    assertThat(dates(book.read())).startsWith("2021-03-15T11:30:00");
  }

  @ParameterizedTest
  @ValueSource(strings = {"s='0'", "s='1'", "s='2'"})
  void countsFrom1904WhereTheWorkbookDoes(String style) throws IOException {
    Book book = new Book(i -> cell(style, MONDAY - 1462 + i) + close(i));
    book.edit(BOOK, "<sheets>", "<workbookPr date1904='true'/><sheets>");
    assertThat(dates(book.read())).containsExactly("2021-03-16", "2021-03-17", "2021-03-18");
  }

  @Test
  void readsDatesBefore1900() throws IOException {
    assertThat(dates(new Book(i -> cell("s='1'", i - 365) + close(i)).read()))
        .startsWith("1898-12-31");
  }

  @Test
  void joinsRunsAndLeavesOutPhoneticHints() throws IOException {
    Book book = adjusted(i -> cell("", ADJUSTED[i]));
    book.edit(
        SHEET,
        "<t>Adj Close</t>",
        "<r><t>Adj_x0020_</t></r><r><t><![CDATA[Close]]></t></r><rPh><t>hint</t></rPh>");
    assertPrices(book.read(), ADJUSTED);
  }

  /** Exact comparisons, so it raises no false alarm. */
  @Test
  void everyWritersHabitsGiveTheSameSeries() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      boolean from1904 = random.nextBoolean();
      boolean iso = random.nextBoolean();
      int first = 30_000 + random.nextInt(15_000);
      List<String> days = new ArrayList<>();
      for (int i = 0; i < CLOSES.length; i++) {
        days.add(LocalDate.of(1899, 12, 30).plusDays(first + i).toString());
      }
      int serial = from1904 ? first - 1462 : first;
      Book book =
          new Book(i -> (iso ? cell("t='d'", days.get(i)) : cell("s='2'", serial + i)) + close(i));
      book.edit(BOOK, "<sheets>", "<workbookPr date1904='" + (from1904 ? 1 : 0) + "'/><sheets>");
      if (random.nextBoolean()) {
        book.parts.remove(STYLES);
      }
      List<UnaryOperator<String>> habits =
          List.of(
              xml -> xml.replace("<c t='s'><v>1</v></c>", text("Close")),
              xml -> xml.replaceFirst("<row><c", "<row r='1'><c r='A1'"),
              xml -> xml.replace("</sheetData>", "<row r='1048576' ht='9'/></sheetData>"),
              xml -> xml.replace("<sheetData>", "<dimension ref='A1'/><sheetData>"),
              xml -> xml.replace(MAIN, "http://purl.oclc.org/ooxml/spreadsheetml/main"),
              xml -> xml.replace(LINKS, "http://purl.oclc.org/ooxml/officeDocument/relationships"),
              xml -> xml.replace("Target='sheet", "Target='/XL/sheet"),
              xml -> xml.replace("Target='texts", "Target='../xl/text%73"),
              xml -> xml.replaceAll("<(/?)", "<$1x:").replaceFirst("(?=[ />])", " xmlns:x='x'"),
              xml -> xml.replace("><", ">\n <"),
              xml -> "\ufeff<?xml version='1.0' encoding='utf-8'?>" + xml);
      for (UnaryOperator<String> habit : habits) {
        if (random.nextBoolean()) {
          book.parts.replaceAll((name, xml) -> habit.apply(xml));
        }
      }
      Reading reading = book.read();
      assertPrices(reading, CLOSES);
      assertThat(dates(reading)).as("%s", book.parts).isEqualTo(days.subList(1, days.size()));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<c><f>B2/2</f></c>",
        "<c><f>B2/2</f><v/></c>",
        "<c t='str'><f>B2/2</f></c>",
        "<c><f t='shared' si='0'/></c>",
        "<c><f>B2/2</f><v>0</v></c>"
      })
  void refusesFormulasWithoutValuesOnlyInTheColumnThatIsRead(String formula) throws IOException {
    for (int from = 0; from < ADJUSTED.length; from++) {
      int first = from;
      Book book = adjusted(i -> i < first ? cell("", ADJUSTED[i]) : formula).awaitingComputing();
      book.assertRefused("Line " + (first + 2) + " of column 'Adj Close' is a formula");
      assertPrices(book.read(DETECT.withColumn("Close")), CLOSES);
    }
  }

  @Test
  void readsStoredResultsWithTrueZerosAndBlanksAmongThem() throws IOException {
    String[] results = {"<c><f/><v>0</v></c>", "<c t='str'><f/><v/></c>", "<c><f/><v>-1</v></c>"};
    Book book = adjusted(i -> results[i % 3]).awaitingComputing();
    book.edit(SHEET, "Adj Close", "Return");
    assertThat(book.read(DETECT.withColumn("Return")).series().returns())
        .containsExactly(0, Double.NaN, -1, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"<c s='1'><f>A2+1</f></c>", "<c><f>A2+1</f></c>"})
  void refusesDatesThatAreFormulasWithoutValues(String formula) throws IOException {
    for (int from = 0; from < CLOSES.length; from++) {
      int first = from;
      new Book(i -> (i < first ? date(i) : formula) + close(i)).assertRefused("is a formula");
    }
  }

  @Test
  void refusesANameThatIsAFormulaWithoutAValue() throws IOException {
    Book book = adjusted(i -> cell("", ADJUSTED[i]));
    book.edit(SHEET, text("Adj Close"), "<c><f>Z1</f></c>").assertRefused("name of column 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          xl/sheet.xml | <v>1</v> | <v>2000000000</v>
          xl/sheet.xml | <v>1</v> | <v>18446744073709551617</v>
          xl/sheet.xml | <v>1</v> | <v>-1</v>
          xl/sheet.xml | <c t='s'><v>1 | <c r='ZZZZZZZ1' t='s'><v>1
          xl/sheet.xml | <c t='s'><v>1 | <c r='XFE1' t='s'><v>1
          xl/sheet.xml | <c t='s'><v>1 | <c r='B2000000000' t='s'><v>1
          xl/sheet.xml | <c t='s'><v>1 | <c r='A1' t='s'><v>1
          xl/sheet.xml | <row><c t='s'> | <row r='2000000000'><c t='s'>
          xl/sheet.xml | <row><c t='s'> | <row r='-1'><c t='s'>
          xl/sheet.xml | </sheetData> | <row r='2'/></sheetData>
          xl/sheet.xml | </sheetData></worksheet> | <row>
          xl/sheet.xml | <sheetData> | <dimension ref='A1:ZZZZZZ2000000000'/><sheetData>
          xl/texts.xml | "<sst " | "<sst uniqueCount='2000000000' "
          xl/looks.xml | <cellXfs> | <cellXfs count='2000000000'>
          xl/texts.xml | <sst | <!DOCTYPE sst [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]><sst
          xl/workbook.xml | r:id='s' | r:id='none'
          xl/workbook.xml | </sheets> | <sheet name='Again' r:id='s'/></sheets>
          """)
  void refusesWildParts(String part, String sound, String wild) throws IOException {
    plain().edit(part, sound, wild).assertRefused("damaged");
  }

  @Test
  void refusesWhatPacksSmallAndWouldFillTheHeap() throws IOException {
    String endless = "a".repeat(3_000_000);
    plain().edit(STRINGS, "</sst>", "<si/>".repeat(200_000) + "</sst>").assertRefused("damaged");
    plain().edit(STRINGS, "Close", endless).assertRefused("damaged");
    for (String rows :
        List.of(
            "<!--" + endless + "-->",
            "<row a='" + endless + "'/>",
            "<row/>".repeat(400_000),
            "<a>".repeat(1000) + "</a>".repeat(1000),
            "<row>" + "<c/>".repeat(20_000) + "</row>",
            ("<row>" + text("a".repeat(30_000)) + "</row>").repeat(300))) {
      plain().edit(SHEET, "<sheetData>", "<sheetData>" + rows).assertRefused("damaged");
    }
  }

  @Test
  void refusesAPartThatFailsItsChecksum() throws IOException {
    byte[] bytes = Samples.zip(plain().parts);
    // In the zip's directory, a part's checksum stands 30 bytes before its name.
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf(SHEET) - 30] ^= 1;
    assertThatThrownBy(() -> read(bytes, DETECT)).hasMessageContaining("damaged");
  }

  private static Book plain() {
    return new Book(i -> date(i) + close(i));
  }

  private static Book adjusted(IntFunction<String> third) {
    return new Book(i -> date(i) + close(i) + third.apply(i))
        .edit(SHEET, "<v>1</v></c>", "<v>1</v></c>" + text("Adj Close"));
  }

  private static String date(int i) {
    return cell("s='1'", MONDAY + i);
  }

  private static String close(int i) {
    return cell("", CLOSES[i]);
  }

  private static String cell(String attributes, Object value) {
    return "<c " + attributes + "><v>" + value + "</v></c>";
  }

  private static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  /** One sheet of four rows, under the shared strings Date and Close. */
  private static final class Book {
    final Map<String, String> parts = new TreeMap<>();

    Book(IntFunction<String> cells) {
      StringBuilder rows = new StringBuilder();
      rows.append("<row>" + cell("t='s'", 0) + cell("t='s'", 1) + "</row>");
      for (int i = 0; i < CLOSES.length; i++) {
        rows.append("<row>").append(cells.apply(i)).append("</row>");
      }
      parts.put("[Content_Types].xml", "<Types/>");
      put("_rels/.rels", "Relationships", link("b", "officeDocument", BOOK));
      put(
          "xl/_rels/workbook.xml.rels",
          "Relationships",
          link("s", "worksheet", "sheet.xml")
              + link("t", "sharedStrings", "texts.xml")
              + link("l", "styles", "looks.xml"));
      put(BOOK, "workbook", "<sheets><sheet name='S' r:id='s'/></sheets>");
      put(STRINGS, "sst", "<si><t>Date</t></si><si><t>Close</t></si>");
      put(
          STYLES,
          "styleSheet",
          "<numFmts><numFmt numFmtId='164' formatCode='[$-409]d\\-mmm\\-yy'/></numFmts>"
              + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs>");
      put(SHEET, "worksheet", "<sheetData>" + rows + "</sheetData>");
    }

    private void put(String part, String root, String content) {
      parts.put(
          part, "<%s xmlns='%s' xmlns:r='%s'>%s</%1$s>".formatted(root, MAIN, LINKS, content));
    }

    private static String link(String id, String type, String target) {
      return "<Relationship Id='%s' Type='%s/%s' Target='%s'/>".formatted(id, LINKS, type, target);
    }

    Book edit(String part, String old, String replacement) {
      String xml = parts.get(part);
      int at = xml.indexOf(old);
      assertThat(at).as(old).isNotNegative();
      parts.put(part, xml.substring(0, at) + replacement + xml.substring(at + old.length()));
      return this;
    }

    Book awaitingComputing() {
      return edit(BOOK, "</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>");
    }

    Reading read() throws IOException {
      return read(DETECT);
    }

    Reading read(ReadOptions options) throws IOException {
      return Samples.read(Samples.zip(parts), options);
    }

    void assertRefused(String words) {
      assertThatThrownBy(this::read)
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining(words);
    }
  }
}
