package org.volens.io.internal.options;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * An option that lives in an immutable object of class T: how it gets there, and how it returns.
 */
final class Setting<T, V> {
  /** Reads the option back; null where it is not set. */
  interface Getter<T, V> {
    @Nullable V from(T target);
  }

  final Key<V> key;
  final Getter<T, V> getter;
  private final BiFunction<T, V, T> setter;

  // Changed only while its table is declared.
  boolean affectsResults = true;
  String field;
  @Nullable Getter<T, V> saved;

  Setting(Key<V> key, BiFunction<T, V, T> setter, Getter<T, V> getter) {
    this.key = key;
    this.setter = setter;
    this.getter = getter;
    field = key.name().replace('-', '_');
    saved = getter;
  }

  /** Keeps it out of saved fits, saved commands and a batch's fingerprint. */
  void withoutEffectOnResults() {
    affectsResults = false;
    saved = null;
  }

  /** For a field that the saved format fixed in another form; null if another field holds it. */
  void savedAs(String name, @Nullable Getter<T, V> form) {
    field = name;
    saved = form;
  }

  T apply(T target, Values values) {
    V value = values.given(key);
    return value == null ? target : setter.apply(target, value);
  }
}
