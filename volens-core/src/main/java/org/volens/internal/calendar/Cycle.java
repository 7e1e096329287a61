package org.volens.internal.calendar;

import java.util.List;

/**
 * The seasons that a series' times fall in, learnt from those times alone. A saved fit's
 * coefficients mean what these rules say, so a change to them needs a new format version.
 */
public interface Cycle {
  /** The seasons whose effects are estimated. The others lie between them. */
  List<String> nodes();

  /** The seasons that come round regularly, in order. */
  List<Slot> regular();

  /** The season of each of these consecutive steps. */
  Slot[] place(long[] times);
}
