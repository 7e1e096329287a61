package org.volens.app.internal.batch;

import java.io.IOException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/** Whoever runs out of memory may not be who took it, so each gets a second try by itself. */
final class SharedHeap {
  /** Work that may run out of memory unless this is its last try. */
  interface Attempt<T> {
    @Nullable T run(boolean lastTry) throws IOException;
  }

  private final ReadWriteLock heap = new ReentrantReadWriteLock(true);

  <T> @Nullable T aloneIfNeeded(Attempt<T> attempt) throws IOException {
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
