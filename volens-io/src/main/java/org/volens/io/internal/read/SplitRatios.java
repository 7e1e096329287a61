package org.volens.io.internal.read;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.volens.io.internal.read.AdjustmentColumn.Form;
import org.volens.io.internal.read.AdjustmentColumn.Standing;

/**
 * What a column of split ratios says of each return. Publishers differ on which way up a factor is,
 * and some list splits beside prices that are already adjusted. So a factor counts only where the
 * return is likelier with it than without.
 */
final class SplitRatios {
  /** Between these log odds, it is unclear whether the prices already allow for a factor. */
  private static final double SURELY_ADJUSTED = -4;

  private static final double SURELY_RAW = 1;

  /** Each row's return if the column is believed; NaN where it says nothing. */
  final double[] stated;

  /** The rows with a split that the prices may or may not allow for. */
  final BitSet unclear = new BitSet();

  /** The rows with a split that the prices allow for already. */
  final BitSet allowedFor = new BitSet();

  private final TimedValues rows;
  private final AdjustmentColumn adjustment;
  private final double[] column;
  private final Map<Integer, List<double[]>> afterGap;
  private final boolean running;
  private final BitSet splits = new BitSet();

  /** For each split, the log odds that the prices jump by it. */
  private final double[] odds;

  private int events;
  private boolean matched;

  SplitRatios(
      TimedValues rows,
      AdjustmentColumn adjustment,
      double[] column,
      Map<Integer, List<double[]>> afterGap) {
    this.rows = rows;
    this.adjustment = adjustment;
    this.column = column;
    this.afterGap = afterGap;
    running = adjustment.form() == Form.FACTOR && isRunningProduct();
    stated = new double[rows.size];
    odds = new double[rows.size];
    weighEachSplit();
    decide();
  }

  /** A column that changes all the time is a factor of another sort. */
  boolean areRare() {
    return events <= 1 + rows.size / 10;
  }

  /** False for dividends, or for one side of a ratio. */
  boolean matchJumps() {
    return matched || (splits.isEmpty() && (running || events == 0));
  }

  private void weighEachSplit() {
    double offset = adjustment.form() == Form.NEW_SHARES ? 1 : 0;
    double before = column[0];
    for (int i = 1; i < rows.size; i++) {
      double value = offset + column[i];
      double ratio = running ? value / before : (value > 0 ? value : 1) * carried(i, offset);
      before = value > 0 && value != AdjustmentColumn.UNREADABLE ? value : before;
      double raw = rows.values[i];
      // A 1 among zeros marks a split without giving its ratio.
      boolean none = ratio == 1 && !Double.isNaN(value) && !(column[i] == 1 && column[i - 1] == 0);
      stated[i] = none ? raw : Double.NaN;
      events += Math.abs(ratio - 1) > 0.01 ? 1 : 0;
      double size = Math.abs(100 * StrictMath.log(ratio));
      if (ratio == AdjustmentColumn.UNREADABLE && Math.abs(raw) > Adjustments.SMALLEST) {
        unclear.set(i);
      } else if (size > Adjustments.SMALLEST && Double.isFinite(size + raw)) {
        double spread = Splits.spread(rows, i);
        double forward = logDensity(raw + size, spread);
        // Reverse splits by a small ratio are rare.
        double reverse = logDensity(raw - size, spread) - (size < Adjustments.SPLIT_SIZED ? 2 : 0);
        stated[i] = forward >= reverse ? raw + size : raw - size;
        odds[i] = Math.max(forward, reverse) - logDensity(raw, spread);
        splits.set(i);
      }
    }
  }

  private void decide() {
    // A running factor comes with raw prices, and Yahoo's "Stock Splits" with adjusted ones.
    double prior = running ? 2 : Vocabulary.key(adjustment.name()).equals("stocksplits") ? -2 : 0;
    // To name a column is to say that the prices need it.
    double enough = adjustment.standing() == Standing.NAMED ? SURELY_ADJUSTED : SURELY_RAW;
    double votes = 0;
    for (int i = splits.nextSetBit(0); i >= 0; i = splits.nextSetBit(i + 1)) {
      votes += bounded(odds[i]);
    }
    for (int i = splits.nextSetBit(0); i >= 0; i = splits.nextSetBit(i + 1)) {
      // The file's other splits show whether its prices are adjusted.
      double belief = odds[i] + prior + bounded(votes - bounded(odds[i]));
      double mostLeft =
          adjustment.isKnown()
              ? Math.max(Adjustments.SPLIT_SIZED, Math.abs(rows.values[i]) / 2)
              : Math.max(Adjustments.DAILY_LIMIT, 5 * Splits.spread(rows, i));
      if (belief > enough && Math.abs(stated[i]) <= mostLeft) {
        matched |= belief > SURELY_RAW;
      } else {
        stated[i] = Double.NaN;
        (belief > SURELY_ADJUSTED ? unclear : allowedFor).set(i);
      }
    }
  }

  /** Student's t with four degrees of freedom, up to a constant. */
  private static double logDensity(double move, double spread) {
    return -2.5 * StrictMath.log1p(move * move / (4 * spread * spread));
  }

  private static double bounded(double logOdds) {
    return Math.max(-4, Math.min(4, logOdds));
  }

  /** The product of the ratios on the rows without a price just before this one. */
  private double carried(int row, double offset) {
    List<double[]> skipped = afterGap.get(row);
    if (skipped == null) {
      return 1;
    }
    int place = Arrays.asList(rows.beside).indexOf(column);
    double product = 1;
    double last = column[row - 1];
    for (double[] cells : skipped) {
      double cell = cells[place];
      // A ratio that is repeated is still one split.
      if (offset + cell > 0 && cell != last && cell != column[row]) {
        product *= offset + cell;
        last = cell;
      }
    }
    return product;
  }

  /** A split's own ratio stands on one row; a product stays, but for its rounding. */
  private boolean isRunningProduct() {
    for (int i = 1; i < rows.size; i++) {
      if (column[i] > 0
          && Math.abs(column[i] - 1) > 1e-3
          && Math.abs(column[i] / column[i - 1] - 1) < 1e-3) {
        return true;
      }
    }
    return false;
  }
}
