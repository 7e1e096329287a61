package org.volens;

/** Settings of the samplers {@code ens1}, {@code ens2} and {@code kf}. Immutable. */
public final class PaperSettings {
  private static final PaperSettings DEFAULTS = new PaperSettings(50, 10, 2, 80, false);
  private static final int LARGEST_POOL = 1000;

  private final int poolX;
  private final int poolEta;
  private final double poolScale;
  private final int updates;
  private final boolean paperTuning;

  private PaperSettings(
      int poolX, int poolEta, double poolScale, int updates, boolean paperTuning) {
    Ranges.requireWithin("The pool size for x", poolX, 1, LARGEST_POOL);
    Ranges.requireWithin("The pool size for eta", poolEta, 1, LARGEST_POOL);
    Ranges.requireWithin("The number of Metropolis updates", updates, 1, 100_000);
    if (!(poolScale > 0 && Double.isFinite(poolScale))) {
      throw new InvalidInputException(
          "The pool scale must be a number above 0, but is %s.".formatted(poolScale));
    }
    this.poolX = poolX;
    this.poolEta = poolEta;
    this.poolScale = poolScale;
    this.updates = updates;
    this.paperTuning = paperTuning;
  }

  /** Pools of 50 and 10, pool scale 2, 80 updates, and proposal scales learnt in warm-up. */
  public static PaperSettings defaults() {
    return DEFAULTS;
  }

  /** The number of pool states for the latent state at each time. */
  public PaperSettings withPoolX(int poolX) {
    return new PaperSettings(poolX, poolEta, poolScale, updates, paperTuning);
  }

  /** The number of pool states for eta, the log of sigma squared. */
  public PaperSettings withPoolEta(int poolEta) {
    return new PaperSettings(poolX, poolEta, poolScale, updates, paperTuning);
  }

  /** The sd of the latent pools, in stationary sds. */
  public PaperSettings withPoolScale(double poolScale) {
    return new PaperSettings(poolX, poolEta, poolScale, updates, paperTuning);
  }

  /** The number of Metropolis updates from each set of sufficient statistics. */
  public PaperSettings withUpdates(int updates) {
    return new PaperSettings(poolX, poolEta, poolScale, updates, paperTuning);
  }

  /** Whether to use the paper's starting values and proposal scales, and learn nothing. */
  public PaperSettings withPaperTuning(boolean paperTuning) {
    return new PaperSettings(poolX, poolEta, poolScale, updates, paperTuning);
  }

  public int poolX() {
    return poolX;
  }

  public int poolEta() {
    return poolEta;
  }

  public double poolScale() {
    return poolScale;
  }

  public int updates() {
    return updates;
  }

  public boolean paperTuning() {
    return paperTuning;
  }
}
