package org.volens.internal.factor.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.hipparchus.util.FastMath;
import org.volens.Notice;
import org.volens.factor.Panel;
import org.volens.internal.notice.Catalogue;

/**
 * Finds the assets that correlate with the others better a step or two earlier or later: their
 * dates are wrong, or their market closes at another hour.
 *
 * <p>To avoid comparing all pairs, each asset in turn is shifted to where it correlates best with a
 * weighted sum of the rest. A whole group that is misaligned thus moves over one by one. Assets
 * that correlate with that sum at no shift, such as bonds among shares, then get a sum of their
 * own.
 */
final class LeadsAndLags {
  private static final int[] SHIFTS = {0, 1, -1, 2, -2};
  private static final int PASSES = 3;
  private static final int MOST_SUMS = 3;

  /** This many last steps are also checked alone, as a new data source may misalign only them. */
  private static final int LATEST = 250;

  private static final int FEWEST_SHARED = 30;
  private static final double LEAST_CORRELATION = 0.2;

  /** Roughly the chance that independent assets show a significant correlation at any shift. */
  private static final double FALSE_ALARM = 1e-4;

  /** By how many standard errors the shifted correlation must exceed the unshifted one. */
  private static final double LEAST_LEAD = 3;

  /**
   * Beyond this ratio of shifted to unshifted correlation the dates are suspect. Markets that only
   * close at different hours stay below it.
   */
  private static final double MISDATED_RATIO = 3;

  /** The steps on either side that give a return's local scale. */
  private static final int NEIGHBOURS = 10;

  private static final double LARGEST_SCORE = 3;

  /**
   * An asset's correlation with a sum, over {@code shared} steps. A positive shift means that it
   * lags.
   */
  private record CrossCorrelation(int shift, double correlation, int shared) {
    double standardScore() {
      return FastMath.atanh(correlation) * Math.sqrt(shared);
    }
  }

  /** Both correlations are signed so that the shifted one is positive. */
  private record Finding(int asset, int shift, double shifted, double same) {
    boolean isMisdated() {
      return shifted > MISDATED_RATIO * same;
    }
  }

  private final double[][] scores;
  private final double significant;
  private final List<Finding> findings = new ArrayList<>();

  private LeadsAndLags(double[][] scores) {
    this.scores = scores;
    significant = Math.sqrt(2 * Math.log(SHIFTS.length * scores.length / FALSE_ALARM));
    int[] left = IntStream.range(0, scores.length).toArray();
    for (int sum = 0; sum < MOST_SUMS && left.length > 1; sum++) {
      left = search(left);
    }
  }

  static List<Notice> in(Panel panel) {
    double[][] scores = panel.returns();
    int[][] spans = panel.spans();
    Arrays.setAll(scores, i -> standardised(scores[i], spans[i]));
    List<Finding> all = new LeadsAndLags(scores).findings;
    List<Finding> misdated = all.stream().filter(Finding::isMisdated).toList();
    int steps = panel.steps();
    if (misdated.isEmpty() && steps > LATEST) {
      Arrays.setAll(scores, i -> Arrays.copyOfRange(scores[i], steps - LATEST, steps));
      misdated = new LeadsAndLags(scores).findings.stream().filter(Finding::isMisdated).toList();
    }
    if (!misdated.isEmpty()) {
      return List.of(notice(Catalogue.ASSETS_OUT_OF_STEP, misdated, panel));
    }
    return all.isEmpty() ? List.of() : List.of(notice(Catalogue.ASSETS_CLOSE_APART, all, panel));
  }

  /** One notice for all findings, which quotes the correlations of the clearest. */
  private static Notice notice(Catalogue entry, List<Finding> found, Panel panel) {
    Finding clearest =
        found.stream()
            .max(Comparator.comparingDouble(each -> each.shifted - each.same))
            .orElseThrow();
    List<String> names = found.stream().map(each -> panel.assets().get(each.asset)).toList();
    String when =
        (Math.abs(clearest.shift) == 1 ? "a step " : "two steps ")
            + (clearest.shift > 0 ? "earlier" : "later");
    boolean alike = found.stream().allMatch(each -> each.shift == clearest.shift);
    return entry.notice(
        Panels.choices(names),
        alike ? when : "an earlier or later step",
        clearest.shifted,
        clearest.same,
        names.size());
  }

  /**
   * The returns divided by their neighbours' mean size, and clipped, so that no crisis or single
   * day dominates. A return that is missing or spans several steps gives 0.
   */
  private static double[] standardised(double[] returns, int[] spans) {
    int[] own = new int[returns.length];
    double[] moves = new double[returns.length];
    int count = 0;
    for (int t = 0; t < returns.length; t++) {
      own[count] = t;
      moves[count] = returns[t];
      count += spans[t] == 1 && Math.abs(returns[t]) > 0 ? 1 : 0;
    }
    double[] scores = new double[returns.length];
    double median = new Percentile().evaluate(moves, 0, count, 50);
    double[] sizesBefore = new double[count + 1];
    for (int k = 0; k < count; k++) {
      sizesBefore[k + 1] = sizesBefore[k] + Math.abs(moves[k] - median);
    }
    for (int k = 0; k < count; k++) {
      int from = Math.max(0, k - NEIGHBOURS);
      int to = Math.min(count, k + NEIGHBOURS + 1);
      double size = Double.MIN_NORMAL + (sizesBefore[to] - sizesBefore[from]) / (to - from);
      double score = (returns[own[k]] - median) / size;
      scores[own[k]] = Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, score));
    }
    return scores;
  }

  /** Adds the findings among these assets, and returns those uncorrelated with their sum. */
  private int[] search(int[] assets) {
    CrossCorrelation[] best = aligned(assets);
    int[] correlated = Arrays.stream(assets).filter(i -> isSignificant(best[i])).toArray();
    if (correlated.length == 0) {
      return correlated;
    }
    int usual =
        Arrays.stream(correlated)
            .map(i -> best[i].shift)
            .distinct()
            .boxed()
            .max(
                Comparator.comparingLong(
                    shift -> Arrays.stream(correlated).filter(i -> best[i].shift == shift).count()))
            .orElseThrow();
    double[] others = new double[scores[0].length];
    for (int i : correlated) {
      add(others, i, 0, best[i].shift == usual ? best[i].correlation : 0);
    }
    for (int i : correlated) {
      if (best[i].shift != usual) {
        judge(
            i, crossCorrelation(i, others, best[i].shift - usual), crossCorrelation(i, others, 0));
      }
    }
    return Arrays.stream(assets).filter(i -> !isSignificant(best[i])).toArray();
  }

  /** By asset, its best shift against the sum of the others, each of them at its own best shift. */
  private CrossCorrelation[] aligned(int[] assets) {
    CrossCorrelation[] best = new CrossCorrelation[scores.length];
    double[] sum = new double[scores[0].length];
    for (int i : assets) {
      best[i] = new CrossCorrelation(0, LEAST_CORRELATION, 0);
      add(sum, i, 0, best[i].correlation);
    }
    for (int pass = 0; pass < PASSES; pass++) {
      for (int k = assets.length - 1; k >= 0; k--) {
        int i = assets[k];
        add(sum, i, best[i].shift, -best[i].correlation);
        best[i] =
            Arrays.stream(SHIFTS)
                .mapToObj(shift -> crossCorrelation(i, sum, shift))
                .max(Comparator.comparingDouble(each -> Math.abs(each.standardScore())))
                .orElseThrow();
        add(sum, i, best[i].shift, best[i].correlation);
      }
    }
    return best;
  }

  private void judge(int asset, CrossCorrelation shifted, CrossCorrelation same) {
    double size = Math.abs(shifted.correlation);
    double rest = Math.signum(shifted.correlation) * same.correlation;
    double error = Math.sqrt(1.0 / shifted.shared + 1.0 / same.shared);
    if (isSignificant(shifted)
        && FastMath.atanh(size) - FastMath.atanh(rest) > LEAST_LEAD * error) {
      findings.add(new Finding(asset, shifted.shift, size, rest));
    }
  }

  private boolean isSignificant(CrossCorrelation crossCorrelation) {
    return Math.abs(crossCorrelation.correlation) > LEAST_CORRELATION
        && Math.abs(crossCorrelation.standardScore()) > significant;
  }

  private void add(double[] sum, int asset, int shift, double weight) {
    for (int t = Math.max(0, shift); t < sum.length + Math.min(0, shift); t++) {
      sum[t - shift] += weight * scores[asset][t];
    }
  }

  private CrossCorrelation crossCorrelation(int asset, double[] sum, int shift) {
    double xx = 0;
    double xy = 0;
    double yy = 0;
    int shared = 0;
    for (int t = Math.max(0, shift); t < sum.length + Math.min(0, shift); t++) {
      double x = scores[asset][t];
      double y = sum[t - shift];
      // Where the asset was alone, taking it out of the sum leaves its rounding error.
      if (x != 0 && Math.abs(y) > 1e-9) {
        xx += x * x;
        xy += x * y;
        yy += y * y;
        shared++;
      }
    }
    double correlation = shared < FEWEST_SHARED ? 0 : xy / Math.sqrt(xx * yy);
    return new CrossCorrelation(shift, Math.max(-0.9999, Math.min(0.9999, correlation)), shared);
  }
}
