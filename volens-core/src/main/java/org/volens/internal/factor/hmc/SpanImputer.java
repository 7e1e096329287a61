package org.volens.internal.factor.hmc;

import static org.volens.internal.simd.LanePath.LANES;

import java.util.ArrayList;
import java.util.List;
import org.volens.internal.law.RandomStream;
import org.volens.internal.simd.LanePath;

/**
 * Data augmentation for a return that spans several steps, as after a holiday. A Gibbs update
 * splits it into one return for each step: it draws the factors given the present split, and then
 * the asset's own shocks given that the parts must add up to the observed total.
 */
final class SpanImputer implements CollapsedLikelihood.Observer {
  /** One observed return, over {@code count} steps from {@code first}, which counts from 1. */
  private record Span(int asset, int first, int count, double total) {}

  private final ParameterLayout layout;
  private final List<Span> spans = new ArrayList<>();

  /** The drawn factors, by step, lane and factor. Empty at a step that no span covers. */
  private final double[][][] factors;

  private final RandomStream random;

  SpanImputer(FactorProblem problem, RandomStream random) {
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
  public void tile(CollapsedLikelihood likelihood, int first, int count) {
    for (int k = 0; k < count; k++) {
      for (int lane = 0; lane < factors[first + k].length; lane++) {
        factors[first + k][lane] = likelihood.drawFactors(k, lane, random);
      }
    }
  }

  /** Overwrites the split returns in the paths. Call it after {@link LogPosterior#move}. */
  void redraw(LogPosterior posterior) {
    posterior.observe(this);
    for (Span span : spans) {
      LanePath path = posterior.paths[span.asset];
      double[] parts = new double[span.count];
      double[] variances = new double[span.count];
      for (int lane = 0; lane < LANES; lane++) {
        double residual = span.total;
        double variance = 0;
        for (int k = 0; k < span.count; k++) {
          int step = span.first + k;
          variances[k] = Math.exp(path.x[step * LANES + lane] + path.terms[LanePath.MU + lane]);
          parts[k] = Math.sqrt(variances[k]) * random.nextGaussian();
          for (int j = 0; j < layout.factors; j++) {
            parts[k] +=
                layout.relativeLoading(posterior.thetas[lane], span.asset, j)
                    * factors[step][lane][j];
          }
          residual -= parts[k];
          variance += variances[k];
        }
        for (int k = 0; k < span.count; k++) {
          path.returns[(span.first + k) * LANES + lane] =
              (float) (parts[k] + residual * variances[k] / variance);
        }
      }
    }
  }
}
