package org.volens.internal.series;

import java.util.List;
import org.volens.internal.filter.Filter;
import org.volens.internal.filter.Futures;
import org.volens.internal.filter.PredictiveLaw;
import org.volens.internal.filter.VarianceAhead;
import org.volens.internal.work.Workers;

/** A filter of one series, whose forecast is a mixture over models and their parameters' draws. */
public abstract class SeriesFilter implements Filter {
  private final int paths;
  protected final Workers workers;

  /** The paths are those behind a prediction of several steps. */
  protected SeriesFilter(int paths, Workers workers) {
    this.paths = paths;
    this.workers = workers;
  }

  /** Each model's draws, made ready for this many steps from the position on. */
  public abstract List<WeightedDraws> draws(int steps);

  @Override
  public final PredictiveLaw predict(int steps, long seed) {
    if (steps == 1) {
      return NextReturn.law(draws(1));
    }
    Futures futures = futures(steps, paths, seed);
    for (int step = 0; step < steps; step++) {
      futures.advance();
    }
    return futures.cumulative();
  }

  @Override
  public final Futures futures(int steps, int count, long seed) {
    List<WeightedDraws> models = draws(steps);
    return new ExactFirstStep(models, () -> new SeriesFutures(models, count, seed, workers));
  }

  @Override
  public final List<VarianceAhead> variances(List<Integer> horizons, long seed) {
    return HorizonVariances.of(draws(horizons.get(horizons.size() - 1)), horizons, seed);
  }
}
