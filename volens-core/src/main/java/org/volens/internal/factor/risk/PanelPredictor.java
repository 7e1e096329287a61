package org.volens.internal.factor.risk;

import java.util.Arrays;
import org.volens.internal.filter.PredictiveLaw;
import org.volens.internal.filter.Predictor;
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
