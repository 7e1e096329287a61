package org.volens.internal.work;

import org.volens.InvalidInputException;

/** Refuses at once what would fill Java's heap only after a long wait. */
public final class Memory {
  /** With the copies that its summaries and its files need. */
  private static final int BYTES_PER_DRAWN_VALUE = 64;

  private Memory() {}

  /**
   * Refuses a count that the whole heap could not hold.
   *
   * @param things what is counted, in the plural
   * @param bytesEach a rough figure
   */
  public static void requireRoom(long count, String things, long bytesEach) {
    long heap = Runtime.getRuntime().maxMemory();
    if (count > heap / bytesEach) {
      throw new InvalidInputException(
          "%s %s are too many: the limit is %s in Java's %s MB of memory. Ask for fewer, or allow more memory with -Xmx in JAVA_OPTS."
              .formatted(count, things, heap / bytesEach, heap >> 20));
    }
  }

  public static void requireRoomForDraws(int drawsPerChain, int chains, int parameters) {
    requireRoom(
        drawsPerChain,
        chains == 1 ? "draws" : "draws in each of " + chains + " chains",
        (long) BYTES_PER_DRAWN_VALUE * chains * (parameters + 1));
  }
}
