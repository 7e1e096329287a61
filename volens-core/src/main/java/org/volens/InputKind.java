package org.volens;

import java.util.List;

/**
 * What a series' returns were made from, such as a {@link Series.Input}. Not for users to
 * implement.
 */
public interface InputKind {
  /** The kind with this {@link #label()}. */
  static InputKind parse(String label) {
    return Labels.parse("kind of input", all(), InputKind::label, label);
  }

  static List<InputKind> all() {
    return List.of(Series.Input.PRICES, Series.Input.RETURNS, levels(), values());
  }

  /**
   * Values whose plain changes are modelled, in their own units: yields, spreads, prices that cross
   * zero.
   */
  static InputKind levels() {
    return FurtherInput.LEVELS;
  }

  /** Values that are modelled as they are: inflation, growth, a rate. */
  static InputKind values() {
    return FurtherInput.VALUES;
  }

  /** The name on the command line. */
  String label();

  /**
   * Whether the steps are moves, which add up over time. Then a zero is a standstill, and a
   * volatility can be annualised.
   */
  default boolean addsUp() {
    return !equals(values());
  }
}
