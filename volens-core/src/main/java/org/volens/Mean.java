package org.volens;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The mean of the returns. A series' regressors are added to it, as {@code beta_NAME}; with them,
 * {@link #ROBUST} and {@link #DEMEAN} act as {@link #CONSTANT}. Immutable.
 */
public final class Mean {
  /**
   * As {@link #DEMEAN}, unless a few wild returns have pulled the sample mean away from the quiet
   * ones. Then it subtracts theirs. For {@link InputKind#values()} it is {@link #ar}, with as many
   * lags as they need; the fit's own options then hold that choice.
   */
  public static final Mean ROBUST = new Mean("robust", 0);

  /** Subtracts the sample mean before the fit. */
  public static final Mean DEMEAN = new Mean("demean", 0);

  /** Fits the values as they are. */
  public static final Mean ZERO = new Mean("zero", 0);

  /** Estimates {@code intercept} jointly with the volatility. */
  public static final Mean CONSTANT = new Mean("constant", 0);

  private static final int MOST_LAGS = 30;

  private final String label;
  private final int lags;

  private Mean(String label, int lags) {
    this.label = label;
    this.lags = lags;
  }

  /** Estimates {@code intercept} and {@code ar1} to {@code arP}, given the first P returns. */
  public static Mean ar(int lags) {
    if (lags < 1 || lags > MOST_LAGS) {
      throw new InvalidInputException(
          "An autoregressive mean takes 1 to %s lags, but got %s.".formatted(MOST_LAGS, lags));
    }
    return new Mean("ar:" + lags, lags);
  }

  /** The mean with this {@link #label()}. */
  public static Mean parse(String label) {
    String wanted = label.strip().toLowerCase(Locale.ROOT);
    for (Mean mean : new Mean[] {ROBUST, DEMEAN, ZERO, CONSTANT}) {
      if (mean.label.equals(wanted)) {
        return mean;
      }
    }
    if (wanted.matches("ar:[0-9]{1,6}")) {
      return ar(Integer.parseInt(wanted.substring(3)));
    }
    throw new InvalidInputException(
        "There is no mean '%s'. Choose from robust, demean, zero, constant, ar:P (such as ar:2)."
            .formatted(label));
  }

  /** The name on the command line, such as {@code ar:2}. */
  public String label() {
    return label;
  }

  /** The order of the autoregression, or 0. */
  public int lags() {
    return lags;
  }

  @Override
  public String toString() {
    return label;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Mean that && label.equals(that.label);
  }

  @Override
  public int hashCode() {
    return label.hashCode();
  }
}
