package org.volens;

import java.time.Duration;

/** Watches a long computation, and can stop it. Override what you need. */
public interface Monitor {
  /** Watches nothing. */
  Monitor NONE = new Monitor() {};

  /** Called on the caller's thread, with the share of the stage that is done, from 0 to 1. */
  default void progress(String stage, double share) {}

  /**
   * Called on the caller's thread as a slow fit starts, with about the longest that it may take,
   * and a line that tells a person so.
   */
  default void expect(Duration longest, String line) {}

  /**
   * Polled often, from any thread. Once it is true, the computation throws {@link
   * java.util.concurrent.CancellationException}. Interrupting the caller's thread does the same.
   */
  default boolean cancelled() {
    return false;
  }

  /**
   * Called on the caller's thread with some hundreds of latent paths. For {@link ModelSpec#auto()}
   * they are the heaviest member's. A comparison or a backtest shows none.
   */
  default void pathDrawn(PathDraw path) {}

  /**
   * Whether to spend time on drawing paths for {@link #pathDrawn}: by default, if that is
   * overridden. A monitor that passes its calls on to another should pass this on too.
   */
  default boolean wantsPaths() {
    try {
      return getClass().getMethod("pathDrawn", PathDraw.class).getDeclaringClass() != Monitor.class;
    } catch (NoSuchMethodException renamed) {
      return true;
    }
  }
}
