package org.volens.internal.sampler.interweave;

import java.util.Map;

/** How often something happened, of the times it could have. */
public final class Rate {
  private long hits;
  private long attempts;

  public void count(boolean hit) {
    hits += hit ? 1 : 0;
    attempts++;
  }

  public void reset() {
    hits = 0;
    attempts = 0;
  }

  /** Adds the rate under this name, unless there was no attempt. */
  public void report(String name, Map<String, Double> rates) {
    if (attempts > 0) {
      rates.put(name, (double) hits / attempts);
    }
  }
}
