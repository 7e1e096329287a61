package org.volens.app.internal.batch;

/** What became of one series. */
public enum Status {
  /** Fitted, and every check passed. */
  OK("ok"),
  /** Fitted, but the numbers should not be trusted before the message is read. */
  DOUBTFUL("doubtful"),
  /** The data cannot be fitted. */
  SET_ASIDE("set-aside"),
  /** Not the data's fault: memory, the disk, or a fault in Volens. */
  FAILED("failed");

  private final String label;

  Status(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  public boolean fitted() {
    return this == OK || this == DOUBTFUL;
  }
}
