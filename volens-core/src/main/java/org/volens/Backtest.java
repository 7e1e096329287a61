package org.volens;

import java.util.List;
import org.volens.internal.notice.Warnings;

/**
 * One-step forecasts made without later data, and how they fared.
 *
 * @param options the fit's options, seed included
 * @param baselines RiskMetrics' exponential average ({@code ewma}), and GARCH(1,1) ({@code garch})
 * @param fits how many full fits were needed; the other steps reweighted the draws
 * @param reliable false if one of those fits failed a check
 */
public record Backtest(
    FitOptions options,
    Track model,
    List<Track> baselines,
    int fits,
    boolean reliable,
    List<String> warnings) {
  public Backtest {
    baselines = List.copyOf(baselines);
    warnings = Warnings.copyOf(warnings, reliable);
  }

  /** The {@link #warnings()}, each with its code, severity and facts. */
  public List<Notice> notices() {
    return Warnings.copyOf(warnings).notices();
  }

  /**
   * One forecaster's record.
   *
   * @param logScore the sum of the days' log predictive densities: higher is better
   * @param coverage one for each level
   */
  public record Track(String label, List<Day> days, double logScore, List<Coverage> coverage) {
    public Track {
      days = List.copyOf(days);
      coverage = List.copyOf(coverage);
    }
  }

  /**
   * One step of the series, counted from 0. Without a usable return, the last three are NaN.
   *
   * @param pit the probability integral transform: the forecast's chance of a lower return
   */
  public record Day(int t, Risk forecast, double actual, double pit, double logScore) {}

  /**
   * How often returns fell below the value at risk. A small p-value speaks against the forecasts.
   *
   * @param days the days with a return
   * @param kupiecP tests that the share of hits is the level
   * @param independenceP Christoffersen's test that a hit does not foretell the next
   * @param conditionalP Christoffersen's test of both together
   */
  public record Coverage(
      double level,
      int days,
      int hits,
      double kupiecP,
      double independenceP,
      double conditionalP,
      Zone zone) {}

  /** The Basel traffic light: yellow from the 95% point of the hits' law, red from its 99.99%. */
  public enum Zone {
    GREEN,
    YELLOW,
    RED
  }
}
