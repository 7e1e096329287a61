package org.volens;

import java.util.List;
import java.util.Map;

/**
 * A model of your own with one continuous latent state:
 *
 * <pre>
 *   x[0]   ~ initial()
 *   y[t]   ~ observation(t, x[t])
 *   x[t+1] ~ transition(t, x[t], y[t])
 * </pre>
 *
 * Its methods are called from several threads at once, so keep no changing state in it.
 */
public interface StateSpaceModel {
  List<Parameter> parameters();

  /** The model's laws at these values of all its parameters, by name. */
  Laws laws(Map<String, Double> values);

  /** The three laws at one setting of the parameters. */
  interface Laws {
    Law initial();

    Law observation(int t, double state);

    /**
     * Writes {@code observation(t, states[j]).logDensity(y)} to {@code out[j]}, for each j below
     * {@code count}. The states rise in equal steps, and y is never NaN. Override it where a whole
     * row is quicker to work out, and leave the states as they are.
     */
    default void logDensities(int t, double[] states, int count, double y, double[] out) {
      for (int j = 0; j < count; j++) {
        out[j] = observation(t, states[j]).logDensity(y);
      }
    }

    /** The law of the next state. The observation at t is NaN where it is missing. */
    Law transition(int t, double state, double observation);
  }
}
