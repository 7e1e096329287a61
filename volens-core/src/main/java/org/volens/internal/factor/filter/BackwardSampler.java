package org.volens.internal.factor.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.law.NormalPair;
import org.volens.internal.law.RandomStream;
import org.volens.internal.work.Memory;
import org.volens.internal.work.Workers;

/**
 * Draws whole histories of a factor model's state, backwards through the normal laws of its {@link
 * AssumedDensityFilter} (Carter and Kohn 1994). They are as approximate as those laws.
 */
public final class BackwardSampler {
  /** Keeps the gains finite for a level that is known. */
  private static final double LEAST_VARIANCE = 1e-12;

  private final FactorDynamics dynamics;
  private final List<FactorState> filtered = new ArrayList<>();

  public BackwardSampler(FilteredModel start, FactorData data, Workers workers) {
    dynamics = start.dynamics();
    Memory.requireRoom(data.steps(), "steps", 2L * Double.BYTES * start.state().toArray().length);
    AssumedDensityFilter filter = new AssumedDensityFilter(start);
    for (int t = 0; t < data.steps(); t++) {
      filter.observe(data.returnsAt(t), data.spansAt(t));
      filtered.add(filter.model().state().copy());
      workers.checkCancelled();
    }
  }

  /** Shows one history from its last step to its first, as a model whose state is known. */
  public void draw(RandomStream random, ObjIntConsumer<FilteredModel> visitor) {
    FactorState drawn = new FactorState(dynamics);
    Arrays.fill(drawn.deviationVariance, 0);
    drawn.commonVariance = 0;
    FilteredModel model = new FilteredModel(dynamics, drawn);
    for (int t = filtered.size() - 1; t >= 0; t--) {
      // Nothing follows the last step, so its gains are 0.
      stepBack(filtered.get(t), t == filtered.size() - 1 ? 0 : 1, drawn, random);
      visitor.accept(model, t);
    }
  }

  /** Replaces the next step's state by a draw of this step's. */
  private void stepBack(FactorState now, double heed, FactorState drawn, RandomStream random) {
    FactorState next = new FilteredModel(dynamics, now).next().state();
    System.arraycopy(now.missedSteps, 0, drawn.missedSteps, 0, now.missedSteps.length);
    drawn.common =
        given(
            now.common,
            now.commonVariance,
            heed * dynamics.common().phi(),
            drawn.common - next.common,
            next.commonVariance,
            random);
    for (int j = 0; j < now.factors(); j++) {
      double[] loadings = drawn.loadings[j];
      for (int i = 0; i < now.assets(); i++) {
        loadings[i] =
            given(
                now.loadings[j][i],
                now.loadingVariances[j][i],
                heed,
                loadings[i] - next.loadings[j][i],
                next.loadingVariances[j][i],
                random);
      }
    }
    double[] pair = new double[2];
    for (int p = 0; p < now.processes(); p++) {
      levelAndDeviation(p, now, next, heed, drawn).draw(pair, 0, random);
      drawn.level[p] = pair[0];
      drawn.deviation[p] = pair[1];
    }
  }

  /** A draw of a normal value, given how far phi times it plus noise fell from its forecast. */
  private static double given(
      double mean,
      double variance,
      double phi,
      double surprise,
      double nextVariance,
      RandomStream random) {
    double gain = phi * variance / (nextVariance + LEAST_VARIANCE);
    return mean
        + gain * surprise
        + Math.sqrt(Math.max(0, variance * (1 - gain * phi))) * random.nextGaussian();
  }

  /** The same for a pair, as its law: here a is the level, and b the deviation. */
  private NormalPair levelAndDeviation(
      int p, FactorState now, FactorState next, double heed, FactorState later) {
    double phi = dynamics.processes().get(p).phi();
    double aWithA = now.levelVariance[p];
    double bWithA = now.jointVariance[p];
    double aWithB = phi * now.jointVariance[p];
    double bWithB = phi * now.deviationVariance[p];
    double aa = next.levelVariance[p] + LEAST_VARIANCE;
    double ab = next.jointVariance[p];
    double bb = next.deviationVariance[p];
    double inverse = heed / (aa * bb - ab * ab);
    double aOnA = (aWithA * bb - aWithB * ab) * inverse;
    double aOnB = (aWithB * aa - aWithA * ab) * inverse;
    double bOnA = (bWithA * bb - bWithB * ab) * inverse;
    double bOnB = (bWithB * aa - bWithA * ab) * inverse;
    double a = later.level[p] - next.level[p];
    double b = later.deviation[p] - next.deviation[p];
    return new NormalPair(
        now.level[p] + aOnA * a + aOnB * b,
        now.deviation[p] + bOnA * a + bOnB * b,
        now.levelVariance[p] - aOnA * aWithA - aOnB * aWithB,
        now.jointVariance[p] - aOnA * bWithA - aOnB * bWithB,
        now.deviationVariance[p] - bOnA * bWithA - bOnB * bWithB);
  }
}
