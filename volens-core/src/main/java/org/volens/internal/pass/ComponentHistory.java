package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.random.RandomGenerator;
import org.volens.internal.law.NormalPair;
import org.volens.internal.part.TwoComponents.Dynamics;

/** The normal laws of two components at every step of a batch: filtered, and then smoothed. */
final class ComponentHistory {
  static final int FIELDS = 8;

  /**
   * What is known after a step's return: the law of the components, and the mean and variance of
   * the shock's normal part z, with its slope on their sum.
   */
  record Filtered(NormalPair state, double z, double zVariance, double zSlope) {
    /** The covariance of a with z. */
    double az() {
      return zSlope * (state.aa() + state.ab());
    }

    double bz() {
      return zSlope * (state.ab() + state.bb());
    }

    NormalPair next(Dynamics dynamics) {
      double p = dynamics.slow().phi();
      double q = dynamics.fast().phi();
      double k = dynamics.slow().lever();
      double l = dynamics.fast().lever();
      return new NormalPair(
          p * state.a() + k * z,
          q * state.b() + l * z,
          p * p * state.aa() + 2 * p * k * az() + k * k * zVariance + dynamics.slow().ownVariance(),
          p * q * state.ab() + p * l * az() + q * k * bz() + k * l * zVariance,
          q * q * state.bb()
              + 2 * q * l * bz()
              + l * l * zVariance
              + dynamics.fast().ownVariance());
    }

    /** The state's law, once the next one is known to have this law: Rauch, Tung and Striebel. */
    NormalPair given(NormalPair later, Dynamics dynamics) {
      NormalPair next = next(dynamics);
      double aWithA = dynamics.slow().phi() * state.aa() + dynamics.slow().lever() * az();
      double aWithB = dynamics.fast().phi() * state.ab() + dynamics.fast().lever() * az();
      double bWithA = dynamics.slow().phi() * state.ab() + dynamics.slow().lever() * bz();
      double bWithB = dynamics.fast().phi() * state.bb() + dynamics.fast().lever() * bz();
      double inverse = 1 / next.determinant();
      double aOnA = (aWithA * next.bb() - aWithB * next.ab()) * inverse;
      double aOnB = (aWithB * next.aa() - aWithA * next.ab()) * inverse;
      double bOnA = (bWithA * next.bb() - bWithB * next.ab()) * inverse;
      double bOnB = (bWithB * next.aa() - bWithA * next.ab()) * inverse;
      double aa = later.aa() - next.aa();
      double ab = later.ab() - next.ab();
      double bb = later.bb() - next.bb();
      return new NormalPair(
          state.a() + aOnA * (later.a() - next.a()) + aOnB * (later.b() - next.b()),
          state.b() + bOnA * (later.a() - next.a()) + bOnB * (later.b() - next.b()),
          state.aa() + aOnA * aOnA * aa + 2 * aOnA * aOnB * ab + aOnB * aOnB * bb,
          state.ab() + aOnA * bOnA * aa + (aOnA * bOnB + aOnB * bOnA) * ab + aOnB * bOnB * bb,
          state.bb() + bOnA * bOnA * aa + 2 * bOnA * bOnB * ab + bOnB * bOnB * bb);
    }
  }

  private final int steps;
  private final float[] values;

  ComponentHistory(int steps) {
    this.steps = steps;
    values = new float[Math.multiplyExact(steps, LANES * FIELDS)];
  }

  /** Keeps a step's rows of lanes, which are in the order of {@link Filtered}'s fields. */
  void put(int t, float[] rows, int from) {
    System.arraycopy(rows, from, values, t * FIELDS * LANES, FIELDS * LANES);
  }

  private void put(int t, int lane, NormalPair state) {
    int at = t * FIELDS * LANES + lane;
    values[at] = (float) state.a();
    values[at + LANES] = (float) state.b();
    values[at + 2 * LANES] = (float) state.aa();
    values[at + 3 * LANES] = (float) state.ab();
    values[at + 4 * LANES] = (float) state.bb();
  }

  static NormalPair pair(float[] rows, int at) {
    return new NormalPair(
        rows[at],
        rows[at + LANES],
        rows[at + 2 * LANES],
        rows[at + 3 * LANES],
        rows[at + 4 * LANES]);
  }

  NormalPair state(int t, int lane) {
    return pair(values, t * FIELDS * LANES + lane);
  }

  Filtered filtered(int t, int lane) {
    int at = (t * FIELDS + 5) * LANES + lane;
    return new Filtered(state(t, lane), values[at], values[at + LANES], values[at + 2 * LANES]);
  }

  /** Replaces each filtered state by its law given all the data. */
  void smooth(Dynamics[] dynamics) {
    for (int t = steps - 2; t >= 0; t--) {
      for (int l = 0; l < LANES; l++) {
        put(t, l, filtered(t, l).given(state(t + 1, l), dynamics[l]));
      }
    }
  }

  /** Writes a path of h, sampled backwards from a lane's filtered states, at every stride. */
  void draw(int lane, Dynamics dynamics, float[] paths, int stride, RandomGenerator random) {
    double[] drawn = new double[2];
    for (int t = steps - 1; t >= 0; t--) {
      NormalPair known = new NormalPair(drawn[0], drawn[1], 0, 0, 0);
      (t == steps - 1 ? state(t, lane) : filtered(t, lane).given(known, dynamics))
          .draw(drawn, 0, random);
      paths[t * stride + lane] = (float) dynamics.logVariance(drawn, 0);
    }
  }
}
