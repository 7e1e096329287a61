package org.volens.io.internal.report;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.volens.internal.common.Doubles;
import org.volens.io.internal.report.ChartSpec.Ink;
import org.volens.io.internal.report.ChartSpec.Mark;

/** The QQ plot of one-step residuals, which are standard normal if the model is right. */
final class ResidualChart {
  private static final int WHOLE_TAIL = 60;
  private static final double GROWTH = 1.03;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private ResidualChart() {}

  /** Takes the normal scores, with NaN for missing steps. */
  static void addTo(Page page, double[] residuals) {
    double[] sorted = Doubles.sorted(residuals);
    int count = Doubles.countKnown(residuals);
    if (count < 2) {
      return;
    }
    int[] ranks = ranks(count);
    double[] expected =
        Doubles.tabulate(
            ranks.length, i -> NORMAL.inverseCumulativeProbability((ranks[i] + 0.5) / count));
    page.section("Does the model suit the data?");
    TailCounts tails = TailCounts.of(residuals);
    page.paragraph(tails.counts() + " " + tails.judgement());
    page.chart(
        ChartSpec.over("One-step residuals against normal quantiles", "normal quantile", expected)
            .add("residual", Mark.POINTS, Ink.BLUE, Downsampling.at(ranks, sorted))
            .add("perfect model", Mark.DASHED, Ink.ORANGE, expected)
            .height(280));
    page.note(
        "A residual is the place of a return in its forecast from the step before, as a normal"
            + " score. Points that bend away from the line show tails that the model misses;"
            + " 'volens compare' shows whether another does better.");
  }

  /** Every rank in the tails, where the plot says most, and ever fewer towards the middle. */
  private static int[] ranks(int count) {
    int[] ranks = new int[count];
    int size = 0;
    for (int rank = 0;
        2 * rank < count;
        rank = rank < WHOLE_TAIL ? rank + 1 : (int) (rank * GROWTH)) {
      ranks[size++] = rank;
    }
    for (int i = size - 1; i >= 0; i--) {
      if (count - 1 - ranks[i] > ranks[size - 1]) {
        ranks[size++] = count - 1 - ranks[i];
      }
    }
    return Arrays.copyOf(ranks, size);
  }
}
