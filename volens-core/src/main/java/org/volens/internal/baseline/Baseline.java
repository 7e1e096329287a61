package org.volens.internal.baseline;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.volens.internal.part.Shock;

/** A classical forecaster to measure the model against. */
interface Baseline {
  /** The law of y[to] given y[from] to y[to - 1], NaN where missing. Calls go step by step. */
  Next forecast(double[] y, int from, int to);

  /** The mean variance of each of these steps, from that of the latest {@link #forecast} on. */
  double[] expected(int steps);

  /** This variance, and what each step makes of the one before. */
  static double[] iterated(double variance, DoubleUnaryOperator step, int steps) {
    return DoubleStream.iterate(variance, step).limit(steps).toArray();
  }

  /** The law of the next return, and how its variance goes on from there. */
  record Next(double mean, double sd, Shock shock, Recursion recursion) {}

  /** A simulated step of the variance. */
  interface Recursion {
    double after(double variance, double shock, RandomGenerator random);
  }
}
