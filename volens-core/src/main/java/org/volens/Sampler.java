package org.volens;

/**
 * The ways to draw from the posterior.
 *
 * @deprecated Use the constants of {@link SamplerSpec}, which has every sampler.
 */
@Deprecated
public enum Sampler implements SamplerSpec {
  LATTICE,
  ENS1,
  ENS2,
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
