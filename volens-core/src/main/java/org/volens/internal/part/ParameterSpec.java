package org.volens.internal.part;

import java.util.Optional;
import org.volens.Parameter;
import org.volens.Prior;

/**
 * A parameter as its part declares it.
 *
 * @param meaning a few words that caption it; empty if its name says enough
 * @param start where the search for the mode begins
 * @param typical a value like that of a share's daily returns in percent
 */
public record ParameterSpec(
    Parameter parameter, String meaning, Kind kind, double start, double typical) {
  /** Which priors a parameter takes. */
  public enum Kind {
    PLAIN,
    /** The preset's prior is for its square, and so may a user's be, under its name with a 2. */
    SCALE,
    /** It multiplies a column, and takes a normal prior or a fixed value. */
    COEFFICIENT
  }

  public static ParameterSpec plain(
      Parameter parameter, String meaning, double start, double typical) {
    return new ParameterSpec(parameter, meaning, Kind.PLAIN, start, typical);
  }

  static ParameterSpec coefficient(String name, double priorSd) {
    return new ParameterSpec(
        Parameter.real(name, Prior.normal(0, priorSd)), "", Kind.COEFFICIENT, 0, 0);
  }

  /** The degrees of freedom of a Student t law that has a variance. */
  static ParameterSpec degreesOfFreedom(String name, String ofWhat, double typical) {
    return plain(
        new Parameter(name, 2, Double.POSITIVE_INFINITY, Prior.exponential(0.1)),
        "degrees of freedom of " + ofWhat,
        10,
        typical);
  }

  public String name() {
    return parameter.name();
  }

  /** The name under which a prior or a value is given for its square, if it is a scale. */
  public Optional<String> squareName() {
    return kind == Kind.SCALE ? Optional.of(squareOf(name())) : Optional.empty();
  }

  /** The 2 follows the symbol: sigma2, and sigma2_fast. */
  public static String squareOf(String name) {
    return name.replaceFirst("_|$", "2$0");
  }
}
