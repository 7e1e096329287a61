package org.volens.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.volens.internal.common.Doubles;
import org.volens.internal.filter.VarianceAhead;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.part.Composition;
import org.volens.internal.part.Shock;
import org.volens.internal.part.StateProcess;
import org.volens.internal.part.TransitionLaw;
import org.volens.internal.pass.StateLaw;

/**
 * The variance of the returns up to each horizon, over all models and draws. A shock has mean 0 and
 * variance 1, and is independent of its own step's volatility, so only the mean of each step's
 * variance is needed. That has a closed form, except with jumps.
 */
final class HorizonVariances {
  private static final int PATHS = 1024;

  /** One draw's log mean variances by step, or one simulated path's, before the variance terms. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Course(double[] theta, double weight, double[] logs) {}

  private HorizonVariances() {}

  static List<VarianceAhead> of(List<WeightedDraws> models, List<Integer> horizons, long seed) {
    int steps = horizons.get(horizons.size() - 1);
    double[] means = new double[horizons.size()];
    double[] secondMoments = new double[means.length];
    double[] squares = new double[means.length];
    for (WeightedDraws draws : models) {
      List<Course> courses = summed(draws, steps).orElseGet(() -> simulated(draws, steps, seed));
      double[] caps = caps(courses, steps);
      TermsAhead ahead = draws.ahead();
      for (Course course : courses) {
        double[] variances =
            Doubles.tabulate(
                steps,
                k ->
                    Math.exp(
                        Math.min(course.logs[k], caps[k]) + ahead.variance.at(k, course.theta)));
        double[] path = ahead.meanPath(course.theta, steps, 0);
        double[] response = ahead.response(course.theta, steps);
        for (int h = 0; h < means.length; h++) {
          int end = horizons.get(h);
          double mean = 0;
          double gain = 0;
          double energy = 0;
          for (int k = 0; k < end; k++) {
            // The shock k steps before the horizon has that long to act through the mean's lags.
            gain += response[k];
            energy += response[k] * response[k];
            mean += path[k];
            secondMoments[h] += course.weight * gain * gain * variances[end - 1 - k];
            squares[h] += course.weight * (energy * variances[end - 1 - k] + path[k] * path[k]);
          }
          means[h] += course.weight * mean;
          secondMoments[h] += course.weight * mean * mean;
        }
      }
    }
    List<VarianceAhead> all = new ArrayList<>();
    for (int h = 0; h < means.length; h++) {
      all.add(new VarianceAhead(secondMoments[h] - means[h] * means[h], squares[h]));
    }
    return all;
  }

  private static Optional<List<Course>> summed(WeightedDraws draws, int steps) {
    List<Course> courses = new ArrayList<>();
    for (int i = 0; i < draws.thetas().length; i++) {
      double[] theta = draws.thetas()[i];
      StateLaw law = draws.next()[i];
      Optional<double[]> logs =
          draws
              .model()
              .process()
              .at(theta)
              .logMeanVariances(law.states(), law.masses(), law.components(), steps);
      if (logs.isEmpty() || !draws.model().hasFiniteMoments()) {
        return Optional.empty();
      }
      courses.add(new Course(theta, draws.weights()[i], logs.get()));
    }
    return Optional.of(courses);
  }

  private static List<Course> simulated(WeightedDraws draws, int steps, long seed) {
    double weight = Doubles.sum(draws.weights());
    if (!(weight > 0)) {
      return List.of();
    }
    RandomStream random = new RandomStream(seed);
    Composition model = draws.model();
    List<Course> courses = new ArrayList<>();
    for (int i : Weights.resample(draws.weights(), PATHS, 0.5)) {
      double[] theta = draws.thetas()[i];
      StateProcess.Laws process = model.process().at(theta);
      Shock shock = model.shock(theta);
      TransitionLaw.Innovation innovation = model.innovation(theta);
      StateLaw law = draws.next()[i];
      int at = process.dimension() * Weights.resample(law.masses(), 1, random.nextDouble())[0];
      double[] state = Arrays.copyOfRange(law.states(), at, at + process.dimension());
      double[] logs = new double[steps];
      for (int k = 0; k < steps; k++) {
        logs[k] = process.logVariance(state, 0);
        // The returns are not needed, so each counts as missing.
        process.drawNext(
            state, 0, innovation, shock, Double.NaN, model.transition().largestRise(), random);
      }
      courses.add(new Course(theta, weight / PATHS, logs));
    }
    return courses;
  }

  /** By step, so that no lone draw with phi near 1, and no lone jump, carries the mean. */
  private static double[] caps(List<Course> courses, int steps) {
    Percentile percentile = new Percentile(VolatilityCap.PERCENTILE);
    return Doubles.tabulate(
        steps,
        k ->
            VolatilityCap.above(
                percentile.evaluate(
                    Doubles.tabulate(courses.size(), i -> courses.get(i).logs[k]))));
  }
}
