package org.volens.io.internal.read;

import org.volens.InvalidInputException;

/** How much is read before refusing. All are far above real use. */
final class Limits {
  static final int ROWS = 10_000_000;
  static final int COLUMNS = 50_000;
  static final int LINE_CHARACTERS = 2_000_000;
  static final int LINES_WITHOUT_DATA = 1_000_000;
  static final long BYTES = 8L << 30;

  /** Real tables pack to a tenth or so; only padding packs this well. */
  private static final int PACKING_RATIO = 200;

  private static final long ALWAYS_UNPACKED = 32L << 20;

  private Limits() {}

  static void checkUnpacked(long unpacked, long packed) {
    if (unpacked > BYTES) {
      throw new InvalidInputException(
          "It holds more than the limit of 8 GiB. Split it into smaller files.");
    }
    if (unpacked > ALWAYS_UNPACKED && unpacked / PACKING_RATIO > packed) {
      throw new InvalidInputException(
          "It unpacks to more than the limit of "
              + PACKING_RATIO
              + " times its size, so it may be damaged. If it is a real table, unpack it or save it as CSV first.");
    }
  }

  static InvalidInputException outOfMemory() {
    return new InvalidInputException(
        "It does not fit in Java's "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB of memory. Use fewer rows, or raise the limit with Java's -Xmx option.");
  }
}
