package org.volens;

/** The ways to draw from the posterior. */
public enum Sampler implements SamplerSpec {
  /** Sums the latent path out on a randomly shifted lattice. It fits every model, fastest. */
  LATTICE,
  /** Shestopaloff and Neal's ensemble over latent paths and sigma. */
  ENS1,
  /** {@link #ENS1} with an ensemble update of phi as well. */
  ENS2,
  /** Kalman filtering under a normal mixture, corrected by importance weights. */
  KF;

  /** The sampler with this {@link #label()}. */
  public static Sampler parse(String label) {
    return Labels.parse("sampler", values(), label);
  }

  /** The name on the command line. */
  @Override
  public String label() {
    return Labels.of(this);
  }

  @Override
  public boolean usesPaperSettings() {
    return this != LATTICE;
  }
}
