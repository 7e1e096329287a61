package org.volens.internal.part;

import java.util.Arrays;
import java.util.List;
import org.volens.Parameter;
import org.volens.Prior;
import org.volens.Priors;
import org.volens.internal.common.Doubles;

/**
 * A second observation of each step's variance: its range, or its realised variance. With w normal,
 *
 * <pre>
 *   log x[t] = xi + h[t] + s[t] + tau1 e[t] + tau2 log(1 + e[t]^2) + sigma_x w[t]
 * </pre>
 *
 * Without the taus it is the model of Takahashi, Omori and Watanabe (2009). They are needed as a
 * range depends on its own day's return.
 *
 * @param first where its slice of theta starts
 * @param logs log x at each step, and NaN where x or the return is missing
 * @param y the returns, from which it takes a start for xi
 */
@SuppressWarnings("ArrayRecordComponent")
public record Measure(int first, double[] logs, double[] y) implements Part {
  public static final int SIZE = 4;

  /** The mean of log e^2 less tau2's start times that of log(1 + e^2), for a normal e. */
  private static final double START_OFFSET = -1.43;

  /** The measure at one theta. */
  public record Equation(double xi, double tau1, double tau2, double sd) {
    /** The mean of log x, given the return's log-variance and its shock. */
    public double mean(double logVariance, double e) {
      return xi + logVariance + tau1 * e + tau2 * Math.log1p(e * e);
    }

    /** About the information that one value has on the log-variance. */
    public double information() {
      return 1 / (sd * sd);
    }
  }

  /** Of these variances, where they and y are known. */
  public static Measure of(int first, double[] variances, double[] y) {
    double[] logs =
        Doubles.tabulate(
            y.length,
            t -> variances[t] > 0 && !Double.isNaN(y[t]) ? Math.log(variances[t]) : Double.NaN);
    return new Measure(first, logs, y);
  }

  /** Its parameters, for a measure in the squared units of the returns. */
  public static List<ParameterSpec> declared() {
    return declared(0);
  }

  private static List<ParameterSpec> declared(double offset) {
    return List.of(
        ParameterSpec.plain(
            Parameter.real("xi", Prior.normal(0, 100)), "offset of the measure", offset, -0.5),
        ParameterSpec.plain(
            Parameter.real("tau1", Prior.normal(0, 1)),
            "the measure's response to the return's sign",
            0,
            -0.05),
        ParameterSpec.plain(
            Parameter.real("tau2", Prior.normal(0, 1)),
            "the measure's response to the return's size",
            0.3,
            0.3),
        ParameterSpec.plain(
            Parameter.positive("sigma_x", Prior.normal(0, 1)), "noise of the measure", 0.5, 0.45));
  }

  @Override
  public List<ParameterSpec> parameters(Priors preset) {
    double sum = 0;
    for (int t = 0; t < logs.length; t++) {
      sum += isMeasured(t) ? logs[t] - 2 * Math.log(Math.abs(y[t])) : 0;
    }
    return declared(sum / Math.max(1, measured()) + START_OFFSET);
  }

  @Override
  public List<String> features() {
    return List.of("a measure");
  }

  public Equation at(double[] theta) {
    return new Equation(theta[first], theta[first + 1], theta[first + 2], theta[first + 3]);
  }

  public boolean isMeasured(int t) {
    return !Double.isNaN(logs[t]);
  }

  /** The number of steps that have a value. */
  public int measured() {
    return Doubles.countKnown(logs);
  }

  /** The steps from {@code from} on, for these returns. Those past {@code to} have no value. */
  public Measure slice(int from, int to, double[] returns) {
    double[] cut = Arrays.copyOfRange(logs, from, from + returns.length);
    Arrays.fill(cut, to - from, cut.length, Double.NaN);
    return new Measure(first, cut, returns);
  }
}
