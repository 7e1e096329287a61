package org.volens.io.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.volens.Backtest;
import org.volens.Backtest.Coverage;
import org.volens.Backtest.Zone;
import org.volens.BacktestOptions;
import org.volens.FitOptions;
import org.volens.Risk;
import org.volens.Series;
import org.volens.io.MadeFits;
import org.volens.io.Origin;
import org.volens.io.ReadOptions;
import org.volens.io.internal.BacktestFacts;
import org.volens.io.internal.BacktestFacts.Finding;
import org.volens.io.internal.BacktestRun;

class BacktestReportTest {
  /** Scores that alternate between {@code score} plus and minus {@code swing}. */
  private static Backtest.Track track(
      String label, Series series, int last, double score, double swing) {
    Random random = new Random(1);
    double[] returns = series.returns();
    List<Backtest.Day> days = new ArrayList<>();
    for (int t = returns.length - last; t < returns.length; t++) {
      Map<Double, Double> limits = Map.of(0.01, -random.nextDouble(), 0.05, random.nextDouble());
      Risk risk = new Risk(0, 1, limits, limits);
      days.add(
          new Backtest.Day(
              t, risk, returns[t], random.nextDouble(), score + (t % 2 == 0 ? swing : -swing)));
    }
    List<Coverage> coverage =
        List.of(
            new Coverage(0.01, last, 1, 1, 1, 1, Zone.GREEN),
            new Coverage(0.05, last, 5, 1, 1, 1, Zone.GREEN));
    return new Backtest.Track(label, days, last * score, coverage);
  }

  private static BacktestRun run(Series series, int last, Origin origin) {
    List<Backtest.Track> baselines =
        List.of(track("ewma", series, last, -1.05, 1), track("garch", series, last, -0.7, 1));
    Backtest result =
        new Backtest(
            FitOptions.defaults().withSeed(1),
            track("sv", series, last, -1, 0),
            baselines,
            1,
            true,
            List.of());
    return new BacktestRun(series, BacktestOptions.ofLast(last), result, origin);
  }

  @Test
  void aLongTestStaysUnderTwoMegabytesAndUsersTextStaysText() throws IOException {
    String hostile = "<!--</script><evil>";
    Origin origin = new Origin(hostile, ReadOptions.defaults(), hostile, List.of(hostile), hostile);
    StringWriter out = new StringWriter();

    BacktestReport.write(run(MadeFits.series(61_000, 1).withName(hostile), 60_000, origin), out);

    assertThat(out.toString()).contains("of the 60,000 steps").doesNotContain("<evil", "<!--");
    assertThat(out.toString().getBytes(StandardCharsets.UTF_8).length).isLessThan(1_800_000);
  }

  @Test
  void theVerdictSaysSoWhenABaselineWins() {
    BacktestRun run = run(MadeFits.series(300, 1), 100, Origin.NONE);

    assertThat(run.leadOver(run.result().baselines().get(0)).standardError())
        // Four lags of an alternating lead leave a variance of 20 in the sum.
        .isCloseTo(Math.sqrt(20 * 100 / 99.0), within(1e-9));
    assertThat(BacktestFacts.verdict(run))
        .containsExactly(
            "The 1% value at risk passed its tests, with 1 hit against 1.0 expected.",
            "By log score the model was clearly behind the strongest baseline, GARCH(1,1).",
            "It was not clearly different from EWMA.");
  }

  @Test
  void theFindingFollowsTheTests() {
    assertThat(Finding.of(new Coverage(0.01, 250, 5, 0.16, 1, 1, Zone.YELLOW)))
        .isEqualTo(Finding.TOO_MANY);
    assertThat(Finding.of(new Coverage(0.01, 250, 0, 0.02, 1, 1, Zone.GREEN)))
        .isEqualTo(Finding.TOO_FEW);
    assertThat(Finding.of(new Coverage(0.01, 250, 3, 0.7, 0.01, 0.04, Zone.GREEN)))
        .isEqualTo(Finding.CLUSTERED);
    assertThat(Finding.of(new Coverage(0.01, 20, 0, 0.5, 1, 1, Zone.GREEN)))
        .isEqualTo(Finding.TOO_SHORT);
  }
}
