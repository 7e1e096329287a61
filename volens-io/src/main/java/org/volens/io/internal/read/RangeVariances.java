package org.volens.io.internal.read;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.InputKind;
import org.volens.Notice;
import org.volens.Series;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.part.RangeVariance;

/**
 * Each row's variance from its open, high, low and close. It goes through the rows once, in time
 * order, so no value depends on a later row. The last close is worked back from the row's own
 * return, so whatever split or dividend that is adjusted for leaves no trace in the gap.
 *
 * <p>It treats awkward rows as follows:
 *
 * <ul>
 *   <li>no high or low, no distance between them, or a filled-in copy of the row before: missing.
 *   <li>a high below the low: swapped if the close lies between them, with a warning; else missing.
 *   <li>an open that is absent, 0, far outside the range, a repeat of the last close, or its own
 *       close three rows running: the last close stands in for it.
 *   <li>a half day: the value is raised to 2% of its recent average.
 *   <li>a high or low beyond the two closes by over 10 times both the row's move and the usual one:
 *       missing, as a typo.
 *   <li>a close outside its range by more than both that range and the usual move: missing.
 *   <li>an adjusted close: the adjusted high and low if there are any, else the raw ones with the
 *       raw close.
 *   <li>closes that keep missing their ranges, with no raw close beside them: from about the third
 *       such row, the bars are scaled to the closes, with a warning.
 *   <li>{@code --input levels}: plain differences, in the column's squared units.
 *   <li>returns: need a close beside the high and low; rows are missing while the returns are not
 *       those of the closes.
 *   <li>the return across a suspension: has no measure.
 * </ul>
 */
final class RangeVariances {
  static final int HIGH = 0;
  static final int LOW = 1;
  static final int OPEN = 2;
  static final int CLOSE = 3;

  /** A high or low is a typo this far from the closes, in the row's move or else the usual one. */
  private static final double WILD = 10;

  /** In percent: the usual move of a price until its rows have shown theirs. */
  private static final double FIRST_MOVE = 4;

  private static final double MEMORY = 0.9;

  /** With this share of recent closes outside their bars, the two are adjusted differently. */
  private static final double MOSTLY_OUTSIDE = 0.25;

  /** Opens that equal their own close so many times running are copies of it. */
  private static final int COPIES = 3;

  private final TimedValues rows;
  private final double[] highs;
  private final double[] lows;
  private final double[] opens;
  private final double[] closes;
  private final boolean logs;
  private final @Nullable GivenReturns given;

  private double recent = Double.NaN;
  private double outsideShare;
  private double shift;
  private int copies;
  private int swapped;
  private int shifted;

  /** The bars begin at a column beside the rows. The series' own levels may serve as closes. */
  RangeVariances(TimedValues rows, int first, double @Nullable [] levels, InputKind input) {
    this.rows = rows;
    highs = rows.beside[first + HIGH];
    lows = rows.beside[first + LOW];
    opens = rows.beside[first + OPEN];
    closes = levels == null ? rows.beside[first + CLOSE] : levels;
    logs = input != InputKind.levels();
    given = input == Series.Input.RETURNS ? new GivenReturns() : null;
  }

  /** NaN where a row has none. */
  double[] variances(TimeAxis axis, List<Notice> notices) {
    double[] variances = new double[rows.size];
    int absent = 0;
    int faulty = 0;
    int first = 0;
    double lastClose = Double.NaN;
    for (int i = 0; i < rows.size; i++) {
      double close = height(closes[i]);
      double move = given == null ? rows.values[i] : given.move(rows.values[i], close - lastClose);
      boolean hasRange = hasRange(i);
      variances[i] = hasRange && !Double.isNaN(move) ? variance(i, close, move) : Double.NaN;
      // Nothing is lost with a row that has no return, or that only fills in a closed day.
      boolean counts = i > 0 && Math.abs(rows.values[i]) >= (hasRange ? 0 : Double.MIN_VALUE);
      if (counts && Double.isNaN(variances[i])) {
        first = absent + faulty == 0 ? i : first;
        absent += hasRange ? 0 : 1;
        faulty += hasRange ? 1 : 0;
      }
      lastClose = Double.isNaN(close) ? lastClose : close;
    }
    if (absent + faulty > 0) {
      notices.add(
          Catalogue.MEASURE_GAPS.notice(absent + faulty, axis.place(rows, first), absent, faulty));
    }
    if (swapped + shifted > 0) {
      notices.add(Catalogue.RANGES_MENDED.notice(swapped, shifted));
    }
    return RangeVariance.floored(variances);
  }

  /** Where a value lies on the scale whose differences are returns. */
  private double height(double value) {
    return !logs ? value : value > 0 ? 100 * Math.log(value) : Double.NaN;
  }

  private boolean hasRange(int i) {
    boolean repeated =
        i > 0 && highs[i] == highs[i - 1] && lows[i] == lows[i - 1] && opens[i] == opens[i - 1];
    return Math.abs(height(highs[i]) - height(lows[i])) > 0 && !(repeated && rows.values[i] == 0);
  }

  /** NaN if the bar cannot be right. */
  private double variance(int i, double statedClose, double move) {
    double high = height(Math.max(highs[i], lows[i]));
    double low = height(Math.min(highs[i], lows[i]));
    double range = high - low;
    double close = aligned(statedClose, high, low);
    double last = close - move;
    double open = open(i, high, low);

    double usual = recent > 0 ? Math.sqrt(recent) : logs ? FIRST_MOVE : range;
    double wick = Math.max(high - Math.max(close, last), Math.min(close, last) - low);
    double leeway = highs[i] < lows[i] ? 0 : Math.max(range, usual);
    boolean sound =
        outside(close, high, low) <= leeway && wick <= WILD * Math.max(usual, Math.abs(move));

    // In units of the range, so that levels of any size pass through the formula for prices.
    double unit = 100 * range;
    double variance =
        range
            * range
            * RangeVariance.of(
                Math.exp(-move / unit),
                Math.exp((open - close) / unit),
                Math.exp((high - close) / unit),
                Math.exp((low - close) / unit),
                1);
    if (!Double.isFinite(variance)) {
      return Double.NaN;
    }
    // A faulty bar counts a little, or a lasting rise in volatility would stay faulty for good.
    double seen = sound ? variance : Math.min(variance, 4 * usual * usual);
    recent = recent > 0 ? MEMORY * recent + (1 - MEMORY) * seen : seen;
    swapped += sound && highs[i] < lows[i] ? 1 : 0;
    shifted += sound && shift != 0 ? 1 : 0;
    return sound ? variance : Double.NaN;
  }

  /**
   * The close in the bar's units. Where closes keep missing their bars, the factor between the two
   * is carried along, and changed by the least that puts each close inside.
   */
  private double aligned(double close, double high, double low) {
    boolean misses = outside(close, high, low) > (high - low) / 10;
    outsideShare = MEMORY * outsideShare + (misses ? 1 - MEMORY : 0);
    if (outsideShare < MOSTLY_OUTSIDE || Double.isNaN(close)) {
      shift = 0;
      return close;
    }
    double inside = Math.max(low, Math.min(high, close + shift));
    shift = inside - close;
    return inside;
  }

  /** NaN unless it is a price of this session. */
  private double open(int i, double high, double low) {
    copies = opens[i] == closes[i] ? copies + 1 : 0;
    double open = height(opens[i]);
    boolean copied = copies >= COPIES || (i > 0 && opens[i] == closes[i - 1]);
    return copied || outside(open, high, low) > high - low ? Double.NaN : open;
  }

  private static double outside(double value, double high, double low) {
    return Math.max(value - high, low - value);
  }

  /** Learns, from the closes so far, whether returns are simple or log, in percent or fractions. */
  private static final class GivenReturns {
    /** In percent. A split must not outweigh the ordinary rows. */
    private static final double LARGEST = 5;

    private final double[] misfits = new double[4];
    private double total;

    /** 100 times the log return; NaN while the returns are not those of the closes. */
    double move(double value, double ofCloses) {
      double[] moves = {value, 100 * value, 100 * Math.log1p(value / 100), 100 * Math.log1p(value)};
      double size = Double.isNaN(value + ofCloses) ? 0 : Math.min(Math.abs(ofCloses), LARGEST);
      total += size;
      int best = 0;
      for (int rule = 0; rule < moves.length; rule++) {
        double error = Math.abs(moves[rule] - ofCloses);
        misfits[rule] += error < size ? error : size;
        best = misfits[rule] < misfits[best] ? rule : best;
      }
      return value == 0 || misfits[best] < total / 2 ? moves[best] : Double.NaN;
    }
  }
}
