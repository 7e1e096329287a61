package org.volens.internal.part;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.util.FastMath;
import org.junit.jupiter.api.Test;

class ShockTest {
  @Property(seed = "1", tries = 40)
  void everyLawHasUnitVarianceAndItsOwnIntegrals(
      @ForAll @DoubleRange(min = 4, max = 60) double nu,
      @ForAll @DoubleRange(min = -1.2, max = 1.2) double skew,
      @ForAll @DoubleRange(min = -5, max = 5) double e) {
    for (Shock shock :
        List.of(
            new SkewedReturns(StudentReturns.LAW).at(new double[] {nu, skew}, 0),
            new SkewedReturns(NormalReturns.LAW).at(new double[] {skew}, 0))) {
      assertThat(moment(shock, 0, 1e6)).isCloseTo(1, within(1e-6));
      assertThat(moment(shock, 1, 1e6)).isCloseTo(0, within(1e-6));
      assertThat(moment(shock, 2, 1e6)).isCloseTo(1, within(1e-6));
      assertThat(shock.cumulative(e)).isCloseTo(moment(shock, 0, e), within(1e-6));
      assertThat(shock.survival(e)).isCloseTo(1 - moment(shock, 0, e), within(1e-6));
      assertThat(shock.partialMean(e)).isCloseTo(moment(shock, 1, e), within(1e-6));
    }
  }

  @Test
  void theHeaviestTailsKeepAMeanOfZero() {
    assertThat(
            moment(new SkewedReturns(StudentReturns.LAW).at(new double[] {2.05, 0.5}, 0), 1, 1e6))
        .isCloseTo(0, within(1e-6));
  }

  @Test
  void noSkewIsTheSymmetricLaw() {
    Shock skewed = new SkewedReturns(StudentReturns.LAW).at(new double[] {5, 0}, 0);
    assertThat(skewed.logDensity(-2.5))
        .isEqualTo(StudentReturns.LAW.at(new double[] {5}, 0).logDensity(-2.5));
  }

  /** The midpoint rule in asinh, up to the end. */
  private static double moment(Shock shock, int power, double end) {
    int points = 40_000;
    double width = (FastMath.asinh(end) + 15) / points;
    double sum = 0;
    for (int i = 0; i < points; i++) {
      double v = -15 + (i + 0.5) * width;
      sum +=
          Math.pow(Math.sinh(v), power)
              * Math.exp(shock.logDensity(Math.sinh(v)))
              * Math.cosh(v)
              * width;
    }
    return sum;
  }
}
