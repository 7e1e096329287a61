package org.volens.app.internal.operation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.volens.ForecastOptions;
import org.volens.InvalidInputException;
import org.volens.io.internal.options.Conversions;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.Values;

/** The options of a forecast that only a panel has: a stress, and bounds on the weights. */
final class PanelForecastFlags {
  static final Key<Map<String, String>> GIVEN =
      Key.pairs(
          "given",
          "A=X,...",
          "A stress: these assets' returns at the first step are known, in the units of the panel's returns.",
          "DAX=-5,SMI=-3");
  private static final Key<Boolean> LONG_ONLY =
      Key.toggle("long-only", "Allow no short position in the minimum-variance weights.");
  private static final Key<Double> MIN_WEIGHT =
      Key.number("min-weight", "X", "The least minimum-variance weight, such as -0.05.");
  private static final Key<Double> MAX_WEIGHT =
      Key.number("max-weight", "X", "The largest minimum-variance weight, such as 0.1.");
  static final List<Key<?>> KEYS = List.of(GIVEN, LONG_ONLY, MIN_WEIGHT, MAX_WEIGHT);

  /** Only a comma after a value ends a pair, as a name may hold one. */
  private static final Pattern PAIR = Pattern.compile("\\G(.+?)=([^=,]*),");

  private PanelForecastFlags() {}

  static ForecastOptions apply(ForecastOptions options, Values values) {
    boolean longOnly = values.isOn(LONG_ONLY);
    double min = values.get(MIN_WEIGHT.byDefault(longOnly ? 0 : Double.NEGATIVE_INFINITY));
    if (longOnly && min < 0) {
      throw new InvalidInputException(
          "«--long-only» forbids the short positions that «--min-weight» allows. Keep one.");
    }
    return options
        .withGiven(values.has(GIVEN) ? given(values.get(GIVEN)) : Map.of())
        .withWeightBounds(min, values.get(MAX_WEIGHT.byDefault(Double.POSITIVE_INFINITY)));
  }

  private static Map<String, Double> given(Map<String, String> typed) {
    Map<String, String> pairs = new LinkedHashMap<>();
    typed.forEach(
        (start, last) -> {
          String text = start + "=" + last;
          Matcher pair = PAIR.matcher(text + ",");
          for (int end = 0; end < text.length(); end = pair.end()) {
            if (!pair.find()) {
              throw new InvalidInputException(
                  "Cannot read «--given» '%s'. Write it like «--given DAX=-5.5,SMI=-3»."
                      .formatted(text));
            }
            String name = pair.group(1).strip();
            if (pairs.put(name, pair.group(2).strip()) != null) {
              throw new InvalidInputException(
                  "«--given» names '%s' twice. Keep one.".formatted(name));
            }
          }
        });
    return Conversions.numbers(GIVEN, pairs);
  }
}
