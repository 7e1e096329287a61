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
import org.volens.internal.sampler.Findings;
import org.volens.internal.sampler.interweave.ChainState;
import org.volens.internal.sampler.interweave.Chains;
import org.volens.internal.sampler.interweave.Start;
import org.volens.internal.work.Workers;

/** Chains of {@link KalmanScheme}, with a check of their importance weights. */
public final class KalmanSampler implements ChainSampler {
  private static final int WARM_UP = 1000;
  private static final int PATIENCE = 1500;

  /** Below this share of effective draws the weights have collapsed, whatever their tail. */
  private static final double LEAST_SHARE = 0.1;

  /** Above it they are so even that the shape of their tail says nothing. */
  private static final double EVEN_SHARE = 0.9;

  /** Below it a longer run cannot help. */
  private static final double HOPELESS_SHARE = 0.01;

  private final Chains chains;

  public KalmanSampler(Problem problem, FitOptions options, Workers workers) {

    List<KalmanScheme> schemes = new ArrayList<>();
    for (ChainState state : Start.of(problem, options)) {
      schemes.add(new KalmanScheme(problem, options.paperSettings(), state));
    }
    chains = new Chains(schemes, problem, workers);
  }

  @Override
  public void warmUp() {
    chains.warm(WARM_UP, 0, 1);
    chains.freeze();
  }

  @Override
  public void extendTo(int drawsPerChain) {
    chains.extendTo(drawsPerChain);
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
    boolean hopeless = chains.length() > 0 && effectiveShare(chains.logWeights()) < HOPELESS_SHARE;
    return hopeless ? 1 : PATIENCE;
  }

  @Override
  public Findings finish() {
    double[] logWeights = chains.logWeights();
    double share = effectiveShare(logWeights);
    double paretoK = ParetoK.of(logWeights);
    Map<String, Double> diagnostics = chains.rates();
    diagnostics.put("weight_efficiency", share);
    if (Double.isFinite(paretoK)) {
      diagnostics.put("pareto_k", paretoK);
    }
    List<Notice> doubts = new ArrayList<>();
    if (share < LEAST_SHARE || (share < EVEN_SHARE && paretoK > ParetoK.LARGEST_SAFE)) {
      doubts.add(
          Catalogue.COLLAPSED_WEIGHTS.notice(
              logWeights.length, share * logWeights.length, paretoK));
    }
    return new Findings(chains.summarisePaths(), null, diagnostics, doubts);
  }

  private static double effectiveShare(double[] logWeights) {
    return Weights.effectiveCount(Weights.normalise(logWeights)) / logWeights.length;
  }
}
