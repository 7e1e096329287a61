package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;

class RotationTest {
  private static Rotation failing() {
    Rotation rotation = new Rotation(RotationTest.class);
    for (String name : List.of("a", "b", "c")) {
      rotation.add(name, () -> assertThat(name).isEmpty());
    }
    return rotation;
  }

  @Test
  void successiveTurnsRunEveryCaseOnce() {
    assertThat(IntStream.range(100, 103).boxed().flatMap(n -> failing().due(false, n).stream()))
        .extracting(DynamicTest::getDisplayName)
        .containsExactly("b", "c", "a");
    assertThat(failing().due(true, 1)).hasSize(3);
    assertThat(failing().due(false, null)).isEmpty();
  }

  @Test
  void aFailureSaysHowToRepeatIt() {
    assertThatThrownBy(failing().due(false, 101).get(0).getExecutable()::execute)
        .hasMessageContaining("-Dtest='RotationTest#inTurn' -Dvolens.test.turn=2");
  }
}
