package org.volens.internal.model;

import org.volens.InputKind;
import org.volens.Series;

/** What readers and messages ask of a kind of input. */
public final class InputKinds {
  private InputKinds() {}

  /** Whether each step is the change between two of the given numbers. */
  public static boolean isDifferenced(InputKind kind) {
    return kind.equals(Series.Input.PRICES) || kind.equals(InputKind.levels());
  }

  /** What one step is called. */
  public static String noun(InputKind kind) {
    return kind.equals(InputKind.levels()) ? "change" : kind.addsUp() ? "return" : "value";
  }
}
