package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

import java.util.ArrayList;
import java.util.List;
import org.volens.internal.law.RandomStream;
import org.volens.internal.simd.LanePath;

/**
 * Splits each return that spans closed steps among those steps, by a Gibbs draw: first the factors
 * given the present split, and then the asset's own shocks given their sum.
 */
final class Bridges implements ReturnSweep.Observer {
  /** Its steps are counted from 1. */
  private record Span(int asset, int first, int count, double total) {}

  private final Layout layout;
  private final List<Span> spans = new ArrayList<>();

  /** By step, lane and factor; no lanes where no span covers the step. */
  private final double[][][] factors;

  private final RandomStream random;

  Bridges(FactorProblem problem, RandomStream random) {
    this.random = random;
    layout = problem.layout();
    factors = new double[problem.steps() + 1][0][];
    for (int i = 0; i < layout.assets; i++) {
      for (int t = 0; t < problem.steps(); t++) {
        int count = problem.panel().spans()[i][t];
        double total = problem.panel().returns()[i][t];
        if (count > 1 && !Double.isNaN(total)) {
          spans.add(new Span(i, t + 2 - count, count, total));
          for (int step = t + 2 - count; step <= t + 1; step++) {
            factors[step] = new double[LANES][layout.factors];
          }
        }
      }
    }
  }

  boolean any() {
    return !spans.isEmpty();
  }

  @Override
  public void tile(ReturnSweep sweep, int first, int count) {
    for (int k = 0; k < count; k++) {
      for (int lane = 0; lane < factors[first + k].length; lane++) {
        factors[first + k][lane] = sweep.drawFactors(k, lane, random);
      }
    }
  }

  /** After {@link Target#move}. */
  void redraw(Target target) {
    target.observe(this);
    for (Span span : spans) {
      LanePath path = target.paths[span.asset];
      double[] parts = new double[span.count];
      double[] variances = new double[span.count];
      for (int lane = 0; lane < LANES; lane++) {
        double rest = span.total;
        double variance = 0;
        for (int k = 0; k < span.count; k++) {
          int step = span.first + k;
          variances[k] = Math.exp(path.x[step * LANES + lane] + path.terms[LanePath.MU + lane]);
          parts[k] = Math.sqrt(variances[k]) * random.nextGaussian();
          for (int j = 0; j < layout.factors; j++) {
            parts[k] +=
                layout.relativeLoading(target.thetas[lane], span.asset, j) * factors[step][lane][j];
          }
          rest -= parts[k];
          variance += variances[k];
        }
        for (int k = 0; k < span.count; k++) {
          path.returns[(span.first + k) * LANES + lane] =
              (float) (parts[k] + rest * variances[k] / variance);
        }
      }
    }
  }
}
