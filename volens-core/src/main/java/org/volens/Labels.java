package org.volens;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The names that users type for choices: the constant SV_T is sv-t. */
final class Labels {
  private Labels() {}

  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static <E extends Enum<E>> E parse(String what, E[] constants, String label) {
    return parse(what, List.of(constants), Labels::of, label);
  }

  static <T> T parse(String what, List<T> choices, Function<T, String> labelOf, String label) {
    String wanted = label.strip().replace('_', '-');
    for (T choice : choices) {
      if (labelOf.apply(choice).equalsIgnoreCase(wanted)) {
        return choice;
      }
    }
    throw new InvalidInputException(
        "There is no %s '%s'. Choose from %s."
            .formatted(what, label, String.join(", ", choices.stream().map(labelOf).toList())));
  }
}
