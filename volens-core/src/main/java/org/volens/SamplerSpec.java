package org.volens;

import java.util.List;

/** A way to draw from the posterior. Not for users to implement. */
public interface SamplerSpec {
  /** Sums the latent path out on a randomly shifted lattice. It fits every model, fastest. */
  SamplerSpec LATTICE = Sampler.LATTICE;

  /** Shestopaloff and Neal's ensemble over latent paths and sigma. */
  SamplerSpec ENS1 = Sampler.ENS1;

  /** {@link #ENS1} with an ensemble update of phi as well. */
  SamplerSpec ENS2 = Sampler.ENS2;

  /** Kalman filtering under a normal mixture, corrected by importance weights. */
  SamplerSpec KF = Sampler.KF;

  /** Particle marginal Metropolis-Hastings. It fits every model, slowly. */
  SamplerSpec PMMH = ParticleMethod.PMMH;

  /** Particle Gibbs with ancestor sampling. It fits every model, slowly. */
  SamplerSpec PGAS = ParticleMethod.PGAS;

  /** The sampler with this {@link #label()}. */
  static SamplerSpec parse(String label) {
    return Labels.parse("sampler", all(), SamplerSpec::label, label);
  }

  static List<SamplerSpec> all() {
    return List.of(LATTICE, ENS1, ENS2, KF, PMMH, PGAS);
  }

  /** The name on the command line. */
  String label();

  /** Whether {@link PaperSettings} have any effect on it. */
  boolean usesPaperSettings();
}
