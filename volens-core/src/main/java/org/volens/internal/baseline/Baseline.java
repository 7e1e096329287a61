package org.volens.internal.baseline;

import java.util.random.RandomGenerator;
import org.volens.internal.part.Shock;

/** A classical forecaster to measure the model against. */
interface Baseline {
  /** The law of y[to] given y[from] to y[to - 1], NaN where missing. Calls go step by step. */
  Next forecast(double[] y, int from, int to);

  /** The law of the next return, and how its variance goes on from there. */
  record Next(double mean, double sd, Shock shock, Recursion recursion) {}

  /** A simulated step of the variance. */
  interface Recursion {
    double after(double variance, double shock, RandomGenerator random);
  }
}
