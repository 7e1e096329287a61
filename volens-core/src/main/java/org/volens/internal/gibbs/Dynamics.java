package org.volens.internal.gibbs;

/** The law of a path: h[t+1] = drift + phi h[t] + sigma u[t], from a normal first state. */
record Dynamics(double drift, double phi, double sigma, double firstMean, double firstSd) {
  /** The mean of state t, given the one before it in this path. */
  double mean(double[] path, int t) {
    return t == 0 ? firstMean : drift + phi * path[t - 1];
  }

  double sd(int t) {
    return t == 0 ? firstSd : sigma;
  }
}
