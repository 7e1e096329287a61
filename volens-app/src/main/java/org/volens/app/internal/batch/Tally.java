package org.volens.app.internal.batch;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What a batch came to. */
public final class Tally {
  private static final int MOST_EXAMPLES = 5;

  private final long seed;
  private final int reused;
  private final Map<Status, Integer> counts = new EnumMap<>(Status.class);
  private final Map<Status, List<Summary>> examples = new EnumMap<>(Status.class);

  Tally(long seed, int reused) {
    this.seed = seed;
    this.reused = reused;
  }

  void add(Summary row) {
    if (counts.merge(row.status(), 1, Integer::sum) <= MOST_EXAMPLES) {
      examples.computeIfAbsent(row.status(), status -> new ArrayList<>()).add(row);
    }
  }

  public long seed() {
    return seed;
  }

  /** The series whose rows an earlier run had finished. */
  public int reused() {
    return reused;
  }

  public int count(Status status) {
    return counts.getOrDefault(status, 0);
  }

  public int total() {
    return counts.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** The first few rows with this status. */
  public List<Summary> examples(Status status) {
    return examples.getOrDefault(status, List.of());
  }
}
