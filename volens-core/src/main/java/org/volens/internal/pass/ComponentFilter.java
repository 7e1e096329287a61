package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.volens.internal.law.Multiplier;
import org.volens.internal.law.NormalPair;
import org.volens.internal.law.NormalRule;
import org.volens.internal.law.RandomStream;
import org.volens.internal.part.TwoComponents;
import org.volens.internal.part.TwoComponents.Dynamics;
import org.volens.internal.pass.ComponentHistory.Filtered;
import org.volens.internal.simd.Kernels;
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
  private final NormalPair[] predicted = new NormalPair[LANES];
  private final NormalPair[] latest = new NormalPair[LANES];
  private final double[] logLikelihoods = new double[LANES];
  private final double[] products = new double[LANES];
  private final double[] centre = new double[LANES];
  private final double[] width = new double[LANES];
  private final double[] mean = new double[LANES];
  private final double[] variance = new double[LANES];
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
    Arrays.setAll(
        predicted, l -> Objects.requireNonNull(first[Math.min(l, first.length - 1)].components()));
    return Arrays.copyOf(run(null), candidates.length);
  }

  @Override
  public StateLaw[] lastStates() {
    StateLaw[] laws = new StateLaw[LANES];
    Arrays.setAll(laws, l -> tabled(latest[l], l));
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
      predicted[l] = dynamics[l].stationary();
    }
    observation.load(thetas);
  }

  private double[] run(@Nullable ComponentHistory laws) {
    Arrays.fill(logLikelihoods, 0);
    Arrays.fill(products, 1);
    for (int t = 0; t < series.steps; t++) {
      boolean observed = observation.isObserved(t);
      if (observed) {
        integrate(t);
      }
      moveOn(t, observed, laws);
    }
    for (int l = 0; l < LANES; l++) {
      double log = logLikelihoods[l] + Math.log(products[l]);
      logLikelihoods[l] = Double.isFinite(log) ? log : Double.NaN;
    }
    return logLikelihoods;
  }

  private void moveOn(int t, boolean observed, @Nullable ComponentHistory laws) {
    for (int l = 0; l < LANES; l++) {
      Filtered law = observed ? updated(l) : new Filtered(predicted[l]);
      if (laws != null) {
        laws.put(t, l, law);
      }
      if (t == series.steps - 1) {
        latest[l] = law.state();
      }
      predicted[l] = law.next(dynamics[l]);
    }
  }

  /** Fills the sums. Where a return moves a law far, the nodes follow it and try again. */
  private void integrate(int t) {
    for (int l = 0; l < LANES; l++) {
      double prior = predicted[l].varianceOfSum();
      centre[l] = predicted[l].meanOfSum();
      if (prior > RETURN_VARIANCE) {
        centre[l] += prior / (prior + RETURN_VARIANCE) * (observation.likeliest(t, l) - centre[l]);
      }
      width[l] = Math.sqrt(prior > RETURN_VARIANCE ? RETURN_VARIANCE : prior);
    }
    sum(t);
    for (int move = 0; move < MOST_MOVES && moveNodes(); move++) {
      sum(t);
    }
    if (observation.leveraged) {
      Kernels kernels = Simd.kernels(t);
      kernels.multiply(observation.normalParts, 0, observation.weights, 0, POINTS);
      kernels.dot(POWERS, 0, observation.weights, POINTS, sums, 3);
      kernels.dot(POWERS, POINTS, observation.weights, POINTS, sums, 4);
      kernels.dot(observation.normalParts, 0, observation.weights, POINTS, sums, 5);
    }
  }

  private void sum(int t) {
    for (int l = 0; l < LANES; l++) {
      double scaled = width[l] / predicted[l].varianceOfSum();
      linear[l] = (float) ((centre[l] - predicted[l].meanOfSum()) * scaled);
      quadratic[l] = (float) ((width[l] * scaled - 1) / 2);
    }
    Kernels kernels = Simd.kernels(t);
    kernels.broadcastRows(
        NODE_COSTS, 0, POINTS, Stretch.ONES, Stretch.ZEROS, observation.weights, 0);
    kernels.addBroadcast(NODES, 0, POINTS, linear, observation.weights);
    kernels.addBroadcast(SQUARES, 0, POINTS, quadratic, observation.weights);
    observation.weigh(t, NODES, POINTS, centre, width);
    for (int power = 0; power < 3; power++) {
      kernels.dot(POWERS, power * POINTS, observation.weights, POINTS, sums, power);
    }
    for (int l = 0; l < LANES; l++) {
      double share = 1.0 / sums[l];
      mean[l] = sums[LANES + l] * share;
      variance[l] = sums[2 * LANES + l] * share - mean[l] * mean[l];
    }
  }

  private boolean moveNodes() {
    boolean moved = false;
    for (int l = 0; l < LANES; l++) {
      if (Math.abs(mean[l]) > FARTHEST_MEAN || variance[l] < LEAST_VARIANCE) {
        centre[l] += width[l] * mean[l];
        width[l] *= Math.abs(mean[l]) > OUT_OF_REACH ? 1 : Math.sqrt(Math.max(0.1, variance[l]));
        moved = true;
      }
    }
    return moved;
  }

  private Filtered updated(int l) {
    NormalPair prior = predicted[l];
    double gap = centre[l] - prior.meanOfSum();
    logLikelihoods[l] += observation.logScale[l];
    products[l] *= sums[l];
    if (gap != 0) {
      logLikelihoods[l] -= gap * gap / (2 * prior.varianceOfSum());
      products[l] *= width[l] / Math.sqrt(prior.varianceOfSum());
    }
    if (!(products[l] > 1e-200 && products[l] < 1e200)) {
      logLikelihoods[l] += Math.log(products[l]);
      products[l] = 1;
    }
    NormalPair state =
        prior.withSum(centre[l] + width[l] * mean[l], width[l] * width[l] * variance[l]);
    double z = 0;
    double zVariance = 1;
    double zSlope = 0;
    if (observation.leveraged) {
      Multiplier factor = observation.multipliers[l];
      double share = 1.0 / sums[l];
      z = factor.mean() * sums[3 * LANES + l] * share;
      zVariance =
          (factor.variance() + factor.mean() * factor.mean()) * sums[5 * LANES + l] * share - z * z;
      zSlope =
          (factor.mean() * sums[4 * LANES + l] * share - z * mean[l]) / (variance[l] * width[l]);
    }
    return new Filtered(state, z, zVariance, zSlope);
  }
}
