package org.volens.io.internal.options;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;

/** The options that were given, by name, each in the class that its key expects. Immutable. */
public final class Values implements Serializable {
  private static final long serialVersionUID = 1;

  private final Map<String, Object> given;

  private Values(Map<String, Object> given) {
    this.given = given;
  }

  /** Converts the values, and refuses unknown or missing options. */
  public static Values of(List<Key<?>> keys, Map<String, ?> given) {
    Map<String, Object> values = new LinkedHashMap<>();
    List<String> unknown = new ArrayList<>(given.keySet());
    for (Key<?> key : keys) {
      Object value = given.get(key.name());
      unknown.remove(key.name());
      value = value == null ? null : Conversions.convert(key, value);
      if (value != null && !isNothing(value, key)) {
        values.put(key.name(), value);
      } else if (key.required()) {
        throw new InvalidInputException("Give " + key.mention() + ". " + key.help());
      }
    }
    if (!unknown.isEmpty()) {
      String known = String.join(", ", keys.stream().map(Key::mention).toList());
      String cure = keys.isEmpty() ? "Leave it out." : "Choose from " + known + ".";
      throw new InvalidInputException(
          "There is no option '%s'. %s".formatted(unknown.get(0), cure));
    }
    return new Values(values);
  }

  /** An empty list counts as absent, unless the default that it would then get is not empty. */
  private static boolean isNothing(Object value, Key<?> key) {
    return (value.equals(List.of()) || value.equals(Map.of()))
        && (key.usual() == null || value.equals(key.usual()));
  }

  public boolean has(Key<?> key) {
    return given.containsKey(key.name());
  }

  /** Null unless it was given. */
  @SuppressWarnings("unchecked") // The key itself converted it.
  public <V> @Nullable V given(Key<V> key) {
    return (V) given.get(key.name());
  }

  /** The value or the default of a key that has one, or is required. */
  public <V> V get(Key<V> key) {
    V value = given(key);
    return value != null ? value : Objects.requireNonNull(key.usual(), key.name());
  }

  public boolean isOn(Key<Boolean> key) {
    return Boolean.TRUE.equals(given(key));
  }

  /** The shell's words for these values, with each word quoted if need be. */
  public List<String> words() {
    List<String> words = new ArrayList<>();
    for (Map.Entry<String, Object> entry : given.entrySet()) {
      String flag = "--" + entry.getKey();
      if (entry.getValue() instanceof Map<?, ?> pairs) {
        pairs.forEach((key, value) -> words.addAll(List.of(flag, quoted(key + "=" + value))));
      } else if (entry.getValue() instanceof Boolean on) {
        words.addAll(on ? List.of(flag) : List.of());
      } else {
        words.addAll(List.of(flag, quoted(Conversions.text(entry.getValue()))));
      }
    }
    return words;
  }

  /** One word for a POSIX shell. */
  public static String quoted(String word) {
    boolean plain = !word.isEmpty() && word.charAt(0) != '=';
    for (int i = 0; i < word.length(); i++) {
      plain &=
          Character.isLetterOrDigit(word.charAt(i)) || "-_./:=,+@".indexOf(word.charAt(i)) >= 0;
    }
    return plain ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
