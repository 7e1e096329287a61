package org.volens.internal.series;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import org.volens.Risk;
import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Summaries;
import org.volens.internal.filter.Futures;
import org.volens.internal.filter.MixtureLaw;
import org.volens.internal.filter.PredictiveLaw;
import org.volens.internal.filter.Tails;
import org.volens.internal.pass.StateLaw;

/** Futures whose first step is summed on the lattice. Nothing is simulated until the second. */
final class ExactFirstStep implements Futures {
  /** As a share of the median variance. */
  private static final double NEGLIGIBLE_VARIANCE = 1e-3;

  /** In sds: by Chebyshev's inequality, far beyond the 95% quantile. */
  private static final double FURTHEST = 50;

  private final List<WeightedDraws> models;
  private final Supplier<Futures> simulation;
  private @Nullable Futures simulated;
  private @Nullable Summed summed;
  private int steps;

  ExactFirstStep(List<WeightedDraws> models, Supplier<Futures> simulation) {
    this.models = models;
    this.simulation = simulation;
  }

  @Override
  public void advance() {
    if (++steps == 2) {
      simulated = simulation.get();
      simulated.advance();
    }
    if (simulated != null) {
      simulated.advance();
    }
  }

  @Override
  public double[][] volatilities() {
    return simulated != null
        ? simulated.volatilities()
        : new double[][] {Arrays.stream(first().quantiles).map(h -> Math.exp(h / 2)).toArray()};
  }

  @Override
  public double[] termVolatilities() {
    return simulated != null ? simulated.termVolatilities() : first().termVolatilities();
  }

  @Override
  public PredictiveLaw single() {
    return simulated != null ? simulated.single() : first();
  }

  @Override
  public PredictiveLaw cumulative() {
    return simulated != null ? simulated.cumulative() : first();
  }

  private Summed first() {
    summed = summed == null ? new Summed() : summed;
    return summed;
  }

  /** The first return's law, with its sd and shortfall under the {@link VolatilityCap}. */
  private final class Summed implements PredictiveLaw {
    private final MixtureLaw law = NextReturn.law(models);
    private final double[] logVariances;
    private final double[] masses;
    private final double[] quantiles;

    Summed() {
      DoubleStream.Builder states = DoubleStream.builder();
      DoubleStream.Builder weights = DoubleStream.builder();
      for (WeightedDraws draws : models) {
        for (int i = 0; i < draws.thetas().length; i++) {
          StateLaw next = draws.logVariance(i);
          for (int j = 0; j < next.states().length; j++) {
            states.add(next.states()[j]);
            weights.add(draws.weights()[i] * next.masses()[j]);
          }
        }
      }
      logVariances = states.build().toArray();
      masses = weights.build().toArray();
      quantiles = Summaries.weightedQuantiles(logVariances, masses, 0.05, 0.5, 0.95);
    }

    double[] termVolatilities() {
      double cap = VolatilityCap.above(quantiles[2]);
      double variance =
          Doubles.dot(
              masses, Arrays.stream(logVariances).map(h -> Math.exp(Math.min(h, cap))).toArray());
      double mean = law.risk(List.of()).mean();
      double sd = Math.sqrt(variance);
      return new double[] {sd, size(0.05, mean, sd), size(0.5, mean, sd), size(0.95, mean, sd)};
    }

    /** A quantile of the return's distance from its mean. */
    private double size(double chance, double mean, double sd) {
      UnivariateFunction excess =
          x -> law.cumulative(mean + x * sd) - law.cumulative(mean - x * sd) - chance;
      return excess.value(FURTHEST) > 0
          ? sd * new BrentSolver(1e-5).solve(200, excess, 0, FURTHEST, chance)
          : Double.NaN;
    }

    @Override
    public double cumulative(double y) {
      return law.cumulative(y);
    }

    @Override
    public Risk risk(List<Double> levels) {
      Risk risk = law.risk(levels);
      double cap = VolatilityCap.above(quantiles[2]);
      double beyond = 0;
      for (int i = 0; i < masses.length; i++) {
        beyond += logVariances[i] > cap ? masses[i] * Math.exp(logVariances[i] - quantiles[1]) : 0;
      }
      if (!(beyond > NEGLIGIBLE_VARIANCE)) {
        return risk;
      }
      Risk capped =
          NextReturn.law(models.stream().map(draws -> draws.capped(cap)).toList()).risk(levels);
      Map<Double, Double> shortfall = new HashMap<>(capped.expectedShortfall());
      // At a level so extreme that the cap lies inside its value at risk, it leaves no figure.
      risk.valueAtRisk()
          .forEach(
              (level, limit) ->
                  shortfall.computeIfPresent(
                      level, (key, mean) -> Tails.ifBeyond(mean, limit, level)));
      return new Risk(risk.mean(), capped.sd(), risk.valueAtRisk(), shortfall);
    }
  }
}
