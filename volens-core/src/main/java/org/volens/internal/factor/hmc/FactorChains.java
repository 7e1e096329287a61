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
 * The chains of a factor fit. Each that is reported strings together the draws of several lanes, as
 * there are sixteen lanes at least.
 */
public final class FactorChains implements GrowingChains {
  /** A share of diverging trajectories beyond this asks for a shorter step. */
  public static final double MOST_DIVERGENCES = 0.005;

  private static final int FEWEST_LANES = 2 * LANES;
  private static final int MOST_RESTARTS = 2;
  private static final int PATIENCE = 60;

  /** For each effective draw. */
  private static final int MOST_GRADIENTS = 1500;

  private static final int MOST_PATHS = 512;
  private static final int FEWEST_PATHS = 64;
  private static final long PATH_BYTES = 32_000_000;

  private final Warmup warmup;
  private final Columns columns;
  private final int chains;
  private final int lanesPerChain;
  private final int wantedPaths;
  private final float[][] centres;
  private final long seed;
  private final List<Logbook> logbooks = new ArrayList<>();
  private final double[] acceptance;
  private Stride stride;
  private int drawsPerChain;
  private int restarts;

  /** Finishes the warm-up from a camp. */
  public FactorChains(
      ScaledPanel panel,
      List<String> assets,
      FactorPriors priors,
      Camp camp,
      int chains,
      Workers workers,
      long seed) {
    this.chains = chains;
    this.seed = RandomStream.seedFor(seed, 0);
    lanesPerChain = (FEWEST_LANES + chains - 1) / chains;
    int teams = (chains * lanesPerChain + LANES - 1) / LANES;
    warmup = Warmup.tune(panel, priors, camp, teams, workers, RandomStream.seedFor(seed, 1));
    stride = warmup.stride();
    columns = new Columns(warmup.problem, assets);
    long values = (long) camp.layout.processes * panel.steps();
    wantedPaths = (int) Math.max(FEWEST_PATHS, Math.min(MOST_PATHS, PATH_BYTES / values));
    centres = meanPaths(warmup.teams.get(0), panel.steps());
    acceptance = new double[teams];
    forget();
  }

  private float[][] meanPaths(Team team, int steps) {
    LanePath[] paths = team.paths();
    float[][] means = new float[paths.length][steps];
    for (int i = 0; i < paths.length; i++) {
      for (int lane = 0; lane < LANES; lane++) {
        double level = columns.level(team.thetas[lane], i);
        for (int t = 0; t < steps; t++) {
          means[i][t] += (float) ((level + paths[i].x[(t + 1) * LANES + lane]) / LANES);
        }
      }
    }
    return means;
  }

  private void forget() {
    logbooks.clear();
    Arrays.fill(acceptance, 0);
    int snapshots = 2 * wantedPaths / (chains * lanesPerChain);
    for (Team team : warmup.teams) {
      team.divergences = 0;
      logbooks.add(new Logbook(columns, centres, Math.max(2, snapshots)));
    }
  }

  private int drawsPerLane() {
    return (drawsPerChain + lanesPerChain - 1) / lanesPerChain;
  }

  @Override
  public void extendTo(int drawsPerChain) {
    this.drawsPerChain = drawsPerChain;
    int planned = drawsPerLane();
    int batch = Math.max(10, planned / 50);
    for (int done = logbooks.get(0).rows.size(); done < planned; done += batch) {
      warmup.workers.monitor().progress("sampling", (double) done / planned);
      int end = Math.min(planned, done + batch);
      warmup.workers.forEachQuietly(logbooks.size(), (worker, k) -> run(k, end, planned));
    }
  }

  private void run(int index, int end, int planned) {
    Team team = warmup.teams.get(index);
    Logbook logbook = logbooks.get(index);
    for (int draw = logbook.rows.size(); draw < end; draw++) {
      warmup.workers.checkCancelled();
      if (draw % 2 == 0) {
        team.redrawBridges();
      }
      stride.advance(team, RandomStream.seedFor(seed + restarts, draw), 1, false);
      acceptance[index] += Moments.mean(team.acceptance);
      logbook.add(team, planned);
    }
  }

  @Override
  public boolean restartIfPoor() {
    if (restarts == MOST_RESTARTS || hopeless()) {
      return false;
    }
    if (divergences() > MOST_DIVERGENCES) {
      stride = new Stride(0.7 * stride.step(), stride.length());
    } else if (stride.length() == Warmup.FIRST_LENGTH && diffuses()) {
      // A long tail takes more trajectories to find than the warm-up has.
      warmup.lengthen();
      stride = warmup.stride();
    } else {
      return false;
    }
    restarts++;
    forget();
    return true;
  }

  private boolean diffuses() {
    return Diffusion.shows(
        this::value, columns.names.size(), logbooks.size() * LANES, drawsPerLane());
  }

  private double value(int parameter, int lane, int draw) {
    return logbooks.get(lane / LANES).rows.get(draw)[lane % LANES][parameter];
  }

  /** As a share of the trajectories behind the draws. */
  public double divergences() {
    double all = (double) logbooks.size() * LANES * drawsPerLane();
    return warmup.teams.stream().mapToInt(team -> team.divergences).sum() / all;
  }

  public Map<String, Double> diagnostics() {
    Map<String, Double> diagnostics = new LinkedHashMap<>();
    diagnostics.put("acceptance", Moments.mean(acceptance) / drawsPerLane());
    diagnostics.put("divergences", divergences());
    diagnostics.put("step_size", stride.step());
    diagnostics.put("trajectory_length", stride.length());
    return diagnostics;
  }

  @Override
  public double drawsPerEffectiveDraw() {
    return 2;
  }

  @Override
  public int patience() {
    return hopeless() ? 1 : (int) Math.min(PATIENCE, MOST_GRADIENTS / stride.cost());
  }

  /** Whether some parameter differs more between the lanes than it moves within them. */
  private boolean hopeless() {
    int length = logbooks.get(0).rows.size();
    for (int k = 0; k < columns.names.size() && length > 1; k++) {
      double[] means = new double[logbooks.size() * LANES];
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

  /** The place among all draws of a lane's draw, or -1 if its chain has no room for it. */
  private int place(int lane, int draw) {
    int within = lane % lanesPerChain * drawsPerLane() + draw;
    boolean kept = lane < chains * lanesPerChain && within < drawsPerChain;
    return kept ? lane / lanesPerChain * drawsPerChain + within : -1;
  }

  private double[][] table(int from, int count) {
    double[][] table = new double[count][chains * drawsPerChain];
    for (int lane = 0; lane < chains * lanesPerChain; lane++) {
      for (int draw = 0; draw < drawsPerLane(); draw++) {
        float[] row = logbooks.get(lane / LANES).rows.get(draw)[lane % LANES];
        int place = place(lane, draw);
        for (int k = 0; k < count && place >= 0; k++) {
          table[k][place] = row[from + k];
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

  /** By process and draw. */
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
      Logbook logbook = logbooks.get(lane / LANES);
      for (int k = 0; k < logbook.snapshots.size(); k++) {
        if (place(lane, logbook.drawOf(k)) >= 0) {
          draws.add(place(lane, logbook.drawOf(k)));
          offsets.add(logbook.snapshots.get(k)[lane % LANES]);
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
