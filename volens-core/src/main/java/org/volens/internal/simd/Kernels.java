package org.volens.internal.simd;

/**
 * The lattice's inner loops. Arrays are rows of {@link #LANES} floats, one lane for each parameter
 * set. A comment that starts "Lanes" marks a single row, and "Rows" several. A cost is minus a log
 * density, and a shock's misfit is the part of its cost that depends on it, before scaling.
 *
 * <p>No kernel sums across lanes, and all are built from plain arithmetic, so every vector width,
 * compiler tier and implementation gives the same bits.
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

  /** out[outRow + r] = values[from + r] * scale + offset, with each value copied to all lanes. */
  public abstract void broadcastRows(
      float[] values, int from, int to, float[] scale, float[] offset, float[] out, int outRow);

  /** out[outRow + r] *= a[fromRow + r]. */
  public abstract void multiply(float[] a, int fromRow, float[] out, int outRow, int rows);

  /** out[r] += values[from + r] * scale, with each value copied to all lanes. */
  public abstract void addBroadcast(float[] values, int from, int to, float[] scale, float[] out);

  /** Replaces each x in the first rows by x / sqrt(1 + x^2). */
  public abstract void saturate(float[] a, int rows);

  /**
   * Replaces each shock in the first rows by {@code e0 * (linear + square * e0)}, where e0 is the
   * shock without its skew, and writes the derivative of e0.
   */
  public abstract void unskew(
      Skews skews, float[] linear, float[] square, float[] shocks, float[] derivatives, int rows);

  /**
   * Writes the stretch's score and curvature, for the cost misfitCost * log(1 + tailWeight *
   * shock^2).
   */
  public abstract void studentSlopes(
      float[] shocks, float[] shockSlopes, float[] tailWeight, float[] misfitCost, Stretch stretch);

  /** out[outRow] = the sum over r of a[fromRow + r] * b[r]. */
  public abstract void dot(float[] a, int fromRow, float[] b, int rows, float[] out, int outRow);

  /** Uniforms on (0, 1), each a hash of its lane's two keys and of {@code counter + r}. */
  public abstract void uniforms(int[] keys, int counter, float[] out, int rows);

  /** For each of the first rows of k in turn, the rows (k + (first + r) * step)^2 * scale. */
  public abstract void squares(
      float[] k, int kRows, int first, float[] step, float[] scale, float[] out, int rows);

  /**
   * Writes {@code e * (linear + square * e)} for the shock e at each state of one step's support.
   */
  public abstract void shocks(
      Stretch stretch, int row, float[] linear, float[] square, float[] out, int half);

  /** One Kalman step for each row of the stretch, on its linearised model. */
  public abstract void filter(Stretch stretch, Smoother smoother);

  /** Backwards over these rows, moves the centre towards the smoothed mean and finds variances. */
  public abstract void smooth(Smoother smoother, int fromRow, int toRow);

  /**
   * Expands the costs about the centre path: fills the stretch's tilt, shiftChange, linear and
   * centreCost. In {@code firstShock} it leaves minus the log of that shock's ratio to the
   * centre's.
   */
  public abstract void expandCosts(Stretch stretch, float[] centre);

  /** Turns the observation's misfits on one step's support into the whole cost of its states. */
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
   * Linearises the transition under leverage. On entry the stretch's intercept holds the shocks'
   * normal parts on the centre path, and its slope those at {@link LeverageTerms#NUDGE} above it.
   */
  public abstract void lineariseLeverage(LeverageTerms terms, Stretch stretch, float[] centre);

  /** Finds the peak, sd, cost and targets of the curve of each state in this row of the stretch. */
  public abstract void leverageCurves(
      LeverageTerms terms, Stretch stretch, int row, float[] centre, LeverageCurves curves);

  /** Each row's greatest lane, of values that are not negative. */
  public abstract void greatest(float[] a, int fromRow, int rows, float[] out);

  /** Adds each source's curve over its runs, by recurrence from each run's anchor. */
  public abstract void scatter(LeverageCurves curves, TargetRuns runs, float[] out, int zeroRow);

  /** Each source's curve at its lane's target, without its mass, as factor times exp(-cost). */
  public abstract void curvesAt(
      LeverageCurves curves, float[] target, float[] costs, float[] factors);

  /**
   * Subtracts the centre path and the variance terms from the gaps, and computes the residuals and
   * costs there. The halved terms start at {@code termsRow}.
   */
  public abstract void measureCentre(
      MeasureTerms measures, Stretch stretch, float[] centre, float[] halfTerms, int termsRow);

  /** Adds a measure's terms to the stretch's score and curvature. */
  public abstract void measureSlopes(MeasureTerms measures, Stretch stretch);

  /**
   * Adds a measure's cost, less the centre's, to the states of one support, given their shocks and
   * logs.
   */
  public abstract void measureCosts(
      MeasureTerms measures,
      Stretch stretch,
      int row,
      float[] shocks,
      float[] logs,
      float[] costs,
      int half);

  /**
   * Subtracts the logs from the costs, and then each lane's least cost, which it writes to {@code
   * least}.
   */
  public abstract void rebase(float[] costs, float[] logs, int rows, float[] least);

  /**
   * As {@link #rebase}, with each mass's binary exponent in place of its log. The mass keeps its
   * mantissa, times its lane's value in {@code powers}.
   */
  public abstract void rebasePowers(
      float[] costs, float[] masses, int massRow, int rows, float[] powers, float[] least);

  /** Places each lane's copies of its curve, and weights them by these rows of masses. */
  public abstract void placeCurves(JumpCurves curves, float[] masses, int massRow);

  /** Makes the values the sum of the chosen copies. */
  public abstract void addCurves(JumpCurves curves);

  /**
   * Multiplies each chosen copy by the values, for {@link JumpCurves#dot}. The values must be 0
   * from the last state to the end of its row.
   */
  public abstract void dotCurves(JumpCurves curves);

  /**
   * Writes minus the cost that the next transition charges to each state of one step, or {@code
   * floor} if that is more.
   */
  public abstract void lookAheadCosts(
      Stretch stretch, int row, float[] quadratic, float floor, float[] out, int half);

  /** Works out the moments and the running integral of the first rows of masses. */
  public abstract void integrate(float[] masses, int rows, Integrals out);

  /** Draws a row in each lane, in proportion to the weights, which it overwrites. */
  public abstract void pick(
      float[] weights, int rows, float[] uniforms, int uniformRow, float[] chosen);
}
