package org.volens.app.internal.batch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;
import org.volens.Monitor;

/** The threads of a batch. Each takes the next series when it has finished one. */
final class Crew {
  /** The work on one series. It may run out of memory unless this is the last try. */
  interface Work {
    void on(Inputs.Item item, Monitor monitor, boolean lastTry) throws IOException;
  }

  private interface Attempt<T> {
    @Nullable T run(boolean lastTry) throws IOException;
  }

  private static final int MILLIS_BETWEEN_REPORTS = 100;

  private final Inputs inputs;
  private final Work work;
  private final ReadWriteLock heap = new ReentrantReadWriteLock(true);
  private final AtomicInteger done = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  Crew(Inputs inputs, Work work) {
    this.inputs = inputs;
    this.work = work;
  }

  /** Returns, or throws, only when every thread has ended. */
  void run(int threads, Monitor monitor) throws IOException {
    Monitor stop =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return failure.get() != null || monitor.cancelled();
          }
        };
    List<Thread> crew = new ArrayList<>();
    for (int i = 0; i < Math.min(threads, inputs.ids().size()); i++) {
      Thread thread = new Thread(() -> labour(stop), "volens-batch-" + i);
      thread.setDaemon(true);
      thread.start();
      crew.add(thread);
    }
    for (Thread thread : crew) {
      await(thread, monitor);
    }
    Throwable thrown = failure.get();
    if (thrown instanceof IOException io) {
      throw io;
    } else if (thrown instanceof RuntimeException unchecked) {
      throw unchecked;
    } else if (thrown instanceof Error error) {
      throw error;
    }
  }

  private void await(Thread thread, Monitor monitor) {
    int total = inputs.ids().size();
    while (thread.isAlive()) {
      try {
        thread.join(MILLIS_BETWEEN_REPORTS);
        monitor.progress(done + " of " + total + " series", done.doubleValue() / total);
      } catch (InterruptedException interrupt) {
        failure.compareAndSet(null, new CancellationException());
      } catch (OutOfMemoryError takenByASeries) {
        // Its thread deals with that; this report can be missed.
      }
    }
  }

  private void labour(Monitor stop) {
    try {
      while (!stop.cancelled()) {
        Inputs.Item item = aloneIfNeeded(inputs::next);
        if (item == null) {
          return;
        }
        aloneIfNeeded(
            lastTry -> {
              work.on(item, stop, lastTry);
              return null;
            });
        done.incrementAndGet();
      }
      throw new CancellationException();
    } catch (IOException | RuntimeException | Error thrown) {
      failure.compareAndSet(null, thrown);
    }
  }

  /** Whoever runs out of memory may not be who took it, so each gets a second try by itself. */
  private <T> @Nullable T aloneIfNeeded(Attempt<T> attempt) throws IOException {
    try {
      return holding(heap.readLock(), attempt, false);
    } catch (OutOfMemoryError crowded) {
      return holding(heap.writeLock(), attempt, true);
    }
  }

  private static <T> @Nullable T holding(Lock lock, Attempt<T> attempt, boolean lastTry)
      throws IOException {
    lock.lock();
    try {
      return attempt.run(lastTry);
    } finally {
      lock.unlock();
    }
  }
}
