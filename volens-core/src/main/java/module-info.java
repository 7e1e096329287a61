import org.jspecify.annotations.NullMarked;

/** Exact Bayesian stochastic volatility. Start at {@link org.volens.Volens}. */
@NullMarked
@SuppressWarnings({"module", "requires-automatic"})
module org.volens {
  requires static jdk.incubator.vector;
  requires transitive org.jspecify;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.core;
  requires org.apache.commons.rng.sampling;
  requires org.apache.commons.statistics.distribution;
  requires hipparchus.core;
  requires hipparchus.fft;
  requires hipparchus.stat;
  requires ojalgo;
  requires static jdk.management;

  exports org.volens;
  exports org.volens.factor;
  exports org.volens.internal.factor.dynamic to
      org.volens.io,
      org.volens.app;
  exports org.volens.internal.factor.filter to
      org.volens.io;
  exports org.volens.internal.factor.model to
      org.volens.io,
      org.volens.app;
  exports org.volens.internal.factor.panel to
      org.volens.io,
      org.volens.app;
  exports org.volens.internal.factor.result to
      org.volens.io,
      org.volens.app;
  exports org.volens.internal.factor.risk to
      org.volens.app;
  exports org.volens.internal.analysis to
      org.volens.io,
      org.volens.app;
  exports org.volens.internal.common to
      org.volens.io,
      org.volens.app;
  exports org.volens.internal.experiment to
      org.volens.app;
  exports org.volens.internal.diagnostics to
      org.volens.io;
  exports org.volens.internal.series to
      org.volens.io;
  exports org.volens.internal.filter to
      org.volens.io;
  exports org.volens.internal.law to
      org.volens.io,
      org.volens.app;
  exports org.volens.internal.model to
      org.volens.io,
      org.volens.app;
  exports org.volens.internal.part to
      org.volens.io,
      org.volens.app;
  exports org.volens.internal.notice to
      org.volens.io,
      org.volens.app;
  exports org.volens.internal.work to
      org.volens.io,
      org.volens.app;
  exports org.volens.internal.pass to
      org.volens.app;
  exports org.volens.internal.result to
      org.volens.io;
}
