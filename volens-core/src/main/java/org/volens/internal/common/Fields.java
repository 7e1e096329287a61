package org.volens.internal.common;

import java.util.function.Consumer;

/** The fields of an immutable class. They are set only in a copy that nobody else has yet seen. */
public abstract class Fields<T extends Fields<T>> implements Cloneable {
  @SuppressWarnings("unchecked") // T is the subclass itself.
  public final T changed(Consumer<T> change) {
    try {
      T copy = (T) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
