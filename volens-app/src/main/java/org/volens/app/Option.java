package org.volens.app;

import java.util.Optional;

/** An option of an {@link Operation}. Not for users to implement. */
public interface Option {
  /** What one value is. Text that spells such a value will always do. */
  enum Type {
    SWITCH,
    INTEGER,
    NUMBER,
    TEXT,
    PATH
  }

  /** How many values it takes. */
  enum Shape {
    ONE,
    /** A collection, or one text with commas between the values. */
    LIST,
    /** A map from names to values, or a collection of texts of the form {@code NAME=VALUE}. */
    PAIRS
  }

  /** Lower-case words joined by hyphens: the flag without its dashes. */
  String name();

  /** What help shows in place of a value, such as {@code N}; empty for a switch. */
  String label();

  /** What it does, and its default. */
  String help();

  Type type();

  Shape shape();

  boolean required();

  /** Empty if there is none, or if it depends on the data or the machine. */
  Optional<Object> defaultValue();
}
