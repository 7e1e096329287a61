package org.volens.io.internal.read;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.internal.notice.Catalogue;
import org.volens.io.internal.read.Witness.Form;
import org.volens.io.internal.read.Witness.Standing;

/** Mends the returns across splits and bonus issues from what the file's other columns show. */
final class Adjustments {
  /** In percent. Below it lie ordinary dividends and the rounding of prices. */
  private static final double SMALLEST = 4;

  /** After rows without a price, a witness may speak of the last day alone. */
  private static final double SMALLEST_AFTER_A_GAP = 15;

  /** A bonus issue can hide a rise of up to the usual daily limit. */
  private static final double DAILY_LIMIT = 10;

  /** A return as large as this may itself be a split. */
  private static final double SPLIT_SIZED = 35;

  /** Between these log odds, it is unclear whether the prices already allow for a factor. */
  private static final double SURELY_ADJUSTED = -3;

  private static final double SURELY_RAW = 1;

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

  final Splits.Findings settled = new Splits.Findings(new BitSet(), new BitSet());

  private final Observations rows;
  private final double[] prices;
  private final Map<Integer, List<double[]>> afterGap;

  /** The columns that have made sense in some form. */
  private final Set<String> understood = new HashSet<>();

  /** The rows hold the returns that end at these prices. */
  Adjustments(Observations rows, double[] prices, Map<Integer, List<double[]>> afterGap) {
    this.rows = rows;
    this.prices = prices;
    this.afterGap = afterGap;
  }

  /** Mends the rows, or else only says that they need it. */
  void apply(Witness witness, double[] column, boolean mend, Axis axis, List<Notice> notices) {
    Form form = witness.form();
    boolean factors = form == Form.FACTOR || form == Form.NEW_SHARES;
    if (factors && understood.contains(witness.name())) {
      return;
    }
    double[] stated = factors ? byFactors(column, witness) : byBestRule(column, witness);
    boolean named = witness.standing() == Standing.NAMED;
    if (stated.length > 0) {
      understood.add(witness.name());
    } else if (named && !understood.contains(witness.name()) && rows.size >= ENOUGH_ROWS && (factors || Witness.formOf(witness.name()) != null)) {
      throw unusable(witness);
    }
    boolean vouches = form != Form.CHANGE && form != Form.PREVIOUS_CLOSE;
    BitSet agreed = new BitSet();
    int count = 0;
    int first = 0;
    double factor = 1;
    for (int i = 1; i < stated.length; i++) {
      double raw = rows.values[i];
      if (settled.explained().get(i) || !Double.isFinite(stated[i] - raw)) {
        continue;
      }
      boolean partial = !factors && afterGap.containsKey(i);
      // Beside a calm price, a split-sized return was more likely made from raw prices.
      boolean calm = Math.abs(raw) <= SMALLEST;
      boolean trusted = (vouches || named) && !partial && !(calm && Math.abs(stated[i]) > SPLIT_SIZED);
      if (Math.abs(stated[i] - raw) <= (partial ? SMALLEST_AFTER_A_GAP : SMALLEST)) {
        agreed.set(i);
      } else if (trusted || Math.abs(stated[i]) < Math.max(Math.abs(raw), DAILY_LIMIT)) {
        if (count++ == 0) {
          first = i;
          factor = StrictMath.exp((stated[i] - raw) / 100);
        }
        rows.values[i] = mend ? stated[i] : raw;
        settled.explained().set(i);
      } else if (vouches || !calm) {
        settled.disputed().set(i);
      }
    }
    if (vouches || count > 0) {
      agreed.andNot(settled.disputed());
      settled.explained().or(agreed);
    }
    if (count > 0) {
      Catalogue entry = mend ? Catalogue.SPLITS_MENDED : Catalogue.SPLITS_KEPT;
      notices.add(
          entry.notice(Messages.shown(witness.name()), count, axis.place(rows, first), factor));
    }
  }

  private static InvalidInputException unusable(Witness witness) {
    return new InvalidInputException(
        "The prices cannot be adjusted by "
            + Messages.quote(witness.name())
            + ": it neither repeats their returns nor holds ratios that match their jumps. Give --adjust-by one column of returns, previous closes, adjusted prices or split ratios such as 1.25 or 5:4, or leave it out.");
  }

  /** Empty unless, by some rule, the column repeats nearly all of the prices' own returns. */
  private double[] byBestRule(double[] column, Witness witness) {
    Form form = witness.form();
    double tolerance = witness.standing() == Standing.GUESSED ? 0.01 : 0.2;
    boolean previous = form == Form.PREVIOUS_CLOSE || form == Form.ADJUSTED_PREVIOUS_CLOSE;
    double[] best = {};
    double least = Double.POSITIVE_INFINITY;
    // A sample is enough to find the rule.
    int stride = rows.size / 200 + 1;
    for (Rule rule : Rule.values()) {
      boolean fits = previous == (rule == Rule.PREVIOUS_PRICE) && (rule != Rule.INDEX || witness.standing() == Standing.NAMED);
      double misfit = fits ? misfit(rule, column, stride, tolerance) : least;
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
  private double misfit(Rule rule, double[] column, int stride, double tolerance) {
    double[] errors = new double[rows.size / stride + 1];
    int count = 0;
    int far = 0;
    double sum = 0;
    for (int i = 1; i < rows.size; i += stride) {
      double error = Math.abs(rule.apply(column[i], column[i - 1], prices[i]) - rows.values[i]);
      if (Math.abs(rows.values[i]) > 0 && !Double.isNaN(column[i])) {
        errors[count++] = error / Math.abs(rows.values[i]);
        far += error <= SMALLEST ? 0 : 1;
        sum += error < 1 ? error : 1;
      }
    }
    Arrays.sort(errors, 0, count);
    boolean holds = count > 0 && errors[(count - 1) / 2] < tolerance && far <= 1 + count / 10;
    return holds ? sum : Double.POSITIVE_INFINITY;
  }

  /**
   * Publishers differ on which way up a factor is, and some list splits beside prices that are
   * already adjusted. So a factor counts only where the return is likelier with it than without.
   */
  private double[] byFactors(double[] column, Witness witness) {
    boolean running = witness.form() == Form.FACTOR && isRunningProduct(column);
    double offset = witness.form() == Form.NEW_SHARES ? 1 : 0;
    double[] stated = new double[rows.size];
    double[] odds = new double[rows.size];
    BitSet splits = new BitSet();
    double before = column[0];
    double votes = 0;
    int events = 0;
    for (int i = 1; i < rows.size; i++) {
      double value = offset + column[i];
      double ratio = running ? value / before : (value > 0 ? value : 1) * carried(column, i, offset);
      before = value > 0 ? value : before;
      double raw = rows.values[i];
      // A 1 among zeros marks a split without giving its ratio.
      boolean none = ratio == 1 && !Double.isNaN(value) && !(column[i] == 1 && column[i - 1] == 0);
      stated[i] = none ? raw : Double.NaN;
      events += Math.abs(ratio - 1) > 0.01 ? 1 : 0;
      double size = Math.abs(100 * StrictMath.log(ratio));
      if (size > SMALLEST && Double.isFinite(size + raw)) {
        double spread = Splits.spread(rows, i);
        double forward = logDensity(raw + size, spread);
        // Reverse splits by a small ratio are rare.
        double reverse = logDensity(raw - size, spread) - (size < SPLIT_SIZED ? 2 : 0);
        stated[i] = forward >= reverse ? raw + size : raw - size;
        odds[i] = Math.max(forward, reverse) - logDensity(raw, spread);
        votes += bounded(odds[i]);
        splits.set(i);
      }
    }
    // A column that changes all the time is a factor of another sort.
    if (events > 1 + rows.size / 10) {
      return new double[0];
    }
    // A running factor comes with raw prices, and Yahoo's "Stock Splits" with adjusted ones.
    double prior = running ? 3 : Vocabulary.key(witness.name()).equals("stocksplits") ? -1 : 0;
    boolean matched = splits.isEmpty();
    for (int i = splits.nextSetBit(0); i >= 0; i = splits.nextSetBit(i + 1)) {
      // The file's other splits show whether its prices are adjusted.
      double belief = odds[i] + prior + bounded(votes - bounded(odds[i]));
      boolean jumpLeft = Math.abs(stated[i]) > Math.max(SPLIT_SIZED, Math.abs(rows.values[i]) / 2);
      matched |= belief > SURELY_RAW;
      if (belief <= SURELY_RAW || jumpLeft) {
        stated[i] = Double.NaN;
        if (belief > SURELY_ADJUSTED) {
          settled.disputed().set(i);
        }
      }
    }
    if (!matched && Witness.formOf(witness.name()) == null) {
      throw unusable(witness);
    }
    return stated;
  }

  /** Student's t with four degrees of freedom, up to a constant. */
  private static double logDensity(double move, double spread) {
    return -2.5 * StrictMath.log1p(move * move / (4 * spread * spread));
  }

  private static double bounded(double logOdds) {
    return Math.max(-4, Math.min(4, logOdds));
  }

  /** The product of the ratios on the rows without a price just before this one. */
  private double carried(double[] column, int row, double offset) {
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
