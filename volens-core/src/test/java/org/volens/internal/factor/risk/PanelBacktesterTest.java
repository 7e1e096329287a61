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

class PanelBacktesterTest {
  private static final FactorDraw MODEL = KnownFits.model(3, 0.95, 0.25);
  private static final Panel PANEL = KnownFits.panel(MODEL, 200, 2);
  private static final Portfolio HELD = Portfolio.of(Map.of("A0", 1, "A2", -0.5));

  private final List<Integer> windows = new ArrayList<>();

  private FactorBacktest run(Panel panel, BacktestOptions plan, int threads) {
    return new PanelBacktester(
            panel,
            KnownFits.options(threads),
            new Positions(HELD, panel, Map.of()),
            plan,
            Monitor.NONE)
        .run(
            (window, earlier, monitor) -> {
              windows.add(window.steps());
              return KnownFits.of(FittedPanel.plain(window), MODEL, 1);
            },
            List.of());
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
  void refitsOnItsWindowAndLeavesOutWhatIsClosed() {
    double[][] returns = PANEL.returns();
    int[][] spans = PANEL.spans();
    returns[2][149] = Double.NaN;
    spans[2][150] = 2;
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
    double both =
        100 * Math.expm1((returns[0][146] + returns[0][147]) / 100)
            - 50 * Math.expm1((returns[2][146] + returns[2][147]) / 100);
    assertThat(days.get(0).actual()).isCloseTo(both, within(1e-10));
    assertThat(test.portfolio().notices())
        .filteredOn(notice -> notice.code().equals("holdings-left-out"))
        .extracting(Notice::facts)
        .containsExactly(Map.of("partial", 4, "forecasts", 27, "assets", "A2"));
    assertThat(test.joint().get(0).logScores()).hasSize(54);
    assertThat(tracks(test)).allMatch(track -> Double.isFinite(track.logScore()));
  }

  @Test
  void aReturnThatSpansAHolidayInsideAStretchCounts() {
    Panel panel =
        Panel.ofReturns(List.of("A"), new double[][] {{1, Double.NaN, 2, 4, Double.NaN, 8}})
            .withSpans(new int[][] {{1, 1, 2, 1, 1, 1}});
    Outcomes outcomes = new Outcomes(panel, panel.assets());
    assertThat(outcomes.over(0, 4)[0]).isEqualTo(7);
    assertThat(outcomes.over(2, 2)[0]).isNaN();
    assertThat(outcomes.over(3, 3)[0]).isNaN();
  }
}
