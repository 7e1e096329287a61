package org.volens.internal.sampler.ensemble;

import static org.volens.internal.sampler.interweave.Coordinates.ETA;
import static org.volens.internal.sampler.interweave.Coordinates.GAMMA;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import org.volens.FitOptions;
import org.volens.SamplerSpec;
import org.volens.internal.model.PriorLaw;
import org.volens.internal.model.Problem;
import org.volens.internal.sampler.interweave.ChainState;
import org.volens.internal.sampler.interweave.Coordinates;
import org.volens.internal.sampler.interweave.ExactReturns;
import org.volens.internal.sampler.interweave.Interweaving;
import org.volens.internal.sampler.interweave.ProposalScale;
import org.volens.internal.sampler.interweave.Rate;
import org.volens.internal.sampler.interweave.Scheme;

/** The paper's ENS1 and ENS2. With phi fixed they are the same. */
final class EnsembleScheme implements Scheme {
  /** For each time, the iterations in which the ensemble changed x. */
  final int[] moves;

  private final ChainState state;
  private final IntFunction<Ensemble> ensembles;
  private final boolean updatesGamma;
  private final PriorLaw phiPrior;
  private final Interweaving interweaving;
  private final ExactReturns returns;
  private final ProposalScale gammaScale = new ProposalScale(1);
  private final Rate gammaAcceptance = new Rate();
  private final Rate etaMoves = new Rate();
  private final Rate logScalePasses = new Rate();
  private EtaProposal etaProposal;
  private boolean learning;

  /** {@code ensembles} gives each worker's scratch space. */
  EnsembleScheme(
      Problem problem, FitOptions options, ChainState state, IntFunction<Ensemble> ensembles) {
    this.state = state;
    this.ensembles = ensembles;
    phiPrior = problem.space().law(GAMMA);
    updatesGamma = options.samplerSpec().equals(SamplerSpec.ENS2) && !phiPrior.isFixed();
    interweaving = new Interweaving(problem, options.paperSettings());
    returns = new ExactReturns(problem);
    etaProposal = new EtaProposal.FromPrior(problem.space().law(ETA));
    learning = !options.paperSettings().paperTuning();
    moves = new int[state.x.length];
  }

  @Override
  public void iterate(int worker) {
    if (updatesGamma) {
      ens2(ensembles.apply(worker));
    } else {
      ens1(ensembles.apply(worker));
    }
  }

  private void ens1(Ensemble ensemble) {
    // 1. Map to an ensemble of eta and x.
    ensemble.mapToEnsemble(state, state.phi(), etaProposal);
    ensemble.sumOverPaths();
    // 2. Map back to a new eta and x.
    mapBack(ensemble, state.phi());
    // 3. Updates 2 to 4 of KF, with the exact density of the returns.
    interweaving.update(state, returns);
  }

  private void ens2(Ensemble ensemble) {
    // 1. Map to an ensemble. Its pool states treat both values of phi alike, so the move is
    // reversible.
    double gamma = Coordinates.of(GAMMA, state.phi());
    double proposedPhi =
        Coordinates.value(GAMMA, gamma + gammaScale.sd() * state.random.nextGaussian());
    ensemble.mapToEnsemble(state, (state.phi() + proposedPhi) / 2, etaProposal);
    // 2. Update gamma by Metropolis, with eta and x summed over the ensemble.
    boolean accepted = accepts(ensemble, proposedPhi);
    // 3. Map back to a new eta and x.
    boolean sound = mapBack(ensemble, accepted ? proposedPhi : state.phi());
    gammaAcceptance.count(accepted && sound);
    if (learning) {
      gammaScale.learn(accepted);
    }
    // 4. Updates 2 to 4 of KF, with the exact density of the returns.
    interweaving.update(state, returns);
  }

  private boolean accepts(Ensemble ensemble, double proposedPhi) {
    double logPrior = Coordinates.logPrior(GAMMA, phiPrior, proposedPhi);
    if (!Double.isFinite(logPrior)) {
      ensemble.sumOverPaths();
      return false;
    }
    double logPriorRatio = logPrior - Coordinates.logPrior(GAMMA, phiPrior, state.phi());
    return state.accepts(ensemble.logRatio(state, proposedPhi) + logPriorRatio);
  }

  private boolean mapBack(Ensemble ensemble, double phi) {
    double sigma = state.sigma();
    boolean sound = ensemble.mapBack(state, phi, moves);
    etaMoves.count(state.sigma() != sigma);
    logScalePasses.count(!sound);
    return sound;
  }

  void use(EtaProposal proposal) {
    etaProposal = proposal;
  }

  @Override
  public ChainState state() {
    return state;
  }

  @Override
  public void freeze() {
    learning = false;
    gammaScale.freeze(1);
    interweaving.freeze();
    gammaAcceptance.reset();
    etaMoves.reset();
    logScalePasses.reset();
    Arrays.fill(moves, 0);
  }

  @Override
  public void report(Map<String, Double> rates) {
    interweaving.report(rates);
    gammaAcceptance.report("acceptance_ensemble_gamma", rates);
    etaMoves.report("acceptance_ensemble_eta", rates);
    logScalePasses.report("log_scale_share", rates);
  }
}
