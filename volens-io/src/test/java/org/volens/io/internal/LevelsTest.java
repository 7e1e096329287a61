package org.volens.io.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class LevelsTest {
  @Test
  void oneLessAConfidenceIsTheDecimalThatWasMeant() {
    for (int millionths = 1; millionths < 1_000_000; millionths += 101) {
      double level = BigDecimal.valueOf(millionths, 6).doubleValue();
      double confidence = BigDecimal.valueOf(1_000_000 - millionths, 6).doubleValue();
      assertThat(Levels.asMeant(List.of(level, 1 - confidence, (double) (float) level)))
          .containsOnly(level);
    }
  }

  @Test
  void otherNumbersStay() {
    List<Double> levels = List.of(1.0 / 3, 1.0 / 252, Double.NaN, 1e300, -1.0);
    assertThat(Levels.asMeant(levels)).isEqualTo(levels);
  }
}
