package org.volens.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.volens.internal.analysis.Persistence;

class WordingTest {
  @Property(seed = "1", tries = 300)
  void threeDigitsAreRightAndShortAtAnySize(
      @ForAll @DoubleRange(min = -10, max = -1) double digits,
      @ForAll @IntRange(min = -100, max = 100) int exponent) {
    double value = digits * Math.pow(10, exponent);
    String text = Figures.significant(value, 3);
    assertThat(Double.parseDouble(text)).isCloseTo(value, withinPercentage(0.5));
    assertThat(text).hasSizeLessThan(12);
  }

  @Test
  void figuresFollowTheirSpread() {
    assertThat(Figures.within(0.980766, 0.0037)).isEqualTo("0.9808");
    assertThat(Figures.within(-0.001, 0.16)).isEqualTo("0.00");
    assertThat(Figures.within(3.14159e-12, 1e-13)).isEqualTo("3.14e-12");
    assertThat(Figures.count(-123456)).isEqualTo("-123,456");
    assertThat(Figures.count(Double.NaN)).isEqualTo("n/a");
  }

  @Test
  void halfLifeMindsTheSignOfPhi() {
    assertThat(HalfLife.of(new Persistence(0.5, 0.9, 0.99), "week"))
        .isEqualTo(new HalfLife("6.6 weeks", "90% interval 1.0 to 69"));
    assertThat(HalfLife.of(new Persistence(-0.99, -0.9, -0.5), "week").detail())
        .startsWith("90% interval 1.0 to 69; phi is negative");
    assertThat(HalfLife.of(new Persistence(-0.2, 0.5, 0.9), "week").value()).isEqualTo("unclear");
    assertThat(HalfLife.of(new Persistence(0.5, 0.5, 0.5), "step"))
        .isEqualTo(new HalfLife("1.0 steps", "at phi = 0.5"));
    assertThat(HalfLife.of(new Persistence(0, 0, 0), "step").value()).isEqualTo("none");
  }
}
