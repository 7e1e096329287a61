package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

import java.util.List;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.search.EmOptimiser;
import org.volens.internal.factor.search.Mode;
import org.volens.internal.simd.LanePath;

/**
 * A Gaussian approximation exp(b h - d h^2 / 2) to each step's likelihood of a log-variance h, like
 * the sites of expectation propagation. With the AR(1) prior they give a Gaussian law of the path,
 * which is used to whiten it. So poor sites slow the sampler, but do not bias it.
 *
 * @param slopes b, by process and step
 * @param curvatures d, by process and step
 */
@SuppressWarnings("ArrayRecordComponent")
record GaussianSites(float[][] slopes, float[][] curvatures) {
  private static final double LEAST_CURVATURE = 0.002;

  /** For a missing return. With 0 the recursions would decay into slow subnormal floats. */
  private static final float TINY_SLOPE = 1e-10f;

  /** The sites whose Gaussian law peaks at the mode's paths, plus each process's shift in h. */
  static GaussianSites at(Mode mode, double[] shifts) {
    int steps = mode.paths()[0].length;
    GaussianSites sites =
        new GaussianSites(new float[shifts.length][steps], new float[shifts.length][steps]);
    for (int i = 0; i < shifts.length; i++) {
      double[] path = mode.paths()[i];
      double level = Moments.mean(path);
      for (int t = 0; t < steps; t++) {
        double before = t == 0 ? EmOptimiser.PHI * (path[t] - level) : path[t - 1] - level;
        double after = t == steps - 1 ? EmOptimiser.PHI * (path[t] - level) : path[t + 1] - level;
        double priorGradient =
            (1 + EmOptimiser.PHI * EmOptimiser.PHI) * (path[t] - level)
                - EmOptimiser.PHI * (before + after);
        double slope = priorGradient / (EmOptimiser.SIGMA * EmOptimiser.SIGMA);
        double curvature = Math.max(mode.information()[i][t] + slope, mode.information()[i][t] / 4);
        sites.set(i, t, mode.information()[i][t] > 0, path[t] + shifts[i], slope, curvature);
      }
    }
    return sites;
  }

  private void set(int process, int t, boolean seen, double h, double slope, double curvature) {
    double kept = Math.max(LEAST_CURVATURE, curvature);
    curvatures[process][t] = seen ? (float) kept : 0;
    slopes[process][t] = seen ? (float) (slope + kept * h) : TINY_SLOPE;
  }

  /** About the precision that the returns would give a constant log-variance. */
  double information(int process) {
    double sum = LEAST_CURVATURE;
    for (float curvature : curvatures[process]) {
      sum += curvature;
    }
    return sum;
  }

  /** Sums the log-likelihood's slope and curvature over one batch's warm-up draws. */
  static final class Accumulator implements CollapsedLikelihood.Observer {
    private final float[][] states;
    private final float[][] slopes;
    private final float[][] curvatures;
    private final float[][] counts;

    Accumulator(int processes, int steps) {
      states = new float[processes][steps];
      slopes = new float[processes][steps];
      curvatures = new float[processes][steps];
      counts = new float[processes][steps];
    }

    @Override
    public void process(int process, LanePath path, int first, int count, float[] shares) {
      for (int k = 0; k < count; k++) {
        int row = (first + k) * LANES;
        float state = 0;
        float slope = 0;
        float curvature = 0;
        for (int lane = 0; lane < LANES; lane++) {
          float share = shares[k * LANES + lane];
          float force = path.force[row + lane];
          state += path.x[row + lane] + path.terms[LanePath.MU + lane];
          slope += force;
          // Minus the second derivative in h. The share is own variance over conditional variance.
          curvature += 0.5f * share * share - force * (1 - 2 * share);
        }
        int t = first + k - 1;
        states[process][t] += state;
        slopes[process][t] += slope;
        curvatures[process][t] += curvature;
        counts[process][t] += LANES * path.seen[first + k];
      }
    }
  }

  /** The sites that match the log-likelihood's mean slope and curvature over those draws. */
  static GaussianSites estimate(List<Accumulator> accumulators) {
    int processes = accumulators.get(0).states.length;
    int steps = accumulators.get(0).states[0].length;
    GaussianSites sites =
        new GaussianSites(new float[processes][steps], new float[processes][steps]);
    for (int i = 0; i < processes; i++) {
      for (int t = 0; t < steps; t++) {
        double state = 0;
        double slope = 0;
        double curvature = 0;
        double count = 0;
        for (Accumulator accumulator : accumulators) {
          state += accumulator.states[i][t];
          slope += accumulator.slopes[i][t];
          curvature += accumulator.curvatures[i][t];
          count += accumulator.counts[i][t];
        }
        sites.set(i, t, count > 0, state / count, slope / count, curvature / count);
      }
    }
    return sites;
  }
}
