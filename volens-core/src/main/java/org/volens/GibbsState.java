package org.volens;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Where a {@link GibbsKernel}'s chain stands, in its random numbers too. Immutable: arrays are
 * copied on the way in and out. Each array of arrays has one for each series.
 */
public final class GibbsState implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double[][] NONE = {};

  final long seed;
  final long iteration;
  final double[][] parameters;
  final double[][] paths;
  private final double[][] precisions;

  GibbsState(
      long seed, long iteration, double[][] parameters, double[][] paths, double[][] precisions) {
    this.seed = seed;
    this.iteration = iteration;
    this.parameters = parameters;
    this.paths = paths;
    this.precisions = precisions;
  }

  /** A state without values. The first step chooses from its data those that are not set. */
  public static GibbsState start(long seed) {
    return new GibbsState(seed, 0, NONE, NONE, NONE);
  }

  /**
   * Sets the values of {@link GibbsKernel#parameters()}, for each series or once for all. NaN
   * leaves one to the next step.
   */
  public GibbsState withParameters(double[]... parameters) {
    return new GibbsState(seed, iteration, copy(parameters), paths, NONE);
  }

  public GibbsState withPaths(double[]... paths) {
    return new GibbsState(seed, iteration, parameters, copy(paths), NONE);
  }

  /** With the seed, this decides the next step's random numbers. */
  public GibbsState withIteration(long iteration) {
    return new GibbsState(seed, iteration, parameters, paths, precisions);
  }

  public long seed() {
    return seed;
  }

  /** The number of steps made. */
  public long iteration() {
    return iteration;
  }

  /** In the order of {@link GibbsKernel#parameters()}. */
  public double[][] parameters() {
    return copy(parameters);
  }

  /** The log-variances h. */
  public double[][] paths() {
    return copy(paths);
  }

  /**
   * Given these, the values are independent normals, so they are a regression's weights: exp(-h),
   * over a draw of the mixing variance if the shocks are Student t. Empty unless a step made this
   * state.
   */
  public double[][] precisions() {
    return copy(precisions);
  }

  private static double[][] copy(double[][] arrays) {
    double[][] copy = new double[arrays.length][];
    Arrays.setAll(copy, i -> arrays[i].clone());
    return copy;
  }
}
