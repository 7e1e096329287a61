package org.volens.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.volens.FitOptions;
import org.volens.Mean;
import org.volens.Notice;
import org.volens.Series;
import org.volens.internal.common.Doubles;
import org.volens.internal.notice.Catalogue;

/**
 * What to make of returns that are exactly zero, whose normal density grows without limit as the
 * volatility falls. A zero means a move below the price's last digit, or no trade.
 *
 * <p>As many zeros as rounding can explain become the typical move that rounds to zero. The others
 * become missing, and so does the return that ends a long halt. Each choice looks only at earlier
 * returns, so that later data never change it.
 *
 * @param values the returns after treatment
 * @param rounded the zeros taken as small moves
 * @param stale the zeros taken as no trade
 * @param resumptions the returns that end a long halt
 * @param repeats the values that were treated as {@link Repeats}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Zeros(double[] values, int rounded, int stale, int resumptions, int repeats) {
  private static final int MEMORY = 250;
  private static final int FEWEST_MOVES = 20;
  private static final int LONG_HALT = 20;
  private static final int SUSPECT_REPEATS = 20;
  private static final double LEAST_RUN_CHANCE = 1e-3;

  /**
   * Among values a zero is like any other, unless the mean is zero too: it is then a small move.
   */
  public static Zeros treat(Series series, FitOptions options) {
    if (series.inputKind().addsUp()) {
      return treat(series.returns(), options.keepZeros());
    }
    double[] y = series.returns();
    if (options.mean().equals(Mean.ZERO)) {
      return treat(y, true);
    }
    double[] treated = Repeats.treat(y);
    int repeats =
        (int) IntStream.range(0, y.length).filter(t -> Math.abs(treated[t] - y[t]) > 0).count();
    return new Zeros(treated, 0, 0, 0, repeats);
  }

  public static Zeros treat(double[] returns) {
    return treat(returns, false);
  }

  /** If all are to be kept, each is a small move, whether or not rounding explains it. */
  public static Zeros treat(double[] returns, boolean keepAll) {
    double[] values = returns.clone();
    int rounded = 0;
    int stale = 0;
    int resumptions = 0;
    int run = 0;
    for (int t = 0; t < returns.length; t++) {
      if (returns[t] == 0) {
        double move = roundedMove(returns, values, t, ++run, keepAll);
        // Alternating signs keep these moves from adding to the mean.
        values[t] = rounded % 2 == 0 ? move : -move;
        stale += Double.isNaN(move) ? 1 : 0;
        rounded += Double.isNaN(move) ? 0 : 1;
      } else if (!Double.isNaN(returns[t])) {
        if (run >= LONG_HALT && !keepAll) {
          values[t] = Double.NaN;
          resumptions++;
        }
        run = 0;
      }
    }
    return new Zeros(values, rounded, stale, resumptions, 0);
  }

  /** The size of the move behind the zero at t, or NaN if rounding cannot explain the zero. */
  private static double roundedMove(
      double[] returns, double[] values, int t, int run, boolean keep) {
    double tick = Double.POSITIVE_INFINITY;
    double total = 0;
    int moves = 0;
    int alreadyRounded = 0;
    for (int s = Math.max(0, t - MEMORY); s < t; s++) {
      if (Math.abs(returns[s]) > 0) {
        tick = Math.min(tick, Math.abs(returns[s]));
        total += Math.abs(returns[s]);
        moves++;
      } else if (!Double.isNaN(values[s])) {
        alreadyRounded++;
      }
    }
    // The density of returns at zero is about 0.4 over their mean size.
    double chance = 0.4 * tick * moves / total;
    boolean explained =
        moves >= FEWEST_MOVES
            && Math.pow(chance, run) >= LEAST_RUN_CHANCE
            && alreadyRounded + 2 <= 1.5 * chance * (moves + alreadyRounded);
    // The difference of two rounding errors has variance tick^2 / 6.
    double move = moves == 0 ? 0 : tick / Math.sqrt(6);
    return explained || keep ? move : Double.NaN;
  }

  /** Why this series stands still too much for any fit to be trusted, if it does. */
  public static List<Notice> doubts(Series series) {
    return series.inputKind().addsUp()
        ? doubts(series.returns())
        : Repeats.doubts(series.returns());
  }

  /** Why these returns stand still too much for any fit to be trusted, if they do. */
  public static List<Notice> doubts(double[] returns) {
    int zeros = 0;
    int present = Doubles.countKnown(returns);
    for (double value : returns) {
      zeros += value == 0 ? 1 : 0;
    }
    List<Notice> doubts = new ArrayList<>();
    if (zeros > present / 2) {
      doubts.add(Catalogue.MOSTLY_UNCHANGED.notice(100.0 * zeros / present));
    }
    int repeats = longestRepeat(returns);
    if (repeats >= SUSPECT_REPEATS) {
      doubts.add(Catalogue.REPEATED_RETURN.notice(repeats));
    }
    return doubts;
  }

  /** The longest run of one value other than zero: a halt, perhaps, that a shift has hidden. */
  private static int longestRepeat(double[] returns) {
    int longest = 1;
    for (int t = 1, run = 1; t < returns.length; t++) {
      run = Math.abs(returns[t] - returns[t - 1]) < 1e-6 * Math.abs(returns[t]) ? run + 1 : 1;
      longest = Math.max(longest, run);
    }
    return longest;
  }

  /** The steps for which its price has stood still. Values have no price. */
  public static int unchangedAtEnd(Series series) {
    return series.inputKind().addsUp() ? unchangedAtEnd(series.returns()) : 0;
  }

  /** The zeros since the last move. */
  public static int unchangedAtEnd(double[] returns) {
    int count = 0;
    for (int t = returns.length - 1; t >= 0 && !(Math.abs(returns[t]) > 0); t--) {
      count += returns[t] == 0 ? 1 : 0;
    }
    return count;
  }

  /** What was done, for the user; empty if there were no zeros. */
  public List<Notice> notes() {
    if (repeats > 0) {
      return List.of(Catalogue.REPEATED_VALUES.notice(repeats));
    }
    return rounded + stale == 0
        ? List.of()
        : List.of(Catalogue.ZERO_RETURNS.notice(values.length, rounded, stale, resumptions));
  }
}
