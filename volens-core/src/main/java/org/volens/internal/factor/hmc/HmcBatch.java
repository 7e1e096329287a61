package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

import java.util.Arrays;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.law.RandomStream;
import org.volens.internal.simd.LanePath;
import org.volens.internal.simd.PathKernels;

/**
 * A batch of eight Hamiltonian Monte Carlo chains, one in each lane of a SIMD vector: their state,
 * and the kernel that updates it. The integrator is split HMC (Shahbaba and others 2014). The
 * position is whitened: w for the parameters, z for the paths. The N(0, I) part of the target is
 * solved exactly, as a rotation. The rest, the force, kicks the momentum between the rotations.
 */
final class HmcBatch {
  /** A trajectory diverged if its energy error, of either sign, is beyond this. */
  private static final double DIVERGENCE_THRESHOLD = 100;

  /**
   * The integrator has two stages. This is the share of their total kick that is given at each end.
   * At 1/4 it would be the leapfrog, whose energy errs more (Blanes, Casas and Sanz-Serna 2014).
   */
  private static final double END_KICK = 0.2;

  /** For each lane: the acceptance probability of its last proposal. */
  final double[] acceptance = new double[LANES];

  /** For each lane: how many proposals in a row it has rejected. */
  final int[] rejections = new int[LANES];

  /** The parameters, by lane. An accepted proposal replaces the array, so callers may keep it. */
  final double[][] thetas = new double[LANES][];

  /** By lane and process: the path less its level, at the last step. */
  final float[][] lastStates;

  int divergences;

  private final int steps;
  private final LogPosterior posterior;
  private final SpanImputer imputer;
  private final RandomStream random;
  private final PathKernels kernels = PathKernels.best(0);
  private final int[] randomStates = new int[4 * LANES];
  private final double[][] w = new double[LANES][];
  private final double[][] momenta;
  private final double[][] forces;
  private final double[][] savedW = new double[LANES][];
  private final double[][] savedForces = new double[LANES][];
  private final float[][] savedZ;
  private final float[][] savedPathForces;
  private final LaneSums proposed = new LaneSums();
  private final double[] logDensities = new double[LANES];

  /** The chains have no position until {@link #start} or {@link #moveTo}. */
  HmcBatch(FactorProblem problem, Preconditioner preconditioner, long seed) {
    steps = problem.steps();
    posterior = new LogPosterior(problem, preconditioner);
    random = new RandomStream(seed);
    imputer = new SpanImputer(problem, random);
    Arrays.setAll(randomStates, k -> (int) (random.nextLong() >>> 32) | 1);
    int processes = problem.layout().processes;
    momenta = new double[LANES][problem.layout().size];
    forces = new double[LANES][problem.layout().size];
    lastStates = new float[LANES][processes];
    savedZ = new float[processes][(steps + 2) * LANES];
    savedPathForces = new float[processes][(steps + 2) * LANES];
  }

  /** Starts every chain at a draw from N(0, I), which stands in for the posterior. */
  void start() {
    drawMomenta();
    Arrays.setAll(w, lane -> momenta[lane].clone());
    for (LanePath path : posterior.paths) {
      kernels.normals(randomStates, path.z, steps);
    }
    initialiseState();
  }

  void moveTo(Preconditioner preconditioner, ChainPositions positions) {
    posterior.use(preconditioner);
    Arrays.setAll(
        w,
        lane ->
            preconditioner
                .metric()
                .toStandard(
                    preconditioner.reparameterisation().fromTheta(positions.thetas()[lane])));
    computePaths();
    posterior.whiten(positions.paths());
    initialiseState();
  }

  ChainPositions positions() {
    float[][] copies = Arrays.stream(paths()).map(path -> path.x.clone()).toArray(float[][]::new);
    return new ChainPositions(Vectors.copy(thetas), copies);
  }

  /** The chains' present paths, until the next call of any method. */
  LanePath[] paths() {
    computePaths();
    return posterior.paths;
  }

  private void computePaths() {
    // A divergence leaves NaN in the momenta, which even a rotation by 0 would spread.
    for (LanePath path : posterior.paths) {
      Arrays.fill(path.momentum, 0);
    }
    posterior.move(w, 0, 0);
  }

  /** Runs the likelihood at the present state for the observer, and restores the forces. */
  void observe(CollapsedLikelihood.Observer observer) {
    computePaths();
    posterior.observe(observer);
    acceptOrRestore(new int[LANES]);
  }

  /** Redraws how each return that spans closed steps is split among them. */
  void imputeSpans() {
    if (imputer.any()) {
      computePaths();
      imputer.redraw(posterior);
      posterior.differentiate(w, forces, proposed);
      acceptAll();
    }
  }

  private void initialiseState() {
    for (LanePath path : posterior.paths) {
      Arrays.fill(path.force, 0);
    }
    computePaths();
    posterior.differentiate(w, forces, proposed);
    acceptAll();
  }

  private void acceptAll() {
    int[] masks = new int[LANES];
    Arrays.fill(masks, -1);
    acceptOrRestore(masks);
  }

  /** For each lane: the log of the posterior density over that of N(0, I), up to a constant. */
  double[] logRatios() {
    double[] logRatios = squaredNorms();
    Arrays.setAll(logRatios, lane -> logDensities[lane] + 0.5 * logRatios[lane]);
    return logRatios;
  }

  /**
   * One HMC iteration: fresh momenta, a trajectory, and the Metropolis test.
   *
   * @param pairs half the number of integrator steps
   * @param beta the inverse temperature: the target is N(0, I) at 0, and the posterior at 1
   * @param burnIn whether a large fall in energy is accepted and not taken for a divergence, as
   *     chains that are still far from the mode need
   */
  void iterate(double stepSize, int pairs, double beta, boolean burnIn) {
    drawMomenta();
    double[] before = energies(logDensities, 0, beta);
    double cos = Math.cos(stepSize);
    double sin = Math.sin(stepSize);
    for (int k = 0; k < 2 * pairs; k++) {
      double kick =
          beta * 2 * stepSize * (k == 0 ? END_KICK : k % 2 == 0 ? 2 * END_KICK : 1 - 2 * END_KICK);
      for (int lane = 0; lane < LANES; lane++) {
        for (int a = 0; a < w[lane].length; a++) {
          double momentum = momenta[lane][a] + kick * forces[lane][a];
          momenta[lane][a] = cos * momentum - sin * w[lane][a];
          w[lane][a] = cos * w[lane][a] + sin * momentum;
        }
      }
      posterior.move(w, kick, stepSize);
      posterior.differentiate(w, forces, k == 2 * pairs - 1 ? proposed : null);
    }
    double[] after = energies(proposed.totals, beta * 2 * stepSize * END_KICK, beta);
    int[] masks = new int[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      double logAcceptance = before[lane] - after[lane];
      boolean stable =
          Math.abs(logAcceptance) < DIVERGENCE_THRESHOLD
              || (burnIn && logAcceptance > 0 && logAcceptance < steps);
      acceptance[lane] = stable ? Math.min(1, Math.exp(logAcceptance)) : 0;
      divergences += stable ? 0 : 1;
      masks[lane] = random.nextDouble() < acceptance[lane] ? -1 : 0;
      rejections[lane] = masks[lane] == 0 ? rejections[lane] + 1 : 0;
    }
    acceptOrRestore(masks);
  }

  private void drawMomenta() {
    for (double[] momentum : momenta) {
      Arrays.setAll(momentum, a -> random.nextGaussian());
    }
    for (LanePath path : posterior.paths) {
      kernels.normals(randomStates, path.momentum, steps);
    }
  }

  /** The Hamiltonian of each lane, after a last kick of this size. */
  private double[] energies(double[] logDensity, double kick, double beta) {
    LaneSums sums = new LaneSums();
    for (LanePath path : posterior.paths) {
      sums.addSquares(path.momentum, (float) kick, path.force, steps);
    }
    double[] energies = beta < 1 ? squaredNorms() : new double[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      Vectors.add(momenta[lane], kick, forces[lane]);
      double kinetic = 0.5 * (sums.totals[lane] + Vectors.dot(momenta[lane], momenta[lane]));
      energies[lane] = kinetic + 0.5 * (1 - beta) * energies[lane] - beta * logDensity[lane];
    }
    return energies;
  }

  private double[] squaredNorms() {
    LaneSums sums = new LaneSums();
    for (LanePath path : posterior.paths) {
      sums.addSquares(path.z, 0, path.z, steps);
    }
    Arrays.setAll(sums.totals, lane -> sums.totals[lane] + Vectors.dot(w[lane], w[lane]));
    return sums.totals;
  }

  /** Accepts the proposal in the lanes whose mask is -1, and restores the state where it is 0. */
  private void acceptOrRestore(int[] masks) {
    LanePath[] paths = posterior.paths;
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
      thetas[lane] = posterior.thetas[lane];
      logDensities[lane] = proposed.totals[lane];
      for (int i = 0; i < paths.length; i++) {
        lastStates[lane][i] = paths[i].x[steps * LANES + lane];
      }
    }
  }
}
