package org.volens.internal.factor.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.volens.Backtest;
import org.volens.BacktestOptions;
import org.volens.Risk;
import org.volens.factor.FactorBacktest;
import org.volens.internal.factor.model.ReturnKind;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.forecast.Scoring;
import org.volens.internal.law.RandomStream;
import org.volens.internal.work.Workers;

/** One forecaster's record, kept as a backtest goes on. */
final class Scorecard implements FactorBacktest.Joint {
  /**
   * What is forecast over some steps, and the returns that followed, by asset.
   *
   * @param held the whole portfolio
   * @param holdings those of it that have a price within these steps
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Trial(Holdings held, Holdings holdings, double[] returns) {
    /** NaN if nothing could be held. */
    double actual() {
      return holdings.size() == 0
          ? Double.NaN
          : holdings.value(Covariances.among(returns, holdings.assets()));
    }
  }

  private final String label;
  private final BacktestOptions plan;
  private final long seed;
  private final Workers workers;
  private final List<Backtest.Day> days = new ArrayList<>();
  private final List<Double> jointScores = new ArrayList<>();
  private final List<Double> safestReturns = new ArrayList<>();

  Scorecard(String label, BacktestOptions plan, long seed, Workers workers) {
    this.label = label;
    this.plan = plan;
    this.seed = seed;
    this.workers = workers;
  }

  /**
   * Scores the stretch that starts at t, and shows the forecaster each of its steps in turn.
   *
   * @param outcomes what the forecaster learns from, and is scored on jointly
   * @param means by asset, what the forecaster's returns are less
   */
  void score(
      Forecaster forecaster,
      int t,
      Trial whole,
      List<Trial> steps,
      Outcomes outcomes,
      double[] means) {
    double actual = whole.actual();
    Risk risk = unknown();
    double pit = Double.NaN;
    double logScore = Double.NaN;
    if (!Double.isNaN(actual)) {
      PortfolioLaw law = forecaster.law(whole.holdings(), steps.size(), seed(t, 0), workers);
      risk = law.risk(plan.levels());
      pit = law.cumulative(actual);
      logScore = steps.size() == 1 ? law.logDensity(actual) : 0;
    }
    for (int k = 0; k < steps.size(); k++) {
      Trial step = steps.get(k);
      if (steps.size() > 1 && step.holdings().size() > 0) {
        logScore +=
            forecaster.law(step.holdings(), 1, seed(t + k, 1), workers).logDensity(step.actual());
      }
      scoreJointly(forecaster, t + k, outcomes.own(t + k), step.holdings().kind(), means);
    }
    days.add(new Backtest.Day(t, risk, actual, pit, logScore));
  }

  private void scoreJointly(
      Forecaster forecaster, int t, double[] returns, ReturnKind kind, double[] means) {
    int[] open =
        IntStream.range(0, returns.length).filter(i -> !Double.isNaN(returns[i])).toArray();
    double[] weights =
        open.length == 0
            ? new double[0]
            : Covariances.minimumVariance(Covariances.among(forecaster.covariance(), open));
    Holdings safest = new Holdings(open, weights, Covariances.among(means, open), kind);
    safestReturns.add(new Trial(safest, safest, returns).actual());
    double[] centred = returns.clone();
    Vectors.add(centred, -1, means);
    double logDensity = forecaster.observe(centred, seed(t, 2), workers);
    jointScores.add(open.length == 0 ? Double.NaN : logDensity);
  }

  private long seed(int t, int use) {
    return RandomStream.seedFor(seed, -1 - (3L * t + use));
  }

  private Risk unknown() {
    Map<Double, Double> none =
        plan.levels().stream().collect(Collectors.toMap(level -> level, level -> Double.NaN));
    return new Risk(Double.NaN, Double.NaN, none, none);
  }

  Backtest.Track track() {
    return Scoring.track(label, days, plan.levels());
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public double[] logScores() {
    return jointScores.stream().mapToDouble(Double::doubleValue).toArray();
  }

  @Override
  public double[] minimumVarianceReturns() {
    return safestReturns.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
