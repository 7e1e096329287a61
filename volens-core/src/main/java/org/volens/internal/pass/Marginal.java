package org.volens.internal.pass;

import static org.volens.internal.simd.Integrals.PAD;
import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.simd.Integrals;
import org.volens.internal.simd.Kernels;

/**
 * One state's law, from its masses on a lattice. They are values of a smooth density, so its
 * distribution function is interpolated to fourth order. An instance is reused for law after law.
 */
public final class Marginal {
  /** Receives the laws of a batch, in any order. Each is valid only during the call. */
  public interface Sink {
    void accept(int t, int candidate, Marginal law);
  }

  private Integrals integrals = new Integrals(0);
  private int last;
  private int lane;
  private double first;
  private double spacing;

  /** Takes rows of masses, in any scale. */
  void load(Kernels kernels, float[] masses, int states) {
    integrals = integrals.mostStates < states ? new Integrals(2 * states) : integrals;
    kernels.integrate(masses, states, integrals);
    last = PAD + states;
  }

  /**
   * Selects one lane's law, whose states are {@code first + j * spacing} for a spacing of either
   * sign. Returns false if its masses cannot be normalised.
   */
  boolean choose(int lane, double first, double spacing) {
    this.lane = lane;
    this.first = first;
    this.spacing = spacing;
    return Double.isFinite(mean() + variance());
  }

  public double mean() {
    return first + integrals.mean[lane] * spacing;
  }

  public double variance() {
    return fineness() * spacing * spacing;
  }

  /** The variance in squared spacings. Below 1, the interpolation starts to suffer. */
  public double fineness() {
    return integrals.variance[lane];
  }

  /** The chance of the two outermost states. */
  public double atEdges() {
    return integrals.shares[PAD * LANES + lane] + integrals.shares[(last - 1) * LANES + lane];
  }

  /**
   * Widens the envelope at step t to cover this law plus the shift, less this chance in each tail.
   */
  void include(Envelope envelope, int t, double shift, double chanceOfTail) {
    envelope.include(t, first + shift + (inFrom(PAD, 1, chanceOfTail) - PAD) * spacing);
    envelope.include(t, first + shift + (inFrom(last - 1, -1, chanceOfTail) - PAD) * spacing);
  }

  /** The first row, walking in from one end, at which the masses so far exceed this chance. */
  private int inFrom(int end, int direction, double chance) {
    int row = end;
    for (double passed = 0; (passed += integrals.shares[row * LANES + lane]) <= chance; ) {
      row += direction;
    }
    return row;
  }

  /**
   * Writes the chance of a state below {@code centre + unit * node}, for each node. Far out it may
   * stray a little beyond 0 or 1.
   */
  public void cumulate(double centre, double unit, float[] nodes, float[] chances) {
    float[] shares = integrals.shares;
    float[] below = integrals.below;
    float middle = (float) (PAD + (centre - first) / spacing);
    float stride = (float) (unit / spacing);
    for (int k = 0; k < nodes.length; k++) {
      float position = middle + stride * nodes[k];
      float chance = position >= last ? 1 : 0;
      if (position > PAD - 1 && position < last) {
        int j = (int) position;
        int at = j * LANES + lane;
        float u = position - j;
        float rise = below[at + LANES] - below[at];
        float bend = (shares[at] - rise) * (1 - u) - (shares[at + LANES] - rise) * u;
        chance = below[at] + u * (rise + (1 - u) * bend);
      }
      chances[k] = spacing > 0 ? chance : 1 - chance;
    }
  }
}
