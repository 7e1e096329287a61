package org.volens;

import java.util.List;

/** A way to draw from the posterior, such as a {@link Sampler}. Not for users to implement. */
public interface SamplerSpec {
  /** Particle marginal Metropolis-Hastings. It fits every model, slowly. */
  SamplerSpec PMMH = ParticleMethod.PMMH;

  /** Particle Gibbs with ancestor sampling. It fits every model, slowly. */
  SamplerSpec PGAS = ParticleMethod.PGAS;

  /** The sampler with this {@link #label()}. */
  static SamplerSpec parse(String label) {
    return Labels.parse("sampler", all(), SamplerSpec::label, label);
  }

  static List<SamplerSpec> all() {
    return List.of(Sampler.LATTICE, Sampler.ENS1, Sampler.ENS2, Sampler.KF, PMMH, PGAS);
  }

  /** The name on the command line. */
  String label();

  /** Whether {@link PaperSettings} have any effect on it. */
  boolean usesPaperSettings();
}
