package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.internal.notice.Mentions;
import org.volens.io.ReadOptions.DecimalMark;
import org.volens.io.internal.read.SeriesFile.Entry;

/** Goes through a table's series, reading a bounded group of them in each pass over the file. */
public final class AllSeries implements Iterator<Entry> {
  /** A value takes up to 30 bytes, so a pass needs about an eighth of the heap at most. */
  static final long VALUES_PER_PASS = Math.min(4_000_000, Runtime.getRuntime().maxMemory() / 256);

  /** What a series costs before its first value, counted in values. */
  private static final int OVERHEAD = 100;

  private record Planned(String name, int column, long rows) {}

  private final String sourceName;
  private final FileTable table;
  private final @Nullable GivenTable given;
  private final int idColumn;
  private final long valuesPerPass;
  private final DecimalMark mark;
  private final List<Planned> plan = new ArrayList<>();
  private final Deque<Entry> ready = new ArrayDeque<>();
  private int started;

  AllSeries(
      String sourceName,
      FileTable table,
      @Nullable String ids,
      long valuesPerPass,
      @Nullable GivenTable given)
      throws IOException {
    this.sourceName = sourceName;
    this.table = table;
    this.given = given;

    List<Integer> taken = table.taken();
    idColumn = ids == null ? -1 : table.header.find(ids, "«--id-column»");
    taken.add(idColumn);
    ColumnChoice choice = new ColumnChoice(table, taken);
    List<Integer> columns = ids == null ? choice.all() : List.of(choice.one());
    mark = table.decimalMark(columns);
    int beside =
        AdjustmentColumn.of(table, columns.get(0)).size()
            + table.measureOf(columns.get(0)).columns().size();
    this.valuesPerPass = valuesPerPass / (1 + table.regressors.size() + beside);
    Map<String, long[]> counts = new LinkedHashMap<>();
    try (DataRows dataRows = table.dataRows()) {
      for (Row row; (row = dataRows.next()) != null; ) {
        UncomputedFormulas.refuse(row, idColumn, table.header);
        if (idColumn < 0 || !row.isBlank()) {
          counts.computeIfAbsent(row.cell(idColumn), id -> new long[1])[0]++;
        }
      }
    }
    for (Map.Entry<String, long[]> count : counts.entrySet()) {
      for (int column : columns) {
        plan.add(
            new Planned(
                ids == null ? table.header.name(column) : count.getKey(),
                column,
                count.getValue()[0]));
      }
    }
  }

  /** The names of all the series, which are known before any is read. */
  public List<String> names() {
    return plan.stream().map(Planned::name).toList();
  }

  @Override
  public boolean hasNext() {
    return !ready.isEmpty() || started < plan.size();
  }

  @Override
  public Entry next() {
    if (ready.isEmpty() && started < plan.size()) {
      try {
        readGroup(nextGroup());
      } catch (IOException | InvalidInputException | OutOfMemoryError e) {
        throw SeriesFile.refusal(sourceName, e);
      }
    }
    return ready.remove();
  }

  private List<Slot> nextGroup() {
    List<Slot> group = new ArrayList<>();
    long values = 0;
    while (started < plan.size()) {
      values += plan.get(started).rows() + OVERHEAD;
      if (values > valuesPerPass && !group.isEmpty()) {
        break;
      }
      group.add(new Slot(plan.get(started++)));
    }
    return group;
  }

  private void readGroup(List<Slot> group) throws IOException {
    Map<String, List<Slot>> byId = new HashMap<>();
    for (Slot slot : group) {
      byId.computeIfAbsent(idColumn < 0 ? "" : slot.name, id -> new ArrayList<>()).add(slot);
    }
    try (DataRows dataRows = table.dataRows()) {
      for (Row row; (row = dataRows.next()) != null; ) {
        for (Slot slot : byId.getOrDefault(row.cell(idColumn), List.of())) {
          slot.add(row);
        }
      }
      for (Slot slot : group) {
        ready.add(slot.finish(dataRows));
      }
    }
  }

  /** One series being read, until its first fault. */
  private final class Slot {
    final String name;
    private @Nullable ColumnReader reader;
    private @Nullable String problem;

    Slot(Planned series) {
      name = series.name();
      reader = new ColumnReader(table, series.column(), name, mark);
    }

    void add(Row row) {
      try {
        if (reader != null && name.isEmpty()) {
          throw new InvalidInputException(
              "Line "
                  + row.line
                  + " has no id in column "
                  + quote(table.header.name(idColumn))
                  + ". Fill it in, or remove the line.");
        }
        if (reader != null) {
          reader.add(row);
        }
      } catch (InvalidInputException e) {
        problem = table.grid.worded(Mentions.marked(e));
        reader = null;
      }
    }

    Entry finish(DataRows dataRows) {
      try {
        return reader == null
            ? Entry.unread(name, problem)
            : new Entry(
                name,
                reader.finish(sourceName, dataRows, given),
                null,
                reader.places(),
                given == null ? null : given.stepRows());
      } catch (InvalidInputException e) {
        return Entry.unread(name, table.grid.worded(Mentions.marked(e)));
      } finally {
        reader = null;
      }
    }
  }
}
