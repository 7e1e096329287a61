package org.volens.internal.factor.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.Update.Outcome;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.Panel;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.factor.panel.FittedPanel;
import org.volens.internal.factor.panel.Preparation;
import org.volens.internal.factor.result.PanelFit;
import org.volens.internal.factor.risk.KnownFits;
import org.volens.internal.workflow.Splice;
import org.volens.internal.workflow.Updatable;
import org.volens.internal.workflow.Updater;

class PanelUpdateTest {
  private static final FactorDraw MODEL = KnownFits.model(3, 0.9, 0.2);
  private static final List<String> ASSETS = List.of("A0", "A1", "A2");
  private static final long[] TIMES =
      Stream.iterate(LocalDate.of(2020, 1, 6), day -> day.plusDays(1))
          .filter(day -> day.getDayOfWeek().getValue() < 6)
          .limit(101)
          .mapToLong(day -> day.toEpochDay() * 86_400_000)
          .toArray();

  /** With a holiday for all, filled in, and some for one asset alone. */
  private static double[][] prices() {
    double[][] returns = KnownFits.panel(MODEL, 100, 1).returns();
    double[][] prices = new double[3][101];
    for (int i = 0; i < 3; i++) {
      prices[i][0] = 50;
      for (int t = 1; t <= 100; t++) {
        prices[i][t] = prices[i][t - 1] * (t == 40 ? 1 : Math.exp(returns[i][t - 1] / 100));
      }
    }
    prices[1][75] = Double.NaN;
    prices[2][80] = Double.NaN;
    return prices;
  }

  /** From the prices in these rows, both included. */
  private static Panel rows(double[][] prices, int first, int last) {
    double[][] part =
        Arrays.stream(prices)
            .map(column -> Arrays.copyOfRange(column, first, last + 1))
            .toArray(double[][]::new);
    return Panel.ofPrices(ASSETS, part)
        .withTimeline(
            Timeline.of(Arrays.copyOfRange(TIMES, first + 1, last + 1), Timeline.Precision.DAY));
  }

  private static PanelFit fit(FittedPanel fitted) {
    return KnownFits.of(fitted, MODEL, 1);
  }

  /** The exact model's update, with a known fit in place of the sampler's. */
  private record Unsampled(PanelUpdate real) implements Updatable<Panel, FactorFit> {
    @Override
    public FactorFit fit() {
      return real.fit();
    }

    @Override
    public Splice<Panel> splice(Panel newer) {
      return real.splice(newer);
    }

    @Override
    public Optional<Advanced<FactorFit>> advance(Panel longer) {
      return real.advance(longer);
    }

    @Override
    public FactorFit refit(Panel joined) {
      return PanelUpdateTest.fit(Preparation.keepingAll(joined, FitOptions.defaults(), Map.of()));
    }

    @Override
    public String whyRefitted() {
      return real.whyRefitted();
    }
  }

  private static Updater.Updated<FactorFit> update(Panel old, Panel newer) {
    PanelFit fit = fit(Preparation.of(old, FactorOptions.defaults()));
    return Updater.update(new Unsampled(new PanelUpdate(fit, Monitor.NONE)), newer);
  }

  @Test
  void everyOverlapGivesThePanelOfAFreshFit() {
    Panel whole = Preparation.of(rows(prices(), 0, 100), FactorOptions.defaults()).panel();
    for (int first = 0; first < 80; first++) {
      Updater.Updated<FactorFit> update = update(rows(prices(), 0, 80), rows(prices(), first, 100));
      assertThat(update.outcome()).as("from %s", first).isEqualTo(Outcome.REFRESHED);
      assertThat(update.newSteps()).isEqualTo(20);
      assertThat(update.fit().panel().timeline()).isEqualTo(whole.timeline());
      assertThat(Arrays.deepEquals(update.fit().panel().returns(), whole.returns()))
          .as("from %s", first)
          .isTrue();
      assertThat(update.fit().panel().spans()).as("from %s", first).isDeepEqualTo(whole.spans());
    }
  }

  @Test
  void tellsOldNewsFromARevision() {
    Panel old = rows(prices(), 0, 80);
    assertThat(update(old, rows(prices(), 70, 80)).outcome()).isEqualTo(Outcome.UNCHANGED);
    double[][] late = prices();
    late[2][80] = late[2][79] * 1.01;
    Updater.Updated<FactorFit> update = update(old, rows(late, 70, 80));
    assertThat(update.outcome()).isEqualTo(Outcome.REVISED);
    assertThat(update.description()).contains("revised at 1 step,");
  }

  @Test
  void anAssetMayLeaveADatedFile() {
    Updater.Updated<FactorFit> update =
        update(rows(prices(), 0, 80), rows(prices(), 70, 100).select(List.of("A1", "A0")));
    assertThat(update.description()).contains("lack A2");
    assertThat(update.fit().panel().returns()[2][90]).isNaN();
  }

  @Test
  void anUndatedCopyMustBeWhole() {
    Panel whole = Panel.ofPrices(ASSETS, prices());
    assertThat(update(whole.slice(0, 80), whole).newSteps()).isEqualTo(20);
    assertRefused(whole.slice(0, 80), whole.slice(70, 100), "starts at the same step");
    assertRefused(whole.slice(0, 80), whole.slice(1, 100), "look like other series");
  }

  @Test
  void refusesWhatCannotContinueThePanel() {
    Panel old = rows(prices(), 0, 80);
    double[][] swapped = {prices()[0], prices()[2], prices()[1]};
    assertRefused(old, rows(swapped, 50, 100), "returns of 'A1'");
    assertRefused(old, rows(prices(), 85, 100), "steps between them may be lost");
    assertRefused(old, rows(prices(), 0, 70), "end before the fit's own");
    assertRefused(
        old, rows(prices(), 0, 100).select(List.of("A0")), "lack the fit's assets A1, A2");
    assertRefused(old, Panel.ofPrices(ASSETS, prices()), "is dated");
  }

  /** As from a file, which does not tell how many steps an asset's first return spans. */
  private static Panel read(double[][] prices, int first, int last) {
    List<Series> series = new ArrayList<>();
    for (int i = 0; i < prices.length; i++) {
      double[] own = prices[i];
      long[] times =
          IntStream.rangeClosed(first, last)
              .filter(t -> !Double.isNaN(own[t]))
              .skip(1)
              .mapToLong(t -> TIMES[t])
              .toArray();
      series.add(
          Series.ofPrices(Arrays.copyOfRange(own, first, last + 1))
              .withName(ASSETS.get(i))
              .withTimeline(Timeline.of(times, Timeline.Precision.DAY)));
    }
    return Panel.of(series);
  }

  @Test
  void twoRowsOfOverlapSpanEveryHoliday() {
    for (int from = 77; from <= 81; from++) {
      for (int to = from + 1; to <= 84; to++) {
        double[][] prices = prices();
        Arrays.fill(prices[0], from, to, Double.NaN);
        prices[2][80] = prices[2][79] * 1.01;
        Panel whole = Preparation.of(read(prices, 0, 100), FactorOptions.defaults()).panel();
        Panel joined = update(read(prices, 0, 80), read(prices, 79, 100)).fit().panel();
        assertThat(joined.spans()).as("%s to %s", from, to).isDeepEqualTo(whole.spans());
        assertThat(joined.returns()[0])
            .usingComparatorWithPrecision(1e-9)
            .containsExactly(whole.returns()[0]);
        assertThat(joined.lastPrices()).isEqualTo(whole.lastPrices()).hasSize(3);
      }
    }
  }

  @Test
  void aHolidayThatCannotBeSpannedIsRefused() {
    double[][] prices = prices();
    prices[2][79] = Double.NaN;
    Panel old = read(prices, 0, 80);
    assertRefused(old.withLastPrices(Map.of()), read(prices, 79, 100), "would be lost");
    assertThat(update(old.withLastPrices(Map.of()), read(prices, 78, 100)).newSteps())
        .isEqualTo(20);
    prices[2] = Arrays.stream(prices[2]).map(price -> price / 2).toArray();
    assertRefused(old, read(prices, 79, 100), "prices of 'A2' are far");
    assertThat(update(old, read(prices, 70, 100)).fit().panel().lastPrices())
        .containsEntry("A2", prices[2][100]);
  }

  @Test
  void anAssetThatLeavesKeepsItsLastPrice() {
    Panel newer = rows(prices(), 70, 100).select(List.of("A0", "A1"));
    assertThat(update(rows(prices(), 0, 80), newer).fit().panel().lastPrices())
        .containsEntry("A0", prices()[0][100])
        .containsEntry("A2", prices()[2][79]);
  }

  private static Panel dated(double[][] returns, int from, int to) {
    return Panel.ofReturns(List.of("A", "B", "C", "D"), returns)
        .withTimeline(Timeline.of(Arrays.copyOf(TIMES, 100), Timeline.Precision.DAY))
        .slice(from, to);
  }

  private static double[][] fourReturns() {
    return KnownFits.panel(KnownFits.model(4, 0.9, 0.2), 100, 1).returns();
  }

  private static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }

  @Test
  void oneSharedReturnTellsSwappedNamesFromACorrection() {
    double[][] y = fourReturns();
    Panel old = dated(y, 0, 80);
    assertThatThrownBy(
            () -> Continuity.check(old, dated(new double[][] {y[2], y[1], y[0], y[3]}, 79, 90)))
        .hasMessageContaining("under 'A' the returns that the fit has under 'C'");
    y[0][79] += 0.3;
    y[2][79] -= 0.3;
    assertThatCode(() -> Continuity.check(old, dated(y, 79, 90))).doesNotThrowAnyException();
  }

  @Test
  void withoutAnOverlapOtherUnitsAreRefusedAndACrashIsNot() {
    double[][] y = fourReturns();
    Panel old = dated(y, 0, 80);
    for (double factor : new double[] {100, 0.01}) {
      double[][] all = Arrays.stream(y).map(each -> times(factor, each)).toArray(double[][]::new);
      assertThatThrownBy(() -> Continuity.check(old, dated(all, 80, 83)))
          .hasMessageContaining("returns of the assets are about");
      assertThatThrownBy(
              () -> Continuity.check(old, dated(new double[][] {y[0], all[1], y[2], y[3]}, 80, 90)))
          .hasMessageContaining("returns of 'B' are about");
    }
    double[][] crash = Arrays.stream(y).map(each -> times(8, each)).toArray(double[][]::new);
    crash[0][80] = -200;
    for (int to = 81; to < 100; to++) {
      Panel newer = dated(crash, 80, to);
      assertThatCode(() -> Continuity.check(old, newer)).doesNotThrowAnyException();
    }
  }

  private static void assertRefused(Panel old, Panel newer, String words) {
    assertThatThrownBy(() -> update(old, newer))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }
}
