package org.volens.internal.work;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Numbered results that are too large to hold all at once. They are made on all threads, a wave at
 * a time, and only the latest wave is kept.
 */
public final class Waves<T> {
  private static final long VALUES_PER_THREAD = 1 << 19;

  /** As a {@link Workers.Task}, with a result. */
  public interface Maker<T> {
    T make(int worker, int index);
  }

  private final Workers workers;
  private final int count;
  private final int size;
  private final Maker<T> maker;
  private List<@Nullable T> wave = List.of();
  private int first;

  /** For this many results, each of about so many numbers. */
  public Waves(Workers workers, int count, long valuesEach, Maker<T> maker) {
    this.workers = workers;
    this.count = count;
    this.maker = maker;
    size = (int) Math.min(count, workers.threads() * Math.max(1, VALUES_PER_THREAD / valuesEach));
  }

  public synchronized T get(int index) {
    if (index < first || index >= first + wave.size()) {
      wave = List.of();
      List<@Nullable T> made =
          new ArrayList<>(Collections.nCopies(Math.min(size, count - index), null));
      workers.forEachQuietly(
          made.size(), (worker, k) -> made.set(k, maker.make(worker, index + k)));
      first = index;
      wave = made;
    }
    return Objects.requireNonNull(wave.get(index - first));
  }
}
