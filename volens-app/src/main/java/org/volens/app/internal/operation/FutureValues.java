package org.volens.app.internal.operation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.InvalidInputException;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.Values;
import org.volens.io.internal.store.FutureTable;

/** The options that give regressors their future values. */
final class FutureValues {
  static final Key<Map<String, String>> INLINE =
      Key.pairs(
          "future",
          "NAME=X,X,...",
          "A regressor's values for the steps ahead, be it of the mean or the variance.",
          "rate=0.1,0.2");
  static final Key<String> FILE =
      Key.path(
          "future-file",
          "FILE",
          "The same from a CSV file: a column per regressor, a row per step ahead.");

  static final List<Key<?>> KEYS = List.of(INLINE, FILE);

  private FutureValues() {}

  /** At least one value for each of these regressors. Inline values go before the file's. */
  static Map<String, List<Double>> of(Values options, List<String> regressors) {
    Map<String, String> inline = options.has(INLINE) ? options.get(INLINE) : Map.of();
    Path file = options.has(FILE) ? Path.of(options.get(FILE)) : null;
    if (regressors.isEmpty() && (file != null || !inline.isEmpty())) {
      throw new InvalidInputException(
          "The fit has no regressors, so future values would have no effect. Leave out «--future» and «--future-file», or fit with «--regressors» or «--variance-regressors».");
    }
    Map<String, List<Double>> values = new LinkedHashMap<>();
    for (Map.Entry<String, String> given : inline.entrySet()) {
      String name = match(given.getKey(), regressors);
      List<Double> numbers = new ArrayList<>();
      for (String text : given.getValue().split(",", -1)) {
        numbers.add(FutureTable.number(text, name, "«--future»"));
      }
      if (values.put(name, numbers) != null) {
        throw new InvalidInputException("«--future» sets " + name + " twice. Keep one.");
      }
    }
    FutureTable table = file == null ? null : FutureTable.read(file);
    for (String name : regressors) {
      if (values
          .computeIfAbsent(name, key -> table == null ? List.of() : table.column(key))
          .isEmpty()) {
        throw new InvalidInputException(
            "The forecast needs future values of the regressor '%s'. Give one for each step, as in «--future '%s=0.1,0.2'», or as a column of that name in «--future-file FILE»."
                .formatted(name, name));
      }
    }
    return values;
  }

  private static String match(String given, List<String> regressors) {
    for (String name : regressors) {
      if (name.equals(given) || (name.equalsIgnoreCase(given) && !regressors.contains(given))) {
        return name;
      }
    }
    throw new InvalidInputException(
        "The fit has no regressor '%s'. Give «--future» one of %s."
            .formatted(given, String.join(", ", regressors)));
  }
}
