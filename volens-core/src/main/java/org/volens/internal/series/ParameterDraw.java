package org.volens.internal.series;

import java.util.List;
import java.util.stream.IntStream;
import org.volens.internal.law.RandomStream;
import org.volens.internal.part.Composition;
import org.volens.internal.part.Shock;
import org.volens.internal.part.StateProcess;
import org.volens.internal.part.TransitionLaw;
import org.volens.internal.pass.StateLaw;

/**
 * One parameter draw of one model, which moves futures on. A future's state and its lags lie in the
 * caller's arrays, from a given place on. Steps count from 0 at the first ahead.
 */
final class ParameterDraw {
  final double weight;
  private final TermsAhead ahead;
  private final double[] theta;
  private final StateLaw next;
  private final StateProcess.Laws process;
  private final Shock shock;
  private final TransitionLaw.Innovation innovation;
  private final double largestRise;

  private ParameterDraw(WeightedDraws source, int index) {
    weight = source.weights()[index];
    ahead = source.ahead();
    theta = source.thetas()[index];
    next = source.next()[index];
    Composition model = source.model();
    process = model.process().at(theta);
    shock = model.shock(theta);
    innovation = model.innovation(theta);
    largestRise = model.transition().largestRise();
  }

  /** Every draw of these models, whose weights sum to 1. */
  static List<ParameterDraw> of(List<WeightedDraws> models) {
    return models.stream()
        .flatMap(
            source ->
                IntStream.range(0, source.thetas().length)
                    .mapToObj(index -> new ParameterDraw(source, index)))
        .toList();
  }

  int dimension() {
    return process.dimension();
  }

  /** Draws the first step's state, which has felt the last shock in the data. */
  void start(double[] states, int at, RandomStream random) {
    next.draw(states, at, random);
  }

  /** Without the {@link #varianceTerms}. */
  double logVariance(double[] states, int at) {
    return process.logVariance(states, at);
  }

  double varianceTerms(int step) {
    return ahead.variance.at(step, theta);
  }

  /** Draws this step's shock, which it gives, and then the next step's state. */
  double advance(double[] states, int at, RandomStream random) {
    double drawn = shock.sample(random);
    process.drawNext(states, at, innovation, shock, drawn, largestRise, random);
    return drawn;
  }

  /** The return that lies this far from its mean. It becomes the newest of the lags. */
  double addMean(double deviation, int step, double[] lags, int at) {
    double value = deviation + ahead.mean(step, theta, lags, at);
    int count = ahead.lastReturns.length;
    if (count > 0) {
      System.arraycopy(lags, at, lags, at + 1, count - 1);
      lags[at] = value;
    }
    return value;
  }
}
