package org.volens.app.internal.batch;

import org.volens.io.internal.Figures;

/** What became of one series. */
public enum Status {
  /** Fitted, and every check passed. */
  OK,
  /** Fitted, but the numbers should not be trusted before the message is read. */
  DOUBTFUL,
  /** The data cannot be fitted. */
  SET_ASIDE,
  /** Not the data's fault: memory, the disk, or a fault in Volens. */
  FAILED;

  public String label() {
    return Figures.label(this).replace('_', '-');
  }

  public boolean fitted() {
    return this == OK || this == DOUBTFUL;
  }
}
