package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.volens.internal.law.NormalPair;
import org.volens.internal.law.NormalRule;
import org.volens.internal.law.RandomStream;
import org.volens.internal.part.TwoComponents;
import org.volens.internal.part.TwoComponents.Dynamics;
import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.Simd;
import org.volens.internal.simd.SpreadKernels;
import org.volens.internal.simd.SpreadKernels.Curves;

/**
 * The exact likelihood of two components, summed on a two-way lattice with one candidate in each
 * SIMD lane. Its supports are ellipses about the {@link ComponentFilter}'s smoothed laws, shifted
 * at random at each step. An instance is scratch space for one thread.
 *
 * <p>Rows are values of the sum u = a + b, which is all that a return sees. Columns are values of c
 * = a - k u. With the right k the next u depends on this c only through the next c, so a transition
 * is two sums along one axis each.
 */
public final class ComponentLattice {
  static final int MOST_NODES = 256;

  /** In sds. Single precision cannot hold the paths of a larger innovation. */
  private static final double LARGEST_INNOVATION = 7.5;

  /** Turns a distance in sds into one whose square is a power of 2. */
  private static final double BINARY = Math.sqrt(0.5 / Math.log(2));

  /** For the normal part of a missing return. */
  private static final NormalRule UNSEEN = NormalRule.of(7);

  private static final float[] INDICES = new float[MOST_NODES];
  private static final float[] ONES = new float[MOST_NODES * LANES];

  static {
    Arrays.fill(ONES, 1);
    for (int i = 0; i < MOST_NODES; i++) {
      INDICES[i] = i;
    }
  }

  /** The data alone call for about the rows of this {@link #width}. */
  private static final double LEAST_WIDTH = 3;

  /** The next value on an axis is normal about {@code onU u + onC c + onZ z}. */
  record Move(double onU, double onC, double onZ, double sd) {
    double mean(double u, double c, double z) {
      return onU * u + onC * c + onZ * z;
    }
  }

  /** One lane's coordinates. The row's move reads the next c, and the column's this one. */
  record Frame(double k, Move row, Move column) {
    static Frame of(Dynamics dynamics) {
      double p = dynamics.slow().phi();
      double q = dynamics.fast().phi();
      double slow = dynamics.slow().ownVariance();
      double fast = dynamics.fast().ownVariance();
      // q a + p b moves without regard to c, and this k leaves its innovation independent of c's.
      double k = q * slow / (q * slow + p * fast);
      double d = p * (1 - k) + q * k;
      return new Frame(
          k,
          new Move(
              p * q / d,
              (p - q) / d,
              (q * dynamics.slow().lever() + p * dynamics.fast().lever()) / d,
              Math.sqrt(q * q * slow + p * p * fast) / Math.abs(d)),
          new Move(
              k * (1 - k) * (p - q),
              d,
              (1 - k) * dynamics.slow().lever() - k * dynamics.fast().lever(),
              Math.sqrt((1 - k) * (1 - k) * slow + k * k * fast)));
    }
  }

  /** One step's nodes along one axis. Lanes share their number, but not their places. */
  static final class Axis {
    final double[] centre = new double[LANES];
    final double[] sd = new double[LANES];
    final double[] first = new double[LANES];
    final double[] spacing = new double[LANES];
    int count;

    double at(int lane, int node) {
      return first[lane] + node * spacing[lane];
    }
  }

  /** One step's lattice and masses. Row i holds the columns from {@code firsts[i]} to its end. */
  static final class Grid {
    final Axis rows = new Axis();
    final Axis columns = new Axis();
    final int[] firsts = new int[MOST_NODES];
    final int[] ends = new int[MOST_NODES];
    float[] masses = {};
  }

  /** One of a transition's two sums. Its figures are in nodes of the axis that it moves along. */
  private static final class Stage {
    final Curves curves = new Curves(MOST_NODES);
    final double[] onU = new double[LANES];
    final double[] onZ = new double[LANES];
    final double[] origin = new double[LANES];
    final double[] step = new double[LANES];
    final double[] below = new double[LANES];
    final double[] above = new double[LANES];
    int targets;
  }

  private final ScaledSeries series;
  private final ComponentFilter filter;
  final StateWeights observation;
  private final SpreadKernels spreading = SpreadKernels.best();
  final Frame[] frames = new Frame[LANES];
  private final NormalRule[] factors = new NormalRule[LANES];
  final RandomStream[] shifts = new RandomStream[LANES];
  final double[] logs = new double[LANES];
  private final double[] z = new double[LANES];
  final float[] totals = new float[LANES];
  private final float[] rowSums = new float[MOST_NODES * LANES];
  private final float[] between = new float[MOST_NODES * LANES];
  private final Stage alongColumns = new Stage();
  private final Stage alongRows = new Stage();

  public ComponentLattice(ScaledSeries series) {
    this.series = series;
    filter = new ComponentFilter(series);
    observation = filter.observation;
    Arrays.fill(alongRows.curves.scale, 1);
  }

  /**
   * Grows with the rows that a lattice needs, so that candidates of like cost can share a batch.
   */
  public static double width(Dynamics dynamics) {
    return 1 / Frame.of(dynamics).row.sd;
  }

  /** The logs of unbiased estimates of the likelihood; NaN where one could not be computed. */
  public double[] logLikelihoods(Candidate[] candidates, Resolution resolution) {
    int cut = cheapestCut(candidates);
    if (cut == 0) {
      return summed(candidates, resolution);
    }
    double[] first = logLikelihoods(Arrays.copyOf(candidates, cut), resolution);
    double[] rest =
        logLikelihoods(Arrays.copyOfRange(candidates, cut, candidates.length), resolution);
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(rest)).toArray();
  }

  /** Where a batch in order of width is best cut in two, or 0 if it is cheapest whole. */
  private int cheapestCut(Candidate[] candidates) {
    TwoComponents process = (TwoComponents) series.model.process();
    double[] widths =
        Arrays.stream(candidates)
            .mapToDouble(each -> Math.hypot(LEAST_WIDTH, width(process.at(each.theta()))))
            .toArray();
    int last = widths.length - 1;
    int best = 0;
    double least = cost(widths[0], widths[last]);
    for (int cut = 1; cut <= last; cut++) {
      double cost = cost(widths[0], widths[cut - 1]) + cost(widths[cut], widths[last]);
      if (cost < least) {
        best = cut;
        least = cost;
      }
    }
    return best;
  }

  /** All lanes get the rows of the widest, and the narrowest then reaches more of them. */
  private static double cost(double widest, double narrowest) {
    return widest * (1 + widest / narrowest);
  }

  private double[] summed(Candidate[] candidates, Resolution resolution) {
    Grid now = new Grid();
    Grid next = new Grid();
    ComponentHistory smoothed = begin(candidates, now, resolution);
    for (int t = 0; t < series.steps; t++) {
      weigh(now, t);
      advance(now, next, smoothed, t, resolution);
      Grid used = now;
      now = next;
      next = used;
    }
    return Arrays.stream(logs, 0, candidates.length)
        .map(log -> Double.isFinite(log) ? log : Double.NaN)
        .toArray();
  }

  /** Loads a batch and lays out its first step. Returns the laws that place the later ones. */
  ComponentHistory begin(Candidate[] candidates, Grid first, Resolution resolution) {
    ComponentHistory smoothed = filter.smoothed(candidates);
    for (int l = 0; l < LANES; l++) {
      frames[l] = Frame.of(filter.dynamics[l]);
      factors[l] = NormalRule.of(observation.multipliers[l]);
      shifts[l] = new RandomStream(candidates[Math.min(l, candidates.length - 1)].seed());
      logs[l] = 0;
    }
    place(first, smoothed, 0, resolution);
    start(first);
    return smoothed;
  }

  /** After {@link #weigh}: moves step t's masses to the next step, if there is one. */
  void advance(Grid now, Grid next, ComponentHistory smoothed, int t, Resolution resolution) {
    if (t + 1 < series.steps) {
      place(next, smoothed, t + 1, resolution);
      move(now, next, observation.isObserved(t), resolution.reach());
    }
  }

  /** The law of a lane's z, in units of the row's normal part if the return was seen. */
  NormalRule shockRule(int lane, boolean observed) {
    return observation.leveraged && !observed ? UNSEEN : factors[lane];
  }

  double mu(int lane) {
    return filter.dynamics[lane].mu();
  }

  private void place(Grid grid, ComponentHistory smoothed, int t, Resolution resolution) {
    double support = resolution.support();
    double least = 1;
    double most = -1;
    grid.rows.count = 1;
    grid.columns.count = 1;
    for (int l = 0; l < LANES; l++) {
      NormalPair law = smoothed.state(t, l);
      double k = frames[l].k;
      double uu = law.varianceOfSum();
      double uc = law.aa() + law.ab() - k * uu;
      double cc = (law.determinant() + uc * uc) / uu;
      cover(grid.rows, l, law.meanOfSum(), uu, law.determinant() / cc, frames[l].row, resolution);
      cover(
          grid.columns,
          l,
          law.a() - k * law.meanOfSum(),
          cc,
          law.determinant() / uu,
          frames[l].column,
          resolution);
      if (Double.isFinite(logs[l])) {
        least = Math.min(least, uc / Math.sqrt(uu * cc));
        most = Math.max(most, uc / Math.sqrt(uu * cc));
      }
    }
    for (Axis axis : new Axis[] {grid.rows, grid.columns}) {
      for (int l = 0; l < LANES; l++) {
        axis.spacing[l] = 2 * support * axis.sd[l] / axis.count;
        axis.first[l] =
            axis.centre[l] - support * axis.sd[l] + shifts[l].nextDouble() * axis.spacing[l];
      }
    }
    // Each row's chord of the unit ellipse, for any of the lanes' correlations.
    double thinness = least * most <= 0 ? 0 : Math.min(least * least, most * most);
    for (int i = 0; i < grid.rows.count; i++) {
      double x = (2 * i + 1.0) / grid.rows.count - 1;
      double chord = Math.sqrt((1 - thinness) * (1 - x * x));
      double low = (Math.min(least * x, most * x) - chord + 1) / 2 * grid.columns.count;
      double high = (Math.max(least * x, most * x) + chord + 1) / 2 * grid.columns.count;
      grid.firsts[i] = Math.max(0, Math.min(grid.columns.count - 1, (int) low));
      grid.ends[i] = Math.max(grid.firsts[i] + 1, Math.min(grid.columns.count, (int) high + 1));
    }
    int size = grid.rows.count * grid.columns.count * LANES;
    grid.masses = grid.masses.length < size ? new float[size + grid.masses.length] : grid.masses;
    Arrays.fill(grid.masses, 0, size, 0);
  }

  /** The nodes must resolve the innovation, and the state given the data and the other axis. */
  private void cover(
      Axis axis,
      int lane,
      double centre,
      double variance,
      double given,
      Move move,
      Resolution resolution) {
    axis.centre[lane] = centre;
    axis.sd[lane] = Math.sqrt(variance);
    double precision = 1 / (move.sd * move.sd) + 1 / given + 1;
    double nodes =
        2 * resolution.support() * Math.sqrt(variance * precision) / resolution.spacing();
    logs[lane] = nodes < MOST_NODES ? logs[lane] : Double.NaN;
    axis.count = Double.isFinite(logs[lane]) ? Math.max(axis.count, (int) nodes + 1) : axis.count;
  }

  private void start(Grid grid) {
    for (int l = 0; l < LANES; l++) {
      NormalPair law = filter.dynamics[l].stationary();
      double k = frames[l].k;
      double middle = grid.columns.centre[l] + k * grid.rows.centre[l];
      double unit = law.logDensity(middle, grid.rows.centre[l] - middle);
      logs[l] += unit + Math.log(grid.rows.spacing[l] * grid.columns.spacing[l]);
      for (int i = 0; i < grid.rows.count; i++) {
        for (int j = grid.firsts[i]; j < grid.ends[i]; j++) {
          double a = grid.columns.at(l, j) + k * grid.rows.at(l, i);
          grid.masses[(i * grid.columns.count + j) * LANES + l] =
              (float) Math.exp(law.logDensity(a, grid.rows.at(l, i) - a) - unit);
        }
      }
    }
  }

  /** Finds each row's weight, and the total of the weighted masses. */
  void weigh(Grid grid, int t) {
    Kernels kernels = Simd.kernels(t);
    int rows = grid.rows.count;
    boolean observed = observation.isObserved(t);
    Arrays.fill(observation.weights, 0, rows * LANES, observed ? 0 : 1);
    if (observed) {
      observation.weigh(t, INDICES, rows, grid.rows.first, grid.rows.spacing);
    }
    for (int i = 0; i < rows; i++) {
      int first = grid.firsts[i];
      kernels.dot(
          grid.masses, i * grid.columns.count + first, ONES, grid.ends[i] - first, rowSums, i);
    }
    kernels.dot(rowSums, 0, observation.weights, rows, totals, 0);
    for (int l = 0; l < LANES; l++) {
      logs[l] += Math.log(totals[l]) + (observed ? observation.logScale[l] : 0);
    }
  }

  /** Where the return leaves z uncertain, the transition is a mixture over a few of its values. */
  private void move(Grid from, Grid to, boolean observed, double reach) {
    boolean unseen = observation.leveraged && !observed;
    for (int l = 0; l < LANES; l++) {
      float part = observed ? observation.normalParts[from.rows.count / 2 * LANES + l] : 0;
      z[l] = part * observation.multipliers[l].mean();
      double density =
          aim(alongColumns, l, frames[l].column, from, from.columns, to.columns, reach)
              * aim(alongRows, l, frames[l].row, from, to.columns, to.rows, reach);
      logs[l] += Math.log(density / (2 * Math.PI));
    }
    int parts = shockRule(0, observed).points().length;
    for (int i = 0; i < from.rows.count; i++) {
      for (int part = 0; part < parts; part++) {
        for (int l = 0; l < LANES; l++) {
          NormalRule rule = shockRule(l, observed);
          z[l] = rule.points()[part] * (unseen ? 1 : observation.normalParts[i * LANES + l]);
          alongColumns.curves.scale[l] =
              (float) rule.weights()[part] * observation.weights[i * LANES + l] / totals[l];
        }
        moveRow(from, i, to);
      }
    }
  }

  /** Returns the targets' spacing, in sds of the move. */
  private double aim(
      Stage stage, int l, Move move, Grid from, Axis sources, Axis targets, double reach) {
    double perNode = 1 / targets.spacing[l];
    stage.targets = targets.count;
    stage.onU[l] = move.onU * from.rows.spacing[l] * perNode;
    stage.onZ[l] = move.onZ * perNode;
    stage.origin[l] =
        (move.mean(from.rows.first[l], sources.first[l], 0) - targets.first[l]) * perNode;
    stage.step[l] = move.onC * sources.spacing[l] * perNode;
    stage.curves.pace[l] = (float) (BINARY * targets.spacing[l] / move.sd);
    stage.curves.step[l] = (float) (stage.curves.pace[l] * stage.step[l]);
    // The reach counts from no innovation, and from the one that the data suggest.
    double likely = targets.centre[l] - move.mean(from.rows.centre[l], sources.centre[l], z[l]);
    logs[l] = Math.abs(likely) < LARGEST_INNOVATION * move.sd ? logs[l] : Double.NaN;
    stage.below[l] = (Math.min(0, likely) - reach * move.sd) * perNode;
    stage.above[l] = (Math.max(0, likely) + reach * move.sd) * perNode;
    return targets.spacing[l] / move.sd;
  }

  private void moveRow(Grid from, int i, Grid to) {
    int first = from.firsts[i];
    int last = from.ends[i] - 1;
    layOut(alongColumns, i, first, last);
    Curves curves = alongColumns.curves;
    int low = Math.min(curves.firsts[first], curves.firsts[last]);
    int high = Math.max(curves.ends[first], curves.ends[last]);
    if (low < high) {
      Arrays.fill(between, low * LANES, high * LANES, 0);
      spreading.spread(curves, from.masses, i * from.columns.count, first, last + 1, between, 1, 0);
      layOut(alongRows, i, low, high - 1);
      spreading.spread(alongRows.curves, between, 0, low, high, to.masses, to.columns.count, 1);
    }
  }

  /** Places the curves of row i's sources, and finds the targets that any lane reaches. */
  private void layOut(Stage stage, int i, int first, int last) {
    double firstLow = Double.MAX_VALUE;
    double lastLow = Double.MAX_VALUE;
    double firstHigh = -Double.MAX_VALUE;
    double lastHigh = -Double.MAX_VALUE;
    for (int l = 0; l < LANES; l++) {
      double start = stage.origin[l] + stage.onU[l] * i + stage.onZ[l] * z[l];
      stage.curves.start[l] = (float) (stage.curves.pace[l] * start);
      // Zero times the log is NaN in a lane that has failed, which then sets no bound.
      double atFirst = start + stage.step[l] * first + 0 * logs[l];
      double atLast = atFirst + stage.step[l] * (last - first);
      firstLow = atFirst + stage.below[l] < firstLow ? atFirst + stage.below[l] : firstLow;
      lastLow = atLast + stage.below[l] < lastLow ? atLast + stage.below[l] : lastLow;
      firstHigh = atFirst + stage.above[l] > firstHigh ? atFirst + stage.above[l] : firstHigh;
      lastHigh = atLast + stage.above[l] > lastHigh ? atLast + stage.above[l] : lastHigh;
    }
    double lowSlope = (lastLow - firstLow) / Math.max(1, last - first);
    double highSlope = (lastHigh - firstHigh) / Math.max(1, last - first);
    for (int j = first; j <= last; j++) {
      int low = (int) (firstLow + lowSlope * (j - first) + 1);
      int high = (int) (firstHigh + highSlope * (j - first) + 1);
      stage.curves.firsts[j] = Math.max(0, Math.min(stage.targets, low));
      stage.curves.ends[j] = Math.max(0, Math.min(stage.targets, high));
    }
  }
}
