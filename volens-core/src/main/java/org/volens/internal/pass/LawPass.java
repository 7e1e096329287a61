package org.volens.internal.pass;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.volens.StateSpaceModel;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.simd.Simd;

/** The path sum of a user's own model: a {@link LawFilter} for each candidate in turn. */
public final class LawPass implements PathSum {
  private final Function<double[], StateSpaceModel.Laws> lawsAt;
  private final double[] y;

  public LawPass(Function<double[], StateSpaceModel.Laws> lawsAt, double[] y) {
    this.lawsAt = lawsAt;
    this.y = y;
  }

  @Override
  public int batchSize(int candidates) {
    return BATCH / 4;
  }

  @Override
  public double[] logLikelihoods(Candidate[] candidates, Resolution resolution) {
    double[] logLikelihoods = new double[candidates.length];
    for (int c = 0; c < candidates.length; c++) {
      logLikelihoods[c] = run(filterOf(candidates[c], resolution), (lattice, t) -> {});
    }
    return logLikelihoods;
  }

  @Override
  public float[] drawPaths(Candidate[] candidates, Resolution resolution, long seed) {
    float[] paths = new float[y.length * candidates.length];
    RandomStream random = new RandomStream(seed);
    for (int c = 0; c < candidates.length; c++) {
      Lattice[] history = new Lattice[y.length];
      LawFilter filter = filterOf(candidates[c], resolution);
      run(filter, (lattice, t) -> history[t] = lattice.copy());
      StateSpaceModel.Laws laws = lawsAt.apply(candidates[c].theta());
      double state = Double.NaN;
      for (int t = y.length - 1; t >= 0; t--) {
        double[] logWeights = new double[history[t].count];
        for (int i = 0; i < logWeights.length; i++) {
          logWeights[i] = Math.log(history[t].masses[i]);
          if (t < y.length - 1 && history[t].masses[i] > 0) {
            logWeights[i] +=
                laws.transition(t, history[t].origin + i * filter.spacing, y[t]).logDensity(state);
          }
        }
        int chosen = Weights.resample(Weights.normalise(logWeights), 1, random.nextDouble())[0];
        state = history[t].origin + chosen * filter.spacing;
        paths[t * candidates.length + c] = (float) state;
      }
    }
    return paths;
  }

  @Override
  public void filter(Candidate[] candidates, Resolution resolution, Marginal.Sink sink) {
    for (int c = 0; c < candidates.length; c++) {
      LawFilter filter = filterOf(candidates[c], resolution);
      run(filter, reporter(c, filter.spacing, sink));
    }
  }

  @Override
  public void smooth(Candidate[] candidates, Resolution resolution, Marginal.Sink sink) {
    for (int c = 0; c < candidates.length; c++) {
      Lattice[] history = new Lattice[y.length];
      LawFilter filter = filterOf(candidates[c], resolution);
      if (Double.isFinite(run(filter, (lattice, t) -> history[t] = lattice.copy()))) {
        StateSpaceModel.Laws laws = lawsAt.apply(candidates[c].theta());
        ObjIntConsumer<Lattice> reporter = reporter(c, filter.spacing, sink);
        for (int t = y.length - 1; t > 0; t--) {
          reporter.accept(history[t], t);
          filter.transitions.load(laws, t, y[t - 1], history[t - 1]);
          smoothBack(filter, history[t], history[t - 1]);
        }
        reporter.accept(history[0], 0);
      }
    }
  }

  /** Turns the earlier filtered law into the smoothed one, given the later smoothed law. */
  private static void smoothBack(LawFilter filter, Lattice later, Lattice earlier) {
    Lattice ratios = new Lattice();
    filter.layOut(ratios, later.origin);
    filter.transitions.send(earlier, ratios);
    int first = (int) Math.round((later.origin - ratios.origin) / filter.spacing);
    Arrays.setAll(
        ratios.masses,
        j ->
            j >= first && j < first + later.count && ratios.masses[j] > Double.MIN_NORMAL
                ? later.masses[j - first] / ratios.masses[j]
                : 0);
    filter.transitions.gather(earlier, ratios);
  }

  private static ObjIntConsumer<Lattice> reporter(
      int candidate, double spacing, Marginal.Sink sink) {
    Marginal law = new Marginal();
    return (lattice, t) -> {
      float[] masses = new float[lattice.count * BATCH];
      for (int j = 0; j < lattice.count; j++) {
        masses[j * BATCH] = (float) lattice.masses[j];
      }
      law.load(Simd.kernels(t), masses, lattice.count);
      if (law.choose(0, lattice.origin, spacing)) {
        sink.accept(t, candidate, law);
      }
    };
  }

  private LawFilter filterOf(Candidate candidate, Resolution resolution) {
    return new LawFilter(
        lawsAt.apply(candidate.theta()), y, resolution, new RandomStream(candidate.seed()));
  }

  /** Returns the log-likelihood, and gives the watcher each filtered law until the filter fails. */
  private double run(LawFilter filter, ObjIntConsumer<Lattice> watcher) {
    double logLikelihood = 0;
    for (int t = 0; t < y.length && Double.isFinite(logLikelihood); t++) {
      logLikelihood += filter.predict(t) ? filter.observe(t) : Double.NaN;
      if (Double.isFinite(logLikelihood)) {
        watcher.accept(filter.now, t);
      }
    }
    return logLikelihood == Double.POSITIVE_INFINITY ? Double.NaN : logLikelihood;
  }
}
