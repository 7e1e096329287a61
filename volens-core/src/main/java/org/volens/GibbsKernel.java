package org.volens;

import java.util.List;
import org.volens.internal.common.Doubles;
import org.volens.internal.gibbs.GibbsModel;
import org.volens.internal.gibbs.GibbsStep;
import org.volens.internal.law.RandomStream;

/**
 * The stochastic volatility step of your own Gibbs sampler: a pure function from a state and data
 * to a state. It leaves the exact posterior given those data invariant, however they changed since
 * the last call. Immutable.
 *
 * <pre>
 *   GibbsKernel kernel = GibbsKernel.of(FitOptions.defaults());
 *   GibbsState state = GibbsState.start(1);
 *   state = kernel.step(state, residuals);   // in each iteration
 * </pre>
 */
public final class GibbsKernel {
  /** Precisions stay within the range of a double. */
  private static final double LARGEST = 1e100;

  private static final double LARGEST_STATE = 690;

  private final GibbsModel model;

  private GibbsKernel(GibbsModel model) {
    this.model = model;
  }

  /**
   * Takes the options' model, sv or sv-t, their priors and fixed values, and their rule for zeros.
   * The data's mean is zero, and the seed is the state's.
   *
   * <p>With phi fixed at 1, h is a random walk and there is no mu. Its first value is N(0, sd 10),
   * unless the options give {@code h1} another normal prior.
   *
   * <p>An exact zero is not taken at face value, as its density has no bound. As in a fit, it is a
   * small move where rounding explains it, or with {@link FitOptions#keepZeros} once the series has
   * moved. Otherwise it is missing, and so is the value that ends a run of 20. The step is exact
   * for the data so read, and gives no note.
   */
  public static GibbsKernel of(FitOptions options) {
    return new GibbsKernel(new GibbsModel(options));
  }

  /** The names of each series' parameters, fixed ones too. */
  public List<String> parameters() {
    return model.names();
  }

  /**
   * Updates each series' path and parameters, independently of the others.
   *
   * @param series NaN where missing. Their number and lengths must be those of the state's paths
   */
  public GibbsState step(GibbsState state, double[]... series) {
    requireShape(state, series);
    double[][] parameters = new double[series.length][];
    double[][] paths = new double[series.length][];
    double[][] precisions = new double[series.length][];
    long seed = RandomStream.seedFor(state.seed, state.iteration);
    for (int i = 0; i < series.length; i++) {
      requireUsable(series[i], i);
      GibbsStep step =
          new GibbsStep(
              model,
              lastParameters(state, i),
              lastPath(state, i),
              series[i],
              new RandomStream(RandomStream.seedFor(seed, i)));
      parameters[i] = step.parameters();
      paths[i] = step.path();
      precisions[i] = step.drawPrecisions();
      if (!isInRange(paths[i])) {
        throw new InvalidInputException(
            "The variance of series %s left the range of numbers. Check the data's scale and the priors."
                .formatted(i + 1));
      }
    }
    return new GibbsState(state.seed, state.iteration + 1, parameters, paths, precisions);
  }

  private double[] lastParameters(GibbsState state, int series) {
    int count = parameters().size();
    if (state.parameters.length == 0) {
      return Doubles.filled(count, Double.NaN);
    }
    double[] last = state.parameters[state.parameters.length == 1 ? 0 : series];
    if (last.length != count) {
      throw new InvalidInputException(
          "The state has %s parameters. Give one for each of %s."
              .formatted(last.length, String.join(", ", parameters())));
    }
    return last;
  }

  private static double[] lastPath(GibbsState state, int series) {
    double[] last = state.paths.length == 0 ? new double[0] : state.paths[series];
    if (!isInRange(last)) {
      throw new InvalidInputException(
          "The chain's h was set to a value that is missing or beyond ±690. Set it to the logs of variances.");
    }
    return last;
  }

  private static boolean isInRange(double[] path) {
    boolean inRange = true;
    for (double h : path) {
      inRange &= Math.abs(h) <= LARGEST_STATE;
    }
    return inRange;
  }

  private static void requireShape(GibbsState state, double[][] series) {
    if (series.length == 0) {
      throw new InvalidInputException("The data are empty. Give at least one series.");
    }
    for (int i = 0; i < state.paths.length; i++) {
      if (state.paths.length != series.length || state.paths[i].length != series[i].length) {
        throw new InvalidInputException(
            "The chain has %s series of %s steps, but the data have %s of %s. Keep the shape, with missing values if need be, or start a new chain."
                .formatted(
                    state.paths.length, state.paths[i].length, series.length, series[i].length));
      }
    }
    if (state.parameters.length > 1 && state.parameters.length != series.length) {
      throw new InvalidInputException(
          "The chain has parameters for %s series, but the data have %s. Set one value for each series, or one for all."
              .formatted(state.parameters.length, series.length));
    }
  }

  private static void requireUsable(double[] values, int series) {
    boolean hasScale = false;
    for (int t = 0; t < values.length; t++) {
      if (Math.abs(values[t]) > LARGEST) {
        throw new InvalidInputException(
            "Value %s of series %s is %s. Check whether the rest of your sampler has diverged."
                .formatted(t + 1, series + 1, values[t]));
      }
      hasScale |= Math.abs(values[t]) > 0;
    }
    if (!hasScale) {
      throw new InvalidInputException(
          "Series %s has only zeros and missing values, which say nothing of its variance. Start your sampler where its residuals vary."
              .formatted(series + 1));
    }
  }
}
