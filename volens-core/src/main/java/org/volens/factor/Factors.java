package org.volens.factor;

/**
 * The entry points of the factor model. They are safe to call from several threads, never print or
 * exit, and throw {@link org.volens.InvalidInputException} for data or options that cannot be used.
 */
public final class Factors {
  private Factors() {}
}
