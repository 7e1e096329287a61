package org.volens;

import java.util.List;
import org.volens.internal.analysis.TailScores;
import org.volens.internal.common.ListWith;
import org.volens.internal.notice.Warnings;

/**
 * Forecasts made without later data, and how they fared.
 *
 * @param options the fit's options, seed included
 * @param baselines RiskMetrics' exponential average ({@code ewma}), GARCH(1,1) ({@code garch}),
 *     GJR-GARCH ({@code gjr}) and, if the series has a measure, Realized GARCH ({@code
 *     realized_garch}). With a measure and horizons, HAR ({@code har}) follows. Later releases may
 *     add others after these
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
      days = ListWith.copyOf(days);
      coverage = List.copyOf(coverage);
    }

    /** One for each of {@link BacktestOptions#horizons}. */
    public List<Horizon> horizons() {
      return ListWith.carriedBy(days, Horizon.class);
    }

    /** How deep the hits went at one of the tested levels. */
    public Tail tail(double level) {
      if (coverage.stream().noneMatch(tested -> tested.level() == level)) {
        throw new InvalidInputException(
            "The level %s was not tested. Give one of %s."
                .formatted(level, coverage.stream().map(Coverage::level).toList()));
      }
      return TailScores.of(days, level);
    }
  }

  /**
   * The quantile loss and the test of expected shortfall. Without a hit, the last three are NaN.
   */
  public interface Tail {
    /**
     * The mean of (return - VaR) (level - 1 if the return is below the VaR, else level): lower is
     * better.
     */
    double quantileLoss();

    /** The mean return of the hits. */
    double meanHit();

    /** The mean expected shortfall that was forecast for those same days. */
    double meanShortfall();

    /** Small if the hits went deeper into the tail than the forecasts allowed. */
    double shortfallP();
  }

  /**
   * One step of the series, counted from 0. Without a usable return, the last three are NaN. In a
   * test over several steps it is the stretch that starts there: the forecast, the return and the
   * transform are of the sum, and the log score adds up those of its steps.
   *
   * @param pit the probability integral transform: the forecast's chance of a lower return
   */
  public record Day(int t, Risk forecast, double actual, double pit, double logScore) {}

  /**
   * How often returns lay beyond the value at risk: below it, or above it for a level above one
   * half. A small p-value speaks against the forecasts.
   *
   * @param days the days with a return
   * @param kupiecP tests that the share of hits is the tail's chance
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

  /**
   * A forecaster's record over one horizon. Each list has a value for each of its days.
   *
   * @param variances of the sum of this many returns from that day on, as forecast before it
   * @param realised the sum of their squares, scaled up for any that are missing; NaN if most are,
   *     or if the data end first
   * @param losses QLIKE, r - log r - 1, where r is that sum over its forecast; NaN unless the sum
   *     is positive
   */
  public record Horizon(
      int steps, List<Double> variances, List<Double> realised, List<Double> losses) {
    public Horizon {
      variances = List.copyOf(variances);
      realised = List.copyOf(realised);
      losses = List.copyOf(losses);
    }

    /** The mean loss: lower is better. NaN if no day could be scored. */
    public double qlike() {
      return losses.stream()
          .mapToDouble(loss -> loss)
          .filter(loss -> !Double.isNaN(loss))
          .average()
          .orElse(Double.NaN);
    }
  }
}
