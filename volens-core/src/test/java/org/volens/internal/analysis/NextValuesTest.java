package org.volens.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NextValuesTest {
  @Test
  void anEventDoesNotRecurButARegimeAndALevelLast() {
    assertThat(NextValues.after(new double[] {0, 1, 0, 0, 1, 0, 0, 1, 0, 1})).isZero();
    assertThat(NextValues.after(new double[] {0, 0, 0, 0, 1})).isZero();
    assertThat(NextValues.after(new double[] {0, 0, 0, 0, 0, 0, 1, 1, 1, 1})).isOne();
    assertThat(NextValues.after(new double[] {17, 19.5, 18, 19.5, Double.NaN})).isEqualTo(19.5);
  }
}
