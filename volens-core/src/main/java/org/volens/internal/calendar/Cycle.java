package org.volens.internal.calendar;

import java.util.ArrayList;
import java.util.List;

/**
 * The seasons that a series' times fall in, learnt from those times alone. A saved fit's
 * coefficients mean what these rules say, so a change to them needs a new format version.
 */
public abstract class Cycle {
  final List<String> nodes = new ArrayList<>();
  final List<Slot> regular = new ArrayList<>();

  /** The seasons whose effects are estimated. The others lie between them. */
  public final List<String> nodes() {
    return nodes;
  }

  /** The seasons that come round regularly, in order. */
  public final List<Slot> regular() {
    return regular;
  }

  /** The season of each of these consecutive steps. */
  public abstract Slot[] place(long[] times);
}
