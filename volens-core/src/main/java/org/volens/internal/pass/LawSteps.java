package org.volens.internal.pass;

import org.jspecify.annotations.Nullable;
import org.volens.Law;
import org.volens.StateSpaceModel;
import org.volens.internal.law.NormalLaw;

/** The laws of one step from each live state of a lattice, and the mass that they send. */
final class LawSteps {
  private static final double NORMAL_PEAK = Math.exp(-NormalLaw.LOG_ROOT_TWO_PI);

  // With states further apart than this implies, a recurrence could underflow.
  private static final double LEAST_DECAY = 1e-7;

  /** What the laws reach, and how many pairs of states that joins. */
  double low;

  double high;
  double pairs;

  private final double spacing;
  private final double band;
  private double[] means = {};
  private double[] sds = {};

  /** Null for a normal law, which need then never reach the heap. */
  private @Nullable Law[] others = new Law[0];

  // For each source: its nearest target, and how many more it reaches each way.
  private int[] middles = {};
  private int[] reaches = {};

  // For a normal law: the chance of that target, its ratio to the next, and that of two ratios.
  private double[] peaks = {};
  private double[] ratios = {};
  private double[] decays = {};

  LawSteps(double spacing, double band) {
    this.spacing = spacing;
    this.band = band;
  }

  /** Takes the laws that lead into step t. Before step 0 there is a single source. */
  void load(StateSpaceModel.Laws laws, int t, double before, Lattice from) {
    if (means.length < from.count) {
      means = new double[2 * from.count];
      sds = new double[means.length];
      others = new Law[means.length];
      middles = new int[means.length];
      reaches = new int[means.length];
      peaks = new double[means.length];
      ratios = new double[means.length];
      decays = new double[means.length];
    }
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    double span = 0;
    Law initial = t == 0 ? laws.initial() : null;
    for (int i = 0; i < from.count; i++) {
      if (from.masses[i] > 0) {
        if (initial != null) {
          take(i, initial);
        } else {
          take(i, laws.transition(t - 1, from.origin + i * spacing, before));
        }
        double own = band * sds[i];
        lowest = means[i] - own < lowest ? means[i] - own : lowest;
        highest = means[i] + own > highest ? means[i] + own : highest;
        // A law that is not possible leaves a NaN here.
        span += own > 0 ? own + 0 * means[i] : Double.NaN;
      }
    }
    low = lowest;
    high = highest;
    pairs = 2 * span / spacing;
  }

  private void take(int i, Law law) {
    means[i] = law.mean();
    sds[i] = law.sd();
    if (!(law instanceof NormalLaw)) {
      others[i] = law;
    } else if (others[i] != null) {
      others[i] = null;
    }
  }

  /** Adds what every source sends. The lattice must cover low to high, and two more states. */
  void send(Lattice from, Lattice to) {
    aim(from, to.origin);
    for (int i = 0; i < from.count; i++) {
      if (from.masses[i] > 0) {
        send(i, from.masses[i], to.origin, to.masses);
      }
    }
  }

  /**
   * After {@link #send}: multiplies each source's mass by the sum of its chances times the values.
   */
  void gather(Lattice from, Lattice values) {
    double[] sent = new double[values.count];
    for (int i = 0; i < from.count; i++) {
      if (from.masses[i] > 0) {
        send(i, from.masses[i], values.origin, sent);
        double sum = 0;
        for (int j = middles[i] - reaches[i]; j <= middles[i] + reaches[i]; j++) {
          sum += sent[j] * values.masses[j];
          sent[j] = 0;
        }
        from.masses[i] = sum;
      }
    }
  }

  /** The exponentials have a loop of their own, in which the processor can overlap them. */
  private void aim(Lattice from, double origin) {
    double perSpacing = 1 / spacing;
    double sd = Double.NaN;
    double stride = 0;
    double decay = 0;
    int reach = 0;
    for (int i = 0; i < from.count; i++) {
      if (from.masses[i] > 0) {
        if (sds[i] != sd) {
          sd = sds[i];
          reach = (int) (band * sd * perSpacing + 0.5);
          stride = spacing / sd;
          decay = QuickExp.of(-stride * stride);
        }
        double place = (means[i] - origin) * perSpacing;
        double nearest = Math.rint(place);
        double z = (nearest - place) * stride;
        middles[i] = (int) nearest;
        reaches[i] = reach;
        decays[i] = decay;
        peaks[i] = stride * NORMAL_PEAK * QuickExp.of(-0.5 * z * z);
        ratios[i] = QuickExp.of(-stride * (z + 0.5 * stride));
      }
    }
  }

  private void send(int source, double mass, double origin, double[] to) {
    Law other = others[source];
    if (other == null && decays[source] > LEAST_DECAY) {
      sendNormally(source, mass, to);
      return;
    }
    Law law = other == null ? new NormalLaw(means[source], sds[source]) : other;
    for (int j = middles[source] - reaches[source]; j <= middles[source] + reaches[source]; j++) {
      to[j] += mass * spacing * Math.exp(law.logDensity(origin + j * spacing));
    }
  }

  /** On a lattice, the ratios of neighbouring normal densities fall geometrically. */
  private void sendNormally(int source, double mass, double[] to) {
    double decay = decays[source];
    double up = mass * peaks[source];
    double down = up;
    double upRatio = ratios[source];
    double downRatio = decay / upRatio;
    int above = middles[source];
    int below = above;
    int end = above + reaches[source];
    to[above] += up;

    while (above < end) {
      up *= upRatio;
      down *= downRatio;
      to[++above] += up;
      to[--below] += down;
      upRatio *= decay;
      downRatio *= decay;
    }
  }
}
