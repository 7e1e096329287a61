package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.io.ReadOptions;
import org.volens.io.internal.read.Vocabulary.Role;

/** Decides which columns are series, and which one the user means. */
final class ColumnChoice {
  private static final List<Role> PREFERRED =
      List.of(Role.ADJUSTED_CLOSE, Role.CLOSE, Role.PRICE, Role.RETURN, Role.VALUE);

  private final FileTable table;
  private final Header header;
  private final List<Row> sample;
  private final ReadOptions options;

  /** Columns with numbers or, so far, nothing; without times, counters, ids and regressors. */
  private final List<Integer> candidates = new ArrayList<>();

  ColumnChoice(FileTable table, List<Integer> taken) {
    this.table = table;
    header = table.header;
    sample = table.layout.sample;
    options = table.options;
    List<Integer> counters = new ArrayList<>();
    for (int column = 0; column < header.size(); column++) {
      CellKind kind = table.kind(column);
      boolean labelled = !header.label(column).isEmpty();
      // A column of prices stays one, however many of its cells are damaged.
      boolean numeric =
          kind == CellKind.NUMBER
              || (labelled && kind == CellKind.MISSING)
              || (kind == CellKind.TEXT && Vocabulary.role(header.label(column)).isPrice());
      if (numeric
          && !taken.contains(column)
          && !table.filter.columns.contains(column)
          && !table.isTime(column)) {
        (isBookkeeping(column) ? counters : candidates).add(column);
      }
    }
    if (candidates.isEmpty()
        && counters.size() == 1
        && !(counters.get(0) == 0 && header.size() > 1)) {
      candidates.addAll(counters);
    }
  }

  private boolean isBookkeeping(int column) {
    String label = header.label(column);
    Role role = Vocabulary.role(label);
    if (table.kind(column) != CellKind.NUMBER) {
      return (role.isTime() && label.length() > 3) || Vocabulary.fold(label).contains("flag");
    }
    ColumnSample numbers = new ColumnSample(sample, column);
    if (!numbers.isWhole() || role.isPrice()) {
      // R's write.zoo gives a ts an index of fractional years.
      return role == Role.INDEX
          && column == 0
          && numbers.isRising()
          && numbers.isSteady()
          && table.axis() == TimeAxis.STEPS;
    }
    boolean unnamed =
        label.isEmpty()
            && (column == 0 ? header.isPresent() || numbers.isRising() : numbers.isCounter());
    boolean index = role == Role.INDEX ? numbers.isRising() : column < 2 && numbers.isCounter();
    return role.isTime() || role == Role.ID || unnamed || index;
  }

  /** The column for a single series. */
  int one() throws IOException {
    if (options.column().isPresent()) {
      String wanted = options.column().get();
      List<Integer> found = matching(wanted);
      List<Integer> best = found.size() > 1 ? preferredFilled(found) : found;
      if (best.size() != 1) {
        throw header.notOne(wanted, "«--column»", found);
      }
      if (table.isTime(best.get(0))) {
        throw new InvalidInputException(
            "Column "
                + quote(wanted)
                + " holds the dates. Give «--column» a column of prices or returns, or set «--date-column».");
      }
      return best.get(0);
    }
    List<Integer> best = preferredFilled(candidates);
    if (best.isEmpty()) {
      best = withoutAsides(requireAny(filled(candidates)));
    }
    if (best.size() > 1) {
      requireSeriesInColumns(best);
      throw new InvalidInputException(
          "It holds "
              + best.size()
              + " series: "
              + header.list(best)
              + ". Choose one with «--column».");
    }
    return best.get(0);
  }

  /** Choosing a column cannot help where time runs from left to right. */
  private void requireSeriesInColumns(List<Integer> columns) {
    if (columns.stream().allMatch(column -> CellKind.of(header.label(column)) == CellKind.DATE)
        && table.axis() == TimeAxis.STEPS) {
      throw new InvalidInputException(
          "Its dates run across the header. Transpose the table, so that each date has a row and each series a column.");
    }
    if (sample.size() == 1 && !header.isPresent()) {
      throw new InvalidInputException(
          "Its values are all on line "
              + sample.get(0).line
              + ". Write the series as a column, with a value in each row.");
    }
  }

  /** Every series of a wide table. Open, high, low, close and volume are one series. */
  List<Integer> all() throws IOException {
    if (options.column().isPresent()) {
      List<Integer> found = matching(options.column().get());
      return found.size() > 1 ? found : List.of(one());
    }
    boolean quotes =
        candidates.stream()
            .map(column -> Vocabulary.hint(header.label(column)))
            .anyMatch(List.of(Role.OPEN_HIGH_LOW, Role.VOLUME, Role.ADJUSTED_CLOSE)::contains);
    List<Integer> closes =
        quotes ? preferredFilled(candidates) : CloseFinder.close(table, candidates);
    // An empty column is listed too, so that a failed download does not go unnoticed.
    return closes.isEmpty() ? requireAny(candidates) : closes;
  }

  /** A name above a table stands for its values, and not for its dates or the space after it. */
  private List<Integer> matching(String wanted) {
    List<Integer> found = header.matching(wanted);
    List<Integer> series = new ArrayList<>(found);
    series.removeIf(
        column ->
            table.isTime(column)
                || (header.label(column).isEmpty() && table.kind(column) == CellKind.MISSING));
    return series.isEmpty() ? found : series;
  }

  /** Indices, currencies and failed downloads come with an empty adjusted close. */
  private List<Integer> preferredFilled(List<Integer> columns) throws IOException {
    List<Integer> best = preferred(columns);
    if (best.isEmpty() || anyFilled(best)) {
      return best;
    }
    List<Integer> others = new ArrayList<>(columns);
    others.removeAll(best);
    List<Integer> next = preferredFilled(others);
    return anyFilled(next) ? next : best;
  }

  private boolean anyFilled(List<Integer> columns) throws IOException {
    return columns.stream().anyMatch(column -> table.kind(column) != CellKind.MISSING)
        || !filled(columns).isEmpty();
  }

  /** The unadjusted close beside an adjusted one, or -1. */
  int rawClose(int adjusted) {
    List<String> ticker = new ArrayList<>(Vocabulary.words(header.name(adjusted)));
    ticker.removeIf(word -> Vocabulary.hint(word) != Role.OTHER);
    for (int column : candidates) {
      Role role = Vocabulary.hint(header.label(column));
      if ((role == Role.CLOSE || role == Role.PRICE)
          && table.kind(column) == CellKind.NUMBER
          && Vocabulary.words(header.name(column)).containsAll(ticker)) {
        return column;
      }
    }
    return -1;
  }

  /** The columns with the best name; none if no name stands out. */
  private List<Integer> preferred(List<Integer> columns) {
    if (!header.isPresent()) {
      return CloseFinder.close(table, columns);
    }
    int known = 0;
    for (int column : columns) {
      known += Vocabulary.hint(header.label(column)) == Role.OTHER ? 0 : 1;
    }
    List<Role> order = new ArrayList<>(PREFERRED);
    if (options.inputKind().orElse(null) == Series.Input.RETURNS) {
      order.add(0, Role.RETURN);
    }
    for (Role role : order) {
      List<Integer> exact = new ArrayList<>();
      List<Integer> hinted = new ArrayList<>();
      for (int column : columns) {
        String label = header.label(column);
        if (Vocabulary.role(label) == role) {
          exact.add(column);
        } else if (known * 2 > columns.size() && Vocabulary.hint(label) == role) {
          hinted.add(column);
        }
      }
      if (!exact.isEmpty() || !hinted.isEmpty()) {
        return exact.isEmpty() ? hinted : exact;
      }
    }
    return CloseFinder.close(table, columns);
  }

  /** Without volumes, changes and the odd figure typed beside the table, unless nothing is left. */
  private List<Integer> withoutAsides(List<Integer> columns) {
    List<Integer> left = new ArrayList<>();
    for (int column : columns) {
      String label = header.label(column);
      Role role = Vocabulary.role(label);
      boolean stray =
          header.isPresent()
              && label.isEmpty()
              && 4 * new ColumnSample(sample, column).size() < sample.size();
      if (!stray && role != Role.ASIDE && !Vocabulary.isVolume(label)) {
        left.add(column);
      }
    }
    return left.isEmpty() ? columns : left;
  }

  /** The columns that hold a number somewhere; a series may start far down. */
  private List<Integer> filled(List<Integer> columns) throws IOException {
    List<Integer> empty = new ArrayList<>(columns);
    empty.removeIf(column -> table.kind(column) != CellKind.MISSING);
    if (!empty.isEmpty()) {
      try (DataRows dataRows = table.dataRows()) {
        for (Row row; !empty.isEmpty() && (row = dataRows.next()) != null; ) {
          for (int i = empty.size() - 1; i >= 0; i--) {
            if (Numbers.isNumber(row.cell(empty.get(i)))) {
              empty.remove(i);
            }
          }
        }
      }
    }
    List<Integer> found = new ArrayList<>(columns);
    found.removeAll(new HashSet<>(empty));
    return found;
  }

  private List<Integer> requireAny(List<Integer> found) {
    if (found.isEmpty()) {
      throw new InvalidInputException(
          "No column of numbers was found; line "
              + sample.get(0).line
              + " reads "
              + quote(String.join(" ", sample.get(0).cells))
              + ". Give a file with prices or returns, or set «--column» or «--separator».");
    }
    return found;
  }
}
