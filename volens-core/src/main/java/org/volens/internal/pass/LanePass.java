package org.volens.internal.pass;

import static org.volens.internal.simd.Kernels.LANES;

import java.util.Optional;
import org.volens.internal.model.Observations;
import org.volens.internal.model.ScalarDynamics;
import org.volens.internal.part.Autoregression;
import org.volens.internal.part.Composition;
import org.volens.internal.part.TransitionLaw;
import org.volens.internal.simd.Stretch;

/** The path sum of every model with one component, with one candidate in each SIMD lane. */
public final class LanePass implements ModelPass {
  // Up to 8 MB of forward masses are kept whole.
  private static final int KEPT_ROWS = 1 << 17;

  // In sds. A filtered law further than this from the centre path would underflow floats, and needs
  // logs.
  private static final double FARTHEST_FILTERED_MEAN = 4.5;

  private final LatticeBatch batch;
  private final TransitionLanes transition;
  private final LaplacePlacement placement;
  private final Forward forward;
  private final Backward backward;

  public LanePass(ScaledSeries series) {
    this(series, KEPT_ROWS);
  }

  LanePass(ScaledSeries series, int keptRows) {
    batch = new LatticeBatch(series);
    transition = TransitionLanes.of(batch);
    placement = new LaplacePlacement(batch, transition);
    forward = new Forward(batch, transition);
    backward = new Backward(batch, transition, forward, keptRows);
  }

  /** The smoother's four arrays, one for paths or a jump's supports, and the returns' own. */
  @Override
  public long bytes() {
    long floats = 5L * batch.smoother.centre.length + batch.returns.floats() + LANES * KEPT_ROWS;
    return Float.BYTES * floats;
  }

  /** Roughly the number of states at a step, so that candidates of like cost can share a batch. */
  public static double width(Composition model, Observations data, double[] theta) {
    Autoregression state = model.scalarState(theta);
    TransitionLaw.Innovation innovation = model.innovation(theta);
    double gap = (1 - state.phi()) * (1 + state.phi());
    double measured = data.measuredInformation(theta);
    double sd =
        Math.pow(gap * gap + state.sigma() * state.sigma() * (2 - gap) * (1 + 2 * measured), -0.25);
    return Math.hypot(sd, innovation.extraReach(state.sigma()))
        / ScalarDynamics.finestDetail(state, innovation, measured);
  }

  /** Moves the shared reference path to this theta's mode. */
  @Override
  public void centreOn(double[] theta) {
    place(new Candidate[] {new Candidate(theta, 0)}, Resolution.forSteps(batch.series.steps));
    placement.adoptAsReference();
  }

  @Override
  public int batchSize(int candidates) {
    return transition.worksLaneByLane() && candidates <= BATCH ? BATCH / 2 : BATCH;
  }

  @Override
  public double[] logLikelihoods(Candidate[] candidates, Resolution resolution) {
    forward.start(place(candidates, resolution));
    for (int first = 0; first < batch.series.steps; first += Stretch.STEPS) {
      forward.run(first, null);
    }
    double[] logLikelihoods = new double[candidates.length];
    for (int l = 0; l < candidates.length; l++) {
      logLikelihoods[l] = forward.logLikelihood(l);
    }
    return logLikelihoods;
  }

  @Override
  public StateLaw[] lastStates() {
    float[] mass = forward.masses();
    StateLaw[] laws = new StateLaw[LANES];
    for (int l = 0; l < LANES; l++) {
      laws[l] = lastState(mass, l);
    }
    return laws;
  }

  private StateLaw lastState(float[] mass, int lane) {
    int row = batch.stretch.rows - 1;
    double[] states = new double[mass.length / LANES];
    double[] masses = new double[states.length];
    double total = 0;
    for (int j = 0; j < states.length; j++) {
      total += mass[j * LANES + lane];
    }
    for (int j = 0; j < states.length; j++) {
      float position = batch.stretch.shift[row * LANES + lane] + j - batch.halfWidthAt(row);
      states[j] = batch.logVariance(row, lane, position);
      masses[j] = mass[j * LANES + lane] / total;
    }
    return new StateLaw(states, masses);
  }

  @Override
  public float[] drawPaths(Candidate[] candidates, Resolution resolution, long seed) {
    forward.start(place(candidates, resolution));
    BackwardSampling sampling =
        new BackwardSampling(batch, forward.pairwise(), candidates.length, seed);
    backward.walk(sampling);
    return sampling.paths;
  }

  @Override
  public void smooth(Candidate[] candidates, Resolution resolution, Marginal.Sink sink) {
    forward.start(place(candidates, resolution));
    backward.walk(new Smoothing(batch, transition, forward, new LaneMarginals(batch, sink)));
  }

  @Override
  public Optional<Envelope> survey(Candidate[] candidates, Resolution resolution, double chance) {
    if (!transition.trimsSupports()) {
      return Optional.empty();
    }
    Envelope envelope = new Envelope(batch.series.steps);
    smooth(
        candidates,
        resolution,
        (t, lane, law) -> law.include(envelope, t, batch.toReference(lane), chance));
    return Optional.of(envelope);
  }

  @Override
  public void filter(Candidate[] candidates, Resolution resolution, Marginal.Sink sink) {
    Resolution whole = resolution.whole();
    place(candidates, whole);
    double farthest = placement.coverFilter();
    batch.resolution =
        farthest > FARTHEST_FILTERED_MEAN
            ? whole.with(Resolution.Precision.LOGS)
            : whole.scaled(1, 1, 1 + farthest / whole.reach());
    transition.load();
    int widest = batch.widest();
    forward.start(widest);
    Filtering filtering = new Filtering(batch, transition, widest, new LaneMarginals(batch, sink));
    for (int first = 0; first < batch.series.steps; first += Stretch.STEPS) {
      forward.run(first, filtering);
    }
  }

  private int place(Candidate[] candidates, Resolution resolution) {
    batch.load(candidates, resolution, transition);
    transition.load();
    placement.place();
    transition.fitSupports();
    return batch.widest();
  }
}
