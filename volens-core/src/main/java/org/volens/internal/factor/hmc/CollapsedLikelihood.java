package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.volens.internal.factor.model.Cholesky;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.law.RandomStream;
import org.volens.internal.simd.LanePath;
import org.volens.internal.simd.TileKernels;

/**
 * The log-likelihood of the returns given a batch's paths and loadings, with the factors integrated
 * out, and its gradient. A factor's prior enters as one more asset, whose return is 0 and which
 * loads on that factor alone. The work goes by tiles: stretches of steps short enough to stay in
 * the cache.
 */
final class CollapsedLikelihood {
  /** Called for each tile, of {@code count} steps from {@code first}, which counts from 1. */
  interface Observer {
    Observer NONE = new Observer() {};

    /** During this call {@link CollapsedLikelihood#drawFactors} can draw at the tile's steps. */
    default void tile(CollapsedLikelihood likelihood, int first, int count) {}

    /**
     * The path's force now holds the log-likelihood's slope in each log-variance. For the shares,
     * see {@link TileKernels#residuals}.
     */
    default void process(int process, LanePath path, int first, int count, float[] shares) {}
  }

  private static final int TILE = 96;

  /** A smaller rotated loading is rounding error, whose powers would be slow subnormals. */
  private static final double ROUNDING = 1e-9;

  /** The kernels take rows, and processes, in threes. */
  private static final int GROUP = 3;

  private final TileKernels[] kernels = {
    TileKernels.best(0), TileKernels.best(1), TileKernels.best(2)
  };
  private int turn;
  private final LanePath[] paths;
  private final int factors;
  private final int steps;

  /**
   * Where the matrix entries start in {@link #rows}. After {@link #invert} the rows before hold
   * minus the factors' conditional means, and those from here on minus their covariances.
   */
  private final int firstPair;

  private final int rowsUsed;
  private final double[][][] axes = new double[LANES][][];

  /** Each holds one entry of the factors' linear system, by step of the tile and lane. */
  private final float[][] rows;

  /** The loadings and their pairwise products, by process. The next holds them by row. */
  private final float[][] byProcess;

  private final float[][] byRow;

  /** By process: the sums over the steps from which the loadings' gradient follows. */
  private final float[][] products;

  /** By process: the precision exp(-h) at each step, or 0 where the return is missing. */
  private final float[][] weights;

  private final float[][] weighted = new float[GROUP][TILE * LANES];
  private final float[][] spare;
  private final float[] zeros = new float[TILE * LANES];
  private final float[] common = new float[TILE * LANES];
  private final float[] shares = new float[TILE * LANES];
  private final float[] sums = new float[LANES];

  CollapsedLikelihood(LanePath[] paths, int factors, int steps) {
    this.paths = paths;
    this.factors = factors;
    this.steps = steps;
    firstPair = roundUp(factors, GROUP);
    rowsUsed = firstPair + factors * (factors + 1) / 2;
    int rowCount = roundUp(rowsUsed, 2 * GROUP);
    int padded = roundUp(paths.length, GROUP);
    rows = new float[rowCount][TILE * LANES];
    byProcess = new float[paths.length][rowCount * LANES];
    byRow = new float[rowCount][padded * LANES];
    products = new float[paths.length][rowCount * LANES];
    weights = new float[padded][TILE * LANES];
    spare = new float[factors + 1][TILE * LANES];
  }

  private static int roundUp(int count, int unit) {
    return (count + unit - 1) / unit * unit;
  }

  private TileKernels kernels() {
    turn = turn == kernels.length - 1 ? 0 : turn + 1;
    return kernels[turn];
  }

  /** The row of an entry of the factors' matrix, whose extra last column holds their means. */
  private int row(int j, int k) {
    int later = Math.max(j, k);
    return later == factors ? Math.min(j, k) : firstPair + later * (later + 1) / 2 + Math.min(j, k);
  }

  /**
   * Sets one chain's loadings, by asset and factor. The likelihood does not change when the factors
   * are rotated, so the first axes are laid along the most informative assets' loadings. Otherwise
   * the huge precision of an asset that nearly is a factor would swamp the rest in single
   * precision.
   */
  void setLoadings(int lane, double[][] loadings, int[] mostInformative) {
    double[][] directions = new double[2 * factors][factors];
    for (int j = 0; j < factors; j++) {
      directions[j] = loadings[mostInformative[j]];
      directions[factors + j][j] = 1;
    }
    axes[lane] = Vectors.orthonormal(directions);
    double[] rotated = new double[factors];
    for (int i = 0; i < paths.length; i++) {
      double[] row = i < loadings.length ? loadings[i] : directions[factors + i - loadings.length];
      for (int j = 0; j < factors; j++) {
        // After a divergence the loadings are not finite, and give too few axes.
        double along = j < axes[lane].length ? Vectors.dot(axes[lane][j], row) : Double.NaN;
        rotated[j] = Math.abs(along) < ROUNDING ? 0 : along;
      }
      setRow(i, lane, rotated);
    }
  }

  /** Rotates from the axes of {@link #setLoadings} back to the model's factors. */
  private double[] rotateBack(int lane, double[] values) {
    double[] back = new double[factors];
    for (int j = 0; j < Math.min(factors, axes[lane].length); j++) {
      Vectors.add(back, values[j], axes[lane][j]);
    }
    return back;
  }

  private void setRow(int process, int lane, double[] loadings) {
    for (int j = 0; j < factors; j++) {
      byRow[j][process * LANES + lane] = (float) loadings[j];
      byProcess[process][j * LANES + lane] = (float) loadings[j];
      for (int k = 0; k <= j; k++) {
        float product = (float) (loadings[j] * loadings[k]);
        byRow[row(j, k)][process * LANES + lane] = product;
        byProcess[process][row(j, k) * LANES + lane] = k < j ? 2 * product : product;
      }
    }
  }

  /** Writes the slope in each log-variance to its path's force, and adds to the log density. */
  void run(@Nullable LaneSums logDensity, Observer observer) {
    for (float[] sum : products) {
      Arrays.fill(sum, 0);
    }
    for (int first = 1; first <= steps; first += TILE) {
      int count = Math.min(TILE, steps + 1 - first);
      for (int i = 0; i < paths.length; i += GROUP) {
        gather(i, first, count, logDensity);
      }
      invert(count, logDensity);
      observer.tile(this, first, count);
      for (int i = 0; i < paths.length; i++) {
        scatter(i, first, count);
        if (logDensity != null) {
          logDensity.add(-0.5, sums, 0);
        }
        observer.process(i, paths[i], first, count, shares);
      }
    }
  }

  /** Adds a group of processes to the factors' precision and weighted returns. */
  private void gather(int group, int first, int count, @Nullable LaneSums logDensity) {
    for (int i = group; i < Math.min(group + GROUP, paths.length); i++) {
      kernels().weigh(paths[i], first, count, weights[i], weighted[i - group], sums);
      if (logDensity != null) {
        logDensity.add(-0.5, sums, 0);
      }
    }
    for (int k = 0; k < rowsUsed; k = k + 1 == factors ? firstPair : k + 1) {
      float[][] from = k < factors ? weighted : weights;
      int at = k < factors ? 0 : group;
      float[] base = group == 0 ? zeros : rows[k];
      kernels()
          .combine(rows[k], base, from[at], from[at + 1], from[at + 2], byRow[k], group, count);
    }
  }

  /**
   * Inverts the factors' precision and solves for their means, by the sweep operator (Goodnight
   * 1979).
   */
  private void invert(int count, @Nullable LaneSums logDensity) {
    for (int k = 0; k < factors; k++) {
      float[] pivot = rows[row(k, k)];
      if (logDensity != null) {
        logDensity.addLogs(-0.5, pivot, 0, count);
      }
      kernels().invert(pivot, count);
      for (int a = 0; a <= factors; a++) {
        if (a != k) {
          kernels().product(spare[a], rows[row(a, k)], pivot, count);
          for (int b = 0; b <= Math.min(a, factors - 1); b++) {
            if (b != k) {
              kernels().addProduct(rows[row(a, b)], spare[a], rows[row(b, k)], count);
            }
          }
        }
      }
      for (int a = 0; a <= factors; a++) {
        if (a != k) {
          float[] old = rows[row(a, k)];
          rows[row(a, k)] = spare[a];
          spare[a] = old;
        }
      }
    }
  }

  /** Finds a process' residuals given the factors' law, and from them its part of the gradient. */
  private void scatter(int process, int first, int count) {
    for (int k = 0; k < rowsUsed; k += GROUP) {
      float[] target = k < firstPair ? common : shares;
      float[] base = k == 0 || k == firstPair ? zeros : target;
      kernels()
          .combine(target, base, rows[k], rows[k + 1], rows[k + 2], byProcess[process], k, count);
    }
    float[] weight = weights[process];
    kernels().residuals(paths[process], first, count, weight, common, shares, sums);
    for (int k = 0; k < rows.length && process < paths.length - factors; k += 2 * GROUP) {
      float[] u = k < firstPair ? common : weight;
      float[] v = k + GROUP < firstPair ? common : weight;
      kernels().addProducts(u, v, rows, k, count, products[process]);
    }
  }

  /** After {@link #run}: the log-likelihood's slope in the asset's loading on each factor. */
  double[] loadingSlopes(int asset, int lane) {
    double[] slopes = new double[factors];
    for (int j = 0; j < factors; j++) {
      slopes[j] = -products[asset][j * LANES + lane];
      for (int k = 0; k < factors; k++) {
        slopes[j] +=
            (double) byProcess[asset][k * LANES + lane] * products[asset][row(j, k) * LANES + lane];
      }
    }
    return rotateBack(lane, slopes);
  }

  /** A draw of the factors at a step of the present tile. */
  double[] drawFactors(int step, int lane, RandomStream random) {
    double[][] covariance = new double[factors][factors];
    double[] drawn = new double[factors];
    for (int j = 0; j < factors; j++) {
      drawn[j] = random.nextGaussian();
      for (int k = 0; k <= j; k++) {
        covariance[j][k] = -rows[row(j, k)][step * LANES + lane];
      }
    }
    Cholesky.factorise(covariance);
    Cholesky.multiply(covariance, drawn);
    for (int j = 0; j < factors; j++) {
      drawn[j] -= rows[j][step * LANES + lane];
    }
    return rotateBack(lane, drawn);
  }
}
