package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Mentions;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;

/** An open file, from which one series or all of them are read. Faults name the file. */
public final class SeriesFile implements AutoCloseable {
  /**
   * One series of many: its reading, or else the reason why there is none.
   *
   * @param places for a series without dates
   * @param givenRows for a series of a {@link GivenTable}: the row at which each step ends
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Entry(
      String name,
      @Nullable Reading reading,
      @Nullable String problem,
      @Nullable RowPlaces places,
      int @Nullable [] givenRows) {
    public static Entry unread(String name, @Nullable String problem) {
      return new Entry(name, null, problem, null, null);
    }
  }

  final String name;
  private final @Nullable ByteSource source;
  private final @Nullable GivenTable given;
  private final ReadOptions options;
  private @Nullable Workbook book;

  private SeriesFile(
      @Nullable ByteSource source, @Nullable GivenTable given, String name, ReadOptions options) {
    this.source = source;
    this.given = given;
    this.name = name;
    this.options = options;
  }

  public static SeriesFile open(Path file, ReadOptions options) {
    try {
      return new SeriesFile(ByteSource.of(file), null, file.toString(), options);
    } catch (IOException | InvalidInputException e) {
      throw refusal(file.toString(), e);
    }
  }

  /** Reads the stream to its end, and leaves it open. */
  public static SeriesFile open(InputStream in, String name, ReadOptions options) {
    try {
      return new SeriesFile(ByteSource.of(in), null, name, options);
    } catch (IOException | InvalidInputException e) {
      throw refusal(name, e);
    }
  }

  public static SeriesFile open(GivenTable given, ReadOptions options) {
    return new SeriesFile(null, given, GivenTable.NAME, options);
  }

  private Grid grid() throws IOException {
    if (source == null) {
      return Objects.requireNonNull(given).grid(options);
    }
    Workbook sheets = workbook();
    if (sheets != null) {
      return new SheetGrid(sheets, options.sheet().orElse(null));
    }
    if (options.sheet().isPresent()) {
      throw new InvalidInputException("It is not an xlsx workbook. Leave out «--sheet».");
    }
    return new TextGrid(source, options);
  }

  /** The one series that the options name, or the default one. */
  public Reading one() {
    try {
      return readOne(new FileTable(grid(), options));
    } catch (IOException | InvalidInputException | OutOfMemoryError e) {
      throw refusal(name, e);
    }
  }

  /**
   * Every series, in the file's order: of each numeric column or, given an id column, of each id. A
   * few are held at a time. A fault of the whole file is thrown, here or while iterating; a fault
   * of one series is its entry's problem.
   */
  public AllSeries all(@Nullable String idColumn) {
    return all(idColumn, AllSeries.VALUES_PER_PASS);
  }

  AllSeries all(@Nullable String idColumn, long valuesPerPass) {
    try {
      return new AllSeries(name, new FileTable(grid(), options), idColumn, valuesPerPass, given);
    } catch (IOException | InvalidInputException | OutOfMemoryError e) {
      throw refusal(name, e);
    }
  }

  /** The column that names each row's series, if that makes it a long table of several. */
  public @Nullable String foundIdColumn() {
    try {
      FileTable table = new FileTable(grid(), options);
      int column = IdColumn.named(table);
      if (column < 0 || all(table.header.name(column)).names().size() < 2) {
        column = IdColumn.byContent(table);
      }
      return column < 0 ? null : table.header.name(column);
    } catch (IOException | InvalidInputException notLong) {
      // Reading it as a wide table names any fault.
      return null;
    }
  }

  /** If it is a workbook with a sheet for each series: the sheets, by the names of their series. */
  public Map<String, String> assetSheets() {
    try {
      Workbook sheets = options.sheet().isPresent() ? null : workbook();
      return sheets == null ? Map.of() : new AssetSheets(sheets, name, options).find();
    } catch (IOException | InvalidInputException | OutOfMemoryError e) {
      throw refusal(name, e);
    }
  }

  /** The series of one of the {@link #assetSheets}. */
  public Entry ofSheet(String series, String sheet) {
    try {
      return new AssetSheets(Objects.requireNonNull(workbook()), name, options).read(series, sheet);
    } catch (IOException | OutOfMemoryError e) {
      throw refusal(name, e);
    }
  }

  /** Null for any other kind of file. */
  private @Nullable Workbook workbook() throws IOException {
    if (book == null && source != null && source.unpack()) {
      book = source.workbook();
    }
    return book;
  }

  private Reading readOne(FileTable table) throws IOException {
    int column = new ColumnChoice(table, table.taken()).one();
    ColumnReader reader =
        new ColumnReader(
            table, column, table.header.name(column), table.decimalMark(List.of(column)));
    int ids = IdColumn.named(table);
    boolean contracts = table.contracts.columns.contains(ids);
    String id = "";
    int changes = 0;
    String firstId = "";
    String secondId = "";
    int changeLine = 0;
    try (DataRows dataRows = table.dataRows()) {
      for (Row row; (row = dataRows.next()) != null; ) {
        reader.add(row);
        String cell = contracts ? Contracts.product(row.cell(ids)) : row.cell(ids);
        if (!cell.isEmpty() && !cell.equals(id)) {
          if (!id.isEmpty() && changes++ == 0) {
            firstId = id;
            secondId = cell;
            changeLine = row.line;
          }
          id = cell;
        }
      }
      // A company may change its ticker once or twice; then no date repeats.
      if (changes > 2 || (changes > 0 && table.axis() == TimeAxis.STEPS)) {
        throw new InvalidInputException(
            "Column %s changes from %s to %s on line %s, so the rows belong to several series. Choose one with «--where COLUMN=VALUE», or use batch with «--id-column»."
                .formatted(
                    quote(table.header.name(ids)), quote(firstId), quote(secondId), changeLine));
      }
      if (changes > 0) {
        dataRows.notices.add(
            Catalogue.ID_CHANGES.notice(
                Messages.shown(table.header.name(ids)),
                Messages.shown(firstId),
                Messages.shown(secondId),
                changeLine));
      }
      return reader.finish(name, dataRows, given);
    }
  }

  static InvalidInputException refusal(String name, Throwable fault) {
    String problem;
    if (fault instanceof InvalidInputException) {
      problem = Mentions.marked(fault);
    } else if (fault instanceof OutOfMemoryError) {
      problem = Limits.outOfMemory().getMessage();
    } else if (fault instanceof NoSuchFileException) {
      problem = "There is no such file. Check the path.";
    } else if (fault instanceof AccessDeniedException) {
      problem = "Permission to read it is denied. Check its access rights.";
    } else if (fault instanceof ZipException || fault instanceof EOFException) {
      problem = "It is packed, but damaged or cut off. Download or pack it again.";
    } else {
      problem = "It cannot be read (" + fault.getMessage() + "). Check the file and the disk.";
    }
    String message =
        name.equals(GivenTable.NAME)
            ? "Cannot use " + name + ": " + GivenTable.inRows(String.valueOf(problem))
            : name + ": " + problem;
    return new InvalidInputException(message, fault);
  }

  @Override
  public void close() {
    try {
      if (source != null) {
        source.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
