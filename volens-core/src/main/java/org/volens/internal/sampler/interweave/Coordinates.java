package org.volens.internal.sampler.interweave;

import org.volens.internal.model.PriorLaw;
import org.volens.internal.part.Autoregression;

/**
 * The scales on which the paper moves the parameters, each at its parameter's place in theta.
 *
 * <pre>
 *   c = mu     gamma = log((1 + phi) / (1 - phi))     eta = log sigma^2     tail = log(nu - 2)
 * </pre>
 */
public final class Coordinates {
  public static final int C = Autoregression.MU;
  public static final int GAMMA = Autoregression.PHI;
  public static final int ETA = Autoregression.SIGMA;

  /** The place of nu in sv-t, and of nu_h in sv-jumps. */
  public static final int TAIL = 3;

  private Coordinates() {}

  public static double of(int index, double value) {
    return switch (index) {
      case C -> value;
      case GAMMA -> Math.log((1 + value) / (1 - value));
      case ETA -> 2 * Math.log(value);
      default -> Math.log(value - 2);
    };
  }

  public static double value(int index, double coordinate) {
    return switch (index) {
      case C -> coordinate;
      case GAMMA -> 1 - 2 / (1 + Math.exp(coordinate));
      case ETA -> Math.exp(coordinate / 2);
      default -> 2 + Math.exp(coordinate);
    };
  }

  /** The log prior density of the coordinate, up to a constant, at the parameter's value. */
  public static double logPrior(int index, PriorLaw law, double value) {
    double logDensity = law.logDensity(value);
    if (index == C || logDensity == Double.NEGATIVE_INFINITY) {
      return logDensity;
    }
    double jacobian = index == GAMMA ? (1 - value) * (1 + value) : index == ETA ? value : value - 2;
    return logDensity + Math.log(jacobian);
  }
}
