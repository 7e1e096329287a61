package org.volens.internal.pass;

import org.jspecify.annotations.Nullable;

/**
 * How fine and how wide a lattice is, and how its masses are held.
 *
 * @param spacing the distance between states, in sds of the innovation
 * @param support how far a step's states extend to each side, in posterior sds of the state
 * @param reach how far one transition may move, in sds of the innovation
 * @param envelope what the supports are trimmed to, if anything
 */
public record Resolution(
    double spacing,
    double support,
    double reach,
    Precision precision,
    @Nullable Envelope envelope) {
  /** What becomes of a mass that is tiny beside the others of its step. */
  public enum Precision {
    /** It is dropped, so the sum can only be too small. */
    ROUNDED_DOWN,
    /** It is raised wherever later data could make it count, to show what dropping may cost. */
    ROUNDED_UP,
    /** It is kept as a log, and every pair of states is joined: about ten times the work. */
    LOGS
  }

  public Resolution(double spacing, double support, double reach) {
    this(spacing, support, reach, Precision.ROUNDED_DOWN, null);
  }

  /** What theory suggests for a plain model: a start for tuning. */
  public static Resolution forSteps(int steps) {
    // The log estimate's variance is about 2 N exp(-4 pi^2 v / spacing^2), v being near 0.9.
    double spacing = Math.sqrt(4 * Math.PI * Math.PI * 0.92 / Math.log(2 * steps / 0.004));
    double extent = Math.sqrt(2 * Math.log(steps / 1e-3));
    return new Resolution(spacing, extent - 0.4, extent - 0.3);
  }

  /** A change to the support drops the trimming. */
  public Resolution scaled(double spacingFactor, double supportFactor, double reachFactor) {
    return new Resolution(
        spacing * spacingFactor,
        support * supportFactor,
        reach * reachFactor,
        precision,
        supportFactor == 1 ? envelope : null);
  }

  public Resolution with(Precision other) {
    return new Resolution(spacing, support, reach, other, envelope);
  }

  public Resolution trimmedTo(Envelope other) {
    return new Resolution(spacing, support, reach, precision, other);
  }

  /** The same lattice, untrimmed. */
  public Resolution whole() {
    return new Resolution(spacing, support, reach, precision, null);
  }

  /** The same lattice, with a precision at which underflow cannot make the sum too small. */
  public Resolution roundedUp() {
    return inLogs() ? this : with(Precision.ROUNDED_UP);
  }

  boolean inLogs() {
    return precision == Precision.LOGS;
  }
}
