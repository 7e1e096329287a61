package org.volens.internal.sampler.ensemble;

import static org.volens.internal.sampler.interweave.Coordinates.ETA;
import static org.volens.internal.sampler.interweave.Coordinates.GAMMA;

import org.volens.InvalidInputException;
import org.volens.PaperSettings;
import org.volens.internal.law.Weights;
import org.volens.internal.model.Problem;
import org.volens.internal.sampler.interweave.ChainState;
import org.volens.internal.sampler.interweave.Coordinates;
import org.volens.internal.sampler.interweave.HeavyTails;
import org.volens.internal.sampler.interweave.StartingStates;

/**
 * The ensemble of Shestopaloff and Neal: every path through the pool states of x, under every pool
 * state of eta. It holds nothing from one iteration to the next, so the chains on one thread share
 * it.
 */
public final class Ensemble {
  /** The most forward probabilities to keep. Beyond it, those of the chosen eta are recomputed. */
  private static final long MOST_KEPT = 8_000_000;

  private final Problem problem;
  private final HeavyTails heavy;
  private final double poolScale;
  final PoolStates poolStates;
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
    heavy = HeavyTails.of(problem);
    poolScale = settings.poolScale();
    int steps = problem.data().size();
    int sigmas = problem.space().law(ETA).isFixed() ? 1 : settings.poolEta();
    long states = (long) steps * PoolStates.widthFor(settings.poolX());
    if (states > Math.min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / 32)) {
      throw new InvalidInputException(
          "Pools of %s states at each of %s steps do not fit in memory. Use a smaller pool for x, or the sampler lattice."
              .formatted(settings.poolX(), steps));
    }
    poolStates = new PoolStates(steps, settings.poolX(), sigmas);
    emissions = new Emissions(poolStates, StartingStates.logSquares(problem));
    boolean keepAll = states * sigmas <= mostKept;
    current = new ForwardPass(poolStates, emissions, keepAll);
    proposed = proposals ? new ForwardPass(poolStates, emissions, keepAll) : current;
    path = new int[steps];
  }

  /**
   * Maps the state to an ensemble, with pool states of x from the scaled stationary law for {@code
   * poolPhi}.
   */
  void mapToEnsemble(ChainState state, double poolPhi, EtaProposal etaProposal) {
    poolStates.drawStates(state, poolScale / Math.sqrt((1 - poolPhi) * (1 + poolPhi)));
    poolStates.drawSigmas(state, etaProposal);
    emissions.set(state.theta[Coordinates.C], degrees(HeavyTails.RETURNS, state));
    current.transitions.set(state.phi(), degrees(HeavyTails.INNOVATIONS, state));
  }

  private double degrees(HeavyTails where, ChainState state) {
    return heavy == where ? state.theta[Coordinates.TAIL] : Double.POSITIVE_INFINITY;
  }

  /** As the paper's ENS1 maps the state to an ensemble. */
  public void mapToEnsemble(ChainState state) {
    mapToEnsemble(state, state.phi(), new EtaProposal.FromPrior(problem.space().law(ETA)));
  }

  /** The log ensemble density of {@code count} pool states of eta, from {@code first} on. */
  public double[] sumOverPaths(int first, int count) {
    ForwardPass.run(first, count, current);
    return current.logDensities();
  }

  void sumOverPaths() {
    ForwardPass.run(0, poolStates.sigmas.length, current);
  }

  /**
   * Sums over paths for both values of phi, and gives the log ratio of their ensemble densities.
   */
  double logRatio(ChainState state, double proposedPhi) {
    proposed.transitions.set(proposedPhi, degrees(HeavyTails.INNOVATIONS, state));
    ForwardPass.run(0, poolStates.sigmas.length, current, proposed);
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
    int sigma = Categorical.fromLogs(pass.logDensities(), state.random);
    boolean sound = state.accepts(-pass.drawPath(sigma, state.random, path));
    if (sound) {
      state.theta[GAMMA] = phi;
      state.theta[ETA] = poolStates.sigmas[sigma];
    } else {
      LogScalePass.drawPath(poolStates, current.transitions, emissions, state.random, path);
    }
    for (int t = 0; t < path.length; t++) {
      if (path[t] > 0) {
        state.x[t] = poolStates.state(t, path[t]);
        moves[t]++;
      }
    }
    return sound;
  }
}
