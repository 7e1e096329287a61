package org.volens.io.internal.read;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.internal.common.Words;
import org.volens.internal.notice.Catalogue;
import org.volens.io.internal.read.AdjustmentColumn.Form;
import org.volens.io.internal.read.AdjustmentColumn.Standing;

/**
 * Mends the returns across splits and bonus issues from what the file's other columns show.
 *
 * <p>A return or a previous close counts only if it agrees with the prices on nearly every row.
 * Where it differs by over 4%, its word is taken, with a warning. {@code return}, {@code Change %}
 * and {@code Prev Close} are often made from raw prices: where one claims a move that is over 10%
 * and larger than the price's own, the price's is kept and the fit is doubtful.
 *
 * <p>A ratio ({@code 1.25}, {@code 5:4}, {@code 5-for-4}) counts where the return is likelier with
 * it than without, given the usual move and the file's other splits. So prices that are already
 * adjusted stay as they are; where that is unclear, the fit is doubtful. A ratio on a row without a
 * price passes to the next price.
 */
final class Adjustments {
  /** In percent. Below it lie ordinary dividends and the rounding of prices. */
  static final double SMALLEST = 4;

  /** After rows without a price, an adjustment column may cover only the last day. */
  private static final double SMALLEST_AFTER_A_GAP = 15;

  /** A bonus issue can hide a rise of up to the usual daily limit. */
  static final double DAILY_LIMIT = 10;

  /** A return as large as this may itself be a split. */
  static final double SPLIT_SIZED = 35;

  /** Fewer rows, as in an update, cannot show that a column is of no use. */
  private static final int ENOUGH_ROWS = 20;

  /** The ways in which a column can give a row's return. */
  private enum Rule {
    FRACTION,
    PERCENT,
    LOG_FRACTION,
    LOG_PERCENT,
    DIFFERENCE,
    GROSS,
    INDEX,
    PREVIOUS_PRICE;

    /** 100 times the log return. */
    double apply(double value, double before, double price) {
      return switch (this) {
        case FRACTION -> 100 * StrictMath.log1p(value);
        case PERCENT -> 100 * StrictMath.log1p(value / 100);
        case LOG_FRACTION -> 100 * value;
        case LOG_PERCENT -> value;
        case DIFFERENCE -> 100 * StrictMath.log(price / (price - value));
        case GROSS -> 100 * StrictMath.log(value);
        case INDEX -> 100 * StrictMath.log(value / before);
        case PREVIOUS_PRICE -> 100 * StrictMath.log(price / Math.abs(value));
      };
    }
  }

  /** The rows whose return another column accounts for. */
  private final BitSet settled = new BitSet();

  /** The rows whose return a column casts doubt on, with its name. */
  private final NavigableMap<Integer, String> disputed = new TreeMap<>();

  private final BitSet allowedFor = new BitSet();
  private final TimedValues rows;
  private final double[] prices;
  private final Map<Integer, List<double[]>> afterGap;

  /** The columns that have made sense in some form. */
  private final Set<String> understood = new HashSet<>();

  /** The rows hold the returns that end at these prices. */
  Adjustments(TimedValues rows, double[] prices, Map<Integer, List<double[]>> afterGap) {
    this.rows = rows;
    this.prices = prices;
    this.afterGap = afterGap;
  }

  /** Mends the rows, or else only says that they need it. */
  void apply(
      AdjustmentColumn adjustment,
      double[] column,
      boolean mend,
      TimeAxis axis,
      List<Notice> notices) {
    Form form = adjustment.form();
    boolean factors = form == Form.FACTOR || form == Form.NEW_SHARES;
    if (factors && understood.contains(adjustment.name())) {
      return;
    }
    double[] stated = factors ? byFactors(column, adjustment) : byBestRule(column, adjustment);
    boolean named = adjustment.standing() == Standing.NAMED;
    // Of the forms that a column of unknown name is tried in, factors come last.
    boolean lastForm = factors || adjustment.isKnown();
    if (stated.length > 0) {
      understood.add(adjustment.name());
    } else if (named && lastForm && rows.size >= ENOUGH_ROWS) {
      throw unusable(adjustment);
    }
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
      boolean partial = !factors && afterGap.containsKey(i);
      // Beside a calm price, a split-sized return was more likely made from raw prices.
      boolean fromRaw = Math.abs(raw) <= SMALLEST && Math.abs(stated[i]) > SPLIT_SIZED;
      boolean trusted = (vouches || named) && !partial && !fromRaw;
      if (Math.abs(stated[i] - raw) <= (partial ? SMALLEST_AFTER_A_GAP : SMALLEST)) {
        agreed.set(i, !disputed.containsKey(i));
      } else if (trusted || Math.abs(stated[i]) < Math.max(Math.abs(raw), DAILY_LIMIT)) {
        if (count++ == 0) {
          first = i;
          factor = StrictMath.exp((stated[i] - raw) / 100);
        }
        rows.values[i] = mend ? stated[i] : raw;
        settled.set(i);
        disputed.remove(i);
      } else if (vouches || !fromRaw) {
        disputed.putIfAbsent(i, adjustment.name());
      }
    }
    if (vouches || count > 0) {
      settled.or(agreed);
    }
    if (count > 0) {
      Catalogue entry = mend ? Catalogue.SPLITS_MENDED : Catalogue.SPLITS_KEPT;
      notices.add(
          entry.notice(Messages.shown(adjustment.name()), count, axis.place(rows, first), factor));
    }
  }

  /** Says which listed splits needed no mending. */
  void describe(List<String> notes) {
    if (!allowedFor.isEmpty()) {
      notes.add("taken as adjusted for " + Words.count(allowedFor.cardinality(), "listed split"));
    }
  }

  /** Doubts the returns that a column disputes, and gives the rows that need no other verdict. */
  BitSet warn(TimeAxis axis, List<Notice> notices) {
    BitSet judged = (BitSet) settled.clone();
    disputed.keySet().forEach(judged::set);
    Map.Entry<Integer, String> first = disputed.firstEntry();
    if (first != null) {
      notices.add(
          Catalogue.UNCLEAR_SPLIT.notice(
              Messages.shown(first.getValue()), disputed.size(), axis.place(rows, first.getKey())));
    }
    return judged;
  }

  private static InvalidInputException unusable(AdjustmentColumn adjustment) {
    return new InvalidInputException(
        "The prices cannot be adjusted by "
            + Messages.quote(adjustment.name())
            + ": it neither repeats their returns nor holds ratios that match their jumps. Give «--adjust-by» one column of returns, previous closes, adjusted prices or split ratios such as 1.25 or 5:4, or leave it out.");
  }

  /** Empty unless, by some rule, the column repeats nearly all of the prices' own returns. */
  private double[] byBestRule(double[] column, AdjustmentColumn adjustment) {
    Form form = adjustment.form();
    boolean guessed = adjustment.standing() == Standing.GUESSED;
    boolean previous = form == Form.PREVIOUS_CLOSE || form == Form.ADJUSTED_PREVIOUS_CLOSE;
    double[] best = {};
    double least = Double.POSITIVE_INFINITY;
    // A sample is enough to find the rule.
    int stride = rows.size / 200 + 1;
    for (Rule rule : Rule.values()) {
      boolean fits =
          previous == (rule == Rule.PREVIOUS_PRICE)
              && (rule != Rule.INDEX || adjustment.standing() == Standing.NAMED);
      double misfit = fits ? misfit(rule, column, stride, guessed) : least;
      if (misfit < least) {
        least = misfit;
        best = new double[rows.size];
        for (int i = 1; i < rows.size; i++) {
          best[i] = rule.apply(column[i], column[i - 1], prices[i]);
        }
      }
    }
    return best;
  }

  /** Infinite if the rule does not hold. */
  private double misfit(Rule rule, double[] column, int stride, boolean guessed) {
    double[] errors = new double[rows.size / stride + 1];
    int count = 0;
    int far = 0;
    double sum = 0;
    for (int i = 1; i < rows.size; i += stride) {
      double error = Math.abs(rule.apply(column[i], column[i - 1], prices[i]) - rows.values[i]);
      if (Math.abs(rows.values[i]) > 0 && !Double.isNaN(column[i])) {
        double size = Math.abs(rows.values[i]);
        // A guess must agree but for rounding, as a few rows may come near by chance.
        errors[count++] = error / Math.min(0.2 * size, guessed ? 0.01 * size + 0.005 : size);
        far += error <= SMALLEST ? 0 : 1;
        sum += error < 1 ? error : 1;
      }
    }
    Arrays.sort(errors, 0, count);
    boolean holds = count > 0 && errors[(count - 1) / 2] < 1 && far <= 1 + count / 10;
    return holds ? sum : Double.POSITIVE_INFINITY;
  }

  /** Empty unless the column holds the ratios of splits. */
  private double[] byFactors(double[] column, AdjustmentColumn adjustment) {
    SplitRatios factors = new SplitRatios(rows, adjustment, column, afterGap);
    if (!factors.areRare()) {
      return new double[0];
    }
    if (!adjustment.isKnown() && !factors.matchJumps()) {
      throw unusable(adjustment);
    }
    factors.unclear.andNot(settled);
    factors.unclear.stream().forEach(i -> disputed.putIfAbsent(i, adjustment.name()));
    factors.allowedFor.andNot(settled);
    allowedFor.or(factors.allowedFor);
    return factors.stated;
  }
}
