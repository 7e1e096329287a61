package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;
import static org.volens.internal.simd.PairKernels.A;
import static org.volens.internal.simd.PairKernels.AA;
import static org.volens.internal.simd.PairKernels.AB;
import static org.volens.internal.simd.PairKernels.B;
import static org.volens.internal.simd.PairKernels.BB;
import static org.volens.internal.simd.PairKernels.CENTRE;
import static org.volens.internal.simd.PairKernels.MEAN;
import static org.volens.internal.simd.PairKernels.NEW_A;
import static org.volens.internal.simd.PairKernels.VARIANCE;
import static org.volens.internal.simd.PairKernels.WIDTH;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.volens.internal.law.Multiplier;
import org.volens.internal.law.NormalPair;
import org.volens.internal.law.NormalRule;
import org.volens.internal.law.RandomStream;
import org.volens.internal.part.TwoComponents;
import org.volens.internal.part.TwoComponents.Component;
import org.volens.internal.part.TwoComponents.Dynamics;
import org.volens.internal.simd.Kernels;
import org.volens.internal.simd.PairKernels;
import org.volens.internal.simd.Simd;
import org.volens.internal.simd.Stretch;

/**
 * An assumed-density filter for two components, with one candidate in each SIMD lane. It keeps a
 * normal law for the pair, and takes in each return by quadrature along their sum. Its likelihood
 * is approximate, and reads no resolution: {@link ComponentLattice} gives the exact one.
 */
public final class ComponentFilter implements ModelPass {
  /** The path whose laws are given: mu and the slow component, and the fast one, as weighted. */
  public enum Path {
    WHOLE(1, 1),
    SLOW(1, 0),
    FAST(0, 1);

    private final int slow;
    private final int fast;

    Path(int slow, int fast) {
      this.slow = slow;
      this.fast = fast;
    }
  }

  /** Receives the law of a step's log-variance, given the steps before it. */
  public interface Predictions {
    void accept(int t, StateLaw law);
  }

  private static final int POINTS = 12;
  private static final float[] NODES = new float[POINTS];
  private static final float[] SQUARES = new float[POINTS];
  private static final float[] NODE_COSTS = new float[POINTS];

  /** Rows: the nodes to the powers 0, 1 and 2. */
  private static final float[] POWERS = new float[3 * POINTS * LANES];

  /** Rows: the law of z at a step without a return, or without leverage. */
  private static final float[] UNKNOWN_SHOCK = new float[3 * LANES];

  // In units of the nodes. They are moved to a law that is further out or narrower than this.
  private static final double FARTHEST_MEAN = 1.5;
  private static final double LEAST_VARIANCE = 0.3;
  private static final double OUT_OF_REACH = 4;
  private static final int MOST_MOVES = 12;

  /** The variance of the log of a squared normal shock. A vaguer state starts from the return. */
  private static final double RETURN_VARIANCE = 4.93;

  private static final int TABLED_STATES = 25;
  private static final double TABLED_SPACING = 0.5;

  static {
    Arrays.fill(UNKNOWN_SHOCK, LANES, 2 * LANES, 1);
    NormalRule rule = NormalRule.of(POINTS);
    for (int q = 0; q < POINTS; q++) {
      NODES[q] = (float) rule.points()[q];
      SQUARES[q] = NODES[q] * NODES[q];
      NODE_COSTS[q] = (float) -Math.log(rule.weights()[q]);
      Arrays.fill(POWERS, q * LANES, (q + 1) * LANES, 1);
      Arrays.fill(POWERS, (POINTS + q) * LANES, (POINTS + q + 1) * LANES, NODES[q]);
      Arrays.fill(POWERS, (2 * POINTS + q) * LANES, (2 * POINTS + q + 1) * LANES, SQUARES[q]);
    }
  }

  final Dynamics[] dynamics = new Dynamics[LANES];
  final StateWeights observation;
  private final ScaledSeries series;
  private final Path path;
  private final long[] seeds = new long[LANES];
  private final PairKernels pairs = PairKernels.best();
  private final float[] rows = new float[PairKernels.SIZE];
  private final double[] logLikelihoods = new double[LANES];
  private final double[] products = new double[LANES];
  private final double[] centre = new double[LANES];
  private final double[] width = new double[LANES];
  private final boolean[] isMoved = new boolean[LANES];
  private final float[] linear = new float[LANES];
  private final float[] quadratic = new float[LANES];

  /** Rows: the weighted sums of 1, x, x^2, and with n the normal part, of n, n x and n^2. */
  private final float[] sums = new float[6 * LANES];

  private @Nullable ComponentHistory history;

  public ComponentFilter(ScaledSeries series) {
    this(series, Path.WHOLE);
  }

  public ComponentFilter(ScaledSeries series, Path path) {
    this.series = series;
    this.path = path;
    observation = new StateWeights(series, ComponentLattice.MOST_NODES);
  }

  @Override
  public int batchSize(int candidates) {
    return BATCH;
  }

  @Override
  public double[] logLikelihoods(Candidate[] candidates, Resolution resolution) {
    load(candidates);
    return Arrays.copyOf(run(null), candidates.length);
  }

  /** As {@link #logLikelihoods}, from these laws of the first state, which this filter gave. */
  public double[] logLikelihoodsAfter(Candidate[] candidates, StateLaw[] first) {
    load(candidates);
    for (int l = 0; l < LANES; l++) {
      start(l, Objects.requireNonNull(first[Math.min(l, first.length - 1)].components()));
    }
    return Arrays.copyOf(run(null), candidates.length);
  }

  @Override
  public long bytes() {
    return (long) Float.BYTES * LANES * (ComponentHistory.FIELDS + 3) * series.steps;
  }

  @Override
  public StateLaw[] lastStates() {
    StateLaw[] laws = new StateLaw[LANES];
    Arrays.setAll(laws, l -> tabled(ComponentHistory.pair(rows, NEW_A + l), l));
    return laws;
  }

  /** The points are shifted at random, so that their mixture over draws has smooth quantiles. */
  private StateLaw tabled(NormalPair law, int lane) {
    double shift = (RandomStream.seedFor(seeds[lane], 0) >>> 11) * 0x1p-53;
    double[] states = new double[16];
    double[] masses = new double[states.length];
    double total = 0;
    for (int j = 0; j < states.length; j++) {
      double x = 0.75 * (j + shift - states.length / 2.0);
      states[j] = dynamics[lane].mu() + law.meanOfSum() + Math.sqrt(law.varianceOfSum()) * x;
      masses[j] = Math.exp(-x * x / 2);
      total += masses[j];
    }
    for (int j = 0; j < states.length; j++) {
      masses[j] /= total;
    }
    return new StateLaw(states, masses, law);
  }

  public void predict(double[] theta, Predictions sink) {
    ComponentHistory laws = filtered(new Candidate[] {new Candidate(theta, 0)});
    for (int t = 0; t < series.steps; t++) {
      sink.accept(
          t,
          tabled(t == 0 ? dynamics[0].stationary() : laws.filtered(t - 1, 0).next(dynamics[0]), 0));
    }
  }

  @Override
  public float[] drawPaths(Candidate[] candidates, Resolution resolution, long seed) {
    ComponentHistory laws = filtered(candidates);
    float[] paths = new float[series.steps * candidates.length];
    RandomStream random = new RandomStream(seed);
    for (int l = 0; l < candidates.length; l++) {
      laws.draw(l, dynamics[l], paths, candidates.length, random);
    }
    return paths;
  }

  @Override
  public void smooth(Candidate[] candidates, Resolution resolution, Marginal.Sink sink) {
    show(smoothed(candidates), candidates.length, sink);
  }

  @Override
  public void filter(Candidate[] candidates, Resolution resolution, Marginal.Sink sink) {
    show(filtered(candidates), candidates.length, sink);
  }

  private void show(ComponentHistory laws, int lanes, Marginal.Sink sink) {
    float[] masses = new float[TABLED_STATES * LANES];
    for (int j = 0; j < TABLED_STATES; j++) {
      double x = TABLED_SPACING * (j - (TABLED_STATES - 1) / 2.0);
      Arrays.fill(masses, j * LANES, (j + 1) * LANES, (float) Math.exp(-x * x / 2));
    }
    Marginal normal = new Marginal();
    normal.load(Simd.kernels(), masses, TABLED_STATES);
    for (int t = 0; t < series.steps; t++) {
      for (int l = 0; l < lanes; l++) {
        NormalPair law = laws.state(t, l);
        double middle = path.slow * (dynamics[l].mu() + law.a()) + path.fast * law.b();
        double spacing =
            TABLED_SPACING
                * Math.sqrt(
                    path.slow * law.aa() + path.fast * (law.bb() + 2 * path.slow * law.ab()));
        if (normal.choose(l, middle - spacing * (TABLED_STATES - 1) / 2, spacing)) {
          sink.accept(t, l, normal);
        }
      }
    }
  }

  ComponentHistory smoothed(Candidate[] candidates) {
    ComponentHistory laws = filtered(candidates);
    laws.smooth(dynamics);
    return laws;
  }

  private ComponentHistory filtered(Candidate[] candidates) {
    ComponentHistory laws = history == null ? new ComponentHistory(series.steps) : history;
    history = laws;
    load(candidates);
    run(laws);
    return laws;
  }

  private void load(Candidate[] candidates) {
    double[][] thetas = new double[LANES][];
    for (int l = 0; l < LANES; l++) {
      Candidate candidate = candidates[Math.min(l, candidates.length - 1)];
      thetas[l] = candidate.theta();
      seeds[l] = candidate.seed();
      dynamics[l] = ((TwoComponents) series.model.process()).at(thetas[l]);
      start(l, dynamics[l].stationary());
    }
    observation.load(thetas);
    for (int l = 0; l < LANES; l++) {
      Component slow = dynamics[l].slow();
      Component fast = dynamics[l].fast();
      Multiplier factor = observation.multipliers[l];
      put(PairKernels.SLOW_PHI + l, slow.phi(), slow.lever(), slow.ownVariance());
      put(PairKernels.FAST_PHI + l, fast.phi(), fast.lever(), fast.ownVariance());
      put(PairKernels.FACTOR + l, factor.mean(), factor.variance() + factor.mean() * factor.mean());
    }
  }

  private void start(int lane, NormalPair law) {
    put(A + lane, law.a(), law.b(), law.aa(), law.ab(), law.bb());
    put(CENTRE + lane, rows[A + lane] + rows[B + lane], Math.sqrt(law.varianceOfSum()));
  }

  private void put(int at, double... values) {
    for (int i = 0; i < values.length; i++) {
      rows[at + i * LANES] = (float) values[i];
    }
  }

  private double[] run(@Nullable ComponentHistory laws) {
    Arrays.fill(logLikelihoods, 0);
    Arrays.fill(products, 1);
    for (int t = 0; t < series.steps; t++) {
      step(t, laws);
    }
    for (int l = 0; l < LANES; l++) {
      double log = logLikelihoods[l] + Math.log(products[l]);
      logLikelihoods[l] = Double.isFinite(log) ? log : Double.NaN;
    }
    return logLikelihoods;
  }

  private void step(int t, @Nullable ComponentHistory laws) {
    boolean observed = observation.isObserved(t);
    if (observed) {
      integrate(t);
    } else {
      System.arraycopy(rows, A, rows, NEW_A, NEW_A - A);
    }
    if (observed && observation.leveraged) {
      Kernels kernels = Simd.kernels(t);
      kernels.multiply(observation.normalParts, 0, observation.weights, 0, POINTS);
      kernels.dot(POWERS, 0, observation.weights, POINTS, sums, 3);
      kernels.dot(POWERS, POINTS, observation.weights, POINTS, sums, 4);
      kernels.dot(observation.normalParts, 0, observation.weights, POINTS, sums, 5);
      pairs.inferShock(sums, rows);
    } else {
      System.arraycopy(UNKNOWN_SHOCK, 0, rows, PairKernels.Z, UNKNOWN_SHOCK.length);
    }
    if (laws != null) {
      laws.put(t, rows, NEW_A);
    }
    pairs.predict(rows);
  }

  /** Takes in a return. Where it moves a law far, the nodes follow it and try again. */
  private void integrate(int t) {
    sum(t, narrowVagueNodes(t));
    for (int move = 0; move < MOST_MOVES && moveNodes(); move++) {
      sum(t, true);
    }
    for (int l = 0; l < LANES; l++) {
      logLikelihoods[l] += observation.logScale[l];
      products[l] *= sums[l];
      if (isMoved[l]) {
        double precision = precision(l);
        logLikelihoods[l] -= gap(l) * gap(l) * precision / 2;
        products[l] *= width[l] * Math.sqrt(precision);
      }
      if (!(products[l] > 1e-200 && products[l] < 1e200)) {
        logLikelihoods[l] += Math.log(products[l]);
        products[l] = 1;
      }
    }
  }

  private boolean narrowVagueNodes(int t) {
    boolean moved = false;
    for (int l = 0; l < LANES; l++) {
      float prior = rows[WIDTH + l] * rows[WIDTH + l];
      isMoved[l] = prior > RETURN_VARIANCE;
      if (isMoved[l]) {
        double pull = prior / (prior + RETURN_VARIANCE);
        rows[CENTRE + l] += (float) (pull * (observation.likeliest(t, l) - rows[CENTRE + l]));
        rows[WIDTH + l] = (float) Math.sqrt(RETURN_VARIANCE);
        moved = true;
      }
    }
    return moved;
  }

  /** How far the nodes' centre is from the predicted sum. */
  private double gap(int l) {
    return rows[CENTRE + l] - (rows[A + l] + rows[B + l]);
  }

  private double precision(int l) {
    return 1 / (rows[AA + l] + 2.0 * rows[AB + l] + rows[BB + l]);
  }

  private void sum(int t, boolean moved) {
    for (int l = 0; l < LANES; l++) {
      centre[l] = rows[CENTRE + l];
      width[l] = rows[WIDTH + l];
    }
    Kernels kernels = Simd.kernels(t);
    kernels.broadcastRows(
        NODE_COSTS, 0, POINTS, Stretch.ONES, Stretch.ZEROS, observation.weights, 0);
    if (moved) {
      // A lane whose nodes stayed gets no costs, so that its bits do not depend on its neighbours.
      for (int l = 0; l < LANES; l++) {
        double scaled = width[l] * precision(l);
        linear[l] = (float) (gap(l) * scaled);
        quadratic[l] = isMoved[l] ? (float) ((width[l] * scaled - 1) / 2) : 0;
      }
      kernels.addBroadcast(NODES, 0, POINTS, linear, observation.weights);
      kernels.addBroadcast(SQUARES, 0, POINTS, quadratic, observation.weights);
    }
    observation.weigh(t, NODES, POINTS, centre, width);
    for (int power = 0; power < 3; power++) {
      kernels.dot(POWERS, power * POINTS, observation.weights, POINTS, sums, power);
    }
    pairs.condition(sums, rows);
  }

  private boolean moveNodes() {
    boolean moved = false;
    for (int l = 0; l < LANES; l++) {
      float distance = Math.abs(rows[MEAN + l]);
      if (distance > FARTHEST_MEAN || rows[VARIANCE + l] < LEAST_VARIANCE) {
        rows[CENTRE + l] += rows[WIDTH + l] * rows[MEAN + l];
        rows[WIDTH + l] *=
            distance > OUT_OF_REACH ? 1 : (float) Math.sqrt(Math.max(0.1, rows[VARIANCE + l]));
        isMoved[l] = true;
        moved = true;
      }
    }
    return moved;
  }
}
