package org.volens.internal.pass;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.NormalPair;
import org.volens.internal.law.Weights;

/**
 * The law of a log-variance as points with masses that sum to 1.
 *
 * @param components the law of the two components behind it, if it has two
 */
@SuppressWarnings("ArrayRecordComponent")
public record StateLaw(double[] states, double[] masses, @Nullable NormalPair components) {
  public StateLaw(double[] states, double[] masses) {
    this(states, masses, null);
  }

  /** Writes a draw of the process's whole state, from this place on. */
  public void draw(double[] out, int at, RandomGenerator random) {
    if (components == null) {
      out[at] = states[Weights.resample(masses, 1, random.nextDouble())[0]];
    } else {
      components.draw(out, at, random);
    }
  }

  /** The law of the state plus this. */
  public StateLaw shifted(double shift) {
    double[] moved = Doubles.tabulate(states.length, j -> states[j] + shift);
    return new StateLaw(moved, masses);
  }
}
