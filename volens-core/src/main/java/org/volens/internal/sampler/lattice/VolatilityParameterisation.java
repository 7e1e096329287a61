package org.volens.internal.sampler.lattice;

import static org.volens.internal.part.StateProcess.LEVEL;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.volens.Prior;
import org.volens.Priors;
import org.volens.internal.law.NormalPair;
import org.volens.internal.model.LeastSquares;
import org.volens.internal.model.PersistenceOrder;
import org.volens.internal.model.PriorLaw;
import org.volens.internal.model.Problem;
import org.volens.internal.part.Composition;
import org.volens.internal.part.TwoComponents;
import org.volens.internal.pass.ScaledSeries;

/**
 * Coordinates in which a built-in model's posterior is close to normal. The sd of mu forms a funnel
 * as phi nears 1, so mu is measured in its conditional sds. The data pin down a t law's scale, not
 * its variance, so mu and sigma are offset by a function of the degrees of freedom; mu is also
 * offset by the mean of the variance terms. Coefficients are centred and whitened by least squares,
 * and degrees of freedom are replaced by their {@link NormalScore}.
 */
final class VolatilityParameterisation extends Parameterisation {
  private static final double LOGISTIC_VARIANCE = Math.PI * Math.PI / 3;
  private static final int[] LAGS = {1, 4, 16};

  private final int steps;
  private final int observed;
  private final Composition model;
  private final ScaledSeries series;
  private final List<LeastSquares> regressions;
  private final Map<Integer, NormalScore> scores = new TreeMap<>();
  private final PriorLaw muLaw;
  private final double level;
  private final double startOffset;
  private final PersistenceOrder order;

  /** The series' reference path is the one for {@code start}. */
  VolatilityParameterisation(Problem problem, ScaledSeries series, double[] start) {
    super(problem.space());
    this.series = series;
    model = problem.model();
    steps = problem.data().size();
    observed = problem.data().observed();
    regressions = problem.regressions();
    int processSize = model.process().parameters(Priors.DEFAULT).size();
    for (int k = space.freeBefore(processSize); k < space.freeCount(); k++) {
      Prior prior = space.law(space.freeIndex(k)).prior();
      if (prior.family() == Prior.Family.EXPONENTIAL) {
        scores.put(k, new NormalScore(prior.arguments().get(0)));
      }
    }
    order = new PersistenceOrder(space, model.process().persistences());
    muLaw = space.law(LEVEL);
    startOffset = offset(start);
    level = problem.allowed(LEVEL, series.meanLogVariance() - series.meanVarianceTerms(start));
  }

  /** What the other parts add to the level that the data fix. */
  private double offset(double[] theta) {
    return model.shockLogScaleShare(theta) + series.meanVarianceTerms(theta);
  }

  @Override
  Point point(double[] z) {
    double[] line = z.clone();
    double logJacobian = 0;
    for (LeastSquares regression : regressions) {
      regression.fromAxes(line);
      logJacobian += regression.logJacobian();
    }
    for (Map.Entry<Integer, NormalScore> score : scores.entrySet()) {
      line[score.getKey()] = score.getValue().toLine(z[score.getKey()]);
      logJacobian += NormalScore.logJacobian(z[score.getKey()]);
    }
    shearSigma(line, space.fromLine(line), -1);
    if (!muLaw.isFixed()) {
      double[] funnel = funnel(space.fromLine(line));
      line[0] = funnel[0] + funnel[1] * z[0];
      logJacobian += Math.log(funnel[1]);
    }
    Point plain = super.point(line);
    return new Point(
        plain.theta(), plain.logPrior() + logJacobian + order.logFactor(plain.theta()));
  }

  /** For a start, whose coefficients are those of least squares and so have coordinates 0. */
  @Override
  double[] coordinates(double[] theta) {
    double[] z = super.coordinates(theta);
    for (int k = 0; k < z.length; k++) {
      z[k] = isStandardised(k) ? 0 : z[k];
    }
    scores.forEach((k, score) -> z[k] = score.fromLine(z[k]));
    shearSigma(z, theta, 1);

    return z;
  }

  /** Moves sigma's coordinate between the innovation's sd and its scale. */
  private void shearSigma(double[] z, double[] theta, int direction) {
    for (int sigma : model.process().scales()) {
      if (!space.law(sigma).isFixed()) {
        z[space.freeBefore(sigma)] += direction * model.innovationLogScaleShare(theta) / 2;
      }
    }
  }

  private boolean isStandardised(int k) {
    return space.freeIndex(k) == LEVEL
        || regressions.stream().anyMatch(regression -> regression.holds(k));
  }

  /** The mean and sd of mu's own coordinate, given phi and sigma. */
  private double[] funnel(double[] theta) {
    double pathVariance = model.process().at(theta).levelVariance(steps);
    double slope = muLaw.jacobian(level);
    double dataPrecision = slope * slope / (pathVariance + 2.0 / observed);
    boolean normal = muLaw.prior().family() == Prior.Family.NORMAL;
    double priorMean = normal ? muLaw.prior().arguments().get(0) : 0;
    double priorVariance =
        normal ? Math.pow(muLaw.prior().arguments().get(1), 2) : LOGISTIC_VARIANCE;
    double precision = dataPrecision + 1 / priorVariance;
    double fromData = muLaw.toLine(level) - (offset(theta) - startOffset) / slope;
    double mean = (dataPrecision * fromData + priorMean / priorVariance) / precision;
    return new double[] {mean, Math.sqrt(1 / precision)};
  }

  /** Data bound degrees of freedom only weakly on either side, and there the prior takes over. */
  @Override
  int[] longTails() {
    IntStream both = scores.keySet().stream().flatMapToInt(k -> IntStream.of(k, ~k));
    return IntStream.concat(Arrays.stream(free(Arrays.stream(model.process().longTails()))), both)
        .toArray();
  }

  private int[] free(IntStream places) {
    return places.filter(index -> !space.law(index).isFixed()).map(space::freeBefore).toArray();
  }

  /** Data fix what two components do together far better than how they share it. */
  @Override
  List<Bend.Ridge> ridges() {
    if (model.components() == 1 || space.freeBefore(model.size()) == 0) {
      return List.of();
    }
    int[] sigmas = model.process().scales();
    int[] phis = model.process().persistences();
    // Along the ridge the fast part lasts ever longer, and takes over from the slow part.
    return List.of(
        ridge(true, phis[1], sigmas[0], sigmas[1], phis[0]),
        ridge(true, sigmas[0], sigmas[1], phis[1], phis[0]),
        ridge(false, sigmas[0], phis[0], phis[1], sigmas[1]),
        ridge(true, phis[0], sigmas[0], sigmas[1], phis[1]));
  }

  /** The model's other parameters follow these, with the level last. */
  private Bend.Ridge ridge(boolean traded, int... first) {
    IntStream others = IntStream.range(0, model.size()).map(index -> model.size() - 1 - index);
    return new Bend.Ridge(
        free(IntStream.concat(Arrays.stream(first), others).distinct()),
        free(Arrays.stream(first)).length,
        traded && free(Arrays.stream(first, 0, 2)).length == 2);
  }

  /** The filter's error follows how far h moves in a few steps, whichever component moves it. */
  @Override
  double[] regressors(double[] theta) {
    if (!(model.process().at(theta) instanceof TwoComponents.Dynamics two)) {
      return theta;
    }
    NormalPair law = two.stationary();
    double[] regressors = Arrays.copyOf(theta, theta.length + LAGS.length);
    for (int k = 0; k < LAGS.length; k++) {
      regressors[theta.length + k] =
          Math.sqrt(
              (law.aa() + law.ab()) * (1 - Math.pow(two.slow().phi(), LAGS[k]))
                  + (law.bb() + law.ab()) * (1 - Math.pow(two.fast().phi(), LAGS[k])));
    }
    return regressors;
  }

  @Override
  double roughSd(int k) {
    return isStandardised(k) ? 1 : Math.min(0.5, 10 / Math.sqrt(observed));
  }
}
