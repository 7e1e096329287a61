package org.volens.app.internal.engine;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.volens.app.internal.operation.FinishedFit;

/** The fits behind handles. Those that a package can restore are only a cache. */
final class HeldFits {
  /** A handle of another engine, or of a fit that was dropped. */
  static final class StaleException extends RuntimeException {
    private static final long serialVersionUID = 1;

    StaleException() {
      super("The engine no longer holds this fit.");
    }
  }

  private static final int CACHED = 16;

  private final String prefix = UUID.randomUUID().toString().substring(0, 13) + "-";
  private final Map<String, FinishedFit> only = new HashMap<>();
  private final Map<String, FinishedFit> cached = new LinkedHashMap<>(2 * CACHED, 1, true);
  private long made;

  synchronized String add(FinishedFit fit, boolean restorable) {
    String handle = prefix + ++made;
    only.put(handle, fit);
    if (restorable) {
      exported(handle);
    }
    return handle;
  }

  synchronized void exported(String handle) {
    FinishedFit fit = only.remove(handle);
    if (fit != null) {
      cached.put(handle, fit);
    }
    if (cached.size() > CACHED) {
      cached.remove(cached.keySet().iterator().next());
    }
  }

  synchronized FinishedFit get(String handle) {
    FinishedFit fit = only.containsKey(handle) ? only.get(handle) : cached.get(handle);
    if (fit == null) {
      throw new StaleException();
    }
    return fit;
  }

  synchronized void release(String handle) {
    only.remove(handle);
    cached.remove(handle);
  }

  synchronized int size() {
    return only.size() + cached.size();
  }
}
