package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

import java.util.Arrays;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.law.RandomStream;
import org.volens.internal.simd.LanePath;
import org.volens.internal.simd.PathKernels;

/**
 * Eight chains of Hamiltonian Monte Carlo in the lanes of a vector. The N(0, I) part of the target
 * is integrated exactly, by rotation, and the rest gives kicks (Shahbaba and others 2014).
 */
final class Team {
  /** An error in the energy beyond this, of either sign, means that the trajectory blew up. */
  private static final double DIVERGENCE = 100;

  /**
   * Of two steps, the share whose kick is given at each end. At 1/4 this would be the leapfrog,
   * whose energy errs more (Blanes, Casas and Sanz-Serna 2014).
   */
  private static final double END_KICK = 0.2;

  /** For each lane: the chance that its last trajectory had of being accepted. */
  final double[] acceptance = new double[LANES];

  /** For each lane: the trajectories since it last moved. */
  final int[] resting = new int[LANES];

  /** By lane. A chain that moves gets a new array. */
  final double[][] thetas = new double[LANES][];

  /** By lane and process: the path less its level, at the last step. */
  final float[][] lastStates;

  int divergences;

  private final int steps;
  private final Target target;
  private final Bridges bridges;
  private final RandomStream random;
  private final PathKernels kernels = PathKernels.best(0);
  private final int[] generators = new int[4 * LANES];
  private final double[][] w = new double[LANES][];
  private final double[][] momenta;
  private final double[][] forces;
  private final double[][] savedW = new double[LANES][];
  private final double[][] savedForces = new double[LANES][];
  private final float[][] savedZ;
  private final float[][] savedPathForces;
  private final LaneSums proposed = new LaneSums();
  private final double[] logDensities = new double[LANES];

  /** It has no place until {@link #start} or {@link #moveTo}. */
  Team(FactorProblem problem, Geometry geometry, long seed) {
    steps = problem.steps();
    target = new Target(problem, geometry);
    random = new RandomStream(seed);
    bridges = new Bridges(problem, random);
    Arrays.setAll(generators, k -> (int) (random.nextLong() >>> 32) | 1);
    int processes = problem.layout().processes;
    momenta = new double[LANES][problem.layout().size];
    forces = new double[LANES][problem.layout().size];
    lastStates = new float[LANES][processes];
    savedZ = new float[processes][(steps + 2) * LANES];
    savedPathForces = new float[processes][(steps + 2) * LANES];
  }

  /** Draws every chain from the normal law that the geometry stands for. */
  void start() {
    drawMomenta();
    Arrays.setAll(w, lane -> momenta[lane].clone());
    for (LanePath path : target.paths) {
      kernels.normals(generators, path.z, steps);
    }
    standHere();
  }

  void moveTo(Geometry geometry, Place place) {
    target.use(geometry);
    Arrays.setAll(
        w, lane -> geometry.metric().toStandard(geometry.chart().fromTheta(place.thetas()[lane])));
    makePaths();
    target.whiten(place.paths());
    standHere();
  }

  Place place() {
    float[][] copies = Arrays.stream(paths()).map(path -> path.x.clone()).toArray(float[][]::new);
    return new Place(Vectors.copy(thetas), copies);
  }

  /** The chains' present paths, until the next call of any method. */
  LanePath[] paths() {
    makePaths();
    return target.paths;
  }

  private void makePaths() {
    // A trajectory that blew up has left NaN, which a rotation by 0 would spread.
    for (LanePath path : target.paths) {
      Arrays.fill(path.momentum, 0);
    }
    target.move(w, 0, 0);
  }

  void showTo(ReturnSweep.Observer observer) {
    makePaths();
    target.observe(observer);
    settle(new int[LANES]);
  }

  /** Redraws the parts of the returns that span closed steps, if there are any. */
  void redrawBridges() {
    if (bridges.any()) {
      makePaths();
      bridges.redraw(target);
      target.differentiate(w, forces, proposed);
      acceptAll();
    }
  }

  private void standHere() {
    for (LanePath path : target.paths) {
      Arrays.fill(path.force, 0);
    }
    makePaths();
    target.differentiate(w, forces, proposed);
    acceptAll();
  }

  private void acceptAll() {
    int[] masks = new int[LANES];
    Arrays.fill(masks, -1);
    settle(masks);
  }

  /** For each lane: the log density less that of N(0, I), but for a constant. */
  double[] excess() {
    double[] excess = squaredLengths();
    Arrays.setAll(excess, lane -> logDensities[lane] + 0.5 * excess[lane]);
    return excess;
  }

  /**
   * One trajectory of these pairs of steps, for a target that lies between N(0, I) at a heat of 0
   * and the posterior at 1.
   *
   * @param settling whether to accept any gain, however large, as chains far from the mode must
   */
  void advance(double step, int pairs, double heat, boolean settling) {
    drawMomenta();
    double[] before = energies(logDensities, 0, heat);
    double cos = Math.cos(step);
    double sin = Math.sin(step);
    for (int k = 0; k < 2 * pairs; k++) {
      double kick =
          heat * 2 * step * (k == 0 ? END_KICK : k % 2 == 0 ? 2 * END_KICK : 1 - 2 * END_KICK);
      for (int lane = 0; lane < LANES; lane++) {
        for (int a = 0; a < w[lane].length; a++) {
          double momentum = momenta[lane][a] + kick * forces[lane][a];
          momenta[lane][a] = cos * momentum - sin * w[lane][a];
          w[lane][a] = cos * w[lane][a] + sin * momentum;
        }
      }
      target.move(w, kick, step);
      target.differentiate(w, forces, k == 2 * pairs - 1 ? proposed : null);
    }
    double[] after = energies(proposed.totals, heat * 2 * step * END_KICK, heat);
    int[] masks = new int[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      double gain = before[lane] - after[lane];
      boolean sound = Math.abs(gain) < DIVERGENCE || (settling && gain > 0 && gain < steps);
      acceptance[lane] = sound ? Math.min(1, Math.exp(gain)) : 0;
      divergences += sound ? 0 : 1;
      masks[lane] = random.nextDouble() < acceptance[lane] ? -1 : 0;
      resting[lane] = masks[lane] == 0 ? resting[lane] + 1 : 0;
    }
    settle(masks);
  }

  private void drawMomenta() {
    for (double[] momentum : momenta) {
      Arrays.setAll(momentum, a -> random.nextGaussian());
    }
    for (LanePath path : target.paths) {
      kernels.normals(generators, path.momentum, steps);
    }
  }

  /** With the momenta as they would be after this last kick. */
  private double[] energies(double[] logDensity, double kick, double heat) {
    LaneSums sums = new LaneSums();
    for (LanePath path : target.paths) {
      sums.addSquares(path.momentum, (float) kick, path.force, steps);
    }
    double[] energies = heat < 1 ? squaredLengths() : new double[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      Vectors.add(momenta[lane], kick, forces[lane]);
      double kinetic = 0.5 * (sums.totals[lane] + Vectors.dot(momenta[lane], momenta[lane]));
      energies[lane] = kinetic + 0.5 * (1 - heat) * energies[lane] - heat * logDensity[lane];
    }
    return energies;
  }

  private double[] squaredLengths() {
    LaneSums sums = new LaneSums();
    for (LanePath path : target.paths) {
      sums.addSquares(path.z, 0, path.z, steps);
    }
    Arrays.setAll(sums.totals, lane -> sums.totals[lane] + Vectors.dot(w[lane], w[lane]));
    return sums.totals;
  }

  /** Keeps the proposal in the lanes whose mask is set, and goes back in the others. */
  private void settle(int[] masks) {
    LanePath[] paths = target.paths;
    for (int i = 0; i < paths.length; i++) {
      kernels.settle(paths[i].z, savedZ[i], masks, steps);
      kernels.settle(paths[i].force, savedPathForces[i], masks, steps);
    }
    for (int lane = 0; lane < LANES; lane++) {
      if (masks[lane] == 0) {
        w[lane] = savedW[lane].clone();
        forces[lane] = savedForces[lane].clone();
        continue;
      }
      savedW[lane] = w[lane].clone();
      savedForces[lane] = forces[lane].clone();
      thetas[lane] = target.thetas[lane];
      logDensities[lane] = proposed.totals[lane];
      for (int i = 0; i < paths.length; i++) {
        lastStates[lane][i] = paths[i].x[steps * LANES + lane];
      }
    }
  }
}
