package org.volens.internal.factor.panel;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.volens.FitOptions;
import org.volens.Mean;
import org.volens.Model;
import org.volens.Notice;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.factor.FactorOptions;
import org.volens.factor.Panel;

class PreparationTest {
  private static final int STEPS = 300;
  private static final long MONDAY = LocalDate.of(2020, 1, 6).toEpochDay();

  private final Random random = new Random(1);

  private double[] noise(int steps) {
    return IntStream.range(0, steps).mapToDouble(t -> random.nextGaussian()).toArray();
  }

  private double[][] columns(int assets) {
    return IntStream.range(0, assets).mapToObj(i -> noise(STEPS)).toArray(double[][]::new);
  }

  private static Panel panel(double[][] columns) {
    return Panel.ofReturns(
        IntStream.range(0, columns.length).mapToObj(i -> "" + (char) ('A' + i)).toList(), columns);
  }

  private static FittedPanel prepared(Panel panel) {
    return Preparation.of(panel, FactorOptions.defaults());
  }

  /** On the chosen days of 1,000 that start on a Monday. */
  private Series on(String name, IntPredicate days) {
    long[] times =
        IntStream.range(0, 1000).filter(days).mapToLong(d -> (MONDAY + d) * 86_400_000).toArray();
    return Series.ofReturns(noise(times.length))
        .withName(name)
        .withTimeline(Timeline.of(times, Timeline.Precision.DAY));
  }

  @Test
  void aCleanPanelOnlyLosesItsMeansAndAHugeFallStays() {
    double[][] columns = columns(3);
    columns[0][100] = -94;
    columns[1][100] = -94;
    FittedPanel fitted = prepared(panel(columns));
    assertThat(fitted.panel().returns()).isEqualTo(columns);
    assertThat(fitted.notices()).isEmpty();
    assertThat(fitted.data().returns()[0][100]).isEqualTo(-94 - fitted.means()[0]);
    assertThat(fitted.means()[0]).isCloseTo(0, within(0.15));
  }

  @Test
  void aFilledHolidayIsSpannedAndOneOfAllMarketsGoes() {
    double[][] columns = columns(3);
    columns[0][50] = 0;
    for (double[] column : columns) {
      column[80] = 0;
    }
    FittedPanel fitted =
        Preparation.of(
            panel(columns),
            FactorOptions.defaults().withFit(FitOptions.defaults().withMean(Mean.DEMEAN)));
    assertThat(fitted.panel().steps()).isEqualTo(STEPS - 1);
    assertThat(fitted.data().returns()[0][50]).isNaN();
    assertThat(fitted.data().spans()[0][51]).isEqualTo(2);
    assertThat(fitted.data().spans()[1]).containsOnly(1);
    assertThat(fitted.means()[0])
        .isCloseTo(Arrays.stream(columns[0]).sum() / (STEPS - 1), within(1e-12));
    assertThat(fitted.data().returns()[0][51]).isEqualTo(columns[0][51] - 2 * fitted.means()[0]);
  }

  @Test
  void onRequestEveryZeroStays() {
    double[][] columns = columns(3);
    Arrays.fill(columns[0], 50, 65, 0);
    Arrays.stream(columns).forEach(column -> column[80] = 0);
    FactorOptions keeping =
        FactorOptions.defaults().withFit(FitOptions.defaults().withKeepZeros(true));
    assertThat(Preparation.of(panel(columns), keeping).panel().returns()).isEqualTo(columns);
  }

  @Test
  void returnsTooExtremeToSquareAreRefused() {
    for (double scale : new double[] {1e200, 1e-200}) {
      double[][] columns = columns(3);
      Arrays.setAll(columns[1], t -> scale * columns[1][t]);
      assertThatThrownBy(() -> prepared(panel(columns)))
          .hasMessageContainingAll("'B'", "change the units");
    }
  }

  @Test
  void zerosThatRoundingExplainsMostlyStay() {
    double[][] columns = columns(3);
    Arrays.setAll(columns[0], t -> Math.rint(4 * columns[0][t]) / 4);
    long zeros = Arrays.stream(columns[0]).filter(y -> y == 0).count();
    double[] kept = prepared(panel(columns)).panel().returns()[0];
    assertThat(Arrays.stream(kept).filter(y -> y == 0).count()).isGreaterThan(zeros / 2);
  }

  @Test
  void theReturnAfterALongHaltIsDropped() {
    double[][] columns = columns(3);
    Arrays.fill(columns[0], 100, 115, 0);
    Arrays.fill(columns[1], 0, 40, NaN);
    Arrays.fill(columns[2], 250, STEPS, 0);
    FittedPanel fitted = prepared(panel(columns));
    assertThat(Arrays.stream(fitted.panel().returns()[0]).filter(Double::isNaN)).hasSize(16);
    assertThat(fitted.notices())
        .extracting(Notice::code)
        .containsExactly("panel-zeros", "panel-spans", "assets-start-late", "assets-end-early");
  }

  @Test
  void laterRowsNeverChangeEarlierOnesAndNoMoveIsLost() {
    for (int trial = 0; trial < 10; trial++) {
      double[][] columns = columns(2 + 2 * trial);
      for (int t = 0; t < STEPS - 1; t++) {
        double chance = random.nextInt(20) == 0 ? 0.93 : 0.03;
        for (double[] column : columns) {
          column[t] = random.nextDouble() < chance ? 0 : column[t];
        }
      }
      Panel whole = Closures.of(panel(columns), false).panel();
      Panel start = Closures.of(panel(columns).slice(0, 50 + random.nextInt(200)), false).panel();
      assertThat(start.returns()).isEqualTo(whole.slice(0, start.steps()).returns());
      assertThat(start.spans()).isEqualTo(whole.slice(0, start.steps()).spans());
      for (int i = 0; i < columns.length; i++) {
        assertThat(Arrays.stream(Screening.known(whole.returns()[i])).sum())
            .isCloseTo(Arrays.stream(columns[i]).sum(), within(1e-9));
      }
    }
  }

  @Test
  void whatCannotBeUsedIsSetAsideWithItsReason() {
    double[][] columns = columns(10);
    Arrays.setAll(columns[2], t -> -3 * columns[0][t] + 1e-4 * random.nextGaussian());
    Arrays.setAll(columns[3], t -> columns[0][t] - columns[1][t]);
    Arrays.fill(columns[4], 0);
    Arrays.fill(columns[5], 0.01);
    Arrays.fill(columns[6], 10, STEPS, NaN);
    Arrays.setAll(columns[7], t -> t % 4 == 0 ? columns[7][t] : 0);
    // A peg to another asset is no copy.
    Arrays.setAll(columns[8], t -> columns[0][t] + 0.04 * columns[8][t]);
    FittedPanel fitted = prepared(panel(columns));
    assertThat(fitted.panel().assets()).containsExactly("A", "B", "I", "J");
    assertThat(fitted.setAside().get("C")).contains("multiple of 'A'");
    assertThat(fitted.setAside().get("D")).contains("weighted sum");
    assertThat(fitted.setAside().get("E")).contains("never moves");
    assertThat(fitted.setAside().get("F")).contains("all the same");
    assertThat(fitted.setAside().get("G")).contains("10 returns");
    assertThat(fitted.setAside().get("H")).contains("75%");
    FactorOptions led = FactorOptions.defaults().withLeaders(List.of("C"));
    assertThat(Preparation.of(panel(columns), led).setAside()).containsKey("A");
    assertThatThrownBy(() -> Preparation.of(panel(columns), led.withLeaders(List.of("E"))))
        .hasMessageContaining("leader 'E' cannot be used: it never moves");
    assertThatThrownBy(() -> prepared(panel(columns).select(List.of("A", "C"))))
        .hasMessageContaining("only 'A' can be used ('C': it is a copy");
  }

  @Test
  void otherCalendarsAreFoldedInOrSetAside() {
    Series coin = on("coin", d -> d < 700);
    FittedPanel fitted =
        prepared(
            Panel.of(
                List.of(
                    on("one", d -> d < 700 && d % 7 < 5),
                    on("two", d -> d < 700 && d % 7 < 5),
                    coin,
                    on("weekly", d -> d < 700 && d % 7 == 4),
                    on("monthly", d -> d < 700 && d % 30 == 0),
                    on("later", d -> d > 720 && d % 7 < 5))));
    assertThat(fitted.setAside().get("monthly")).contains("too far apart");
    assertThat(fitted.setAside().get("later")).contains("shares fewer");
    assertThat(fitted.panel().steps()).isEqualTo(500);
    assertThat(fitted.panel().spans()[0]).containsOnly(1);
    assertThat(fitted.notices()).extracting(Notice::code).contains("assets-slower");
    assertThat(fitted.panel().spans()[3][9]).isEqualTo(5);
    assertThat(fitted.panel().returns()[2][5])
        .isCloseTo(Arrays.stream(coin.returns(), 5, 8).sum(), within(1e-12));
  }

  @Test
  void weeksBeforeDaysAreADoubt() {
    IntPredicate days = d -> d < 700 ? d % 7 == 4 : d % 7 < 5;
    assertThat(prepared(Panel.of(List.of(on("a", days), on("b", days)))).notices())
        .extracting(Notice::code)
        .containsExactly("panel-uneven");
  }

  @Test
  void anAssetNamedLikeAFactorKeepsItsParametersApart() {
    Panel panel = Panel.ofReturns(List.of("factor1", "'factor1'", "factory"), columns(3));
    assertThat(prepared(panel).data().assets())
        .containsExactly("'factor1'", "''factor1''", "factory");
  }

  @Test
  void optionsThatDoNotApplyAreRefused() {
    assertThatThrownBy(
            () -> Preparation.requireApplicable(FitOptions.defaults().withMean(Mean.ar(1))))
        .hasMessageContaining("robust, demean or zero");
    assertThatThrownBy(
            () -> Preparation.requireApplicable(FitOptions.defaults().withModel(Model.SV_T)))
        .hasMessageContaining("'sv-t' does not apply");
  }
}
