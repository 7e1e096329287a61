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
    return List.of(Series.Input.PRICES, Series.Input.RETURNS, levels());
  }

  /**
   * Values whose plain changes are modelled, in their own units: yields, spreads, prices that cross
   * zero.
   */
  static InputKind levels() {
    return FurtherInput.LEVELS;
  }

  /** The name on the command line. */
  String label();
}
