package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.internal.common.Doubles;
import org.volens.internal.common.Words;
import org.volens.internal.notice.Catalogue;

/** Turns prices into returns, and levels into their changes, across closures and suspensions. */
final class PriceChanges {
  /** Longer than any regular closure: the lunar new year shuts some markets for twelve days. */
  private static final long DAILY_SUSPENSION = 15 * DateText.DAY;

  private static final long INTRADAY_SUSPENSION = 7 * DateText.DAY;

  /** For weeks, months and years, in usual steps. */
  private static final double SLOW_SUSPENSION = 4.5;

  /** Without dates, in rows that have no price. */
  private static final int UNDATED_SUSPENSION = 10;

  /** A price that is this many of its moves above zero has not fallen to it. */
  private static final double FAR_FROM_ZERO = 6;

  private static final int NEARBY = 20;

  /** This many long gaps in a row are the rows' own rhythm, which trading time then allows for. */
  private static final int SLOW_STRETCH = 6;

  /** The rows that follow one without a value, each with the further cells of those skipped. */
  final Map<Integer, List<double[]>> afterGap = new HashMap<>();

  private final TimedValues rows;
  private final TimeAxis axis;
  private final List<String> notes;
  private final List<Notice> notices;

  PriceChanges(TimedValues rows, TimeAxis axis, List<String> notes, List<Notice> notices) {
    this.rows = rows;
    this.axis = axis;
    this.notes = notes;
    this.notices = notices;
  }

  /** Takes the 0 of a day without trading as missing, and refuses any other price not above it. */
  void requirePositive(String name, String label, Supplier<@Nullable String> rawClose) {
    boolean crsp = Crsp.isPrice(label);
    int midpoints = 0;
    for (int i = 0; i < rows.size && crsp; i++) {
      midpoints += rows.values[i] < 0 ? 1 : 0;
      rows.values[i] = Math.abs(rows.values[i]);
    }
    if (midpoints > 0) {
      notes.add(Words.count(midpoints, "negative price") + " taken as CRSP's midpoints");
    }
    BitSet zeros = new BitSet();
    for (int i = 0; i < rows.size; i++) {
      if (rows.values[i] < 0) {
        throw notPositive(name, i, rawClose.get());
      }
      zeros.set(i, rows.values[i] == 0);
    }
    if (zeros.isEmpty()) {
      return;
    }
    boolean level = Vocabulary.isLevel(label);
    for (int i = zeros.nextSetBit(0); i >= 0 && !crsp; ) {
      int end = i;
      while (end < rows.size && !(rows.values[end] > 0)) {
        end++;
      }
      if (level || end - i == rows.size || nearsZero(i, -1) || nearsZero(end - 1, 1)) {
        throw notPositive(name, i, rawClose.get());
      }
      i = zeros.nextSetBit(end);
    }
    notices.add(
        Catalogue.ZERO_PRICES.notice(zeros.cardinality(), axis.place(rows, zeros.nextSetBit(0))));
    zeros.stream().forEach(i -> rows.values[i] = Double.NaN);
  }

  /** Whether the values on one side of a zero could have moved to it. */
  private boolean nearsZero(int zero, int step) {
    double[] moves = new double[NEARBY];
    int count = 0;
    double nearest = Double.NaN;
    double last = Double.NaN;
    for (int i = zero + step; i >= 0 && i < rows.size && count < NEARBY; i += step) {
      double value = rows.values[i];
      if (value > 0 && value != last) {
        moves[count++] = Math.abs(value - last);
        nearest = Double.isNaN(nearest) ? value : nearest;
        last = value;
      }
    }
    return nearest < FAR_FROM_ZERO * TimedValues.typical(moves, count);
  }

  private InvalidInputException notPositive(String name, int i, @Nullable String rawClose) {
    Plausibility values = new Plausibility(rows);
    String cure;
    if (rawClose != null) {
      cure =
          "An adjustment that subtracts dividends can do this, and it distorts the other returns too. Use the unadjusted prices, with «--column %s»."
              .formatted(rawClose.contains(" ") ? quote(rawClose) : Messages.shown(rawClose));
    } else if (values.scatterAroundZero()) {
      cure = "Correct it or leave it empty; if these are returns, use «--input returns».";
    } else if (values.cannotBePrices(true)) {
      cure =
          "The values leap like squared returns or volumes. Give the prices, or the returns with their signs.";
    } else {
      cure =
          "For a yield, a spread or a price that can cross zero, use «--input levels»; for inflation, growth or a rate, «--input values». If it is an error, correct it or leave it empty.";
    }
    return new InvalidInputException(
        "The price in %s at %s is %s, but prices must be above zero. %s"
            .formatted(quote(name), axis.place(rows, i), Words.number(rows.values[i]), cure));
  }

  /** A row without a value is a closed market: the next change spans it. */
  void skipEmptyRows(String noun) {
    int kept = 0;
    for (int i = 0; i < rows.size; i++) {
      if (Double.isNaN(rows.values[i])) {
        double[] cells = new double[rows.beside.length];
        for (int c = 0; c < cells.length; c++) {
          cells[c] = rows.beside[c][i];
        }
        afterGap.computeIfAbsent(kept, row -> new ArrayList<>()).add(cells);
      } else {
        rows.times[i] = axis == TimeAxis.STEPS ? i : rows.times[i];
        rows.copy(i, kept++);
      }
    }
    if (kept < rows.size) {
      notes.add(Words.count(rows.size - kept, "row") + " without a " + noun + " skipped");
    }
    rows.size = kept;
  }

  /**
   * Leaves in each row 100 times the log return that ends there, or else the plain change. Read
   * literally, every long gap is a suspension, even among others like it.
   */
  void difference(boolean logs, boolean literal) {
    if (rows.size == 0) {
      return;
    }
    double longest = axis == TimeAxis.STEPS ? UNDATED_SUSPENSION + 1 : longestClosure();
    int suspensions = 0;
    int first = 0;
    for (int i = rows.size - 1; i > 0; i--) {
      double to = rows.values[i];
      double from = rows.values[i - 1];
      rows.values[i] = logs ? logReturn(from, to) : change(from, to);
      if (rows.times[i] - rows.times[i - 1] > longest && (literal || !isInSlowStretch(i))) {
        rows.values[i] = Double.NaN;
        suspensions++;
        first = i;
      }
    }
    rows.values[0] = Double.NaN;
    if (suspensions > 0) {
      notices.add(
          Catalogue.SUSPENSION.notice(
              axis.place(rows, first - 1), axis.place(rows, first), suspensions));
    }
  }

  /** Whether the gap before this row is one of a run of alike ones, as when months precede days. */
  private boolean isInSlowStretch(int row) {
    int alike = 1;
    for (int direction = -1; direction <= 1; direction += 2) {
      for (int i = row + direction;
          alike < SLOW_STRETCH && i > 0 && i < rows.size;
          i += direction) {
        double ratio =
            (double) (rows.times[i] - rows.times[i - 1]) / (rows.times[row] - rows.times[row - 1]);
        if (ratio > 1.25 || ratio < 0.8) {
          break;
        }
        alike++;
      }
    }
    return axis != TimeAxis.STEPS && alike == SLOW_STRETCH;
  }

  private static double logReturn(double from, double to) {
    double ratio = to / from;
    boolean extreme = ratio == 0 || Double.isInfinite(ratio);
    return 100 * (extreme ? Math.log(to) - Math.log(from) : Math.log(ratio));
  }

  /** Without the binary noise that makes 0.514 - 0.496 differ from 0.018. */
  private static double change(double from, double to) {
    double change = to - from;
    double tidy = Math.rint(change * 1e9) / 1e9;
    double noise = 2 * Math.ulp(Math.max(Math.abs(from), Math.abs(to)));
    return Math.abs(tidy - change) <= noise ? tidy : change;
  }

  private double longestClosure() {
    double[] gaps =
        Doubles.tabulate(rows.size - 1, i -> (double) (rows.times[i + 1] - rows.times[i]));
    double usual = TimedValues.typical(gaps, gaps.length);
    return usual < DateText.DAY / 2.0
        ? INTRADAY_SUSPENSION
        : Math.max(DAILY_SUSPENSION, SLOW_SUSPENSION * usual);
  }
}
