package org.volens.internal.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.part.Measure;

/**
 * Whether a measure can be a variance of its returns. Its units do not matter, but its power does.
 */
public final class MeasureChecks {
  static final int FEWEST_VALUES = 20;
  private static final int BLOCK = 10;
  private static final int FEWEST_BLOCKS = 5;

  // Squared returns grow with the power 1 of a variance, 2 of a volatility, and 0 of anything else.
  private static final double MOST_POWER = 1.3;
  private static final double LEAST_POWER = 0.45;

  private MeasureChecks() {}

  public static List<Notice> of(Measure measure) {
    int[] steps = IntStream.range(0, measure.logs().length).filter(measure::isMeasured).toArray();
    if (steps.length < FEWEST_VALUES) {
      throw new InvalidInputException(
          "The measure has a value above zero at only %s steps with a return, but needs %s. Check its column, or leave it out."
              .formatted(steps.length, FEWEST_VALUES));
    }
    DoubleSummaryStatistics range =
        Arrays.stream(steps).mapToDouble(t -> measure.logs()[t]).summaryStatistics();
    if (range.getMax() - range.getMin() < 1e-9) {
      throw new InvalidInputException(
          "The measure never changes, so it says nothing of the volatility. Check its column, or leave it out.");
    }
    SimpleRegression line = new SimpleRegression();
    for (int end = steps.length; end >= BLOCK; end -= BLOCK) {
      double logs = 0;
      double sizes = 0;
      for (int i = end - BLOCK; i < end; i++) {
        logs += measure.logs()[steps[i]];
        sizes += Math.abs(measure.y()[steps[i]]);
      }
      line.addData(logs / BLOCK, 2 * Math.log(sizes));
    }
    double margin = line.getN() < FEWEST_BLOCKS ? Double.NaN : 2.5 * line.getSlopeStdErr();
    if (line.getSlope() - margin > MOST_POWER) {
      return List.of(Catalogue.MEASURE_LIKE_VOLATILITY.notice(line.getSlope()));
    }
    return line.getSlope() + margin < LEAST_POWER
        ? List.of(Catalogue.MEASURE_UNRELATED.notice(line.getSlope()))
        : List.of();
  }
}
