package org.volens.internal.pass;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.volens.Law;
import org.volens.StateSpaceModel;
import org.volens.internal.law.NormalLaw;

/** The laws of one step from each live state of a lattice, and the mass that they send. */
final class LawSteps {
  private static final double NORMAL_PEAK = Math.exp(-NormalLaw.LOG_ROOT_TWO_PI);

  // Beyond this many sds between states, the ratios of a recurrence could overflow.
  private static final double LONGEST_STRIDE = 4;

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

  // The last sd, and what follows from it: most models have but one.
  private double knownSd = Double.NaN;
  private int reach;
  private double stride;
  private double decay;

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
    }
    if (t == 0) {
      take(0, laws.initial());
    }
    for (int i = 0; i < from.count && t > 0; i++) {
      if (from.masses[i] > 0) {
        take(i, laws.transition(t - 1, from.origin + i * spacing, before));
      }
    }
    measure(from);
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

  private void measure(Lattice from) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    double reaches = 0;
    for (int i = 0; i < from.count; i++) {
      if (from.masses[i] > 0) {
        double own = band * sds[i];
        lowest = means[i] - own < lowest ? means[i] - own : lowest;
        highest = means[i] + own > highest ? means[i] + own : highest;
        // A law that is not possible leaves a NaN here.
        reaches += own > 0 ? own + 0 * means[i] : Double.NaN;
      }
    }
    low = lowest;
    high = highest;
    pairs = 2 * reaches / spacing;
  }

  /** Adds what every source sends. The lattice must cover low to high, and two more states. */
  void send(Lattice from, Lattice to) {
    for (int i = 0; i < from.count; i++) {
      if (from.masses[i] > 0) {
        send(i, from.masses[i], to.origin, to.masses);
      }
    }
  }

  /** Multiplies each source's mass by the sum of its step's chances times the targets' values. */
  void gather(Lattice from, Lattice values) {
    double[] sent = new double[values.count];
    for (int i = 0; i < from.count; i++) {
      if (from.masses[i] > 0) {
        int middle = send(i, from.masses[i], values.origin, sent);
        double sum = 0;
        for (int j = middle - reach; j <= middle + reach; j++) {
          sum += sent[j] * values.masses[j];
        }
        Arrays.fill(sent, middle - reach, middle + reach + 1, 0);
        from.masses[i] = sum;
      }
    }
  }

  /** Returns the target nearest to the source's mean. Those within {@link #reach} get mass. */
  private int send(int source, double mass, double origin, double[] to) {
    if (sds[source] != knownSd) {
      knownSd = sds[source];
      reach = (int) (band * knownSd / spacing + 0.5);
      stride = spacing / knownSd;
      decay = QuickExp.of(-stride * stride);
    }
    double place = (means[source] - origin) * (1 / spacing);
    int middle = (int) (place + 0.5);
    Law other = others[source];
    if (other == null && stride < LONGEST_STRIDE) {
      sendNormally(mass, (middle - place) * stride, to, middle);
    } else {
      Law law = other == null ? new NormalLaw(means[source], sds[source]) : other;
      for (int j = middle - reach; j <= middle + reach; j++) {
        to[j] += mass * spacing * Math.exp(law.logDensity(origin + j * spacing));
      }
    }
    return middle;
  }

  /** On a lattice, the ratios of neighbouring normal densities fall geometrically. */
  private void sendNormally(double mass, double z, double[] to, int middle) {
    double up = mass * (stride * NORMAL_PEAK) * QuickExp.of(-0.5 * z * z);
    double down = up;
    double upRatio = QuickExp.of(-stride * (z + 0.5 * stride));
    double downRatio = decay / upRatio;
    to[middle] += up;
    for (int k = 1; k <= reach; k++) {
      up *= upRatio;
      down *= downRatio;
      to[middle + k] += up;
      to[middle - k] += down;
      upRatio *= decay;
      downRatio *= decay;
    }
  }
}
