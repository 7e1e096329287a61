package org.volens.io.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PathColumnsTest {
  @Test
  void aSavedVolatilityComesBackToItsLastBit() {
    Random random = new Random(1);
    double[] saved = new double[100_000];
    double[] reopened = new double[saved.length];
    double[] byLogAlone = new double[saved.length];
    for (int i = 0; i < saved.length; i++) {
      saved[i] = PathColumns.volatility(Math.scalb(random.nextGaussian(), i % 12 - 6));
      reopened[i] = PathColumns.volatility(PathColumns.logVariance(saved[i]));
      byLogAlone[i] = PathColumns.volatility(2 * StrictMath.log(saved[i]));
    }
    assertThat(reopened).isEqualTo(saved);
    assertThat(byLogAlone).as("the plain log, a planted error").isNotEqualTo(saved);
  }

  @Test
  void aVolatilityWithoutALogKeepsItsMeaning() {
    assertThat(PathColumns.logVariance(0)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(PathColumns.logVariance(Double.NaN)).isNaN();
  }
}
