package org.volens.internal.sampler.ensemble;

import static org.volens.internal.sampler.interweave.Coordinates.ETA;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.PaperSettings;
import org.volens.SamplerSpec;
import org.volens.internal.model.Problem;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.result.DrawTable;
import org.volens.internal.sampler.ChainSampler;
import org.volens.internal.sampler.Chains;
import org.volens.internal.sampler.Findings;
import org.volens.internal.sampler.interweave.ChainState;
import org.volens.internal.sampler.interweave.Coordinates;
import org.volens.internal.sampler.interweave.HeavyTails;
import org.volens.internal.sampler.interweave.StartingStates;
import org.volens.internal.sampler.kalman.KalmanScheme;
import org.volens.internal.work.Workers;

/** Chains of {@link EnsembleScheme}, with their warm-up. */
public final class EnsembleSampler implements ChainSampler {
  private static final int PILOT = 500;
  private static final int WARM_UP = 200;
  private static final int PATIENCE = 300;

  /** A state that took fewer new values than this in each chain has not been explored. */
  private static final int FEWEST_MOVES = 3;

  private final Problem problem;
  private final PaperSettings settings;
  private final Workers workers;
  private final List<EnsembleScheme> schemes = new ArrayList<>();
  private final Chains chains;

  public EnsembleSampler(Problem problem, FitOptions options, Workers workers) {

    this.problem = problem;
    this.workers = workers;
    settings = options.paperSettings();
    if (settings.poolX() < 2) {
      throw new InvalidInputException(
          "A pool of 1 for x holds only the present path, which could then never move. Use 2 or more.");
    }
    List<Ensemble> ensembles = new ArrayList<>();
    while (ensembles.size() < Math.min(workers.threads(), options.chains())) {
      ensembles.add(
          new Ensemble(problem, settings, options.samplerSpec().equals(SamplerSpec.ENS2)));
    }
    for (ChainState state : StartingStates.of(problem, options)) {
      schemes.add(new EnsembleScheme(problem, options, state, ensembles::get));
    }
    chains = new Chains(schemes, problem.space(), problem.data().size(), workers);
  }

  @Override
  public void warmUp() {
    // Chains with few pool states mix more slowly, and so do the parameters of heavy tails.
    double slowness = Math.min(4, 50.0 / settings.poolX() * (settings.poolEta() == 1 ? 2 : 1));
    int length =
        (int) (WARM_UP * Math.max(HeavyTails.of(problem) == HeavyTails.NONE ? 1 : 3, slowness));
    if (settings.paperTuning()) {
      chains.warm(length, 0, 1);
    } else {
      fitEtaProposal(pilot());
      fitEtaProposal(chains.warm(length / 3, 0.1, 0.4));
      fitEtaProposal(chains.warm(length - length / 3, 0.4, 1));
    }
    chains.freeze();
  }

  /** Brings the chains near the posterior by cheap KF iterations on the plain model. */
  private List<double[]> pilot() {
    Problem plain =
        new Problem(
            HeavyTails.NONE.model(),
            problem.data(),
            problem.space(),
            problem.regressions(),
            List.of());
    List<KalmanScheme> pilots =
        schemes.stream().map(scheme -> new KalmanScheme(plain, settings, scheme.state())).toList();
    return new Chains(pilots, plain.space(), plain.data().size(), workers).warm(PILOT, 0, 0.1);
  }

  private void fitEtaProposal(List<double[]> thetas) {
    double[] etas = thetas.stream().mapToDouble(theta -> Coordinates.of(ETA, theta[ETA])).toArray();
    EtaProposal proposal = EtaProposal.suitedTo(problem.space().law(ETA), etas);
    schemes.forEach(scheme -> scheme.use(proposal));
  }

  @Override
  public void extendTo(int drawsPerChain) {
    chains.extendTo(drawsPerChain);
  }

  @Override
  public DrawTable draws() {
    return chains.draws(false);
  }

  @Override
  public double drawsPerEffectiveDraw() {
    return 8;
  }

  @Override
  public int patience() {
    // A longer run cannot help a state that lies beyond the pool states.
    return chains.length() > 0 && isStuck(stickiestStep()) ? 1 : PATIENCE;
  }

  @Override
  public Findings finish() {
    int stickiest = stickiestStep();
    long draws = (long) chains.length() * schemes.size();
    Map<String, Double> diagnostics = chains.rates();
    diagnostics.put("least_state_acceptance", (double) moves(stickiest) / draws);
    List<Notice> doubts = new ArrayList<>();
    if (isStuck(stickiest)) {
      doubts.add(Catalogue.STUCK_STATE.notice(stickiest + 1, moves(stickiest), draws));
    }
    return new Findings(chains.summarisePaths(), diagnostics, doubts);
  }

  private int stickiestStep() {
    int stickiest = 0;
    for (int t = 1; t < problem.data().size(); t++) {
      stickiest = moves(t) < moves(stickiest) ? t : stickiest;
    }
    return stickiest;
  }

  private boolean isStuck(int t) {
    return moves(t) < (long) FEWEST_MOVES * schemes.size();
  }

  private long moves(int t) {
    long moves = 0;
    for (EnsembleScheme scheme : schemes) {
      moves += scheme.moves[t];
    }
    return moves;
  }
}
