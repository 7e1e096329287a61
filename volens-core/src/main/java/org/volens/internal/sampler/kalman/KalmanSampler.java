package org.volens.internal.sampler.kalman;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.volens.FitOptions;
import org.volens.Notice;
import org.volens.internal.diagnostics.ParetoK;
import org.volens.internal.law.Weights;
import org.volens.internal.model.Problem;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.result.DrawTable;
import org.volens.internal.sampler.ChainSampler;
import org.volens.internal.sampler.Chains;
import org.volens.internal.sampler.Findings;
import org.volens.internal.sampler.interweave.StartingStates;
import org.volens.internal.work.Workers;

/** Chains of {@link KalmanScheme}, with a check of their importance weights. */
public final class KalmanSampler implements ChainSampler {
  private static final int WARM_UP = 1000;
  private static final int PATIENCE = 1500;

  /** Below this share of effective draws the weights have collapsed, whatever their tail. */
  private static final double LEAST_SHARE = 0.25;

  /** Above this share the weights are so even that the shape of their tail says nothing. */
  private static final double EVEN_SHARE = 0.9;

  /** Fewer draws, over all the chains, may look collapsed by chance. */
  private static final int FEWEST_DRAWS_TO_GIVE_UP = 10_000;

  private final Chains chains;
  private final boolean fixedLength;

  public KalmanSampler(Problem problem, FitOptions options, Workers workers) {
    fixedLength = options.draws().isPresent();
    List<KalmanScheme> schemes =
        StartingStates.of(problem, options).stream()
            .map(state -> new KalmanScheme(problem, options.paperSettings(), state))
            .toList();
    chains = new Chains(schemes, problem.space(), problem.data().size(), workers);
  }

  @Override
  public void warmUp() {
    chains.warm(WARM_UP, 0, 1);
    chains.freeze();
  }

  @Override
  public void extendTo(int drawsPerChain) {
    chains.extendTo(drawsPerChain, () -> !fixedLength && isHopeless());
  }

  @Override
  public DrawTable draws() {
    return chains.draws(true);
  }

  @Override
  public double drawsPerEffectiveDraw() {
    return 30;
  }

  @Override
  public int patience() {
    return isHopeless() ? 0 : PATIENCE;
  }

  /** A longer run would end in the same warning, which names the sampler to use. */
  private boolean isHopeless() {
    if (chains.length() == 0) {
      return false;
    }
    double[] logWeights = chains.logWeights();
    return logWeights.length >= FEWEST_DRAWS_TO_GIVE_UP && haveCollapsed(logWeights);
  }

  private static boolean haveCollapsed(double[] logWeights) {
    double share = Weights.efficiency(logWeights);
    return share < LEAST_SHARE
        || (share < EVEN_SHARE && ParetoK.of(logWeights) > ParetoK.LARGEST_SAFE);
  }

  @Override
  public Findings finish() {
    double[] logWeights = chains.logWeights();
    double share = Weights.efficiency(logWeights);
    double paretoK = ParetoK.of(logWeights);
    Map<String, Double> diagnostics = chains.rates();
    diagnostics.put("weight_efficiency", share);
    if (Double.isFinite(paretoK)) {
      diagnostics.put("pareto_k", paretoK);
    }
    List<Notice> doubts = new ArrayList<>();
    if (haveCollapsed(logWeights)) {
      doubts.add(
          Catalogue.COLLAPSED_WEIGHTS.notice(
              logWeights.length, share * logWeights.length, paretoK));
    }
    return new Findings(chains.summarisePaths(), diagnostics, doubts);
  }
}
