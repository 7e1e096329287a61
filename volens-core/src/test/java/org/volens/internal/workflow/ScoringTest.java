package org.volens.internal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.volens.Backtest;

class ScoringTest {
  private static Backtest.Coverage coverage(int hits, int stride) {
    boolean[] days = new boolean[250];
    for (int i = 0; i < hits; i++) {
      days[10 + i * stride] = true;
    }
    return Scoring.coverage(days, 0.01);
  }

  @ParameterizedTest
  @CsvSource({"0, GREEN", "4, GREEN", "5, YELLOW", "9, YELLOW", "10, RED"})
  void theTrafficLightIsBaselsOnAYear(int hits, Backtest.Zone zone) {
    assertThat(coverage(hits, 20).zone()).isEqualTo(zone);
  }

  @Test
  void kupiecsTestHasItsClosedForm() {
    // With no hit the statistic is -500 log(0.99) = 5.025, and with 7 it is 5.497.
    assertThat(coverage(0, 1).kupiecP()).isCloseTo(0.02498, within(1e-5));
    assertThat(coverage(7, 20).kupiecP()).isCloseTo(0.01905, within(1e-5));
  }

  @Test
  void christoffersensTestSeesClusters() {
    assertThat(coverage(4, 20).independenceP()).isGreaterThan(0.7);
    assertThat(coverage(4, 1).independenceP()).isLessThan(1e-5);
    assertThat(coverage(4, 1).conditionalP()).isLessThan(1e-4);
  }
}
