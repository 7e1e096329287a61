package org.volens;

import java.util.List;

/** A way to draw from the posterior, such as a {@link Sampler}. Not for users to implement. */
public interface SamplerSpec {
  /** The sampler with this {@link #label()}. */
  static SamplerSpec parse(String label) {
    return Labels.parse("sampler", all(), SamplerSpec::label, label);
  }

  static List<SamplerSpec> all() {
    return List.of(Sampler.values());
  }

  /** The name on the command line. */
  String label();

  /** Whether {@link PaperSettings} have any effect on it. */
  boolean usesPaperSettings();
}
