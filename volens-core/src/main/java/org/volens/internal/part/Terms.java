package org.volens.internal.part;

import java.util.Arrays;
import java.util.List;
import org.volens.Priors;

/**
 * A part that sums columns, each times a coefficient: the mean, or the variance terms.
 *
 * @param feature what to call it, such as "a mean or regressors"
 * @param first where its slice of theta starts
 * @param vagueSd a prior with this sd or more is meant to leave a coefficient to the data
 */
@SuppressWarnings("ArrayRecordComponent")
public record Terms(
    String feature, int first, List<ParameterSpec> coefficients, double[][] columns, double vagueSd)
    implements Part {
  @Override
  public List<ParameterSpec> parameters(Priors preset) {
    return coefficients;
  }

  @Override
  public List<String> features() {
    return List.of(feature);
  }

  public int size() {
    return columns.length;
  }

  public boolean isEmpty() {
    return columns.length == 0;
  }

  /** The place in theta after its slice. */
  public int end() {
    return first + size();
  }

  /** NaN where a column is missing. */
  public double at(int t, double[] theta) {
    double sum = 0;
    for (int k = 0; k < columns.length; k++) {
      sum += theta[first + k] * columns[k][t];
    }
    return sum;
  }

  /** The sum, were its columns to have these values. */
  public double at(double[] values, double[] theta) {
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      sum += theta[first + k] * values[k];
    }
    return sum;
  }

  /** Each column's mean over the steps where y is not missing. */
  public double[] centres(double[] y) {
    double[] centres = new double[columns.length];
    for (int k = 0; k < columns.length; k++) {
      for (int t = 0, count = 0; t < y.length; t++) {
        // A running mean leaves a constant column exactly constant.
        centres[k] += Double.isNaN(y[t]) ? 0 : (columns[k][t] - centres[k]) / ++count;
      }
    }
    return centres;
  }

  /** Each column less its {@link #centres centre}, and 0 where it is missing. */
  public Terms centred(double[] y) {
    double[] centres = centres(y);
    double[][] centred = new double[columns.length][y.length];
    for (int k = 0; k < columns.length; k++) {
      for (int t = 0; t < y.length; t++) {
        centred[k][t] = Double.isNaN(columns[k][t]) ? 0 : columns[k][t] - centres[k];
      }
    }
    return withColumns(centred);
  }

  /** The steps from {@code from} up to {@code to}, and then {@code ahead} of zeros. */
  public Terms slice(int from, int to, int ahead) {
    double[][] cut = new double[columns.length][];
    for (int k = 0; k < cut.length; k++) {
      cut[k] = Arrays.copyOf(Arrays.copyOfRange(columns[k], from, to), to - from + ahead);
    }
    return withColumns(cut);
  }

  public Terms withColumns(double[][] others) {
    return new Terms(feature, first, coefficients, others, vagueSd);
  }
}
