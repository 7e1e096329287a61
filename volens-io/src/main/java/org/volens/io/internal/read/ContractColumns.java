package org.volens.io.internal.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.volens.io.internal.read.Vocabulary.Role;

/** Finds the columns that say which futures contract each row's price is of. */
final class ContractColumns {
  private static final List<String> NAMES =
      List.of(
          ("contract expir maturity deliverymonth deliverydate delmonth lasttradeable frontmonth lasttrading futcur"
                  + " kontrakt contrat verfall falligkeit echeance vencim scadenza контракт 合约 合約 限月 交割月 到期 월물")
              .split(" ", -1));

  /** Beside these, a column of months to come needs no name. */
  private static final String OF_FUTURES =
      " oi openinterest settle settlement settleprice settlementprice 持仓量 结算价 建玉 ";

  private static final int FURTHEST_DAYS = 3 * 366;

  final List<Integer> columns;
  private final FileTable table;
  private final Header header;

  ContractColumns(FileTable table) {
    this.table = table;
    header = table.header;
    boolean futures =
        IntStream.range(0, header.size())
            .anyMatch(k -> OF_FUTURES.contains(" " + Vocabulary.key(header.label(k)) + " "));
    columns =
        header.columns(
            column ->
                !table.timesOf(column).uses(column)
                    && !table.timesOf(column + 1).uses(column)
                    && !table.regressorColumns.contains(column)
                    && holdsContracts(column, futures));
  }

  static boolean isNamed(String label) {
    return NAMES.stream().anyMatch(Vocabulary.key(label)::contains);
  }

  private boolean holdsContracts(int column, boolean futures) {
    String label = header.label(column);
    CellKind kind = table.kind(column);
    String key = Vocabulary.key(label);
    boolean named = isNamed(label);
    boolean unnamed = futures || key.length() < 2 || Vocabulary.role(label) == Role.ID;
    if (kind == CellKind.MISSING
        || kind == CellKind.CLOCK
        || (kind != CellKind.TEXT && !named && !unnamed)) {
      return false;
    }
    if (named && kind != CellKind.NUMBER) {
      // "Expired" may hold yes and no.
      return kind == CellKind.DATE || cells(column).stream().anyMatch(ContractColumns::mayBeOne);
    }
    if (kind == CellKind.TEXT) {
      List<String> cells = cells(column);
      boolean codes = Numbers.digits(cells.get(0)) > 0 && Contracts.isCode(cells.get(0));
      return (codes || unnamed) && areMonthsToCome(column, codes);
    }
    if (kind == CellKind.NUMBER && !new ColumnSample(table.layout.sample, column).isWhole()) {
      return false;
    }
    List<String> cells = cells(column);
    boolean lasting = 4 * new HashSet<>(cells).size() <= cells.size();
    if (named) {
      // Days to expiry, a contract's size and counts of contracts are smaller, or never the same.
      boolean large = new ColumnSample(table.layout.sample, column).least > 1000;
      return (lasting && (large || key.equals("contract")))
          || cells.stream().allMatch(cell -> cell.matches("(19|20)\\d\\d(0[1-9]|1[0-2]).*"));
    }
    return (lasting && key.equals("instrumentid")) || areMonthsToCome(column, false);
  }

  private static boolean mayBeOne(String cell) {
    return Numbers.digits(cell) > 0
        || cell.matches("(?i)[FGHJKMNQUVXZ]|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec).*");
  }

  /** Unless they are codes, some must lie ahead: a column may just repeat each row's month. */
  private boolean areMonthsToCome(int column, boolean codes) {
    if (table.axis() == TimeAxis.STEPS) {
      return false;
    }
    boolean ahead = codes;
    for (Row row : table.layout.sample) {
      String cell = row.cell(column);
      long time = Numbers.isMissing(cell) ? DateText.INVALID : table.timesOf(column).time(row);
      if (time == DateText.INVALID) {
        continue;
      }
      long day = Math.floorDiv(time, DateText.DAY);
      long expiry = Contracts.isMonth(cell) ? Contracts.expiry(cell, time) : Contracts.UNKNOWN;
      if (Contracts.hasExpired(expiry, time) || expiry > day + FURTHEST_DAYS) {
        return false;
      }
      ahead |= expiry > day;
    }
    return ahead;
  }

  private List<String> cells(int column) {
    List<String> cells =
        table.layout.sample.stream()
            .map(row -> row.cell(column))
            .filter(cell -> !Numbers.isMissing(cell))
            .toList();
    return cells.isEmpty() ? List.of("") : cells;
  }

  /** The contracts of a column of prices, or -1. "CL contract" is not those of "NG". */
  int of(int prices) {
    if (columns.isEmpty() || Vocabulary.hint(header.label(prices)) == Role.ADJUSTED_CLOSE) {
      return -1;
    }
    int best = -1;
    for (int column : columns) {
      if (column == prices || !table.timesOf(column).equals(table.timesOf(prices))) {
        continue;
      }
      if (isOf(column, prices)) {
        return column;
      }
      if (!isOfAnother(column) && (best < 0 || isNearer(column, best, prices))) {
        best = column;
      }
    }
    return best;
  }

  /** Repeated columns lie all before their prices, or all after them. */
  private boolean isNearer(int column, int earlier, int prices) {
    boolean before =
        IntStream.range(0, columns.get(0))
            .allMatch(other -> table.kind(other) != CellKind.NUMBER || table.isTime(other));
    return before ? column < prices : earlier < prices;
  }

  private boolean isOfAnother(int column) {
    for (int other = 0; other < header.size(); other++) {
      if (table.kind(other) == CellKind.NUMBER && !columns.contains(other) && isOf(column, other)) {
        return true;
      }
    }
    return false;
  }

  private boolean isOf(int column, int prices) {
    List<String> owner = new ArrayList<>(Vocabulary.words(header.name(column)));
    owner.removeIf(
        word -> isNamed(word) || " month code date symbol ticker id ".contains(" " + word + " "));
    return !owner.isEmpty() && Vocabulary.words(header.name(prices)).containsAll(owner);
  }
}
