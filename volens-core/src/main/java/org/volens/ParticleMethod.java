package org.volens;

/** The samplers of {@link SamplerSpec} that came after {@link Sampler} was released. */
enum ParticleMethod implements SamplerSpec {
  PMMH,
  PGAS;

  @Override
  public String label() {
    return Labels.of(this);
  }

  @Override
  public boolean usesPaperSettings() {
    return false;
  }
}
