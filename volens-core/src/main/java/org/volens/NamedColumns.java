package org.volens;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.volens.internal.common.Doubles;

/** A series' further columns of one kind, in the order in which they were added. Immutable. */
record NamedColumns(String kind, Map<String, double[]> columns) {

  static NamedColumns none(String kind) {
    return new NamedColumns(kind, Map.of());
  }

  /** Keeps the array. */
  NamedColumns with(String name, double[] values) {
    Map<String, double[]> more = new LinkedHashMap<>(columns);
    more.put(Objects.requireNonNull(name, "name"), values);
    return new NamedColumns(kind, more);
  }

  NamedColumns select(int[] steps) {
    Map<String, double[]> cut = new LinkedHashMap<>();
    columns.forEach((name, values) -> cut.put(name, Doubles.select(values, steps)));
    return new NamedColumns(kind, cut);
  }

  List<String> names() {
    return List.copyOf(columns.keySet());
  }

  double[] copyOf(String name) {
    double[] values = columns.get(name);
    if (values == null) {
      throw new InvalidInputException(
          "There is no %s '%s'. Choose from %s.".formatted(kind, name, names()));
    }
    return values.clone();
  }
}
