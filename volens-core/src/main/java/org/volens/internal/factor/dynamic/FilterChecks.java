package org.volens.internal.factor.dynamic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.volens.Notice;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.panel.Panels;
import org.volens.internal.notice.Catalogue;

/**
 * Tests the filter's latest forecasts against what came. The limits lie four to five standard
 * errors out, so that a sound fit fails one less than once in a thousand.
 */
final class FilterChecks {
  private static final int FEWEST_STEPS = 40;

  /** The mean and sd of the size of a heavy-tailed residual, counted up to {@link #LARGEST}. */
  private static final double USUAL_SIZE = 0.75;

  private static final double SD_OF_SIZE = 0.62;
  private static final double LARGEST = 3;
  private static final double ERRORS = 4.5;

  /** A residual beyond this comes about once in 250 steps. */
  private static final double FAR = 4;

  private static final double CHANCE_OF_FAR = 0.004;
  private static final double RARE = 1e-5;

  /** One asset is judged on fewer steps, and only a gross miss counts, as there are many. */
  private static final int STEPS_OF_AN_ASSET = 60;

  private static final double GROSS = 2.5;

  private final FilterRun run;
  private final List<String> assets;
  private final double[] portfolio;

  FilterChecks(FilterRun run, List<String> assets) {
    this.run = run;
    this.assets = assets;
    portfolio = run.latest(assets.size(), FilterRun.RECENT_STEPS);
  }

  /** How large the moves were, over how large they were forecast to be. */
  private static double sizeRatio(double[] residuals) {
    return Arrays.stream(residuals).map(z -> Math.min(LARGEST, Math.abs(z))).average().orElse(0)
        / USUAL_SIZE;
  }

  private int farMoves() {
    return (int) Arrays.stream(portfolio).filter(z -> Math.abs(z) > FAR).count();
  }

  private double autocorrelation() {
    double[] z =
        Arrays.stream(portfolio).map(y -> Math.max(-LARGEST, Math.min(LARGEST, y))).toArray();
    double mean = Moments.mean(z);
    double products = 0;
    for (int t = 1; t < z.length; t++) {
      products += (z[t] - mean) * (z[t - 1] - mean);
    }
    return products / (z.length * Moments.variance(z));
  }

  Map<String, Double> diagnostics() {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("checked_steps", (double) portfolio.length);
    figures.put("size_ratio", sizeRatio(portfolio));
    figures.put("far_moves", (double) farMoves());
    figures.put("autocorrelation", autocorrelation());
    return Collections.unmodifiableMap(figures);
  }

  List<Notice> notices() {
    List<Notice> notices = new ArrayList<>();
    int steps = portfolio.length;
    if (!Arrays.stream(run.end().state().toArray()).allMatch(Double::isFinite)) {
      return List.of(Catalogue.FILTER_FAILED.notice());
    }
    if (steps < FEWEST_STEPS) {
      return List.of(Catalogue.FILTER_UNTESTED.notice(steps, FEWEST_STEPS));
    }
    double error = ERRORS / Math.sqrt(steps);
    if (Math.abs(sizeRatio(portfolio) - 1) > error * SD_OF_SIZE / USUAL_SIZE) {
      notices.add(Catalogue.FILTER_MISCALIBRATED.notice(steps, sizeRatio(portfolio)));
    }
    if (BinomialDistribution.of(steps, CHANCE_OF_FAR).survivalProbability(farMoves() - 1) < RARE) {
      notices.add(Catalogue.FILTER_TAILS.notice(farMoves(), steps));
    }
    if (Math.abs(autocorrelation()) > error) {
      notices.add(Catalogue.PANEL_AUTOCORRELATED.notice(autocorrelation(), steps));
    }
    List<String> misjudged =
        IntStream.range(0, assets.size()).filter(this::isMisjudged).mapToObj(assets::get).toList();
    if (!misjudged.isEmpty()) {
      notices.add(
          Catalogue.ASSETS_MISCALIBRATED.notice(Panels.some(misjudged, ", "), misjudged.size()));
    }
    return notices;
  }

  private boolean isMisjudged(int asset) {
    double[] residuals = run.latest(asset, STEPS_OF_AN_ASSET);
    return residuals.length >= FEWEST_STEPS
        && Math.abs(Math.log(sizeRatio(residuals))) > Math.log(GROSS);
  }
}
