package org.volens.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.volens.FitOptions;
import org.volens.Mean;
import org.volens.Series;
import org.volens.internal.common.Doubles;
import org.volens.internal.part.Composition;
import org.volens.internal.part.MeanTerms;
import org.volens.internal.part.Measure;
import org.volens.internal.part.Part;
import org.volens.internal.part.Seasons;
import org.volens.internal.part.Terms;
import org.volens.internal.part.VarianceTerms;

/**
 * A series made ready for a sampler: zeros treated, a constant subtracted, and the columns of the
 * mean and the variance terms laid out. A step that lacks a lag or a regressor is missing.
 *
 * @param y the values to fit: never exactly 0, and NaN where missing
 */
@SuppressWarnings("ArrayRecordComponent")
public record Observations(
    double[] y,
    double subtractedMean,
    Optional<Measure> measure,
    VarianceTerms variance,
    Terms mean) {
  /** The constant that this mean takes from these returns, whose zeros have been treated. */
  public static double constantToSubtract(Series series, Mean mean, double[] treated) {
    if (!new MeanTerms(mean, series.regressorNames()).subtractsSampleMean()) {
      return 0;
    }
    double[] known = new double[treated.length];
    int count = 0;
    for (double value : treated) {
      if (!Double.isNaN(value)) {
        known[count++] = value;
      }
    }
    double plain = count == 0 ? 0 : Doubles.sum(known) / count;
    return count > 0 && mean.equals(Mean.ROBUST)
        ? RobustMean.of(Arrays.copyOf(known, count), plain)
        : plain;
  }

  /** Given its seasons, each step of the result depends on the series up to that step alone. */
  public static Observations of(
      Series series,
      FitOptions options,
      Optional<Seasons> seasons,
      double[] treated,
      double subtracted) {
    int first = Composition.of(options.modelSpec()).size();
    boolean measured = series.measureName().isPresent();
    VarianceTerms variance =
        VarianceTerms.over(
            series, seasons, options.equalSteps(), first + (measured ? Measure.SIZE : 0));
    Terms mean =
        new MeanTerms(options.mean(), series.regressorNames()).over(series, variance.terms().end());
    double[] y = new double[treated.length];
    for (int t = 0; t < y.length; t++) {
      // A value that equals the mean is still known only to its last digit.
      y[t] = treated[t] == subtracted ? 1e-3 * subtracted : treated[t] - subtracted;
    }
    for (Terms terms : List.of(variance.terms(), mean)) {
      for (double[] column : terms.columns()) {
        for (int t = 0; t < y.length; t++) {
          y[t] = Double.isNaN(column[t]) ? Double.NaN : y[t];
        }
      }
    }
    Optional<Measure> measure =
        measured
            ? Optional.of(Measure.of(first, StrayMeasures.removed(series, treated), y))
            : Optional.empty();
    return new Observations(y, subtracted, measure, variance, mean);
  }

  /** Values that are fitted as they are, with no terms. */
  public static Observations plain(double[] y) {
    return of(
        Series.ofReturns(y), FitOptions.defaults().withMean(Mean.ZERO), Optional.empty(), y, 0);
  }

  /** The parts that its data bring, in the order of their slices of theta. */
  public List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    measure.ifPresent(parts::add);
    for (Terms terms : List.of(variance.terms(), mean)) {
      if (!terms.isEmpty()) {
        parts.add(terms);
      }
    }
    return parts;
  }

  /** What a measure, if there is one, says about each step's log-variance under this theta. */
  public double measuredInformation(double[] theta) {
    return measure.isPresent() ? measure.get().at(theta).information() : 0;
  }

  public int size() {
    return y.length;
  }

  /** The number of steps that are not missing. */
  public int observed() {
    return Doubles.countKnown(y);
  }

  /** Whether this constant is off the subtracted one by enough to matter on these steps. */
  public boolean isFarFrom(double constant, int from, int to) {
    double sum = 0;
    int count = 0;
    for (int t = from; t < to; t++) {
      sum += Double.isNaN(y[t]) ? 0 : Math.abs(y[t]);
      count += Double.isNaN(y[t]) ? 0 : 1;
    }
    return Math.abs(constant - subtractedMean) > 0.02 * sum / count;
  }

  /** The values less their mean. */
  public double[] residuals(double[] theta) {
    double[] residuals = new double[y.length];
    for (int t = 0; t < y.length; t++) {
      residuals[t] = y[t] - mean.at(t, theta);
    }
    return residuals;
  }

  /** The values less their mean, over the volatility that these terms give them. */
  public double[] standardised(double[] theta, Terms logVariance) {
    double[] values = residuals(theta);
    for (int t = 0; t < values.length && !logVariance.isEmpty(); t++) {
      values[t] *= Math.exp(-logVariance.at(t, theta) / 2);
    }
    return values;
  }

  /** The steps from {@code from} up to {@code to}, followed by {@code ahead} missing ones. */
  public Observations slice(int from, int to, int ahead) {
    double[] values = Arrays.copyOfRange(y, from, to + ahead);
    Arrays.fill(values, to - from, values.length, Double.NaN);
    return new Observations(
        values,
        subtractedMean,
        measure.isPresent() ? Optional.of(measure.get().slice(from, to, values)) : measure,
        variance.slice(from, to, ahead),
        mean.slice(from, to, ahead));
  }
}
