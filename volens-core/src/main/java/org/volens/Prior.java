package org.volens;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.volens.internal.common.Words;

/**
 * The prior of one parameter. It adapts to the parameter's range: a beta is stretched over it, a
 * normal is cut to it, and the positive laws start at its lower end. So beta(5, 1.5) for phi is the
 * law of (phi + 1) / 2, and exponential(0.1) for nu is that of nu - 2. Immutable.
 */
public final class Prior {
  /** The kinds of prior. */
  public enum Family {
    NORMAL,
    BETA,
    UNIFORM,
    GAMMA,
    INVERSE_GAMMA,
    EXPONENTIAL,
    FIXED
  }

  private final Family family;
  private final List<Double> arguments;

  private Prior(Family family, boolean valid, String needs, Double... arguments) {
    this.family = family;
    this.arguments = List.of(arguments);
    for (double argument : arguments) {
      if (!Double.isFinite(argument)) {
        throw new InvalidInputException(
            "Expected a finite number in %s, but got %s.".formatted(Labels.of(family), argument));
      }
    }
    if (!valid) {
      throw new InvalidInputException("The prior " + this + " is impossible: " + needs + ".");
    }
  }

  public static Prior normal(double mean, double sd) {
    return new Prior(Family.NORMAL, sd > 0, "the sd must be above 0", mean, sd);
  }

  public static Prior beta(double a, double b) {
    return new Prior(Family.BETA, a > 0 && b > 0, "both shapes must be above 0", a, b);
  }

  public static Prior uniform(double lower, double upper) {
    return new Prior(Family.UNIFORM, lower < upper, "give the lower end first", lower, upper);
  }

  public static Prior gamma(double shape, double rate) {
    return new Prior(
        Family.GAMMA, shape > 0 && rate > 0, "shape and rate must be above 0", shape, rate);
  }

  public static Prior inverseGamma(double shape, double scale) {
    String needs = "shape and scale must be above 0";
    return new Prior(Family.INVERSE_GAMMA, shape > 0 && scale > 0, needs, shape, scale);
  }

  public static Prior exponential(double rate) {
    return new Prior(Family.EXPONENTIAL, rate > 0, "the rate must be above 0", rate);
  }

  /** Holds the parameter at one value. */
  public static Prior fixed(double value) {
    return new Prior(Family.FIXED, true, "", value);
  }

  /** Reads what {@link #toString()} writes, such as {@code inverse-gamma(2.5,0.025)}. */
  public static Prior parse(String text) {
    String spec = text.strip();
    int open = spec.indexOf('(');
    if (open < 0 || !spec.endsWith(")")) {
      throw new InvalidInputException(
          "Cannot read the prior '%s'. Write it like beta(20,1.5).".formatted(text));
    }
    Family family = Labels.parse("prior family", Family.values(), spec.substring(0, open));
    String[] cells = spec.substring(open + 1, spec.length() - 1).split(",", -1);
    int expected = family == Family.EXPONENTIAL || family == Family.FIXED ? 1 : 2;
    String cure =
        "Cannot read the prior '%s': %s takes %s, with a decimal point."
            .formatted(text, Labels.of(family), expected == 1 ? "one number" : "two numbers");
    if (cells.length != expected) {
      throw new InvalidInputException(cure);
    }
    try {
      double first = Double.parseDouble(cells[0]);
      double last = Double.parseDouble(cells[expected - 1]);
      return switch (family) {
        case NORMAL -> normal(first, last);
        case BETA -> beta(first, last);
        case UNIFORM -> uniform(first, last);
        case GAMMA -> gamma(first, last);
        case INVERSE_GAMMA -> inverseGamma(first, last);
        case EXPONENTIAL -> exponential(first);
        case FIXED -> fixed(first);
      };
    } catch (NumberFormatException notANumber) {
      throw new InvalidInputException(cure, notANumber);
    }
  }

  public Family family() {
    return family;
  }

  /** The numbers given to the factory method, in its order. */
  public List<Double> arguments() {
    return arguments;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(",", Labels.of(family) + "(", ")");
    for (double argument : arguments) {
      text.add(Words.number(argument));
    }
    return text.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Prior that && family == that.family && arguments.equals(that.arguments);
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }
}
