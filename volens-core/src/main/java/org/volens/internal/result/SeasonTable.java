package org.volens.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.volens.Fit;
import org.volens.SeasonalPattern;
import org.volens.internal.calendar.Slot;
import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.model.Problem;
import org.volens.internal.part.Seasons;

/** A fit's seasonal pattern, worked out from its draws when it is asked for. */
final class SeasonTable implements SeasonalPattern {
  private static final int DRAWS = 1000;

  private record Row(
      @Override String label,
      @Override int steps,
      @Override double q5,
      @Override double q50,
      @Override double q95)
      implements Effect {}

  private final Fit fit;
  private final Seasons seasons;
  private volatile Slot[] slots = {};

  private SeasonTable(Fit fit, Seasons seasons) {
    this.fit = fit;
    this.seasons = seasons;
  }

  static Optional<SeasonalPattern> of(Fit fit) {
    return Problem.seasons(fit.series(), fit.options())
        .map(seasons -> new SeasonTable(fit, seasons));
  }

  @Override
  public List<Effect> effects() {
    Problem problem = Problem.of(fit);
    int first = problem.data().variance().terms().first();
    double[][] thetas = DrawTable.thin(fit.draws(), problem.space(), DRAWS);
    double[] averages =
        Doubles.tabulate(thetas.length, i -> seasons.logMeanFactor(thetas[i], first));
    List<Effect> effects = new ArrayList<>();
    for (Slot slot : seasons.regular()) {
      double[] factors =
          Doubles.tabulate(
              thetas.length,
              i -> StrictMath.exp((seasons.effect(slot, thetas[i], first) - averages[i]) / 2));
      Arrays.sort(factors);
      effects.add(
          new Row(
              slot.label(),
              seasons.steps(slot),
              Moments.quantileOfSorted(factors, 0.05),
              Moments.quantileOfSorted(factors, 0.5),
              Moments.quantileOfSorted(factors, 0.95)));
    }
    return List.copyOf(effects);
  }

  @Override
  public String labelAt(int t) {
    Slot[] known = slots;
    if (t >= known.length) {
      known = seasons.place(fit.series(), 2 * Math.max(0, t + 1 - fit.series().size()));
      slots = known;
    }
    return known[t].label();
  }
}
