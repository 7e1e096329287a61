package org.volens.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.volens.Fit;
import org.volens.Fixtures;
import org.volens.Model;
import org.volens.Series;
import org.volens.Volens;

class ZerosTest {
  private static final double[] CLEAN =
      Volens.simulate(Model.SV, Map.of("mu", 0.0, "phi", 0.97, "sigma", 0.18), 2000, 1)
          .observations();
  private static final Fit CLEAN_FIT = Volens.fit(Series.ofReturns(CLEAN), Fixtures.AS_IS);

  @Property(seed = "1", tries = 50)
  void laterReturnsChangeNothingEarlier(
      @ForAll @IntRange(min = 1, max = 400) int cut,
      @ForAll @IntRange(min = 1, max = 40) int tenths) {
    double[] returns = Arrays.stream(CLEAN, 0, 400).map(y -> Math.rint(y * 10 / tenths)).toArray();
    double[] whole = Zeros.treat(returns).values();
    assertThat(Zeros.treat(Arrays.copyOf(returns, cut)).values())
        .isEqualTo(Arrays.copyOf(whole, cut));
    assertThat(Arrays.stream(whole).noneMatch(value -> value == 0)).isTrue();
  }

  @Test
  void aHaltHiddenByASubtractedMeanIsReported() {
    double[] y = CLEAN.clone();
    Arrays.fill(y, 900, 960, -0.03);
    Fit fit = Volens.fit(Series.ofReturns(y), Fixtures.AS_IS);
    assertThat(fit.reliable()).isFalse();
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("60 times in a row"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"halt", "weekends", "coarse", "coarse weekends", "peg at the end"})
  void zerosDoNotDragTheFit(String kind) {
    double[] y = CLEAN.clone();
    for (int t = 0; t < y.length; t++) {
      y[t] = kind.contains("coarse") ? Math.rint(y[t] / 0.4) * 0.4 : y[t];
      boolean closed =
          (kind.equals("halt") && t >= 900 && t < 1000)
              || (kind.contains("weekends") && t % 7 >= 5)
              || (kind.contains("peg") && t > 1600);
      y[t] = closed ? 0 : y[t];
    }

    Fit fit = Volens.fit(Series.ofReturns(y), Fixtures.AS_IS);

    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("exactly zero"));
    assertThat(fit.reliable()).isEqualTo(!kind.contains("peg"));
    for (String name : fit.draws().names()) {
      assertThat(fit.parameter(name).q50())
          .as(name)
          .isCloseTo(CLEAN_FIT.parameter(name).q50(), within(1.5 * CLEAN_FIT.parameter(name).sd()));
    }
  }

  @Test
  void onRequestEveryZeroIsASmallMove() {
    double[] returns = new double[30];
    returns[1] = 0.6;
    returns[29] = -2;
    Zeros kept = Zeros.treat(returns, true);
    assertThat(kept.rounded()).isEqualTo(28);
    assertThat(kept.values()).startsWith(0, 0.6, -0.6 / Math.sqrt(6)).endsWith(-2);
    assertThat(Zeros.treat(returns).stale()).isEqualTo(28);
  }
}
