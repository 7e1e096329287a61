package org.volens.io.internal.read;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.volens.Notice;
import org.volens.internal.notice.Catalogue;
import org.volens.io.internal.read.Witness.Form;

/** Mends the returns across splits and bonus issues from what the file's other columns show. */
final class Adjustments {
  /** In percent. Below it lie ordinary dividends and the rounding of prices. */
  private static final double SMALLEST = 4;

  /** After rows without a price, a witness may speak of the last day alone. */
  private static final double SMALLEST_AFTER_A_GAP = 15;

  /** A bonus issue can hide a rise of up to the usual daily limit. */
  private static final double DAILY_LIMIT = 10;

  /** The ways in which a column can give a row's return. */
  private enum Rule {
    FRACTION,
    PERCENT,
    LOG_FRACTION,
    LOG_PERCENT,
    DIFFERENCE,
    PREVIOUS_PRICE;

    /** 100 times the log return. */
    double apply(double value, double price) {
      return switch (this) {
        case FRACTION -> 100 * StrictMath.log1p(value);
        case PERCENT -> 100 * StrictMath.log1p(value / 100);
        case LOG_FRACTION -> 100 * value;
        case LOG_PERCENT -> value;
        case DIFFERENCE -> 100 * StrictMath.log(price / (price - value));
        case PREVIOUS_PRICE -> 100 * StrictMath.log(price / Math.abs(value));
      };
    }
  }

  /** The rows whose return a witness has settled, so that no jump there is a suspect. */
  final BitSet settled = new BitSet();

  private final Observations rows;
  private final double[] prices;
  private final BitSet afterGap;

  /** The rows hold the returns that end at these prices. */
  Adjustments(Observations rows, double[] prices, BitSet afterGap) {
    this.rows = rows;
    this.prices = prices;
    this.afterGap = afterGap;
  }

  /** Mends the rows, or else only says that they need it. */
  void apply(Witness witness, double[] column, boolean mend, Axis axis, List<Notice> notices) {
    Form form = witness.form();
    boolean factors = form == Form.FACTOR || form == Form.NEW_SHARES;
    double[] stated = factors ? byFactors(column, form) : byBestRule(column, form);
    boolean vouches = form != Form.CHANGE && form != Form.PREVIOUS_CLOSE;
    BitSet agreed = new BitSet();
    int count = 0;
    int first = 0;
    double factor = 1;
    for (int i = 1; i < stated.length; i++) {
      double raw = rows.values[i];
      if (settled.get(i) || !Double.isFinite(stated[i] - raw)) {
        continue;
      }
      if (Math.abs(stated[i] - raw) <= (afterGap.get(i) ? SMALLEST_AFTER_A_GAP : SMALLEST)) {
        agreed.set(i);
      } else if (Math.abs(stated[i]) < Math.max(Math.abs(raw), DAILY_LIMIT)) {
        if (count++ == 0) {
          first = i;
          factor = StrictMath.exp((stated[i] - raw) / 100);
        }
        rows.values[i] = mend ? stated[i] : raw;
        settled.set(i);
      }
    }
    if (vouches || count > 0) {
      settled.or(agreed);
    }
    if (count > 0) {
      Catalogue entry = mend ? Catalogue.SPLITS_MENDED : Catalogue.SPLITS_KEPT;
      notices.add(
          entry.notice(Messages.shown(witness.name()), count, axis.place(rows, first), factor));
    }
  }

  /** Empty unless, by some rule, the column repeats nearly all of the prices' own returns. */
  private double[] byBestRule(double[] column, Form form) {
    boolean previous = form == Form.PREVIOUS_CLOSE || form == Form.ADJUSTED_PREVIOUS_CLOSE;
    double[] best = {};
    double least = Double.POSITIVE_INFINITY;
    // A sample is enough to find the rule.
    int stride = rows.size / 200 + 1;
    for (Rule rule : Rule.values()) {
      double misfit =
          previous == (rule == Rule.PREVIOUS_PRICE) ? misfit(rule, column, stride) : least;
      if (misfit < least) {
        least = misfit;
        best = new double[rows.size];
        for (int i = 1; i < rows.size; i++) {
          best[i] = rule.apply(column[i], prices[i]);
        }
      }
    }
    return best;
  }

  /** Infinite if the rule does not hold. */
  private double misfit(Rule rule, double[] column, int stride) {
    double[] errors = new double[rows.size / stride + 1];
    int count = 0;
    int far = 0;
    double sum = 0;
    for (int i = 1; i < rows.size; i += stride) {
      double error = Math.abs(rule.apply(column[i], prices[i]) - rows.values[i]);
      if (Math.abs(rows.values[i]) > 0 && !Double.isNaN(column[i])) {
        errors[count++] = error / Math.abs(rows.values[i]);
        far += error <= SMALLEST ? 0 : 1;
        sum += error < 1 ? error : 1;
      }
    }
    Arrays.sort(errors, 0, count);
    boolean holds = count > 0 && errors[(count - 1) / 2] < 0.2 && far <= 1 + count / 10;
    return holds ? sum : Double.POSITIVE_INFINITY;
  }

  /**
   * Publishers differ on which way up a factor is, and some list splits beside prices that are
   * already adjusted. So a factor counts only in the direction in which it undoes a jump.
   */
  private double[] byFactors(double[] column, Form form) {
    boolean running = form == Form.FACTOR && isRunningProduct(column);
    double[] stated = new double[rows.size];
    double before = column[0];
    int events = 0;
    for (int i = 1; i < rows.size; i++) {
      double value = form == Form.NEW_SHARES ? 1 + column[i] : column[i];
      double ratio = running ? value / before : value > 0 ? value : 1;
      before = value > 0 ? value : before;
      double raw = rows.values[i];
      double undone = raw - Math.copySign(100 * StrictMath.log(ratio), raw);
      // A 1 among zeros marks a split without giving its ratio.
      boolean none = ratio == 1 && !Double.isNaN(value) && !(column[i] == 1 && column[i - 1] == 0);
      stated[i] = Math.abs(undone) < Math.abs(raw) / 2 ? undone : none ? raw : Double.NaN;
      events += Math.abs(ratio - 1) > 0.01 ? 1 : 0;
    }
    // A column that changes all the time is a factor of another sort.
    return events <= 1 + rows.size / 10 ? stated : new double[0];
  }

  /** A split's own ratio stands on one row; a product stays. */
  private boolean isRunningProduct(double[] column) {
    for (int i = 1; i < rows.size; i++) {
      if (column[i] > 0 && column[i] != 1 && column[i] == column[i - 1]) {
        return true;
      }
    }
    return false;
  }
}
