package org.volens.io.internal.store;

import com.fasterxml.jackson.core.io.NumberInput;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.volens.Timeline;

/** Reads back the numbers and dates of the CSV files of a saved fit. */
final class SavedColumns {
  private SavedColumns() {}

  /**
   * The numbers after the first {@code skipped} columns; also the first column's text, if asked.
   */
  static double[][] read(
      FolderView.Part file, int rows, int skipped, int count, @Nullable List<String> firstCells)
      throws IOException {
    String mismatch = file.name() + " does not match " + FitFolder.MANIFEST;
    if ((long) rows * count > file.size()) {
      throw new IOException(mismatch);
    }
    double[][] columns = new double[count][rows];
    int row = -1;
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .ofCsvRecord(new InputStreamReader(file.read(), StandardCharsets.UTF_8))) {
      for (CsvRecord cells : csv) {
        if (row == rows || cells.getFieldCount() != skipped + count) {
          throw new IOException(mismatch);
        }
        for (int k = 0; row >= 0 && k < count; k++) {
          String cell = cells.getField(skipped + k);
          columns[k][row] = number(cell);
        }
        if (row++ >= 0 && firstCells != null) {
          firstCells.add(cells.getField(0));
        }
      }
    } catch (CsvParseException malformed) {
      throw new IOException(mismatch, malformed);
    }
    if (row != rows) {
      throw new IOException(mismatch);
    }
    return columns;
  }

  /** Nearly every span is 1. */
  private static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : cell.equals("1") ? 1 : NumberInput.parseDouble(cell, true);
  }

  static Timeline timeline(List<String> dates, Timeline.Precision precision) {
    long[] millis = new long[dates.size()];
    ZoneOffset[] offsets = new ZoneOffset[millis.length];
    Arrays.fill(offsets, ZoneOffset.UTC);
    for (int t = 0; t < millis.length; t++) {
      // A year with a sign was written behind an apostrophe.
      String date = dates.get(t).replace("'", "");
      LocalDateTime time =
          switch (precision) {
            case MONTH -> YearMonth.parse(date).atDay(1).atStartOfDay();
            case DAY -> LocalDate.parse(date).atStartOfDay();
            case TIME -> {
              TemporalAccessor parsed = DateTimeFormatter.ISO_DATE_TIME.parse(date);
              offsets[t] =
                  Objects.requireNonNullElse(
                      parsed.query(TemporalQueries.offset()), ZoneOffset.UTC);
              yield LocalDateTime.from(parsed);
            }
          };
      millis[t] = time.toInstant(offsets[t]).toEpochMilli();
    }
    return Timeline.of(millis, precision)
        .withClock(time -> offsets[Arrays.binarySearch(millis, time.toEpochMilli())]);
  }
}
