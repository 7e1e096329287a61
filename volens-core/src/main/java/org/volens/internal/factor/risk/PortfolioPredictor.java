package org.volens.internal.factor.risk;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.volens.factor.FactorBacktest;
import org.volens.internal.factor.model.ReturnKind;
import org.volens.internal.filter.PredictiveLaw;
import org.volens.internal.filter.Predictor;
import org.volens.internal.filter.VarianceAhead;

/**
 * A panel's predictor in a backtest, made afresh in each period. It scores the portfolio's return,
 * and beside that keeps the record of all the assets together.
 */
final class PortfolioPredictor implements Predictor {
  private final IntFunction<Period> periods;
  private final Function<Period, PanelPredictor> maker;
  private final IntToLongFunction seeds;
  private final DoubleStream.Builder jointScores = DoubleStream.builder();
  private final DoubleStream.Builder safestReturns = DoubleStream.builder();
  private @Nullable Stretch stretch;
  private int position;

  /** What was predicted last. */
  private record Stretch(Period period, PanelPredictor predictor, int steps, PredictiveLaw law) {}

  /**
   * The periods are by the first step of a stretch.
   *
   * @param seeds by step, for its own law within a stretch of several
   */
  PortfolioPredictor(
      int first,
      IntFunction<Period> periods,
      Function<Period, PanelPredictor> maker,
      IntToLongFunction seeds) {
    position = first;
    this.periods = periods;
    this.maker = maker;
    this.seeds = seeds;
  }

  @Override
  public PredictiveLaw predict(int steps, long seed) {
    Period period = periods.apply(position);
    PanelPredictor predictor =
        stretch != null && stretch.period.start == period.start
            ? stretch.predictor
            : maker.apply(period);
    stretch = new Stretch(period, predictor, steps, predictor.predict(steps, seed));
    return stretch.law;
  }

  /** A holding that is closed at the position counts too, as it will trade again. */
  @Override
  public List<VarianceAhead> variances(List<Integer> horizons, long seed) {
    Stretch now = Objects.requireNonNull(stretch, "a stretch is predicted first");
    return now.predictor.variances(now.period.realised(position, 1).held(), horizons);
  }

  /** A step at which no holding has a price scores 0. */
  @Override
  public double observe() {
    Stretch now = Objects.requireNonNull(stretch, "a stretch is predicted before it is observed");
    Ledger.Realised step = now.period.realised(position, 1);
    PredictiveLaw law =
        now.steps == 1 ? now.law : now.predictor.predict(1, seeds.applyAsLong(position));
    safestReturns.add(safestReturn(now, step.held().kind()));
    jointScores.add(now.predictor.observe());
    position++;
    return law instanceof PortfolioLaw held ? held.logDensity(step.actual()) : 0;
  }

  /** The return of the portfolio of least variance among the assets that trade at the position. */
  private double safestReturn(Stretch now, ReturnKind kind) {
    double[] returns = now.period.own(position);
    int[] open =
        IntStream.range(0, returns.length).filter(i -> !Double.isNaN(returns[i])).toArray();
    if (open.length == 0) {
      return Double.NaN;
    }
    double[] weights = Covariances.minimumVarianceFromRoot(now.predictor.root(open));
    return new Holdings(open, weights, new double[open.length], kind)
        .value(Covariances.among(returns, open));
  }

  /** Ends the record. */
  FactorBacktest.Joint joint(String label) {
    return new JointRecord(label, jointScores.build().toArray(), safestReturns.build().toArray());
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record JointRecord(@Override String label, double[] scores, double[] returns)
      implements FactorBacktest.Joint {
    @Override
    public double[] logScores() {
      return scores.clone();
    }

    @Override
    public double[] minimumVarianceReturns() {
      return returns.clone();
    }
  }
}
