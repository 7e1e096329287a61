package org.volens;

import java.util.List;

/** A pattern in the log-variance that repeats with the calendar. It needs a dated series. */
public final class Season {
  public static final Season NONE = new Season("none");

  /** An effect for each day of the week. */
  public static final Season WEEKDAY = new Season("weekday");

  /** A curve over the trading day, and an effect for the overnight gap. */
  public static final Season TIME_OF_DAY = new Season("time-of-day");

  private final String label;

  private Season(String label) {
    this.label = label;
  }

  /** The season with this {@link #label()}. */
  public static Season parse(String label) {
    return Labels.parse("season", all(), Season::label, label);
  }

  public static List<Season> all() {
    return List.of(NONE, WEEKDAY, TIME_OF_DAY);
  }

  /** The name on the command line. */
  public String label() {
    return label;
  }

  @Override
  public String toString() {
    return label;
  }
}
