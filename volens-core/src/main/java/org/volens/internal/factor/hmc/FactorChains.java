package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.model.FactorPriors;
import org.volens.internal.factor.model.PathDraws;
import org.volens.internal.factor.model.ScaledPanel;
import org.volens.internal.law.RandomStream;
import org.volens.internal.result.DrawTable;
import org.volens.internal.sampler.GrowingChains;
import org.volens.internal.simd.LanePath;
import org.volens.internal.work.Workers;

/**
 * The sampling phase of a factor fit. At least sixteen HMC chains run, one in each SIMD lane. Each
 * chain that the user sees is the draws of several lanes, joined end to end.
 */
public final class FactorChains implements GrowingChains {
  /** If a larger share of the trajectories diverges, sampling restarts with a smaller step size. */
  public static final double MOST_DIVERGENCES = 0.005;

  private static final int FEWEST_LANES = 2 * LANES;
  private static final int MOST_RESTARTS = 2;

  /** The most draws to spend on each effective draw. */
  private static final int MOST_DRAWS = 60;

  /** The same while the lanes disagree. Early on, one lane's long excursion is enough for that. */
  private static final int MOST_DRAWS_APART = 12;

  /**
   * A run this slow would hardly end within its draws. A quicker one is left alone, as longer
   * trajectories diverge more.
   */
  private static final double LONGEST_TIME = 50;

  /** So many effective draws are not thrown away for longer trajectories. */
  private static final double WORTH_KEEPING = 300;

  private static final double LEAST_GROWTH = 1.3;

  /** The most gradients to spend on each effective draw. */
  private static final int MOST_GRADIENTS = 1500;

  private static final int MOST_PATHS = 512;
  private static final int FEWEST_PATHS = 64;
  private static final long PATH_BYTES = 32_000_000;

  private final HmcWarmup warmup;
  private final ParameterColumns columns;
  private final int chains;
  private final int lanesPerChain;
  private final int wantedPaths;
  private final float[][] centres;
  private final long seed;
  private final List<DrawRecorder> recorders = new ArrayList<>();
  private final double[] acceptance;
  private Trajectory trajectory;
  private int drawsPerChain;
  private int restarts;

  /** Finishes the warm-up of chains that have reached their mode. */
  public FactorChains(
      ScaledPanel panel,
      List<String> assets,
      FactorPriors priors,
      WarmupState state,
      int chains,
      Workers workers,
      long seed) {
    this.chains = chains;
    this.seed = RandomStream.seedFor(seed, 0);
    lanesPerChain = (FEWEST_LANES + chains - 1) / chains;
    int batches = (chains * lanesPerChain + LANES - 1) / LANES;
    warmup = HmcWarmup.tune(panel, priors, state, batches, workers, RandomStream.seedFor(seed, 1));
    trajectory = warmup.trajectory();
    columns = new ParameterColumns(warmup.problem, assets);
    long values = (long) state.layout().processes * panel.steps();
    wantedPaths = (int) Math.max(FEWEST_PATHS, Math.min(MOST_PATHS, PATH_BYTES / values));
    centres = meanPaths(warmup.batches.get(0), panel.steps());
    acceptance = new double[batches];
    discardDraws();
  }

  private float[][] meanPaths(HmcBatch batch, int steps) {
    LanePath[] paths = batch.paths();
    float[][] means = new float[paths.length][steps];
    for (int i = 0; i < paths.length; i++) {
      for (int lane = 0; lane < LANES; lane++) {
        double level = columns.level(batch.thetas[lane], i);
        for (int t = 0; t < steps; t++) {
          means[i][t] += (float) ((level + paths[i].x[(t + 1) * LANES + lane]) / LANES);
        }
      }
    }
    return means;
  }

  private void discardDraws() {
    recorders.clear();
    Arrays.fill(acceptance, 0);
    int snapshots = 2 * wantedPaths / (chains * lanesPerChain);
    for (HmcBatch batch : warmup.batches) {
      batch.divergences = 0;
      recorders.add(new DrawRecorder(columns, centres, Math.max(2, snapshots)));
    }
  }

  private int drawsPerLane() {
    return (drawsPerChain + lanesPerChain - 1) / lanesPerChain;
  }

  @Override
  public void extendTo(int drawsPerChain) {
    this.drawsPerChain = drawsPerChain;
    int planned = drawsPerLane();
    int chunk = Math.max(10, planned / 50);
    for (int done = recorders.get(0).rows.size(); done < planned; done += chunk) {
      warmup.workers.monitor().progress("sampling", (double) done / planned);
      int end = Math.min(planned, done + chunk);
      warmup.workers.forEachQuietly(recorders.size(), (worker, k) -> run(k, end, planned));
    }
  }

  private void run(int index, int end, int planned) {
    HmcBatch batch = warmup.batches.get(index);
    DrawRecorder recorder = recorders.get(index);
    for (int draw = recorder.rows.size(); draw < end; draw++) {
      warmup.workers.checkCancelled();
      if (draw % 2 == 0) {
        batch.imputeSpans();
      }
      trajectory.iterate(batch, RandomStream.seedFor(seed + restarts, draw), 1, false);
      acceptance[index] += Moments.mean(batch.acceptance);
      recorder.add(batch, planned);
    }
  }

  @Override
  public boolean restartIfPoor() {
    if (restarts == MOST_RESTARTS || lanesDisagree()) {
      return false;
    }
    if (divergences() > MOST_DIVERGENCES) {
      trajectory = new Trajectory(0.7 * trajectory.stepSize(), trajectory.length());
    } else if (needsLongerTrajectories()) {
      // The warm-up can be too short to reach a long tail, where the random walk shows.
      warmup.lengthen();
      trajectory = warmup.trajectory();
    } else {
      return false;
    }
    restarts++;
    discardDraws();
    return true;
  }

  private boolean needsLongerTrajectories() {
    int parameters = columns.names.size();
    int lanes = recorders.size() * LANES;
    if (trajectory.length() == HmcWarmup.INITIAL_LENGTH
        && RandomWalkCheck.detects(this::value, parameters, lanes, drawsPerLane())) {
      return true;
    }
    double bearable = Math.max(LONGEST_TIME, (double) lanes * drawsPerLane() / WORTH_KEEPING);
    return trajectory.longer().length() > LEAST_GROWTH * trajectory.length()
        && RandomWalkCheck.slowest(this::value, parameters, lanes, drawsPerLane()) > bearable;
  }

  private double value(int parameter, int lane, int draw) {
    return recorders.get(lane / LANES).rows.get(draw)[lane % LANES][parameter];
  }

  /** The share of the sampling phase's trajectories that diverged. */
  public double divergences() {
    double all = (double) recorders.size() * LANES * drawsPerLane();
    return warmup.batches.stream().mapToInt(batch -> batch.divergences).sum() / all;
  }

  public Map<String, Double> diagnostics() {
    Map<String, Double> diagnostics = new LinkedHashMap<>();
    diagnostics.put("acceptance", Moments.mean(acceptance) / drawsPerLane());
    diagnostics.put("divergences", divergences());
    diagnostics.put("step_size", trajectory.stepSize());
    diagnostics.put("trajectory_length", trajectory.length());
    return diagnostics;
  }

  @Override
  public double drawsPerEffectiveDraw() {
    return 2;
  }

  @Override
  public int patience() {
    int most = lanesDisagree() ? MOST_DRAWS_APART : MOST_DRAWS;
    return (int) Math.min(most, MOST_GRADIENTS / trajectory.gradients());
  }

  /** Whether some parameter differs more between the lanes than it moves within them. */
  private boolean lanesDisagree() {
    int length = recorders.get(0).rows.size();
    for (int k = 0; k < columns.names.size() && length > 1; k++) {
      double[] means = new double[recorders.size() * LANES];
      double[] values = new double[length];
      double within = 0;
      for (int lane = 0; lane < means.length; lane++) {
        for (int draw = 0; draw < length; draw++) {
          values[draw] = value(k, lane, draw);
        }
        means[lane] = Moments.mean(values);
        within += Moments.variance(values) / means.length;
      }
      if (Moments.variance(means) > within) {
        return true;
      }
    }
    return false;
  }

  /** The index of a lane's draw among all reported draws, or -1 if its chain is full without it. */
  private int index(int lane, int draw) {
    int within = lane % lanesPerChain * drawsPerLane() + draw;
    boolean kept = lane < chains * lanesPerChain && within < drawsPerChain;
    return kept ? lane / lanesPerChain * drawsPerChain + within : -1;
  }

  private double[][] table(int from, int count) {
    double[][] table = new double[count][chains * drawsPerChain];
    for (int lane = 0; lane < chains * lanesPerChain; lane++) {
      for (int draw = 0; draw < drawsPerLane(); draw++) {
        float[] row = recorders.get(lane / LANES).rows.get(draw)[lane % LANES];
        int index = index(lane, draw);
        for (int k = 0; k < count && index >= 0; k++) {
          table[k][index] = row[from + k];
        }
      }
    }
    return table;
  }

  @Override
  public DrawTable draws() {
    return new DrawTable(
        columns.names, chains, drawsPerChain, table(0, columns.names.size()), null);
  }

  /** The log-variances at the last step, by process and draw. */
  public float[][] lastStates() {
    double[][] table = table(columns.names.size(), centres.length);
    float[][] states = new float[table.length][table[0].length];
    for (int i = 0; i < table.length; i++) {
      for (int k = 0; k < table[i].length; k++) {
        states[i][k] = (float) table[i][k];
      }
    }
    return states;
  }

  public PathDraws paths() {
    List<Integer> draws = new ArrayList<>();
    List<byte[][]> offsets = new ArrayList<>();
    for (int lane = 0; lane < chains * lanesPerChain; lane++) {
      DrawRecorder recorder = recorders.get(lane / LANES);
      for (int k = 0; k < recorder.snapshots.size(); k++) {
        if (index(lane, recorder.drawOf(k)) >= 0) {
          draws.add(index(lane, recorder.drawOf(k)));
          offsets.add(recorder.snapshots.get(k)[lane % LANES]);
        }
      }
    }
    int count = Math.min(wantedPaths, draws.size());
    int[] chosen = IntStream.range(0, count).map(k -> k * draws.size() / count).toArray();
    return new PathDraws(
        Arrays.stream(chosen).map(draws::get).toArray(),
        centres,
        Arrays.stream(chosen).mapToObj(offsets::get).toArray(byte[][][]::new));
  }
}
