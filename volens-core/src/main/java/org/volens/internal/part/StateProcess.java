package org.volens.internal.part;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.volens.Prior;
import org.volens.internal.law.NormalPair;

/**
 * The latent Markov process that gives the log-variance h. Its state may have several coordinates,
 * but every other part sees only h. Its slice of theta comes first, and begins with the mean of h.
 */
public interface StateProcess extends Part {
  /** The place in theta of the mean of h. */
  int LEVEL = 0;

  /** What it adds to a model's label, after {@code sv}. */
  String suffix();

  Laws at(double[] theta);

  /**
   * Thetas from which to search for the posterior's modes, one group for each mode that it may
   * have. Each is a copy of {@code otherParts} with this process's slice filled in.
   */
  List<List<double[]>> starts(double[] otherParts, double level, Limits limits);

  /** Writes a process at this level whose path can follow any data, whatever the priors allow. */
  void putPersistent(double[] theta, double level);

  /** These priors by name, changed to hold h at its level. */
  Map<String, Prior> constantVolatility(Map<String, Prior> priors);

  /** The place in theta of each component's persistence. Their values must fall in this order. */
  default int[] persistences() {
    return new int[] {Autoregression.PHI};
  }

  /** The places in theta of the innovations' sds. */
  int[] scales();

  /** The places in theta whose posterior may have a long tail. */
  int[] longTails();

  /** What the priors allow. */
  interface Limits {
    /** The nearest to this value that the parameter at this place in theta can take. */
    double allowed(int index, double value);
  }

  /**
   * The process at one theta. A state is {@link #dimension} numbers from place {@code at} of an
   * array, so that one array can hold many simulated paths.
   */
  interface Laws {
    int dimension();

    double logVariance(double[] states, int at);

    /** Writes a draw from the stationary law. */
    void drawInitial(double[] states, int at, RandomGenerator random);

    /**
     * Moves a state on by one step.
     *
     * @param e the shock of this step's return, which has the law {@code shock}
     * @param largestRise the most that h may rise
     */
    void drawNext(
        double[] states,
        int at,
        TransitionLaw.Innovation innovation,
        Shock shock,
        double e,
        double largestRise,
        RandomGenerator random);

    /**
     * The log of the mean of exp(h), now and at each later step, if the innovations are normal.
     * Leverage leaves them so, under every return law. Empty without a closed form: the states are
     * then simulated.
     *
     * @param states one for each of the masses, which sum to 1
     * @param components the law of the two components behind the states, if there are two
     */
    default Optional<double[]> logMeanVariances(
        double[] states, double[] masses, @Nullable NormalPair components, int steps) {
      return Optional.empty();
    }

    /** The autocorrelation over one step of its slowest component. */
    double persistence();

    /** The variance of the estimate of the level from a known path of this many steps. */
    double levelVariance(int steps);
  }
}
