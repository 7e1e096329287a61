package org.volens.internal.factor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.filter.PredictiveLaw;
import org.volens.internal.filter.Predictor;
import org.volens.internal.filter.VarianceAhead;
import org.volens.internal.work.Workers;

/** A predictor of all a panel's assets. What it observes and scores is all their returns. */
abstract class PanelPredictor implements Predictor {
  final Book book;
  final Workers workers;
  int position;

  PanelPredictor(Book book, int position, Workers workers) {
    this.book = book;
    this.position = position;
    this.workers = workers;
  }

  /** Of the covariance of these assets' returns at the next step. */
  abstract double[][] root(int[] assets);

  /** Of these holdings' return over the next steps. */
  abstract PortfolioLaw law(Holdings holdings, int steps, long seed);

  /** Of these assets' returns, summed over the next steps. */
  abstract double[][] covariance(int steps, int[] assets);

  /**
   * To first order in the returns, for a portfolio that is brought back to these weights at each
   * step.
   */
  final List<VarianceAhead> variances(Holdings held, List<Integer> horizons) {
    double[] weights = held.weights();
    double mean = Vectors.dot(weights, held.means());
    List<VarianceAhead> all = new ArrayList<>();
    for (int steps : horizons) {
      double[] pull =
          Arrays.stream(covariance(steps, held.assets()))
              .mapToDouble(row -> Vectors.dot(row, weights))
              .toArray();
      double variance = held.size() == 0 ? Double.NaN : Vectors.dot(pull, weights);
      all.add(new VarianceAhead(variance, variance + steps * mean * mean));
    }
    return all;
  }

  @Override
  public final List<VarianceAhead> variances(List<Integer> horizons, long seed) {
    return variances(book.holdings(position, 1), horizons);
  }

  /** Takes in the returns at the position, and gives the log of their joint density. */
  abstract double update(double[] centred);

  @Override
  public final PredictiveLaw predict(int steps, long seed) {
    Holdings holdings = book.holdings(position, steps);
    return holdings.size() == 0 ? PredictiveLaw.NONE : law(holdings, steps, seed);
  }

  @Override
  public final double observe() {
    double[] centred = book.centred(position);
    double logDensity = update(centred);
    position++;
    return Arrays.stream(centred).allMatch(Double::isNaN) ? Double.NaN : logDensity;
  }
}
