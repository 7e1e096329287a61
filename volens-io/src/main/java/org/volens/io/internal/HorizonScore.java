package org.volens.io.internal;

import java.util.ArrayList;
import java.util.List;
import org.volens.Backtest;
import org.volens.Estimate;
import org.volens.internal.analysis.Lead;

/**
 * One forecaster's QLIKE at one horizon of a backtest.
 *
 * @param lead its loss minus the model's; NaN for the model itself
 */
public record HorizonScore(int steps, String label, long scored, double qlike, Estimate lead) {
  public static final List<String> HEADER =
      List.of("variance over", "forecasts", "QLIKE", "model's lead", "standard error");
  public static final String MEANING =
      "QLIKE scores each forecast against the sum of the squared returns that followed: lower is better.\nThe standard errors allow for the overlap, and need a test of six horizons or more.";

  /** Each horizon, and within it the model and then the baselines. */
  public static List<HorizonScore> of(BacktestRun run) {
    List<HorizonScore> scores = new ArrayList<>();
    List<Backtest.Horizon> model = run.result().model().horizons();
    List<Backtest.Track> tracks = run.tracks();
    for (int h = 0; h < model.size(); h++) {
      for (int k = 0; k < tracks.size(); k++) {
        Backtest.Horizon own = tracks.get(k).horizons().get(h);
        scores.add(
            new HorizonScore(
                own.steps(),
                tracks.get(k).label(),
                own.losses().stream().filter(loss -> !loss.isNaN()).count(),
                own.qlike(),
                k == 0 ? new Estimate(Double.NaN, Double.NaN) : Lead.inLoss(model.get(h), own)));
      }
    }
    return scores;
  }

  /** The rows under {@link #HEADER}. */
  public static List<List<String>> rows(BacktestRun run) {
    return of(run).stream().map(HorizonScore::row).toList();
  }

  private List<String> row() {
    return List.of(
        steps + (steps == 1 ? " step, " : " steps, ") + BacktestFacts.name(label),
        Figures.count((double) scored),
        figure(qlike),
        figure(lead.value()),
        figure(lead.standardError()));
  }

  private static String figure(double value) {
    return Double.isNaN(value) ? "" : Figures.fixed(value, 4);
  }
}
