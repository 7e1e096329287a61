package org.volens.internal.simd;

/**
 * The inner loops. Their arrays are rows of {@link #LANES} floats, one lane for each parameter set,
 * and a "lane" argument is one such row. No kernel sums across lanes, and all are built from plain
 * arithmetic, so every vector width, compiler tier and implementation gives the same bits.
 */
public abstract class Kernels {
  public static final int LANES = 16;

  /** The taps that one call of {@link #convolve} applies. */
  public static final int TAPS = 9;

  /** Keeps exp(-cost) a normal float. */
  public static final float LARGEST_COST = 80;

  Kernels() {}

  /** Replaces each cost c in the first rows by exp(-min(c, largestCost)), for c above -88. */
  public abstract void expNegated(float[] a, int rows, float largestCost);

  /** Replaces each x in the first rows by log(addend + x), accurately also for a tiny x. */
  public abstract void log(float[] a, int rows, float addend);

  /** out[r] = a[fromRow + r] * scale + offset, with scale and offset lanes. */
  public abstract void affine(
      float[] a, int fromRow, float[] scale, float[] offset, float[] out, int rows);

  /** out[outRow + r] = values[from + r] * scale + offset, for single values. */
  public abstract void spread(
      float[] values, int from, int to, float[] scale, float[] offset, float[] out, int outRow);

  /** out[outRow + r] *= a[fromRow + r]. */
  public abstract void multiply(float[] a, int fromRow, float[] out, int outRow, int rows);

  /** out[r] += values[from + r] * scale, for single values. */
  public abstract void addSpread(float[] values, int from, int to, float[] scale, float[] out);

  /** Replaces each x in the first rows by x / sqrt(1 + x^2). */
  public abstract void saturate(float[] a, int rows);

  /**
   * Replaces each shock in the first rows by {@code e0 * (linear + square * e0)}, where e0 is the
   * shock without its skew, and writes the derivative of e0.
   */
  public abstract void unskew(
      Skews skews, float[] linear, float[] square, float[] shocks, float[] derivatives, int rows);

  /** The stretch's lift and curvature, for the cost misfitCost * log(1 + tailWeight * shock^2). */
  public abstract void studentSlopes(
      float[] shocks, float[] paces, float[] tailWeight, float[] misfitCost, Stretch stretch);

  /** out[outRow] = the sum over r of a[fromRow + r] * b[r]. */
  public abstract void dot(float[] a, int fromRow, float[] b, int rows, float[] out, int outRow);

  /** Uniforms on (0, 1), each a hash of its lane's two keys and of {@code counter + r}. */
  public abstract void uniforms(int[] keys, int counter, float[] out, int rows);

  /** For each of the first rows of k in turn, the rows (k + (first + r) * step)^2 * scale. */
  public abstract void squares(
      float[] k, int kRows, int first, float[] step, float[] scale, float[] out, int rows);

  /**
   * Writes {@code e * (linear + square * e)} for the shock e at each state of one step's window.
   */
  public abstract void shocks(
      Stretch stretch, int row, float[] linear, float[] square, float[] out, int half);

  /** One Kalman step for each row of the stretch, on its linearised model. */
  public abstract void filter(Stretch stretch, Smoother smoother);

  /** Backwards over these rows, moves the centre towards the smoothed mean and finds variances. */
  public abstract void smooth(Smoother smoother, int fromRow, int toRow);

  /**
   * Works out the pulls, drifts, linear costs and centre cost. In {@code firstShock} it leaves the
   * cost whose exponential is that shock's ratio to the centre's.
   */
  public abstract void expand(Stretch stretch, float[] centre);

  /** Turns the observation's misfits on one step's window into the whole cost of its states. */
  public abstract void stateCosts(
      Stretch stretch, int row, float[] quadratic, float[] misfits, int half);

  /**
   * out[outRow + r] = keep * out[outRow + r] + the sum over m of a[aRow + r + m] * taps[tapRow +
   * m].
   */
  public abstract void convolve(
      float[] a, int aRow, float[] taps, int tapRow, float keep, float[] out, int outRow, int rows);

  /** Adds to what {@link #convolve} wrote the first and the last of {@code count} taps. */
  public abstract void addOuterTaps(
      float[] a, int aRow, float[] taps, int tapRow, int count, float[] out, int outRow, int rows);

  /**
   * a[aRow + r] *= exp(-costs[r]) / sums[sumRow - 1], flushed below 1e-16; sums[sumRow] = their
   * sum.
   */
  public abstract void weigh(
      float[] a, int aRow, float[] costs, int rows, float[] sums, int sumRow);

  /**
   * Linearises the step under leverage. The stretch's intercept and slope come holding the shocks'
   * normal parts on the centre path, and {@link Correlations#NUDGE} above it.
   */
  public abstract void lean(Correlations step, Stretch stretch, float[] centre);

  /**
   * Where the states in this row of the stretch send their mass under leverage, and at what cost.
   */
  public abstract void aim(
      Correlations step, Stretch stretch, int row, float[] centre, Sources sources);

  /** Each row's greatest lane, of values that are not negative. */
  public abstract void greatest(float[] a, int fromRow, int rows, float[] out);

  /** Adds each block's run of its source's curve, by recurrence from the block's anchor. */
  public abstract void scatter(Sources sources, Blocks blocks, float[] out, int zeroRow);

  /** Each source's curve at its lane's target, without its mass, as factor times exp(-cost). */
  public abstract void curvesAt(Sources sources, float[] target, float[] costs, float[] factors);

  /**
   * Takes the centre path and the variance terms off the gaps, and works out the residuals and
   * costs there. The terms come halved, from this row on.
   */
  public abstract void measureCentre(
      Measures measures, Stretch stretch, float[] centre, float[] halfTerms, int termsRow);

  /** Adds a measure's share to the stretch's lift and curvature. */
  public abstract void measureSlopes(Measures measures, Stretch stretch);

  /**
   * Adds a measure's cost, less the centre's, to the states of one window, given their shocks and
   * logs.
   */
  public abstract void measureCosts(
      Measures measures,
      Stretch stretch,
      int row,
      float[] shocks,
      float[] logs,
      float[] costs,
      int half);

  /** Takes the logs off the costs, and then each lane's least cost, which goes to {@code least}. */
  public abstract void rebase(float[] costs, float[] logs, int rows, float[] least);

  /**
   * As {@link #rebase}, with the masses' powers of two for the logs. Each mass keeps its digits,
   * and takes its lane's new power of two.
   */
  public abstract void rebasePowers(
      float[] costs, float[] masses, int massRow, int rows, float[] powers, float[] least);

  /** Places each lane's copies of its curve, and weights them by these rows of masses. */
  public abstract void placeCurves(Curves curves, float[] masses, int massRow);

  /** Makes the values the sum of the chosen copies. */
  public abstract void addCurves(Curves curves);

  /**
   * Multiplies each chosen copy by the values, for {@link Curves#dot}. The values must be 0 from
   * the last state to the end of its row.
   */
  public abstract void dotCurves(Curves curves);

  /**
   * Writes for one step's window the part of each state's cost that comes from the next step, with
   * its sign changed, but no less than {@code floor}.
   */
  public abstract void refunds(
      Stretch stretch, int row, float[] quadratic, float floor, float[] out, int half);

  /** Works out the moments and the running integral of the first rows of masses. */
  public abstract void integrate(float[] masses, int rows, Integrals out);

  /** Draws a row in each lane, in proportion to the weights, which it overwrites. */
  public abstract void pick(
      float[] weights, int rows, float[] uniforms, int uniformRow, float[] chosen);
}
