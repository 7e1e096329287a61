package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.io.ReadOptions;
import org.volens.io.internal.read.MeasureReader.Form;
import org.volens.io.internal.read.Vocabulary.Role;

/** Finds the columns that give each series of a table the measure that the options ask for. */
final class MeasureColumns {
  static final String AUTO = "auto";
  static final String NONE = "none";
  private static final String WRITTEN_RANGE = "range_variance";

  /** With more columns of numbers than a bar has, H, L and LOW may be tickers. */
  private static final int WIDEST_BAR = 7;

  private final ReadOptions options;
  private final String wanted;
  private final List<String> names;
  private final @Nullable FileTable table;

  /** The columns of each part of each instrument, so that a wide table is gone through once. */
  private final Map<String, List<Integer>> parts = new HashMap<>();

  private final List<Integer> realised = new ArrayList<>();
  private final List<Integer> asked = new ArrayList<>();
  private int numeric;

  /** Of a file's table or, without one, of columns that have nothing but names. */
  MeasureColumns(ReadOptions options, List<String> names, @Nullable FileTable table) {
    this.options = options;
    this.names = names;
    this.table = table;
    wanted = options.measure().orElse(NONE);
    if (wanted.equals(AUTO) || wanted.equals(MeasureReader.RANGE)) {
      for (int column = 0; column < names.size(); column++) {
        if (table == null || !table.isTime(column)) {
          index(column);
        }
      }
    } else if (!wanted.equals(NONE)) {
      asked.addAll(matching(wanted));
      if (asked.isEmpty() && wanted.endsWith(MeasureReader.SQUARED)) {
        String root = wanted.substring(0, wanted.length() - MeasureReader.SQUARED.length());
        asked.addAll(MeasureNames.isVolatility(root) ? matching(root) : List.of());
      } else if (asked.isEmpty() && MeasureNames.isVolatility(wanted)) {
        asked.addAll(matching(wanted + MeasureReader.SQUARED));
      }
      if (asked.isEmpty()) {
        throw new InvalidInputException(
            "There is no column %s. Give «--measure range», none, or one of %s."
                .formatted(quote(wanted), Messages.list(names)));
      }
    }
  }

  /** The columns that are measures, and so no series. */
  List<Integer> taken() {
    return asked.isEmpty() ? realised : asked;
  }

  MeasureReader of(int series) {
    if (wanted.equals(NONE)) {
      return MeasureReader.NONE;
    }
    if (!asked.isEmpty()) {
      return askedColumn(series);
    }
    boolean offered = wanted.equals(AUTO);
    String ticker = ticker(series);
    int column = find("realised", ticker, series);
    column = column < 0 && numeric == 2 ? find("realised", key(List.of(), -1), series) : column;
    if (column >= 0 && offered && !isEmpty(column)) {
      return ofColumn(column, true);
    }
    List<Integer> bar = bar(series, ticker);
    if (!bar.isEmpty()) {
      List<String> named = new ArrayList<>();
      for (int place : bar) {
        named.add(place < 0 ? "" : names.get(place));
      }
      return new MeasureReader(Form.RANGE, bar, named, offered);
    }
    return column >= 0 && (offered || names.get(column).equals(WRITTEN_RANGE))
        ? ofColumn(column, offered)
        : new MeasureReader(Form.LACKING, List.of(), List.of(), offered);
  }

  private List<Integer> matching(String name) {
    if (table != null) {
      return table.header.matching(name);
    }
    for (int column = 0; column < names.size(); column++) {
      if (names.get(column).strip().equalsIgnoreCase(name)) {
        return List.of(column);
      }
    }
    return List.of();
  }

  private MeasureReader askedColumn(int series) {
    List<Integer> own = new ArrayList<>(asked);
    own.removeIf(
        k -> !isBeside(k, series) || (asked.size() > 1 && !level(k).equals(level(series))));
    if (own.size() != 1) {
      throw new InvalidInputException(
          "%s is not one column beside %s, with the same dates. Give «--measure» another."
              .formatted(quote(wanted), quote(names.get(series))));
    }
    if (MeasureNames.isLogarithm(label(own.get(0)))) {
      throw new InvalidInputException(
          "%s is named like logarithms. Give «--measure» the variances themselves."
              .formatted(quote(names.get(own.get(0)))));
    }
    return ofColumn(own.get(0), false);
  }

  private MeasureReader ofColumn(int column, boolean offered) {
    String name = names.get(column);
    Form form =
        name.equals(WRITTEN_RANGE)
            ? Form.WRITTEN_RANGE
            : MeasureNames.isVolatility(label(column)) ? Form.VOLATILITY : Form.VARIANCE;
    return new MeasureReader(form, List.of(column), List.of(name), offered);
  }

  /** High, low, open and close, with -1 for no open and for the series as its own close. */
  private List<Integer> bar(int series, String ticker) {
    Role role = Vocabulary.hint(label(series));
    List<Integer> bar = namedBar(series, ticker);
    if (bar.isEmpty() && role != Role.OPEN_HIGH_LOW && role != Role.VOLUME) {
      // Bars without a ticker are this series', unless they have another close.
      String plain = key(List.of(), -1);
      boolean returns =
          role == Role.RETURN || options.inputKind().orElse(null) == Series.Input.RETURNS;
      boolean alone = find("close", plain, series) < 0 && (role.isPrice() || numeric <= WIDEST_BAR);
      bar = returns || alone ? namedBar(series, plain) : bar;
    }
    return bar.isEmpty() && table != null ? CloseFinder.around(table, series) : bar;
  }

  private List<Integer> namedBar(int series, String ticker) {
    List<String> words = MeasureNames.words(label(series));
    boolean adjusted = MeasureNames.isAdjusted(words);
    for (String kind : adjusted ? List.of("adjusted ", "") : List.of("", "adjusted ")) {
      int high = find(kind + "high", ticker, series);
      int low = find(kind + "low", ticker, series);
      if (high >= 0 && low >= 0) {
        boolean ownClose = isClose(words) && adjusted != kind.isEmpty();
        int close = ownClose ? -1 : find(kind + "close", ticker, series);
        close = close >= 0 || isClose(words) ? close : find("adjusted close", ticker, series);
        return List.of(high, low, find(kind + "open", ticker, series), close);
      }
    }
    return List.of();
  }

  private void index(int column) {
    List<String> words = MeasureNames.words(label(column));
    numeric += table == null || table.kind(column) == CellKind.NUMBER ? 1 : 0;
    String kind = MeasureNames.isAdjusted(words) ? "adjusted " : "";
    // Any run of words may name the part, and the rest the instrument, which may itself be LOW.
    for (int from = 0; from < Math.min(words.size(), 8); from++) {
      for (int to = from + 1; to <= Math.min(words.size(), from + 3); to++) {
        List<String> run = words.subList(from, to);
        List<String> rest = new ArrayList<>(words);
        rest.subList(from, to).clear();
        String part = Vocabulary.partOfBar(String.join("", run));
        if (part != null) {
          add(kind + part, key(rest, column), column);
        } else if (MeasureNames.isRealised(run)
            && !MeasureNames.isLogarithm(label(column))
            && !isClose(words)
            && !isRegressor(column)) {
          add("realised", key(rest, column), column);
          realised.add(column);
        }
      }
    }
    if (isClose(words)) {
      add(kind + "close", ticker(column), column);
    }
  }

  private static boolean isClose(List<String> words) {
    return Vocabulary.hint(String.join(" ", words)).isPrice()
        || (words.contains("close") && AdjustmentColumn.formOf(String.join("", words)) == null);
  }

  private void add(String part, String ticker, int column) {
    List<Integer> columns = parts.computeIfAbsent(part + ticker, key -> new ArrayList<>());
    // A close comes before a last or a settlement price.
    columns.add(Vocabulary.hint(label(column)) == Role.CLOSE ? 0 : columns.size(), column);
  }

  private int find(String part, String ticker, int series) {
    for (int column : parts.getOrDefault(part + ticker, List.of())) {
      if (isBeside(column, series)) {
        return column;
      }
    }
    return -1;
  }

  private String ticker(int column) {
    return key(MeasureNames.words(label(column)), column);
  }

  private String key(List<String> words, int column) {
    return ":" + MeasureNames.ticker(words) + (column < 0 ? "" : level(column));
  }

  /** What a second header row adds to the column's label. */
  private String level(int column) {
    String label = label(column);
    String level = label.isEmpty() ? "" : names.get(column).substring(label.length());
    int number = level.indexOf(" (column ");
    return number < 0 ? level : level.substring(0, number);
  }

  private String label(int column) {
    return table == null ? names.get(column) : table.header.label(column);
  }

  private boolean isBeside(int column, int series) {
    return column != series
        && (table == null
            || (!table.isTime(column) && table.timesOf(column).equals(table.timesOf(series))));
  }

  private boolean isEmpty(int column) {
    return table != null && table.kind(column) != CellKind.NUMBER;
  }

  private boolean isRegressor(int column) {
    return table == null
        ? options.varianceRegressors().contains(names.get(column))
        : table.regressorColumns.contains(column);
  }
}
