package org.volens;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;

/**
 * Slow cases that take turns. {@code -Dvolens.test.turn=N} runs case N, counted round the list, and
 * CI passes the number of commits. {@code -Dvolens.test.all=true} runs every case: use it after
 * adding one, since any later commit may draw it. With neither property, none runs.
 */
public final class Rotation {
  private final Class<?> owner;
  private final List<DynamicTest> cases = new ArrayList<>();

  public Rotation(Class<?> owner) {
    this.owner = owner;
  }

  public void add(String name, Runnable check) {
    String repeat =
        "%s failed. To repeat it: mvn -pl volens-core test -Dtest='%s#inTurn' -Dvolens.test.turn=%s"
            .formatted(name, owner.getSimpleName(), cases.size());
    cases.add(
        dynamicTest(
            name,
            () -> {
              try {
                check.run();
              } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError(repeat + "\n" + failure, failure);
              }
            }));
  }

  /** For a test factory named {@code inTurn}. */
  public List<DynamicTest> due() {
    String turn = System.getProperty("volens.test.turn");
    return due(Boolean.getBoolean("volens.test.all"), turn == null ? null : Integer.valueOf(turn));
  }

  List<DynamicTest> due(boolean all, @Nullable Integer turn) {
    return IntStream.range(0, cases.size())
        .filter(k -> all || (turn != null && k == Math.floorMod(turn, cases.size())))
        .mapToObj(cases::get)
        .toList();
  }
}
