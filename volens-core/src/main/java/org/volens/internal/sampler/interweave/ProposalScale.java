package org.volens.internal.sampler.interweave;

/** The sd of a normal proposal for one coordinate, which warm-up may learn. */
public final class ProposalScale {
  /** The best acceptance rate of a random walk in one dimension. */
  private static final double TARGET = 0.44;

  private static final double LARGEST_LOG = Math.log(100);

  private double sd;
  private double logSd;
  private double averageLogSd;
  private long updates;

  public ProposalScale(double sd) {
    this.sd = sd;
    logSd = Math.log(sd);
    averageLogSd = logSd;
  }

  public double sd() {
    return sd;
  }

  /** One Robbins-Monro update, after a proposal that moved this coordinate alone. */
  public void learn(boolean accepted) {
    updates++;
    logSd =
        Math.min(
            LARGEST_LOG, logSd + 2 * ((accepted ? 1 : 0) - TARGET) / Math.sqrt((double) updates));
    averageLogSd += (logSd - averageLogSd) * 2 / (updates + 1);
    sd = Math.exp(logSd);
  }

  /** Settles on the average of what was learnt, shrunk for a joint move in so many dimensions. */
  public void freeze(int dimensions) {
    sd = Math.exp(averageLogSd) / Math.sqrt(dimensions);
  }
}
