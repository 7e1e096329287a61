package org.volens.internal.factor.panel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.volens.Notice;
import org.volens.factor.FactorOptions;
import org.volens.factor.Panel;

class LeadsAndLagsTest {
  /**
   * Assets with a correlation of a half, and every third of opposite sign.
   *
   * @param delay by asset, the share of the common news that it hears a step late
   */
  private static double[][] market(int assets, int steps, IntToDoubleFunction delay, long seed) {
    Random random = new Random(seed);
    double[] news = random.doubles(steps + 1).map(u -> random.nextGaussian()).toArray();
    double[][] returns = new double[assets][steps];
    for (int i = 0; i < assets; i++) {
      double late = delay.applyAsDouble(i);
      for (int t = 0; t < steps; t++) {
        double common = ((1 - late) * news[t + 1] + late * news[t]) / Math.hypot(late, 1 - late);
        returns[i][t] =
            (i % 3 == 2 ? -1 : 1) * Math.exp(Math.sin(t / 40.0)) * (common + random.nextGaussian());
      }
    }
    return returns;
  }

  private static Panel panel(double[][] returns) {
    return Panel.ofReturns(
        IntStream.range(0, returns.length).mapToObj(i -> "A" + i).toList(), returns);
  }

  private static void assertDoubted(List<Notice> notices, String names, String when) {
    assertThat(notices).extracting(Notice::code).containsExactly("assets-out-of-step");
    assertThat(notices.get(0).facts()).containsEntry("names", names).containsEntry("when", when);
  }

  @Test
  void namesOneAssetOrAGroupAndTheDirection() {
    Panel late = panel(market(6, 300, i -> i == 2 ? 1 : 0, 1));
    assertDoubted(Preparation.of(late, FactorOptions.defaults()).notices(), "A2", "a step earlier");
    assertDoubted(
        LeadsAndLags.in(panel(market(7, 300, i -> i < 3 ? 0 : 1, 2))),
        "A0, A1, A2",
        "a step later");
    assertDoubted(LeadsAndLags.in(panel(market(2, 300, i -> i, 3))), "A1", "a step earlier");
    assertDoubted(
        LeadsAndLags.in(panel(market(6, 300, i -> i % 2, 4))), "A1, A3, A5", "a step earlier");
  }

  @Test
  void findsOneInASmallMarketBesideALargeOne() {
    double[][] returns = market(20, 300, i -> 0, 1);
    System.arraycopy(market(4, 300, i -> i == 3 ? 1 : 0, 2), 0, returns, 0, 4);
    assertDoubted(LeadsAndLags.in(panel(returns)), "A3", "a step earlier");
  }

  @Test
  void findsOneThatSlippedOnlyLately() {
    double[][] returns = market(5, 1500, i -> 0, 1);
    System.arraycopy(returns[1], 1250, returns[1], 1249, 250);
    assertDoubted(LeadsAndLags.in(panel(returns)), "A1", "a step later");
  }

  @Test
  void marketsWhoseHoursOverlapAreNotDoubted() {
    assertThat(LeadsAndLags.in(panel(market(6, 2000, i -> i < 2 ? 0.35 : 0, 1)))).isEmpty();
    assertThat(LeadsAndLags.in(panel(market(6, 2000, i -> i < 2 ? 0.62 : 0, 1))))
        .extracting(Notice::code)
        .containsExactly("assets-close-apart");
  }

  /** A false alarm has a chance of about 1 in 100 over all the tries. */
  @Property(tries = 50, seed = "1")
  void isQuietOnAlignedAndOnIndependentAssets(
      @ForAll @IntRange(min = 2, max = 200) int assets,
      @ForAll @IntRange(min = 20, max = 400) int steps,
      @ForAll int seed) {
    double[][] returns = market(assets, steps, i -> 0, seed);
    assertThat(LeadsAndLags.in(panel(returns))).isEmpty();
    Random random = new Random(seed);
    for (int i = 0; i < assets; i++) {
      returns[i] = market(1, steps, k -> 0, random.nextLong())[0];
    }
    assertThat(LeadsAndLags.in(panel(returns))).isEmpty();
  }
}
