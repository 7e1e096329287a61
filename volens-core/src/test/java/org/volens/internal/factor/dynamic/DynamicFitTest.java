package org.volens.internal.factor.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.volens.Backtest;
import org.volens.BacktestOptions;
import org.volens.FitOptions;
import org.volens.ModelSpec;
import org.volens.Notice;
import org.volens.Update;
import org.volens.Volens;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.FactorUpdate;
import org.volens.factor.Factors;
import org.volens.factor.Panel;
import org.volens.factor.Portfolio;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.law.RandomStream;

class DynamicFitTest {
  private static double[][] returns(int assets, int steps) {
    return PlainDynamicModel.usual(assets, 2).simulate(steps, 1);
  }

  static Panel panel(double[][] returns) {
    return Panel.ofReturns(
        IntStream.range(0, returns.length).mapToObj(i -> "A" + i).toList(), returns);
  }

  static FactorOptions options(int threads) {
    return FactorOptions.defaults()
        .withFit(
            FitOptions.defaults().withModel(ModelSpec.dynamic()).withSeed(1).withThreads(threads));
  }

  private static FactorFit fit(Panel panel) {
    return Factors.fit(panel, options(2));
  }

  private static double[] state(FactorFit fit) {
    return ((DynamicFit) fit).run().end().state().toArray();
  }

  private static List<String> codes(FactorFit fit) {
    return fit.notices().stream().map(Notice::code).toList();
  }

  @Test
  void anUpdateIsAFreshFitAndLearnsOnlyWhenThatIsDue() {
    double[][] y = returns(6, 420);
    Arrays.fill(y[1], 378, 382, Double.NaN);
    Panel whole = panel(y);
    int due = Learning.nextLearning(Learning.stepsLearnt(330));
    FactorFit fit = fit(whole.slice(0, 330));
    for (int end : new int[] {331, due - 1, due, 380, 420}) {
      FactorUpdate update = Factors.update(fit, whole.slice(0, end));
      fit = update.fit();
      FactorFit fresh = Factors.fit(whole.slice(0, end), options(1));
      assertThat(update.outcome())
          .isEqualTo(end == due ? Update.Outcome.REFRESHED : Update.Outcome.REWEIGHTED);
      assertThat(state(fit)).isEqualTo(state(fresh));
      assertThat(fit.diagnostics()).isEqualTo(fresh.diagnostics());
      assertThat(((DynamicFit) fit).run().meanCorrelations())
          .hasSize(2 * end)
          .isEqualTo(((DynamicFit) fresh).run().meanCorrelations());
    }
  }

  @Test
  void noForecastSeesItsOwnStepOrALaterOneOrTheThreads() {
    double[][] y = returns(5, 310);
    double[][] changed = Vectors.copy(y);
    for (double[] column : changed) {
      Arrays.setAll(column, t -> t < 305 ? column[t] : 4 * column[t] + 1);
    }
    BacktestOptions plan = BacktestOptions.ofLast(60);
    List<Backtest.Day> plain =
        Factors.backtest(panel(y), options(1), Portfolio.equalWeights(), plan)
            .portfolio()
            .model()
            .days();
    List<Backtest.Day> other =
        Factors.backtest(panel(changed), options(3), Portfolio.equalWeights(), plan)
            .portfolio()
            .model()
            .days();
    for (int k = 0; k < plain.size(); k++) {
      assertThat(plain.get(k).forecast().equals(other.get(k).forecast()))
          .as("step %s", 250 + k)
          .isEqualTo(250 + k <= 305);
    }
  }

  @Property(tries = 4, seed = "1")
  void eachAssetsUnitsAndItsSignChangeNoCorrelation(
      @ForAll @IntRange(min = -6, max = 6) int power) {
    double[][] y = returns(5, 200);
    double expected = fit(panel(y)).correlation(199)[0][2];
    Arrays.setAll(y[0], t -> -Math.pow(10, power) * y[0][t]);
    assertThat(fit(panel(y)).correlation(199)[0][2]).isCloseTo(-expected, within(0.01));
  }

  @Test
  void gapsLateStartsEndsPegsAndCopiesLeaveTheOthersRight() {
    double[][] y = returns(12, 600);
    double[][] plain = fit(panel(y)).correlation(599);
    RandomStream random = new RandomStream(1);
    Arrays.fill(y[4], 0, 400, Double.NaN);
    Arrays.fill(y[5], 300, 600, Double.NaN);
    Arrays.setAll(y[6], t -> t % 7 == 0 ? Double.NaN : y[6][t]);
    Arrays.setAll(y[7], t -> y[8][t] + 0.05 * random.nextGaussian());
    Arrays.setAll(y[9], t -> 2 * y[0][t]);
    FactorFit fit = fit(panel(y));
    double[][] found = fit.correlation(599);
    assertThat(fit.reliable()).isTrue();
    assertThat(fit.setAside()).containsOnlyKeys("A9");
    assertThat(found[7][8]).isGreaterThan(0.97);
    // Other data move all the correlations together, within their uncertainty.
    double shift = found[0][2] - plain[0][2];
    assertThat(Math.abs(shift)).isLessThan(2 * fit.correlation("A0", "A2").sd(599));
    for (int i : new int[] {1, 4, 6}) {
      assertThat(found[i][2] - shift).as("A%s", i).isCloseTo(plain[i][2], within(0.08));
    }
    assertThat(fit.logVariance("A4").q50(399)).isNaN();
    assertThat(fit.correlation("A1", "A2").q50(599)).isCloseTo(found[1][2], within(1e-6));
    assertThat(fit.correlation("A1", "A2").q50(300))
        .isCloseTo(fit.correlation(300)[1][2], within(1e-6));
    double sum = Arrays.stream(found).flatMapToDouble(Arrays::stream).sum();
    assertThat(fit.meanCorrelation().q50(599)).isCloseTo((sum - 11) / 110, within(1e-6));
    assertThat(Vectors.dot(fit.loadings()[1], fit.loadings()[2]))
        .isCloseTo(fit.covariance(599)[1][2], within(1e-9));
  }

  /** The other markets show what a closed one will catch up on, so that is no shock to it. */
  @Test
  void aReturnAcrossAHolidayIsSetAgainstTheDaysThatItCovers() {
    double[][] y = returns(10, 300);
    int[][] spans = new int[10][300];
    for (int i = 0; i < 10; i++) {
      Arrays.fill(spans[i], 1);
      y[i][298] -= 12 * (0.8 + 0.1 * (i % 5));
    }
    double open = fit(panel(y)).ownLogVariance("A0").q50(299);
    y[0][299] += y[0][298];
    y[0][298] = Double.NaN;
    assertThat(fit(panel(y)).ownLogVariance("A0").q50(299))
        .as("as one day's")
        .isGreaterThan(open + 0.3);
    spans[0][299] = 2;
    assertThat(fit(panel(y).withSpans(spans)).ownLogVariance("A0").q50(299))
        .isCloseTo(open, within(0.2));
  }

  @Test
  void thereMayBeMoreAssetsThanSteps() {
    FactorFit fit = fit(panel(returns(150, 80)));
    assertThat(fit.reliable()).isTrue();
    assertThat(fit.factors()).isBetween(2, 4);
    assertThat(fit.correlation(79)[1][3]).as("one sector").isGreaterThan(fit.correlation(79)[1][2]);
  }

  @Test
  void aNewListingJoinsInAnUpdateAsInAFreshFit() {
    double[][] y = returns(7, 325);
    Arrays.fill(y[6], 0, 322, Double.NaN);
    Panel whole = panel(y);
    FactorUpdate update =
        Factors.update(fit(whole.slice(0, 320).select(whole.assets().subList(0, 6))), whole);
    assertThat(update.description()).contains("A6 taken in");
    assertThat(codes(update.fit())).contains("assets-young");
    assertThat(update.fit().correlation(324)[6])
        .containsExactly(fit(whole).correlation(324)[6], within(0.02));
    assertThat(update.fit().correlation(324)[6][0]).isPositive();
  }

  @Test
  void itsChecksFailOnWhatItCannotForecast() {
    assertThat(fit(panel(returns(6, 500))).notices()).isEmpty();
    assertThat(codes(altered((y, t) -> y[t] + 0.6 * y[t - 1]))).contains("panel-autocorrelated");
    assertThat(codes(altered((y, t) -> t % 20 == 0 ? 30 * y[t] : y[t]))).contains("filter-tails");
    assertThat(codes(altered((y, t) -> y[t] * Math.exp(0.2 * (250 - t)))))
        .contains("filter-miscalibrated");
    assertThat(codes(fit(panel(returns(6, 30))))).contains("filter-untested");
    double[][] bid = returns(6, 500);
    Arrays.setAll(bid[2], t -> t < 450 ? bid[2][t] : bid[2][t] / 100);
    assertThat(codes(fit(panel(bid)))).contains("assets-miscalibrated");
  }

  /** The same change to the last 250 steps of every asset. */
  private static FactorFit altered(BiFunction<double[], Integer, Double> change) {
    double[][] returns = returns(6, 500);
    for (double[] y : returns) {
      Arrays.setAll(y, t -> t < 250 ? y[t] : change.apply(y, t));
    }
    return fit(panel(returns));
  }

  @Test
  void whatItCannotUseIsRefused() {
    Panel panel = panel(returns(4, 100));
    assertThatThrownBy(() -> Factors.fit(panel, options(1).withLeaders(List.of("A0"))))
        .hasMessageContaining("leaders");
    assertThatThrownBy(() -> Factors.fit(panel, options(1).withFactors(4)))
        .hasMessageContaining("at most 3");
    assertThatThrownBy(() -> Volens.fit(panel.series("A0"), options(1).fit()))
        .hasMessageContaining("panel");
  }
}
