package org.volens.io.internal.read;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.volens.Notice;
import org.volens.internal.notice.Catalogue;
import org.volens.io.ReadOptions;

/** Keeps the gap between two futures contracts out of a series' returns. */
final class Rolls {
  private final String name;
  private final int column;

  /** The table's other columns of text, which must not change if contracts are to be chained. */
  private final List<Integer> labels;

  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<Long> expiries = new ArrayList<>();
  private final List<String> product = new ArrayList<>();
  private boolean chainable;

  /** By the line of a roll, the new contract's price at the time before. */
  private final Map<Integer, Double> bases = new HashMap<>();

  Rolls(FileTable table, int column) {
    name = table.header.name(column);
    this.column = column;
    chainable = table.axis() != TimeAxis.STEPS;
    labels =
        table.header.columns(
            k -> table.kind(k) == CellKind.TEXT && !table.contracts.columns.contains(k));
  }

  /** A number for the row's contract, or NaN if it names none. */
  double contract(Row row, long time) {
    String cell = row.cell(column);
    if (Numbers.isMissing(cell)) {
      return Double.NaN;
    }
    Integer known = numbers.get(cell);
    if (known != null) {
      // A ticker such as NG1 only looks like a contract's code.
      chainable &= !Contracts.hasExpired(expiries.get(known), time);
      return known;
    }
    List<String> own = new ArrayList<>();
    own.add(Contracts.isCode(cell) ? Contracts.product(cell) : "");
    for (int other : labels) {
      own.add(row.cell(other));
    }
    if (product.isEmpty()) {
      product.addAll(own);
    }
    long expiry = chainable ? Contracts.expiry(cell, time) : Contracts.UNKNOWN;
    chainable = expiry != Contracts.UNKNOWN && own.equals(product);
    expiries.add(expiry);
    numbers.put(cell, numbers.size());
    return numbers.size() - 1;
  }

  /** Of contracts that are priced at one time, keeps the first to expire. */
  void keepNearest(TimedValues rows, int place, List<String> notes) {
    double[] contracts = rows.beside[place];
    if (!chainable || !overlap(rows, contracts)) {
      return;
    }
    rows.sort();
    Map<Double, Double> before = Map.of();
    int kept = 0;
    for (int from = 0, to; from < rows.size; from = to) {
      Map<Double, Double> priced = new HashMap<>();
      long nearest = Contracts.UNKNOWN;
      for (to = from; to < rows.size && rows.times[to] == rows.times[from]; to++) {
        if (!Double.isNaN(rows.values[to]) && rows.values[to] != 0) {
          priced.put(contracts[to], rows.values[to]);
          nearest = Math.min(nearest, expiry(contracts[to]));
        }
      }
      for (int i = from; i < to; i++) {
        if (priced.isEmpty() || expiry(contracts[i]) == nearest) {
          Double base = before.get(contracts[i]);
          if (base != null && contracts[i] != contracts[kept - 1]) {
            bases.put(rows.lines[i], base);
          }
          rows.copy(i, kept++);
        }
      }
      before = priced.isEmpty() ? before : priced;
    }
    rows.size = kept;
    notes.add("at each time the first contract in " + Messages.quote(name) + " to expire");
  }

  private long expiry(double contract) {
    return Double.isNaN(contract) ? Contracts.UNKNOWN : expiries.get((int) contract);
  }

  private static boolean overlap(TimedValues rows, double[] contracts) {
    Map<Long, Double> seen = new HashMap<>();
    boolean ordered = true;
    for (int i = 1; i < rows.size && ordered; i++) {
      ordered = rows.times[i] > rows.times[i - 1];
    }
    for (int i = 0; i < rows.size && !ordered; i++) {
      Double other = seen.putIfAbsent(rows.times[i], contracts[i]);
      if (other != null && Double.compare(other, contracts[i]) != 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Gives each roll the new contract's own return if the file has it, and else none.
   *
   * @param rows with their returns, which end at the prices
   */
  void mend(
      TimedValues rows,
      int place,
      double[] prices,
      boolean logs,
      ReadOptions options,
      TimeAxis axis,
      List<Notice> notices) {
    List<Integer> rolls = find(rows, rows.beside[place]);
    // A maturity that moves with every row is a constant one, as of a three-month forward.
    if (rolls.isEmpty() || (rolls.size() > 1 && 4 * rolls.size() > 3 * (rows.size - 1))) {
      return;
    }
    String first = axis.place(rows, rolls.get(0));
    if (options.literal()) {
      notices.add(Catalogue.ROLLS_KEPT.notice(Messages.shown(name), rolls.size(), first));
      return;
    }
    int lost = 0;
    for (int i : rolls) {
      Double base = bases.get(rows.lines[i]);
      if (base != null && (base > 0 || !logs) && !Double.isNaN(rows.values[i])) {
        rows.values[i] = logs ? 100 * Math.log(prices[i] / base) : prices[i] - base;
      } else {
        // One missing step would leave its whole period without a return.
        boolean summed = options.every().isPresent() && isPart(rows, i, options.every().get());
        rows.values[i] = summed && !Double.isNaN(rows.values[i]) ? 0 : Double.NaN;
        rows.steps.set(i);
        lost++;
      }
    }
    notices.add(Catalogue.ROLLS.notice(Messages.shown(name), rolls.size(), first, lost));
  }

  /** An empty cell goes on with the contract above it. */
  private static List<Integer> find(TimedValues rows, double[] contracts) {
    List<Integer> rolls = new ArrayList<>();
    double held = contracts[0];
    for (int i = 1; i < rows.size; i++) {
      if (!Double.isNaN(contracts[i]) && contracts[i] != held) {
        rolls.add(i);
        held = contracts[i];
      }
    }
    return rolls;
  }

  private static boolean isPart(TimedValues rows, int i, ChronoUnit period) {
    long step = rows.times[i] - rows.times[i - 1];
    step = i + 1 < rows.size ? Math.min(step, rows.times[i + 1] - rows.times[i]) : step;
    return 2 * step < period.getDuration().toMillis();
  }
}
