package org.volens.io.internal.options;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.volens.InvalidInputException;

/**
 * The options of one class, each declared once. Flags, the saved command, the saved JSON, what
 * travels to a cluster and a batch's fingerprint are all made from it.
 */
public final class OptionTable<T> {
  private final T defaults;
  private final List<Setting<T, ?>> settings = new ArrayList<>();

  OptionTable(T defaults) {
    this.defaults = defaults;
  }

  /** Declares an option. Its default is whatever the getter finds in the defaults. */
  <V> Setting<T, V> add(Key<V> key, BiFunction<T, V, T> setter, Setting.Getter<T, V> getter) {
    Setting<T, V> setting = new Setting<>(key.byDefault(getter.from(defaults)), setter, getter);
    settings.add(setting);
    return setting;
  }

  OptionTable<T> and(OptionTable<T> more) {
    OptionTable<T> both = new OptionTable<>(defaults);
    both.settings.addAll(settings);
    both.settings.addAll(more.settings);
    return both;
  }

  OptionTable<T> without(Set<String> names) {
    return keeping(setting -> !names.contains(setting.key.name()));
  }

  public List<Key<?>> keys() {
    return settings.stream().<Key<?>>map(setting -> setting.key).toList();
  }

  /** The options that can change a result. */
  public OptionTable<T> ofResults() {
    return keeping(setting -> setting.affectsResults);
  }

  private OptionTable<T> keeping(Predicate<Setting<T, ?>> wanted) {
    OptionTable<T> kept = new OptionTable<>(defaults);
    settings.stream().filter(wanted).forEach(kept.settings::add);
    return kept;
  }

  /** The base, changed by those of the values that are this table's. */
  public T apply(T base, Values values) {
    T target = base;
    for (Setting<T, ?> setting : settings) {
      target = setting.apply(target, values);
    }
    return target;
  }

  /** The fewest values that turn the defaults into something with the target's results. */
  public Values changes(T target) {
    Map<String, Object> values = new HashMap<>();
    for (Setting<T, ?> setting : ofResults().settings) {
      Object value = setting.getter.from(target);
      if (value != null && !value.equals(setting.key.usual())) {
        values.put(setting.key.name(), value);
      }
    }
    return Values.of(keys(), values);
  }

  /** Every value that bears on a result, defaults too, under its name in a saved fit. */
  public Map<String, Object> fields(T target) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (Setting<T, ?> setting : settings) {
      Object value = setting.saved == null ? null : setting.saved.from(target);
      if (value != null) {
        fields.put(setting.field, value);
      }
    }
    return fields;
  }

  /**
   * The reverse of {@link #fields}. An absent one is younger than the fit, and keeps its default.
   */
  public T fromFields(Map<String, ?> fields) {
    Map<String, Object> values = new HashMap<>();
    Set<String> unknown = new LinkedHashSet<>(fields.keySet());
    for (Setting<T, ?> setting : settings) {
      Object value = fields.get(setting.field);
      if (value != null) {
        unknown.remove(setting.field);
        values.put(setting.key.name(), value);
      }
    }
    if (!unknown.isEmpty()) {
      throw new InvalidInputException(
          "its option '" + unknown.iterator().next() + "' is empty, or needs a newer Volens");
    }
    return apply(defaults, Values.of(keys(), values));
  }
}
