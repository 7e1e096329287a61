package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.io.internal.read.Vocabulary.Role;

/** The columns' names, from the one or more rows above the table. */
final class Header {
  private static final int MOST_ROWS = 40;

  /** How pandas saves a column that it read without a name. */
  private static final String UNNAMED = "Unnamed: ";

  /** The rows that name columns, top first, lined up with the data. */
  private final List<Row> rows = new ArrayList<>();

  /** The labels of columns that have nothing but their numbers to tell them apart. */
  private final Set<String> numbered = new HashSet<>();

  private final TableLayout layout;
  private final String[] labels;
  private final String[] names;
  private boolean present;

  /** For each column, the name above the dates of its table, if tables stand side by side. */
  private final String[] titles;

  /** The most cells that a row may have. */
  int width;

  Header(TableLayout layout, char separator) {
    this.layout = layout;
    int dataWidth = layout.sample.get(layout.sample.size() / 2).width();
    Row main = null;
    int bestScore = 0;
    boolean nearest = true;
    for (int i = layout.preamble.size() - 1; i >= 0 && rows.size() < MOST_ROWS; i--) {
      Row row = layout.preamble.get(i);
      if (Arrays.stream(row.cells).allMatch(cell -> cell.isEmpty() || Numbers.isError(cell))) {
        nearest &= main == null;
        continue;
      }
      Row aligned = align(row, dataWidth, separator, rows.isEmpty());
      rows.add(0, aligned);
      int score = score(aligned, nearest);
      if (score > 0 && (score > bestScore || (score == bestScore && layout.kinds.length > 1))) {
        main = aligned;
        bestScore = score;
      }
    }
    present = main != null;
    // With these separators, a cell too many may be half of a number.
    boolean strict = separator == ',' || separator == ' ';
    int named =
        main == null ? layout.sample.get(layout.sample.size() / 2).cells.length : main.cells.length;
    width = strict ? named : Integer.MAX_VALUE;
    labels = new String[Math.max(layout.kinds.length, named)];
    for (int column = 0; column < labels.length; column++) {
      labels[column] = main == null ? "" : main.cell(column);
    }
    // pandas names the dates in a header row of their own.
    Row lowest = rows.isEmpty() ? null : rows.get(rows.size() - 1);
    if (lowest != null
        && lowest.width() == 1
        && Vocabulary.hint(lowest.cell(0)).isTime()
        && present) {
      labels[0] = lowest.cell(0);
    }
    names = distinctNames();
    titles = new String[names.length];
    Arrays.fill(titles, "");
  }

  /** Tables side by side may have their names above their dates. These pass to the values. */
  void nameTables(List<TimeColumn> times) {
    width = Math.max(width, times.get(times.size() - 1).column + 2);
    Row above = rowOfTitles(times);
    if (above == null) {
      return;
    }
    present = true;
    Set<String> taken = new HashSet<>();
    for (int t = 0; t < times.size(); t++) {
      int dates = times.get(t).column;
      int end = t + 1 < times.size() ? times.get(t + 1).column : names.length;
      String title = above.cell(dates);
      if (labels[dates].equals(title)) {
        labels[dates] = "";
        names[dates] = "column " + (dates + 1);
      }
      for (int column = dates + 1; column < end; column++) {
        titles[column] = title;
        if (labels[column].isEmpty() || labels[column].startsWith(UNNAMED)) {
          labels[column] = "";
          boolean values = column == dates + 1 || layout.kind(column) == CellKind.NUMBER;
          if (values && !times.get(t).uses(column) && taken.add(title)) {
            labels[column] = title;
            names[column] = title;
          }
        } else if (numbered.contains(labels[column]) && taken.add(labels[column] + " " + title)) {
          names[column] = labels[column] + " " + title;
        }
      }
    }
  }

  private @Nullable Row rowOfTitles(List<TimeColumn> times) {
    for (int r = rows.size() - 1; r >= 0; r--) {
      Set<String> distinct = new HashSet<>();
      for (TimeColumn time : times) {
        String cell = rows.get(r).cell(time.column);
        if (!Numbers.isMissing(cell)
            && CellKind.of(cell) != CellKind.DATE
            && Vocabulary.hint(cell) != Role.DATE
            && Vocabulary.hint(cell) != Role.TIME) {
          distinct.add(cell);
        }
      }
      if (distinct.size() == times.size()) {
        return rows.get(r);
      }
    }
    return null;
  }

  /** R leaves out the name of the first column, and spaces split some names and dates. */
  private Row align(Row row, int dataWidth, char separator, boolean last) {
    List<String> cells = new ArrayList<>(Arrays.asList(row.cells));
    if (row.isComment()) {
      cells.set(0, Row.trim(cells.get(0).substring(1)));
      if (separator == ' ' && cells.get(0).isEmpty()) {
        cells.remove(0);
      }
    }
    if (separator == ' ') {
      for (int i = cells.size() - 2; i >= 0 && cells.size() > dataWidth; i--) {
        String joined = cells.get(i) + " " + cells.get(i + 1);
        if (Vocabulary.role(joined) != Role.OTHER) {
          cells.set(i, joined);
          cells.remove(i + 1);
        }
      }
      int clock = Arrays.asList(layout.kinds).indexOf(CellKind.CLOCK);
      if (cells.size() == dataWidth - 1 && clock > 0) {
        cells.add(clock, "");
      }
      if (cells.size() > Math.max(dataWidth, layout.kinds.length)) {
        cells.clear();
      }
    }
    if (last && cells.size() == dataWidth - 1 && lacksRowNames(cells, separator)) {
      cells.add(0, "");
    }
    return new Row(row.line, cells.toArray(new String[0]), false);
  }

  private boolean lacksRowNames(List<String> cells, char separator) {
    if (cells.isEmpty() || cells.get(0).isEmpty() || separator == Grid.NO_SEPARATOR) {
      return false;
    }
    Role first = Vocabulary.hint(cells.get(0));
    if (layout.kinds[0] == CellKind.NUMBER) {
      return first != Role.INDEX && first != Role.STEP && first != Role.ID && isCounter(0);
    }
    // Otherwise the extra cell could come from an unquoted 1,234.5.
    return !first.isTime() && (separator != ',' || cells.size() == 1);
  }

  private boolean isCounter(int column) {
    return layout.kinds[column] == CellKind.NUMBER
        && new ColumnSample(layout.sample, column).isCounter();
  }

  /** How much a row looks like the main header; 0 for a title. */
  private int score(Row row, boolean nearest) {
    int columns = 0;
    int named = 0;
    boolean roles = false;
    for (int column = 0; column < layout.kinds.length; column++) {
      if (layout.kinds[column] == CellKind.NUMBER
          || (layout.kinds[column] == CellKind.MISSING && !row.cell(column).isEmpty())) {
        boolean leading =
            layout.kinds.length > 1
                && (column == 0
                    || (row.cell(column).isEmpty()
                        && column == layout.kinds.length - 1
                        && isCounter(column)));
        columns += leading ? 0 : 1;
        named += leading || row.cell(column).isEmpty() ? 0 : 1;
        Role role = Vocabulary.role(row.cell(column));
        roles |= !leading && (role.isPrice() || role == Role.RETURN);
      }
    }
    if (named == 0) {
      return columns == 0 && !row.isBlank() ? 1 : 0;
    }
    boolean dates = Vocabulary.hint(row.cell(layout.key)).isTime();
    return 1 + (named == columns ? 8 : 0) + (roles ? 4 : 0) + (nearest ? 3 : 0) + (dates ? 2 : 0);
  }

  /** Repeated names get the label of another header row, as in "Close SPY", or their number. */
  private String[] distinctNames() {
    String[] result = labels.clone();
    for (int r = rows.size() - 1; r >= 0 && repeats(result) > 0; r--) {
      String[] longer = result.clone();
      String above = "";
      for (int column = 0; column < result.length; column++) {
        // A merged cell names the columns to its right as well.
        above = rows.get(r).cell(column).isEmpty() ? above : rows.get(r).cell(column);
        if (!above.equals(labels[column]) && !labels[column].isEmpty()) {
          longer[column] = (result[column] + " " + above).strip();
        }
      }
      result = repeats(longer) < repeats(result) ? longer : result;
    }
    Set<String> seen = new HashSet<>();
    for (int column = 0; column < result.length; column++) {
      if (result[column].isEmpty()) {
        result[column] = "column " + (column + 1);
      } else if (!seen.add(result[column])) {
        numbered.add(labels[column]);
        result[column] += " (column " + (column + 1) + ")";
      }
    }
    return result;
  }

  private int repeats(String[] candidates) {
    Set<String> seen = new HashSet<>();
    int count = 0;
    for (int column = 0; column < layout.kinds.length; column++) {
      count +=
          (layout.kinds[column] == CellKind.NUMBER || layout.kinds[column] == CellKind.MISSING)
                  && !labels[column].isEmpty()
                  && !seen.add(candidates[column])
              ? 1
              : 0;
    }
    return count;
  }

  boolean isPresent() {
    return present;
  }

  int size() {
    return names.length;
  }

  List<String> names() {
    return List.of(names);
  }

  /** Unique, and never empty. */
  String name(int column) {
    return names[column];
  }

  /** As the main header row has it. */
  String label(int column) {
    return labels[column];
  }

  boolean isRepeatedBy(Row row) {
    return rows.stream().anyMatch(header -> Arrays.equals(header.cells, row.cells));
  }

  /**
   * The columns that go by this name in the main header, else in any header row, else by number.
   */
  List<Integer> matching(String wanted) {
    String name = Row.trim(wanted);
    return IntStream.range(0, 4)
        .mapToObj(leniency -> columns(column -> matches(column, name, leniency)))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The columns that pass a test, from left to right. */
  List<Integer> columns(IntPredicate test) {
    return IntStream.range(0, size()).filter(test).boxed().toList();
  }

  private boolean matches(int column, String name, int leniency) {
    if (leniency == 0) {
      return labels[column].equals(name) || names[column].equals(name);
    }
    if (leniency == 1) {
      String folded = Vocabulary.fold(name);
      return Vocabulary.fold(labels[column]).equals(folded)
          || Vocabulary.fold(names[column]).equals(folded);
    }
    if (leniency == 3) {
      return name.equals(Integer.toString(column + 1)) || name.equals("column " + (column + 1));
    }
    if (!name.isEmpty() && titles[column].equalsIgnoreCase(name)) {
      return true;
    }
    for (Row row : rows) {
      if (row.cell(column).equalsIgnoreCase(name) && row.kind(column) != CellKind.NUMBER) {
        return true;
      }
    }
    return false;
  }

  /** The one column that a flag names. */
  int find(String wanted, String flag) {
    List<Integer> found = matching(wanted);
    if (found.size() == 1) {
      return found.get(0);
    }
    throw notOne(wanted, flag, found);
  }

  InvalidInputException notOne(String wanted, String flag, List<Integer> found) {
    return new InvalidInputException(
        (found.isEmpty() ? "There is no column " : "Several columns are called ")
            + quote(wanted)
            + ". Give "
            + flag
            + " one of "
            + (found.isEmpty() ? Messages.list(Arrays.asList(names)) : list(found))
            + ".");
  }

  String list(List<Integer> columns) {
    return Messages.list(columns.stream().map(this::name).toList());
  }
}
