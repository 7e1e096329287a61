package org.volens.internal.sampler;

import org.volens.internal.law.Weights;
import org.volens.internal.model.ParameterSpace;
import org.volens.internal.result.PathTable;
import org.volens.internal.work.Workers;

/**
 * Summarises weighted latent paths without keeping them: moments and a histogram for each time. Use
 * it from the caller's thread, in an order that does not depend on the thread count. The first
 * batch lays out the bins, so it must hold at least 16 well-spread paths.
 */
public final class PathAccumulator {
  private static final int STEPS_PER_TASK = 8192;
  private static final int BINS = 48;
  // Bins are even in z / (1 + |z|), z in units of this many sds: fine inside, yet endless.
  private static final float SDS_PER_UNIT = 3;

  private final int steps;
  private final ParameterSpace space;
  private final Workers workers;
  private final float[] centre;
  private final float[] perUnit;
  private final double[] sum;
  private final double[] squares;
  private final float[] counts;
  private double total;
  private double logScale = Double.NEGATIVE_INFINITY;

  public PathAccumulator(int steps, ParameterSpace space, Workers workers) {
    this.steps = steps;
    this.space = space;
    this.workers = workers;
    centre = new float[steps];
    perUnit = new float[steps];
    sum = new double[steps];
    squares = new double[steps];
    counts = new float[Math.multiplyExact(steps, BINS)];
  }

  /**
   * Adds a batch of paths and shows each to the monitor.
   *
   * @param states path p at time t is {@code states[t * thetas.length + p]}
   * @param thetas each path's parameters
   * @param logWeights each path's log weight
   */
  public void add(float[] states, double[][] thetas, double[] logWeights) {
    int paths = thetas.length;
    boolean first = logScale == Double.NEGATIVE_INFINITY;
    float[] weights = rescaled(logWeights);
    workers.forEachQuietly(
        (steps - 1) / STEPS_PER_TASK + 1,
        (worker, task) -> {
          for (int t = task * STEPS_PER_TASK;
              t < Math.min(steps, (task + 1) * STEPS_PER_TASK);
              t++) {
            if (first) {
              layOutBins(t, states, paths);
            }
            addStep(t, states, weights);
          }
        });
    for (int p = 0; p < paths; p++) {
      total += weights[p];
      workers.monitor().pathDrawn(new DrawnPath(space, thetas[p], states, p, paths, logWeights[p]));
    }
  }

  private float[] rescaled(double[] logWeights) {
    double top = Weights.max(logWeights);
    if (top > logScale + 20) {
      double shrink = Math.exp(logScale - top);
      for (int t = 0; t < steps && total > 0; t++) {
        sum[t] *= shrink;
        squares[t] *= shrink;
        for (int bin = t * BINS; bin < (t + 1) * BINS; bin++) {
          counts[bin] *= (float) shrink;
        }
      }
      total *= shrink;
      logScale = top;
    }
    float[] weights = new float[logWeights.length];
    for (int p = 0; p < weights.length; p++) {
      weights[p] = (float) Math.exp(logWeights[p] - logScale);
    }
    return weights;
  }

  private void layOutBins(int t, float[] states, int paths) {
    double mean = 0;
    for (int p = 0; p < paths; p++) {
      mean += states[t * paths + p] / (double) paths;
    }
    double variance = 0;
    for (int p = 0; p < paths; p++) {
      variance += (states[t * paths + p] - mean) * (states[t * paths + p] - mean) / paths;
    }
    centre[t] = (float) mean;
    double sd = Math.max(Math.sqrt(variance), 1e-6 * Math.abs(mean) + 1e-20);
    perUnit[t] = (float) (1 / (SDS_PER_UNIT * sd));
  }

  private void addStep(int t, float[] states, float[] weights) {
    float moment1 = 0;
    float moment2 = 0;
    for (int p = 0; p < weights.length; p++) {
      float deviation = states[t * weights.length + p] - centre[t];
      float z = deviation * perUnit[t];
      int bin = (int) ((z / (1 + Math.abs(z)) + 1) * (BINS / 2f));
      counts[t * BINS + Math.min(BINS - 1, bin)] += weights[p];
      moment1 += weights[p] * deviation;
      moment2 += weights[p] * deviation * deviation;
    }
    sum[t] += moment1;
    squares[t] += moment2;
  }

  public PathTable summary() {
    double[] mean = new double[steps];
    double[] sd = new double[steps];
    double[] q5 = new double[steps];
    double[] q50 = new double[steps];
    double[] q95 = new double[steps];
    for (int t = 0; t < steps; t++) {
      double shift = sum[t] / total;
      mean[t] = centre[t] + shift;
      sd[t] = Math.sqrt(Math.max(0, squares[t] / total - shift * shift));
      q5[t] = quantile(t, 0.05);
      q50[t] = quantile(t, 0.5);
      q95[t] = quantile(t, 0.95);
    }
    return new PathTable(mean, sd, q5, q50, q95);
  }

  private double quantile(int t, double p) {
    double left = p * total;
    int bin = 0;
    while (bin < BINS - 1 && counts[t * BINS + bin] < left) {
      left -= counts[t * BINS + bin++];
    }
    double u = (bin + Math.min(0.999, left / counts[t * BINS + bin])) * 2 / BINS - 1;
    return centre[t] + u / (1 - Math.abs(u)) / perUnit[t];
  }
}
