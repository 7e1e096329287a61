package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.volens.internal.law.NormalRule;
import org.volens.internal.law.RandomStream;
import org.volens.internal.pass.ComponentLattice.Frame;
import org.volens.internal.pass.ComponentLattice.Grid;

/**
 * Draws paths of two components backwards through the {@link ComponentLattice}. Where memory is
 * short, a stretch of steps is worked out again from its first. An instance is scratch space for
 * one thread.
 */
public final class ComponentSampling {
  private static final int STRETCH = 256;

  /** Moves that cost more are left out, unless those that cost less carry too little mass. */
  private static final double NEGLIGIBLE_COST = 20;

  private static final double ENOUGH_MASS = 1e4 * Math.exp(-NEGLIGIBLE_COST);

  /** All that the sum needs to go on from a step. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Checkpoint(Grid grid, double[] logs) {}

  /**
   * A step's masses before its return; and by row and lane, the return's weight and normal part.
   * The totals are of the weighted masses.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Step(
      Grid grid, boolean observed, float[] weights, float[] normalParts, float[] totals) {}

  private final int steps;
  private final long room;
  private final ComponentLattice lattice;

  // By lane, the node that was drawn at the later step.
  private final double[] u = new double[LANES];
  private final double[] c = new double[LANES];

  // The nodes that a lane may have come from, with their cumulative weights.
  private int[] nodes = {};
  private double[] cumulative = {};
  private int count;

  /** It keeps about this many bytes of masses. The paths do not depend on that. */
  public ComponentSampling(ScaledSeries series, long room) {
    this.room = room;
    steps = series.steps;
    lattice = new ComponentLattice(series);
  }

  /** The log-variances by candidate and step; empty for one whose lattice failed. */
  public float[][] draw(Candidate[] candidates, Resolution resolution, long seed) {
    Grid first = new Grid();
    ComponentHistory smoothed = lattice.begin(candidates, first, resolution);
    List<Checkpoint> checkpoints =
        new ArrayList<>(List.of(new Checkpoint(first, lattice.logs.clone())));
    List<List<Step>> kept = new ArrayList<>();
    int last = (steps - 1) / STRETCH;
    long bytes = 0;
    for (int s = 0; s <= last; s++) {
      List<Step> stretch = new ArrayList<>();
      checkpoints.add(run(checkpoints.get(s), s, candidates, smoothed, resolution, stretch));
      bytes += Float.BYTES * stretch.stream().mapToLong(step -> step.grid.masses.length).sum();
      kept.add(bytes < room ? stretch : List.of());
    }
    float[][] paths = new float[candidates.length][];
    Arrays.setAll(paths, l -> new float[Double.isFinite(lattice.logs[l]) ? steps : 0]);
    RandomStream random = new RandomStream(seed);
    for (int s = last; s >= 0; s--) {
      List<Step> stretch = new ArrayList<>(kept.get(s));
      if (stretch.isEmpty()) {
        run(checkpoints.get(s), s, candidates, smoothed, resolution, stretch);
      }
      for (int k = stretch.size() - 1; k >= 0; k--) {
        int t = s * STRETCH + k;
        for (int l = 0; l < paths.length; l++) {
          if (paths[l].length > 0 && pick(stretch.get(k), l, t == steps - 1, random.nextDouble())) {
            paths[l][t] = (float) (lattice.mu(l) + u[l]);
          } else {
            paths[l] = new float[0];
          }
        }
      }
    }
    return paths;
  }

  /** Fills the list with a stretch's steps, and returns the start of the next. */
  private Checkpoint run(
      Checkpoint from,
      int index,
      Candidate[] candidates,
      ComponentHistory smoothed,
      Resolution resolution,
      List<Step> stretch) {
    System.arraycopy(from.logs, 0, lattice.logs, 0, LANES);
    for (int l = 0; l < LANES; l++) {
      long seed = candidates[Math.min(l, candidates.length - 1)].seed();
      lattice.shifts[l] = new RandomStream(RandomStream.seedFor(seed, index));
    }
    StateWeights observation = lattice.observation;
    Grid now = from.grid;
    for (int t = index * STRETCH; t < Math.min(steps, (index + 1) * STRETCH); t++) {
      lattice.weigh(now, t);
      int size = now.rows.count * LANES;
      stretch.add(
          new Step(
              now,
              observation.isObserved(t),
              Arrays.copyOf(observation.weights, size),
              Arrays.copyOf(observation.normalParts, size),
              lattice.totals.clone()));
      Grid next = new Grid();
      lattice.advance(now, next, smoothed, t, resolution);
      now = next;
    }
    return new Checkpoint(now, lattice.logs.clone());
  }

  /** Moves a lane back to a node of this step. False if none leads to where it is. */
  private boolean pick(Step step, int lane, boolean last, double uniform) {
    if (!(weigh(step, lane, last, NEGLIGIBLE_COST) > ENOUGH_MASS
        || weigh(step, lane, last, Double.POSITIVE_INFINITY) > 0)) {
      return false;
    }
    int found = Arrays.binarySearch(cumulative, 0, count, uniform * cumulative[count - 1]);
    int node = nodes[found < 0 ? -found - 1 : found];
    Grid grid = step.grid;
    u[lane] = grid.rows.at(lane, node / grid.columns.count);
    c[lane] = grid.columns.at(lane, node % grid.columns.count);
    return true;
  }

  /** Lists the nodes from which the move costs less than this. Returns their share of the mass. */
  private double weigh(Step step, int lane, boolean last, double mostCost) {
    Grid grid = step.grid;
    Frame frame = lattice.frames[lane];
    NormalRule rule = lattice.shockRule(lane, step.observed);
    int most = grid.rows.count * grid.columns.count * rule.points().length;
    nodes = nodes.length < most ? new int[2 * most] : nodes;
    cumulative = cumulative.length < most ? new double[2 * most] : cumulative;
    // After the last step there is no move to pay for.
    double perRow = last ? 0 : 1 / frame.row().sd();
    double perColumn = last ? 0 : 1 / frame.column().sd();
    double total = 0;
    count = 0;
    for (int i = 0; i < grid.rows.count; i++) {
      double row = grid.rows.at(lane, i);
      for (int part = 0; part < rule.points().length; part++) {
        double z = rule.points()[part] * (step.observed ? step.normalParts[i * LANES + lane] : 1);
        double ofRow = (u[lane] - frame.row().mean(row, c[lane], z)) * perRow;
        double weight = rule.weights()[part] * step.weights[i * LANES + lane];
        for (int j = grid.firsts[i]; j < grid.ends[i] && ofRow * ofRow < 2 * mostCost; j++) {
          double ofColumn =
              (c[lane] - frame.column().mean(row, grid.columns.at(lane, j), z)) * perColumn;
          double cost = (ofRow * ofRow + ofColumn * ofColumn) / 2;
          if (cost < mostCost) {
            nodes[count] = i * grid.columns.count + j;
            total += weight * grid.masses[nodes[count] * LANES + lane] * Math.exp(-cost);
            cumulative[count++] = total;
          }
        }
      }
    }
    return total / step.totals[lane];
  }
}
