package org.volens.internal.sampler.ensemble;

import static org.volens.internal.sampler.interweave.Coordinates.ETA;
import static org.volens.internal.sampler.interweave.Coordinates.GAMMA;

import org.volens.InvalidInputException;
import org.volens.PaperSettings;
import org.volens.internal.law.Weights;
import org.volens.internal.model.Problem;
import org.volens.internal.sampler.interweave.ChainState;
import org.volens.internal.sampler.interweave.Coordinates;
import org.volens.internal.sampler.interweave.Start;
import org.volens.internal.sampler.interweave.Tails;

/**
 * Every path through the pools of x, under every eta in its pool. It holds nothing from one
 * iteration to the next, so the chains on one thread share it.
 */
public final class Ensemble {
  /** The most forward probabilities to keep. Beyond it, the chosen eta's are worked out again. */
  private static final long MOST_KEPT = 8_000_000;

  private final Problem problem;
  private final Tails heavy;
  private final double poolScale;
  final Pools pools;
  private final Emissions emissions;
  private final ForwardPass current;
  private final ForwardPass proposed;
  private final int[] path;

  /** With {@code proposals}, it can hold a second value of phi, as ENS2 needs. */
  public Ensemble(Problem problem, PaperSettings settings, boolean proposals) {
    this(problem, settings, proposals, MOST_KEPT);
  }

  Ensemble(Problem problem, PaperSettings settings, boolean proposals, long mostKept) {
    this.problem = problem;
    heavy = Tails.of(problem);
    poolScale = settings.poolScale();
    int steps = problem.data().size();
    int sigmas = problem.space().law(ETA).isFixed() ? 1 : settings.poolEta();
    long states = (long) steps * Pools.widthFor(settings.poolX());
    if (states > Math.min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / 32)) {
      throw new InvalidInputException(
          "Pools of %s states at each of %s steps do not fit in memory. Use a smaller pool for x, or the sampler lattice."
              .formatted(settings.poolX(), steps));
    }
    pools = new Pools(steps, settings.poolX(), sigmas);
    emissions = new Emissions(pools, Start.logSquares(problem));
    boolean keepAll = states * sigmas <= mostKept;
    current = new ForwardPass(pools, emissions, keepAll);
    proposed = proposals ? new ForwardPass(pools, emissions, keepAll) : current;
    path = new int[steps];
  }

  /**
   * Maps the state to an ensemble whose pools of x follow the stationary law for {@code poolPhi}.
   */
  void surround(ChainState state, double poolPhi, EtaPool etaPool) {
    pools.drawStates(state, poolScale / Math.sqrt((1 - poolPhi) * (1 + poolPhi)));
    pools.drawSigmas(state, etaPool);
    emissions.set(state.theta[Coordinates.C], degrees(Tails.RETURNS, state));
    current.transitions.set(state.phi(), degrees(Tails.STEPS, state));
  }

  private double degrees(Tails where, ChainState state) {
    return heavy == where ? state.theta[Coordinates.TAIL] : Double.POSITIVE_INFINITY;
  }

  /** As the paper's ENS1 maps the state to an ensemble. */
  public void surround(ChainState state) {
    surround(state, state.phi(), new EtaPool.FromPrior(problem.space().law(ETA)));
  }

  /** The log ensemble density of {@code count} values of eta, from {@code first} in its pool on. */
  public double[] sumOverPaths(int first, int count) {
    ForwardPass.run(first, count, current);
    return current.logDensities();
  }

  void sumOverPaths() {
    ForwardPass.run(0, pools.sigmas.length, current);
  }

  /**
   * Sums over paths for both values of phi, and gives the log ratio of their ensemble densities.
   */
  double logRatio(ChainState state, double proposedPhi) {
    proposed.transitions.set(proposedPhi, degrees(Tails.STEPS, state));
    ForwardPass.run(0, pools.sigmas.length, current, proposed);
    return Weights.logSum(proposed.logDensities()) - Weights.logSum(current.logDensities());
  }

  /**
   * Maps back: draws eta, then a path, given a phi for which the paths have been summed.
   *
   * <p>A draw that the float pass overrated is rejected in proportion, and x alone is then drawn on
   * the log scale. The chance of that does not depend on the chain's own eta or x, so either way
   * the posterior stays exact.
   *
   * @param moves counts, for each time, the draws that changed x
   * @return false if the draw was rejected
   */
  boolean mapBack(ChainState state, double phi, int[] moves) {
    ForwardPass pass = phi == state.phi() ? current : proposed;
    int sigma = Choice.fromLogs(pass.logDensities(), state.random);
    boolean sound = state.accepts(-pass.drawPath(sigma, state.random, path));
    if (sound) {
      state.theta[GAMMA] = phi;
      state.theta[ETA] = pools.sigmas[sigma];
    } else {
      LogScalePass.drawPath(pools, current.transitions, emissions, state.random, path);
    }
    for (int t = 0; t < path.length; t++) {
      if (path[t] > 0) {
        state.x[t] = pools.state(t, path[t]);
        moves[t]++;
      }
    }
    return sound;
  }
}
