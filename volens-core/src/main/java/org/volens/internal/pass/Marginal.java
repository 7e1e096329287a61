package org.volens.internal.pass;

/**
 * One state's law, from its masses on a lattice. They are values of a smooth density, so its
 * distribution function is interpolated to fourth order. An instance is reused for law after law.
 */
public final class Marginal {
  /** Takes the laws of a batch, in any order. Each is valid only during the call. */
  public interface Sink {
    void accept(int t, int candidate, Marginal law);
  }

  // Empty states at each end, for the differences.
  private static final int PAD = 3;

  private double[] masses = {};
  private double[] below = {};
  private int last;
  private double origin;
  private double perSpacing;
  private double perTotal;
  private double mean;
  private double variance;

  /**
   * Takes masses in any scale, at {@code from + j * stride} for the state {@code lowest + j *
   * spacing}. Returns false if they are not a law.
   */
  boolean set(float[] values, int from, int stride, int count, double lowest, double spacing) {
    if (masses.length < count + 2 * PAD) {
      masses = new double[2 * count + 2 * PAD];
      below = new double[masses.length];
    }
    double total = 0;
    double first = 0;
    double second = 0;
    double place = -0.5 * count;
    for (int j = 0; j < count; j++, place++) {
      double mass = values[from + j * stride];
      masses[PAD + j] = mass;
      total += mass;
      first += mass * place;
      second += mass * place * place;
    }
    last = PAD + count;
    for (int j = last; j < last + PAD; j++) {
      masses[j] = 0;
    }
    integrate();
    perTotal = 1 / total;
    origin = lowest - PAD * spacing;
    perSpacing = 1 / spacing;
    first *= perTotal;
    mean = lowest + (first + 0.5 * count) * spacing;
    variance = Math.max(0, second * perTotal - first * first) * spacing * spacing;
    return total > 0 && Double.isFinite(mean + variance);
  }

  /** The trapezoid rule, with Gauss's correction at its end. */
  private void integrate() {
    double sum = 0;
    for (int j = PAD - 1; j <= last; j++) {
      below[j] =
          sum
              + 0.5 * masses[j]
              - 82.0 / 1440 * (masses[j + 1] - masses[j - 1])
              + 11.0 / 1440 * (masses[j + 2] - masses[j - 2]);
      sum += masses[j];
    }
  }

  public double mean() {
    return mean;
  }

  public double variance() {
    return variance;
  }

  /** The variance in squared spacings. Below 1, the interpolation starts to suffer. */
  public double fineness() {
    return variance * perSpacing * perSpacing;
  }

  /** The chance of the two outermost states. */
  public double atEdges() {
    return (masses[PAD] + masses[last - 1]) * perTotal;
  }

  /** The chance of a state below x. Far out it may stray a little beyond 0 or 1. */
  public double cumulative(double x) {
    double place = (x - origin) * perSpacing;
    if (!(place > PAD - 1 && place < last)) {
      return place >= last ? 1 : 0;
    }
    int j = (int) place;
    double u = place - j;
    double rise = below[j + 1] - below[j];
    double bend = (masses[j] - rise) * (1 - u) - (masses[j + 1] - rise) * u;
    return (below[j] + u * (rise + (1 - u) * bend)) * perTotal;
  }
}
