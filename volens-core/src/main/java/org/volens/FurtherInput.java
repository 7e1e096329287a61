package org.volens;

/**
 * The kinds of input that {@link Series.Input} has no constant for. It is not public, so it can
 * grow.
 */
enum FurtherInput implements InputKind {
  LEVELS,
  VALUES;

  @Override
  public String label() {
    return Labels.of(this);
  }
}
