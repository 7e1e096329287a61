package org.volens.app.internal.batch;

/** Gives each id a name that is safe on every file system. */
final class SafeNames {
  private static final int LONGEST_STEM = 40;
  private static final int HASH_DIGITS = 16;

  private SafeNames() {}

  /** The hash keeps apart ids that differ in case or in dropped characters, and defuses CON. */
  static String fileName(String id) {
    StringBuilder stem = new StringBuilder();
    for (int i = 0; i < id.length() && stem.length() < LONGEST_STEM; i++) {
      char c = id.charAt(i);
      stem.append(c < 128 && Character.isLetterOrDigit(c) ? c : '_');
    }
    return (id.isEmpty() ? "_" : stem) + "-" + new Digest().add(id).hex().substring(0, HASH_DIGITS);
  }
}
