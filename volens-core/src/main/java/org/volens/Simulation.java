package org.volens;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.volens.internal.model.Simulator;

/** A simulated series with its true latent path. Immutable. */
public final class Simulation {
  private final double[] observations;
  private final double[] states;
  private final double[] measure;
  private final @Nullable Series series;

  Simulation(Simulator simulator) {
    this(simulator, null);
  }

  Simulation(Simulator simulator, @Nullable Series series) {
    this.series = series;
    observations = simulator.observations;
    states = simulator.states;
    measure = simulator.measure;
  }

  /** A copy of the observations: the returns, in a volatility model. */
  public double[] observations() {
    return observations.clone();
  }

  /**
   * The observations, ready to be fitted. One like a fit's has its dates, regressors and measure.
   */
  public Series series() {
    if (series != null) {
      return series;
    }
    Series plain = Series.ofReturns(observations);
    return measure.length == 0 ? plain : plain.withMeasure("rv", measure);
  }

  /** A copy of the latent path: the log-variance h, in a volatility model. */
  public double[] states() {
    return states.clone();
  }

  /** A copy of the measured variances, if the measure's parameters were given. */
  public Optional<double[]> measure() {
    return measure.length == 0 ? Optional.empty() : Optional.of(measure.clone());
  }
}
