package org.volens.internal.pass;

import org.volens.internal.common.Doubles;

/** The law of a latent state as lattice points with masses that sum to 1. */
@SuppressWarnings("ArrayRecordComponent")
public record StateLaw(double[] states, double[] masses) {
  /** The law of the state plus this. */
  public StateLaw shifted(double shift) {
    double[] moved = Doubles.tabulate(states.length, j -> states[j] + shift);
    return new StateLaw(moved, masses);
  }
}
