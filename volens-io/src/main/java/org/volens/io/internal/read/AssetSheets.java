package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.InvalidInputException;
import org.volens.internal.notice.Mentions;
import org.volens.io.ReadOptions;
import org.volens.io.internal.read.SeriesFile.Entry;

/** A workbook that has a sheet for each series. */
record AssetSheets(Workbook book, String file, ReadOptions options) {
  /** What spreadsheets call a new sheet. */
  private static final String UNNAMED =
      "(sheet|tabelle|feuil|feuille|hoja|foglio|planilha|blad|arkusz|лист|工作表|シート) ?\\d+";

  /**
   * The sheets with numbers, by the name of their series. None unless the first with dates and at
   * least one more hold one dated series each: a wide table is followed by its owner's workings.
   */
  Map<String, String> find() throws IOException {
    Map<String, String> sheets = new LinkedHashMap<>();
    List<String> tables = SheetGrid.withNumbers(book);
    int single = 0;
    for (String sheet : tables.size() > 1 ? tables : List.<String>of()) {
      List<String> columns = new ArrayList<>();
      try {
        columns.addAll(series(sheet).names());
      } catch (InvalidInputException unusable) {
        // Reading the sheet gives the reason.
      }
      if (columns.size() > 1 && single == 0) {
        return Map.of();
      }
      single += columns.size() == 1 ? 1 : 0;
      boolean byColumn =
          columns.size() == 1
              && Vocabulary.fold(sheet).matches(UNNAMED)
              && !ColumnNames.isGeneric(columns.get(0))
              && !sheets.containsKey(columns.get(0));
      sheets.put(byColumn ? columns.get(0) : sheet, sheet);
    }
    return single > 1 ? sheets : Map.of();
  }

  Entry read(String name, String sheet) throws IOException {
    try {
      AllSeries all = series(sheet);
      if (all.names().size() != 1) {
        throw new InvalidInputException(
            "Sheet %s holds several series, where the others hold one. Read it with «--sheet»."
                .formatted(quote(sheet)));
      }
      Entry entry = all.next();
      return new Entry(name, entry.reading(), entry.problem(), null, null);
    } catch (InvalidInputException e) {
      if (e.getCause() instanceof OutOfMemoryError) {
        throw e;
      }
      return Entry.unread(name, Mentions.marked(e));
    }
  }

  private AllSeries series(String sheet) throws IOException {
    FileTable table = new FileTable(new SheetGrid(book, sheet), options);
    if (table.axis() == TimeAxis.STEPS) {
      throw new InvalidInputException(
          "Sheet %s has no dates, where the others have. Read it with «--sheet»."
              .formatted(quote(sheet)));
    }
    return new AllSeries(file, table, null, AllSeries.VALUES_PER_PASS, null);
  }
}
