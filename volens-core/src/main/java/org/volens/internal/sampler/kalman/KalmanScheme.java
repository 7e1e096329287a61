package org.volens.internal.sampler.kalman;

import java.util.Map;
import org.volens.PaperSettings;
import org.volens.internal.model.Problem;
import org.volens.internal.sampler.interweave.ChainState;
import org.volens.internal.sampler.interweave.Interweaving;
import org.volens.internal.sampler.interweave.Scheme;
import org.volens.internal.sampler.interweave.StartingStates;

/**
 * The paper's KF: Kastner and Fruehwirth-Schnatter's sampler, with many updates from sufficient
 * statistics. It draws from a mixture approximation; only its weighted draws are the posterior's.
 */
public final class KalmanScheme implements Scheme {
  private final ChainState state;
  private final MixtureReturns mixture;
  private final KalmanFilter filter;
  private final Interweaving interweaving;
  private double logWeight;

  public KalmanScheme(Problem problem, PaperSettings settings, ChainState state) {
    this.state = state;
    double[] logSquares = StartingStates.logSquares(problem);
    mixture = new MixtureReturns(logSquares);
    filter = new KalmanFilter(logSquares);
    interweaving = new Interweaving(problem, settings);
  }

  @Override
  public void iterate(int worker) {
    // 1. Draw x by the Kalman filter, given the indicators.
    filter.drawPath(state);
    // 2 to 4. Update the parameters in both forms, under the mixture.
    interweaving.update(state, mixture);
    // 5. Draw the indicators. The same densities give the importance weight.
    logWeight = mixture.drawIndicators(state, filter);
  }

  @Override
  public ChainState state() {
    return state;
  }

  @Override
  public double logWeight() {
    return logWeight;
  }

  @Override
  public void freeze() {
    interweaving.freeze();
  }

  @Override
  public void report(Map<String, Double> rates) {
    interweaving.report(rates);
  }
}
