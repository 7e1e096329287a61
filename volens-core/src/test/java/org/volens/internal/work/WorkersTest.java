package org.volens.internal.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.volens.Monitor;

class WorkersTest {
  /** The first task ends only when it is told to stop. */
  @Test
  void aFailureStopsTheLongTasksAndIsThrownAsItWas() {
    Workers workers = new Workers(2, Monitor.NONE);
    Monitor stop = workers.forTasks();
    OutOfMemoryError failure = new OutOfMemoryError();
    Workers.Task task =
        (worker, index) -> {
          if (index == 1) {
            throw failure;
          }
          while (!stop.cancelled()) {
            Thread.onSpinWait();
          }
          throw new CancellationException();
        };
    assertThatThrownBy(() -> workers.forEach(2, task)).isSameAs(failure);
  }

  @Test
  void anInterruptOfTheCallerStopsThemToo() {
    Workers workers = new Workers(2, Monitor.NONE);
    Monitor stop = workers.forTasks();
    Thread caller = Thread.currentThread();
    AtomicBoolean begun = new AtomicBoolean();
    workers.forEach(
        2,
        (worker, index) -> {
          if (worker == 0) {
            while (!begun.get()) {
              Thread.onSpinWait();
            }
            return;
          }
          begun.set(true);
          while (caller.getState() != Thread.State.WAITING) {
            Thread.onSpinWait();
          }
          caller.interrupt();
          while (!stop.cancelled()) {
            Thread.onSpinWait();
          }
        });
    assertThat(Thread.interrupted()).isTrue();
  }
}
