package org.volens.internal.gibbs;

import org.volens.internal.common.Doubles;

/**
 * What a path says of its dynamics. The sums are of changes and of centred states, so that a path
 * which hardly moves keeps its digits.
 */
final class PathStatistics {
  private final int transitions;
  private final double first;
  private final double centre;
  private double changes;
  private double changeSquares;
  private double states;
  private double stateSquares;
  private double products;

  PathStatistics(double[] path) {
    transitions = path.length - 1;
    first = path[0];
    centre = Doubles.sum(path) / path.length;
    for (int t = 0; t < transitions; t++) {
      double change = path[t + 1] - path[t];
      double state = path[t] - centre;
      changes += change;
      changeSquares += change * change;
      states += state;
      stateSquares += state * state;
      products += change * state;
    }
  }

  /** The path's log density, up to a constant. */
  double logDensity(Dynamics dynamics) {
    // An innovation is change + decay * state + rest.
    double decay = 1 - dynamics.phi();
    double rest = decay * centre - dynamics.drift();
    double squares =
        changeSquares
            + decay * (2 * products + decay * stateSquares)
            + rest * (2 * (changes + decay * states) + transitions * rest);
    double start = (first - dynamics.firstMean()) / dynamics.firstSd();
    return -0.5 * (squares / (dynamics.sigma() * dynamics.sigma()) + start * start)
        - transitions * Math.log(dynamics.sigma())
        - Math.log(dynamics.firstSd());
  }
}
