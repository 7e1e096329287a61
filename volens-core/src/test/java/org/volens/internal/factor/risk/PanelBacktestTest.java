package org.volens.internal.factor.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.volens.Backtest;
import org.volens.BacktestOptions;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.factor.FactorBacktest;
import org.volens.factor.Panel;
import org.volens.factor.Portfolio;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.factor.panel.FittedPanel;

class PanelBacktestTest {
  private static final FactorDraw MODEL = KnownFits.model(3, 0.95, 0.25);
  private static final Panel PANEL = KnownFits.panel(MODEL, 200, 2);
  private static final Portfolio HELD = Portfolio.of(Map.of("A0", 1, "A2", -0.5));

  private final List<Integer> windows = new ArrayList<>();

  private FactorBacktest run(Panel panel, BacktestOptions plan, int threads) {
    return run(panel, HELD, plan, threads);
  }

  private FactorBacktest run(Panel panel, Portfolio held, BacktestOptions plan, int threads) {
    return new PanelBacktest(
            panel,
            KnownFits.options(threads),
            new Positions(held, panel, Map.of()),
            plan,
            (window, earlier, monitor) -> {
              windows.add(window.steps());
              return KnownFits.of(FittedPanel.plain(window), MODEL, 1);
            },
            Monitor.NONE)
        .run();
  }

  private static List<Backtest.Track> tracks(FactorBacktest test) {
    List<Backtest.Track> tracks = new ArrayList<>(test.portfolio().baselines());
    tracks.add(test.portfolio().model());
    return tracks;
  }

  @Test
  void noForecastDependsOnItsOwnStepOrALaterOneOrOnTheThreads() {
    double[][] changed = PANEL.returns();
    for (double[] column : changed) {
      Arrays.setAll(column, t -> t < 196 ? column[t] : 3 * column[t]);
    }
    BacktestOptions plan = BacktestOptions.ofLast(8);
    FactorBacktest plain = run(PANEL, plan, 1);
    FactorBacktest other = run(Panel.ofReturns(PANEL.assets(), changed), plan, 2);
    for (int k = 0; k < 4; k++) {
      List<Backtest.Day> days = tracks(plain).get(k).days();
      List<Backtest.Day> others = tracks(other).get(k).days();
      assertThat(others.subList(0, 4)).isEqualTo(days.subList(0, 4));
      assertThat(others.get(4).forecast()).isEqualTo(days.get(4).forecast());
      assertThat(others.get(5).forecast().sd()).isGreaterThan(days.get(5).forecast().sd());
      assertThat(
              Arrays.mismatch(plain.joint().get(k).logScores(), other.joint().get(k).logScores()))
          .isEqualTo(4);
    }
  }

  @Test
  void refitsOnItsWindowAndCarriesWhatIsClosed() {
    double[][] returns = PANEL.returns();
    int[][] spans = PANEL.spans();
    returns[2][148] = Double.NaN;
    returns[2][149] = Double.NaN;
    spans[2][150] = 3;
    returns[2][153] = Double.NaN;
    spans[2][154] = 2;
    FactorBacktest test =
        run(
            Panel.ofReturns(PANEL.assets(), returns).withSpans(spans),
            BacktestOptions.ofLast(54).withSteps(2).withWindow(100),
            1);
    assertThat(windows).containsExactly(100, 100);
    List<Backtest.Day> days = test.portfolio().model().days();
    double longOnly = 100 * Math.expm1((returns[0][148] + returns[0][149]) / 100);
    assertThat(days.get(1).actual()).isCloseTo(longOnly, within(1e-10));
    double caughtUp =
        100 * Math.expm1((returns[0][150] + returns[0][151]) / 100)
            - 50 * Math.expm1((returns[2][150] + returns[2][151]) / 100);
    assertThat(days.get(2).actual()).isCloseTo(caughtUp, within(1e-10));
    double both =
        100 * Math.expm1((returns[0][146] + returns[0][147]) / 100)
            - 50 * Math.expm1((returns[2][146] + returns[2][147]) / 100);
    assertThat(days.get(0).actual()).isCloseTo(both, within(1e-10));
    assertThat(test.portfolio().notices())
        .filteredOn(notice -> notice.code().equals("holdings-left-out"))
        .extracting(Notice::facts)
        .containsExactly(Map.of("partial", 1, "forecasts", 27, "assets", "A2"));
    assertThat(test.joint().get(0).logScores()).hasSize(54);
    assertThat(tracks(test)).allMatch(track -> Double.isFinite(track.logScore()));
  }

  @Test
  void scoresWhatTheHolderHadOverAnUnchangedCloseAndAHoliday() {
    double[][] returns = PANEL.returns();
    int[][] spans = PANEL.spans();
    returns[0][193] = 0;
    returns[1][196] = Double.NaN;
    spans[1][197] = 2;
    Panel panel = Panel.ofReturns(PANEL.assets(), returns).withSpans(spans);
    for (Backtest.Track track :
        tracks(run(panel, Portfolio.equalWeights(), BacktestOptions.ofLast(8), 1))) {
      for (int t = 192; t < 200; t++) {
        double had = 0;
        for (double[] column : returns) {
          had += Double.isNaN(column[t]) ? 0 : 100 * Math.expm1(column[t] / 100) / 3;
        }
        assertThat(track.days().get(t - 192).actual()).isCloseTo(had, within(1e-10));
      }
    }
  }

  @Test
  void aReturnThatCatchesUpIsForecastOverAllItsSteps() {
    double[][] returns = PANEL.returns();
    int[][] spans = PANEL.spans();
    Arrays.fill(returns[0], 196, 199, Double.NaN);
    Panel gap = Panel.ofReturns(PANEL.assets(), returns);
    spans[0][199] = 4;
    Portfolio one = Portfolio.of(Map.of("A0", 1));
    List<Backtest.Track> single = tracks(run(gap, one, BacktestOptions.ofLast(1), 1));
    List<Backtest.Track> four =
        tracks(run(gap.withSpans(spans), one, BacktestOptions.ofLast(1), 1));
    for (int k = 0; k < single.size(); k++) {
      assertThat(four.get(k).days().get(0).forecast().sd())
          .isCloseTo(2 * single.get(k).days().get(0).forecast().sd(), within(0.01));
    }
  }
}
