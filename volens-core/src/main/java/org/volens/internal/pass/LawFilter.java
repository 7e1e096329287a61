package org.volens.internal.pass;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.volens.Law;
import org.volens.StateSpaceModel;

/**
 * The forward algorithm for any model's laws, one step at a time, in doubles. With no mode to
 * centre on, the support follows the mass: it covers all that the last step's states can reach. A
 * state is dropped only when its probability is too small for later data to make it matter.
 */
public final class LawFilter {
  private static final int MOST_STATES = 1 << 18;
  private static final long MOST_PAIRS = 1 << 22;
  // In spacings. Further from 0, doubles could not tell the states apart.
  private static final double FARTHEST = 0x1p44;

  private static final int PROBES = 50;

  /**
   * A filtered law needs a wider support than a smoothed one, as later data may favour its tails.
   */
  private static final double SUPPORT_MARGIN = 1.06;

  final double spacing;
  final LawTransitions transitions;

  /** The law after the last call. */
  Lattice now = new Lattice();

  private final StateSpaceModel.Laws laws;
  private final double[] y;
  private final RandomGenerator shifts;

  private final double leastShare;
  private double[] states = {};
  private double[] logDensities = {};
  private Lattice spare = new Lattice();

  /** A filter over the observations y, NaN where missing, before its first step. */
  public LawFilter(
      StateSpaceModel.Laws laws, double[] y, Resolution resolution, RandomGenerator shifts) {
    this.laws = laws;
    this.y = y;
    this.shifts = shifts;
    spacing = resolution.spacing() * narrowestSd();
    transitions = new LawTransitions(spacing, resolution.reach());
    now.clear(0, 1);
    now.masses[0] = 1;
    leastShare = Math.exp(-Math.pow(SUPPORT_MARGIN * resolution.support(), 2) / 2);
  }

  /**
   * The least transition sd along the path of prior means. It ignores the filter, so the spacing is
   * not random.
   */
  private double narrowestSd() {
    Law law = laws.initial();
    double narrowest = law.sd();
    for (int t = 0; t < Math.min(PROBES, y.length - 1) && Double.isFinite(law.mean()); t++) {
      law = laws.transition(t, law.mean(), y[t]);
      narrowest = law.sd() < narrowest && law.sd() > 0 ? law.sd() : narrowest;
    }
    return narrowest;
  }

  /** Moves the mass to step t. Returns false if the lattice would be too large to hold it. */
  public boolean predict(int t) {
    transitions.load(laws, t, t == 0 ? Double.NaN : y[t - 1], now);
    if (!((transitions.high - transitions.low) / spacing < MOST_STATES
        && transitions.pairs < MOST_PAIRS
        && Math.abs(transitions.low) < FARTHEST * spacing)) {
      return false;
    }
    Lattice next = spare;
    layOut(next, spacing * (Math.floor(transitions.low / spacing) + shifts.nextDouble()));
    transitions.send(now, next);
    next.trim(spacing);
    spare = now;
    now = next;
    return true;
  }

  /** Empties a lattice, and sizes it for the loaded transitions, on the grid through this state. */
  void layOut(Lattice lattice, double onGrid) {
    double origin = onGrid + spacing * (Math.floor((transitions.low - onGrid) / spacing) - 2);
    lattice.clear(origin, (int) ((transitions.high - origin) / spacing) + 4);
  }

  /** Conditions on the observation at t, and returns its log predictive density. */
  public double observe(int t) {
    double top = Double.isNaN(y[t]) ? 0 : weigh(t);
    if (!Double.isFinite(top)) {
      return top;
    }
    double[] masses = now.masses;
    double total = 0;
    for (int j = 0; j < now.count; j++) {
      total += masses[j];
    }
    if (!(total > Double.MIN_NORMAL && total < Double.POSITIVE_INFINITY)) {
      return total < 1 ? Double.NEGATIVE_INFINITY : Double.NaN;
    }
    double least = leastShare * total;
    double scale = 1 / total;
    for (int j = 0; j < now.count; j++) {
      masses[j] = masses[j] > least ? masses[j] * scale : 0;
    }
    now.trim(spacing);
    return top + Math.log(total);
  }

  /**
   * Multiplies the masses by the observation's densities, scaled to a maximum of 1. Returns the log
   * of that scale.
   */
  private double weigh(int t) {
    double[] masses = now.masses;
    int count = now.count;
    if (states.length < count) {
      states = new double[2 * count];
      logDensities = new double[states.length];
    }
    for (int j = 0; j < count; j++) {
      states[j] = now.origin + j * spacing;
    }
    laws.logDensities(t, states, count, y[t], logDensities);
    double top = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < count; j++) {
      if (!(logDensities[j] <= top) && masses[j] > 0) {
        if (Double.isNaN(logDensities[j])) {
          return Double.NaN;
        }
        top = logDensities[j];
      }
    }
    for (int j = 0; j < count && Double.isFinite(top); j++) {
      masses[j] *= logDensities[j] < top ? QuickExp.of(logDensities[j] - top) : 1;
    }
    return top;
  }

  /** The law after the last call. */
  public StateLaw law() {
    double[] points = new double[now.count];
    for (int j = 0; j < points.length; j++) {
      points[j] = now.origin + j * spacing;
    }
    return new StateLaw(points, Arrays.copyOf(now.masses, now.count));
  }
}
