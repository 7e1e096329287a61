package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

import java.util.List;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.search.Climb;
import org.volens.internal.factor.search.Mode;
import org.volens.internal.simd.LanePath;

/**
 * What each step's returns say of each log-variance h, as the normal factor exp(b h - d h^2 / 2).
 * It only shapes the map that whitens the paths, so its errors cost speed and not exactness.
 *
 * @param slopes b, by process and step
 * @param curvatures d
 */
@SuppressWarnings("ArrayRecordComponent")
record Guide(float[][] slopes, float[][] curvatures) {
  private static final double LEAST_CURVATURE = 0.002;

  /** Where nothing is seen, a slope of 0 would let the sweeps decay into slow subnormals. */
  private static final float FAINT_SLOPE = 1e-10f;

  /** The guide under which the peak's paths, moved by these shifts, are the most likely. */
  static Guide at(Mode mode, double[] shifts) {
    int steps = mode.paths()[0].length;
    Guide guide = new Guide(new float[shifts.length][steps], new float[shifts.length][steps]);
    for (int i = 0; i < shifts.length; i++) {
      double[] path = mode.paths()[i];
      double level = Moments.mean(path);
      for (int t = 0; t < steps; t++) {
        double before = t == 0 ? Climb.PHI * (path[t] - level) : path[t - 1] - level;
        double after = t == steps - 1 ? Climb.PHI * (path[t] - level) : path[t + 1] - level;
        double pull =
            (1 + Climb.PHI * Climb.PHI) * (path[t] - level) - Climb.PHI * (before + after);
        double slope = pull / (Climb.SIGMA * Climb.SIGMA);
        double curvature = Math.max(mode.information()[i][t] + slope, mode.information()[i][t] / 4);
        guide.set(i, t, mode.information()[i][t] > 0, path[t] + shifts[i], slope, curvature);
      }
    }
    return guide;
  }

  private void set(int process, int t, boolean seen, double h, double slope, double curvature) {
    double kept = Math.max(LEAST_CURVATURE, curvature);
    curvatures[process][t] = seen ? (float) kept : 0;
    slopes[process][t] = seen ? (float) (slope + kept * h) : FAINT_SLOPE;
  }

  /** About the precision that the returns would give a constant log-variance. */
  double information(int process) {
    double sum = LEAST_CURVATURE;
    for (float curvature : curvatures[process]) {
      sum += curvature;
    }
    return sum;
  }

  /** Sums over one team's chains, from which the next guide comes. */
  static final class Learner implements ReturnSweep.Observer {
    private final float[][] states;
    private final float[][] slopes;
    private final float[][] curvatures;
    private final float[][] counts;

    Learner(int processes, int steps) {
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

  /** The mean slope and curvature that the teams met. */
  static Guide learnt(List<Learner> learners) {
    int processes = learners.get(0).states.length;
    int steps = learners.get(0).states[0].length;
    Guide guide = new Guide(new float[processes][steps], new float[processes][steps]);
    for (int i = 0; i < processes; i++) {
      for (int t = 0; t < steps; t++) {
        double state = 0;
        double slope = 0;
        double curvature = 0;
        double count = 0;
        for (Learner learner : learners) {
          state += learner.states[i][t];
          slope += learner.slopes[i][t];
          curvature += learner.curvatures[i][t];
          count += learner.counts[i][t];
        }
        guide.set(i, t, count > 0, state / count, slope / count, curvature / count);
      }
    }
    return guide;
  }
}
