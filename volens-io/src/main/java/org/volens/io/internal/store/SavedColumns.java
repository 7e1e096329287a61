package org.volens.io.internal.store;

import com.fasterxml.jackson.core.io.NumberInput;
import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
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
    Cells cells = new Cells(skipped, count);
    try (CsvReader<Cells> csv =
        CsvReader.builder()
            .build(cells, new InputStreamReader(file.read(), StandardCharsets.UTF_8))) {
      for (Cells read : csv) {
        if (row == rows || read.fields != skipped + count) {
          throw new IOException(mismatch);
        }
        for (int k = 0; row >= 0 && k < count; k++) {
          columns[k][row] = read.numbers[k];
        }
        if (row++ >= 0 && firstCells != null) {
          firstCells.add(read.first);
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

  /** The latest row. A panel has millions of numbers, so none is made a string first. */
  private static final class Cells extends CsvCallbackHandler<Cells> {
    private final int skipped;
    private final double[] numbers;
    private String first = "";
    private int fields;
    private boolean pastHeader;
    private RecordType type = RecordType.DATA;

    Cells(int skipped, int count) {
      this.skipped = skipped;
      numbers = new double[count];
    }

    @Override
    protected void beginRecord(long line) {
      fields = 0;
      type = RecordType.DATA;
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
      first = fields == 0 ? new String(buffer, offset, length) : first;
      int k = fields++ - skipped;
      if (pastHeader && k >= 0 && k < numbers.length) {
        // Nearly every span is 1.
        boolean one = length == 1 && buffer[offset] == '1';
        numbers[k] =
            length == 0
                ? Double.NaN
                : one ? 1 : NumberInput.parseDouble(buffer, offset, length, true);
      }
    }

    @Override
    protected Cells buildRecord() {
      pastHeader |= type == RecordType.DATA;
      return this;
    }

    @Override
    protected RecordType getRecordType() {
      return type;
    }

    @Override
    protected int getFieldCount() {
      return fields;
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {}

    @Override
    protected void setEmpty() {
      type = RecordType.EMPTY;
    }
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
