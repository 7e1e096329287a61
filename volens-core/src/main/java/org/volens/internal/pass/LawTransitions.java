package org.volens.internal.pass;

import org.jspecify.annotations.Nullable;
import org.volens.Law;
import org.volens.StateSpaceModel;
import org.volens.internal.law.NormalLaw;

/**
 * The transition law from each state of a lattice that has mass (a source), and the mass that it
 * sends to the next step's states (its targets).
 */
final class LawTransitions {
  private static final double NORMAL_PEAK = Math.exp(-NormalLaw.LOG_ROOT_TWO_PI);

  // With states further apart than this implies, a recurrence could underflow.
  private static final double LEAST_DECAY = 1e-7;

  /** The lowest and highest state within reach, and the number of source-target pairs. */
  double low;

  double high;
  double pairs;

  private final double spacing;
  private final double reach;
  private double[] means = {};
  private double[] sds = {};

  /** Null for a normal law, so that the JIT compiler can avoid allocating those. */
  private @Nullable Law[] others = new Law[0];

  // For each source: its nearest target, and how many more it reaches each way.
  private int[] middles = {};
  private int[] targetsEachWay = {};

  // For a normal law: that target's chance, the next one's over it, and the factor by which such
  // ratios shrink.
  private double[] peaks = {};
  private double[] ratios = {};
  private double[] decays = {};

  LawTransitions(double spacing, double reach) {
    this.spacing = spacing;
    this.reach = reach;
  }

  /** Takes the laws that lead into step t. Before step 0 there is a single source. */
  void load(StateSpaceModel.Laws laws, int t, double lastObservation, Lattice from) {
    if (means.length < from.count) {
      means = new double[2 * from.count];
      sds = new double[means.length];
      others = new Law[means.length];
      middles = new int[means.length];
      targetsEachWay = new int[means.length];
      peaks = new double[means.length];
      ratios = new double[means.length];
      decays = new double[means.length];
    }
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    double totalReach = 0;
    Law initial = t == 0 ? laws.initial() : null;
    for (int i = 0; i < from.count; i++) {
      if (from.masses[i] > 0) {
        if (initial != null) {
          take(i, initial);
        } else {
          take(i, laws.transition(t - 1, from.origin + i * spacing, lastObservation));
        }
        double own = reach * sds[i];
        lowest = means[i] - own < lowest ? means[i] - own : lowest;
        highest = means[i] + own > highest ? means[i] + own : highest;
        // An invalid mean or sd makes the total NaN, which the filter rejects.
        totalReach += own > 0 ? own + 0 * means[i] : Double.NaN;
      }
    }
    low = lowest;
    high = highest;
    pairs = 2 * totalReach / spacing;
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
    prepare(from, to.origin);
    for (int i = 0; i < from.count; i++) {
      if (from.masses[i] > 0) {
        send(i, from.masses[i], to.origin, to.masses);
      }
    }
  }

  /**
   * The backward counterpart of {@link #send}, which must come first: multiplies each source's mass
   * by the expected value at its targets.
   */
  void gather(Lattice from, Lattice values) {
    double[] sent = new double[values.count];
    for (int i = 0; i < from.count; i++) {
      if (from.masses[i] > 0) {
        send(i, from.masses[i], values.origin, sent);
        double sum = 0;
        for (int j = middles[i] - targetsEachWay[i]; j <= middles[i] + targetsEachWay[i]; j++) {
          sum += sent[j] * values.masses[j];
          sent[j] = 0;
        }
        from.masses[i] = sum;
      }
    }
  }

  /**
   * Sets up each source's recurrence. In a loop of their own, the processor can overlap the
   * exponentials.
   */
  private void prepare(Lattice from, double origin) {
    double perSpacing = 1 / spacing;
    double sd = Double.NaN;
    double stride = 0;
    double decay = 0;
    int targets = 0;
    for (int i = 0; i < from.count; i++) {
      if (from.masses[i] > 0) {
        if (sds[i] != sd) {
          sd = sds[i];
          targets = (int) (reach * sd * perSpacing + 0.5);
          stride = spacing / sd;
          decay = QuickExp.of(-stride * stride);
        }
        double position = (means[i] - origin) * perSpacing;
        double nearest = Math.rint(position);
        double z = (nearest - position) * stride;
        middles[i] = (int) nearest;
        targetsEachWay[i] = targets;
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
    for (int j = middles[source] - targetsEachWay[source];
        j <= middles[source] + targetsEachWay[source];
        j++) {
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
    int end = above + targetsEachWay[source];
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
