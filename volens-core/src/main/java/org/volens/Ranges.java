package org.volens;

/** Checks options. It holds no state, so the classes that call it can be loaded in any order. */
final class Ranges {
  private Ranges() {}

  static int requireWithin(String what, int value, int least, int most) {
    if (value < least || value > most) {
      String range =
          most == Integer.MAX_VALUE ? "at least " + least : "from " + least + " to " + most;
      throw new InvalidInputException("%s must be %s, but is %s.".formatted(what, range, value));
    }
    return value;
  }
}
