package org.volens.io.internal.read;

/**
 * One holding as a user gave it. An asset may have several.
 *
 * @param cash whether it is called cash, by its name or beside it
 */
public record Lot(String name, double size, Unit unit, boolean cash) {
  /** In the order in which a file's column is chosen. */
  public enum Unit {
    WEIGHT,
    MONEY,
    SHARES
  }
}
