package org.volens.io.internal.options;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.internal.common.Words;
import org.volens.internal.notice.Mentions;

/** Brings what a front end gives, be it text or a typed value, to the class that a key expects. */
public final class Conversions {
  static final String EXAMPLE = " Repeatable, as in ";

  private Conversions() {}

  static Object convert(Key<?> key, Object given) {
    return switch (key.shape()) {
      case ONE -> one(key, given);
      case LIST -> {
        Collection<?> all =
            given instanceof String text ? List.of(text.split(",", -1)) : several(given);
        yield all.stream().map(each -> one(key, each)).toList();
      }
      case PAIRS -> pairs(key, given);
    };
  }

  private static Collection<?> several(Object given) {
    if (given instanceof Map<?, ?> named) {
      return named.entrySet().stream().map(e -> e.getKey() + "=" + text(e.getValue())).toList();
    }
    return given instanceof Collection<?> all ? all : List.of(given);
  }

  private static Object one(Key<?> key, @Nullable Object given) {
    if (given == null || given instanceof Collection || given instanceof Map) {
      throw refusal(key, String.valueOf(given), "a single value");
    }
    String text = text(given);
    try {
      return switch (key.type()) {
        case SWITCH -> toggle(key, text);
        case INTEGER -> Integer.valueOf(text);
        case LONG -> Long.valueOf(text);
        case NUMBER -> Double.valueOf(text);
        case TEXT, PATH -> text;
      };
    } catch (NumberFormatException unreadable) {
      throw refusal(
          key, text, key.type() == Key.Type.NUMBER ? "a number" : "a whole number in range");
    }
  }

  private static Boolean toggle(Key<?> key, String text) {
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw refusal(key, text, "true or false");
    }
    return Boolean.valueOf(text);
  }

  private static InvalidInputException refusal(Key<?> key, String given, String wanted) {
    return new InvalidInputException(
        "Invalid value for %s: '%s' is not %s.".formatted(key.mention(), given, wanted));
  }

  private static Map<String, String> pairs(Key<?> key, Object given) {
    Map<String, String> values = new LinkedHashMap<>();
    if (given instanceof Map<?, ?> named) {
      named.forEach((name, value) -> values.put(String.valueOf(name), text(value)));
      return values;
    }
    for (Object each : several(given)) {
      String pair = String.valueOf(each);
      // A regressor's name may hold an equals sign; a value never does.
      int equals = pair.lastIndexOf('=');
      if (equals < 1) {
        String help = key.help();
        String example =
            help.substring(help.lastIndexOf(EXAMPLE) + EXAMPLE.length(), help.length() - 1);
        throw new InvalidInputException(
            "Cannot read %s '%s'. Write it like %s."
                .formatted(key.mention(), pair, Mentions.mark(key.flag() + " " + example)));
      }
      String name = pair.substring(0, equals).strip();
      if (values.put(name, pair.substring(equals + 1).strip()) != null) {
        throw new InvalidInputException(
            "%s sets %s twice. Keep one.".formatted(key.mention(), name));
      }
    }
    return values;
  }

  /** A value as a user would type it. */
  static String text(@Nullable Object value) {
    if (value instanceof Collection<?> all) {
      return String.join(",", all.stream().map(Conversions::text).toList());
    }
    // R has no whole numbers to speak of: its 1e7 must pass for one.
    return value instanceof Double number && Double.isFinite(number)
        ? Words.number(number)
        : String.valueOf(value);
  }

  /** The pairs of a key whose values must be numbers. */
  public static Map<String, Double> numbers(Key<?> key, Map<String, String> pairs) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (Map.Entry<String, String> entry : pairs.entrySet()) {
      try {
        numbers.put(entry.getKey(), Double.parseDouble(entry.getValue()));
      } catch (NumberFormatException notANumber) {
        throw new InvalidInputException(
            "%s %s needs a number with a decimal point, but got '%s'."
                .formatted(key.mention(), entry.getKey(), entry.getValue()),
            notANumber);
      }
    }
    return numbers;
  }
}
