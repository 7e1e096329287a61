package org.volens.internal.part;

import org.volens.Parameter;
import org.volens.Prior;

/**
 * A parameter as its part declares it.
 *
 * @param start where the search for the mode begins
 * @param typical a value like that of a share's daily returns in percent
 */
public record Declared(Parameter parameter, Kind kind, double start, double typical) {
  /** Which priors a parameter takes. */
  public enum Kind {
    PLAIN,
    /** The preset's prior is for its square, and so may a user's be, under its name with a 2. */
    SCALE,
    /** It multiplies a column, and takes a normal prior or a fixed value. */
    COEFFICIENT
  }

  public static Declared plain(Parameter parameter, double start, double typical) {
    return new Declared(parameter, Kind.PLAIN, start, typical);
  }

  static Declared coefficient(String name, double priorSd) {
    return new Declared(Parameter.real(name, Prior.normal(0, priorSd)), Kind.COEFFICIENT, 0, 0);
  }

  /** The degrees of freedom of a Student t law that has a variance. */
  static Declared degreesOfFreedom(String name, double typical) {
    return plain(
        new Parameter(name, 2, Double.POSITIVE_INFINITY, Prior.exponential(0.1)), 10, typical);
  }

  public String name() {
    return parameter.name();
  }
}
