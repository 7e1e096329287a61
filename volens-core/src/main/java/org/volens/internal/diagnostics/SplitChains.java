package org.volens.internal.diagnostics;

import java.util.Arrays;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.NormalLaw;

/**
 * Chains cut in half, with the R-hat and effective sample size of Vehtari, Gelman, Simpson,
 * Carpenter and Bürkner (2021), as R's posterior package computes them.
 */
public final class SplitChains {
  // Well-mixed chains need only a few lags, which plain sums give sooner than a transform.
  private static final int LAGS_BY_SUMS = 48;

  private final double[][] halves;
  private final double[] means;
  private final int length;

  private SplitChains(double[][] halves) {
    this.halves = halves;
    length = halves[0].length;
    means = Doubles.tabulate(halves.length, c -> Moments.mean(halves[c]));
  }

  /** Splits draws that hold chain after chain. The middle draw of an odd chain is dropped. */
  public static SplitChains of(double[] draws, int chains) {
    int length = draws.length / chains;
    double[][] halves = new double[2 * chains][];
    for (int c = 0; c < chains; c++) {
      int end = (c + 1) * length;
      halves[2 * c] = Arrays.copyOfRange(draws, c * length, c * length + length / 2);
      halves[2 * c + 1] = Arrays.copyOfRange(draws, end - length / 2, end);
    }
    return new SplitChains(halves);
  }

  /** Each draw replaced by the normal score of its rank among all, ties taking their mean rank. */
  public SplitChains rankNormalised() {
    double[] sorted = new double[halves.length * length];
    for (int c = 0; c < halves.length; c++) {
      System.arraycopy(halves[c], 0, sorted, c * length, length);
    }
    Arrays.sort(sorted);
    double[] scores = new double[sorted.length];
    for (int from = 0, to = 1; from < sorted.length; from = to++) {
      while (to < sorted.length && sorted[to] == sorted[from]) {
        to++;
      }
      double share = ((from + to + 1) / 2.0 - 0.375) / (sorted.length + 0.25);
      Arrays.fill(scores, from, to, NormalLaw.quantile(share));
    }
    double[][] ranked = new double[halves.length][length];
    for (int c = 0; c < halves.length; c++) {
      for (int i = 0; i < length; i++) {
        ranked[c][i] = scores[Arrays.binarySearch(sorted, halves[c][i])];
      }
    }
    return new SplitChains(ranked);
  }

  public double rhat() {
    double within = covariance(0) * length / (length - 1);
    return Math.sqrt(Moments.variance(means) / within + (length - 1.0) / length);
  }

  /** The effective sample size, by Geyer's initial monotone sequence. NaN if nothing moves. */
  public double ess() {
    double within = covariance(0) * length / (length - 1);
    double varPlus = covariance(0) + Moments.variance(means); // Within plus between chains.
    if (!(varPlus > 0)) {
      return Double.NaN;
    }
    double[] table = {};
    double even = 1;
    double odd = 1 - (within - covariance(1)) / varPlus;
    double sum = 0;
    double leastPair = Double.POSITIVE_INFINITY;
    for (int lag = 2; lag < length - 3 && even + odd > 0; lag += 2) {
      leastPair = Math.min(leastPair, even + odd);
      sum += leastPair;
      table = lag == LAGS_BY_SUMS ? allCovariances() : table;
      even = 1 - (within - (lag < LAGS_BY_SUMS ? covariance(lag) : table[lag])) / varPlus;
      odd = 1 - (within - (lag < LAGS_BY_SUMS ? covariance(lag + 1) : table[lag + 1])) / varPlus;
    }
    double last = even > 0 || even + odd >= 0 ? even : 0;
    double draws = (double) halves.length * length;
    return draws / Math.max(2 * (sum == 0 ? 1 : sum) - 1 + last, 1 / Math.log10(draws));
  }

  private double covariance(int lag) {
    double sum = 0;
    for (int c = 0; c < halves.length; c++) {
      sum += Autocovariance.at(halves[c], means[c], lag);
    }
    return sum / halves.length;
  }

  private double[] allCovariances() {
    double[] average = new double[length];
    for (int c = 0; c < halves.length; c++) {
      double[] own = Autocovariance.all(halves[c], means[c]);
      for (int lag = 0; lag < length; lag++) {
        average[lag] += own[lag] / halves.length;
      }
    }
    return average;
  }
}
