package org.volens.io.internal.report;

import org.volens.internal.common.Doubles;
import org.volens.io.internal.Figures;

/**
 * How many of the returns fell in the lowest and the highest 1% of their one-step forecasts.
 *
 * <p>The model is said to understate or overstate large moves when a count differs from its
 * expectation by more than three standard deviations, and by more than a fifth.
 */
record TailCounts(int total, int below, int above) {
  private static final double ONE_PERCENT_POINT = 2.3263478740408408;

  /** From the normal scores, with NaN for missing steps. */
  static TailCounts of(double[] residuals) {

    int below = 0;
    int above = 0;
    for (double score : residuals) {

      below += score < -ONE_PERCENT_POINT ? 1 : 0;
      above += score > ONE_PERCENT_POINT ? 1 : 0;
    }
    return new TailCounts(Doubles.countKnown(residuals), below, above);
  }

  String counts() {
    double expected = total / 100.0;
    return "Of "
        + Figures.count(total)
        + " steps, "
        + Figures.count(below)
        + " fell in the lowest 1% of their forecast and "
        + Figures.count(above)
        + " in the highest 1%, where "
        + (expected < 10 ? Figures.fixed(expected, 1) : Figures.count(expected))
        + " of each are expected.";
  }

  String judgement() {
    double expected = total / 100.0;
    // Three standard deviations of a Poisson count, and at least a fifth, so as to matter.
    double tolerance = Math.max(3 * Math.sqrt(expected) + 0.5, expected / 5);
    if (Math.max(below, above) > expected + tolerance) {
      return misjudges("understates", below > expected + tolerance, above > expected + tolerance);
    }
    if (Math.min(below, above) < expected - tolerance) {
      return misjudges("overstates", below < expected - tolerance, above < expected - tolerance);
    }
    return expected < 2
        ? "The series is too short to test the model on large moves."
        : "Large moves come about as often as the model predicts.";
  }

  private static String misjudges(String verb, boolean falls, boolean rises) {
    String moves = falls && rises ? "moves" : falls ? "falls" : "rises";
    return "The model " + verb + " the chance of large " + moves + ".";
  }
}
