package org.volens.internal.sampler.interweave;

/** The log density of the returns given a non-centred path, up to a constant. */
public interface ReturnDensity {
  /** Sets the path on which {@link #at} conditions. */
  void read(double[] x);

  double at(double[] theta);
}
