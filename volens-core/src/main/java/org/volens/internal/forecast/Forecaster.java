package org.volens.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.volens.Fit;
import org.volens.Forecast;
import org.volens.ForecastOptions;
import org.volens.Monitor;
import org.volens.Risk;
import org.volens.internal.diagnostics.Summaries;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.Problem;
import org.volens.internal.pass.StateLaw;
import org.volens.internal.result.DrawTable;
import org.volens.internal.work.Workers;

/** Forecasts from a fit: the first step by quadrature on the lattice, later ones by simulation. */
public final class Forecaster {
  private static final int PARTICLES = 512;

  /** As a share of the median variance. */
  private static final double NEGLIGIBLE_VARIANCE = 1e-3;

  private Forecaster() {}

  public static Forecast forecast(Fit fit, ForecastOptions options, Monitor monitor) {
    Workers workers = new Workers(fit.options().threads(), monitor);
    long seed = options.seed().orElse(fit.options().seed().orElse(0));
    List<Branch> branches = new ArrayList<>();
    for (Fit.Member member : fit.members()) {
      branches.add(branch(member.fit(), options, workers, seed).scaled(member.weight()));
    }
    List<Forecast.Step> steps = new ArrayList<>(List.of(firstStep(branches, options.levels())));
    if (options.steps() > 1) {
      Futures futures = new Futures(branches, options.paths(), RandomStream.seedFor(seed, 2));
      futures.advance(0, workers);
      for (int step = 1; step < options.steps(); step++) {
        monitor.progress("forecasting", (double) step / options.steps());
        futures.advance(step, workers);
        steps.add(futures.summary(step, options.levels()));
      }
    }
    return new Forecast(steps, ForecastWarnings.of(fit, options, steps));
  }

  private static Branch branch(Fit fit, ForecastOptions options, Workers workers, long seed) {
    Problem problem = Problem.of(fit);
    TermsAhead ahead = TermsAhead.after(fit, problem.data(), options);
    double[][] thetas = DrawTable.thin(fit.draws(), problem.space(), PARTICLES);
    Particles particles = new Particles(problem.model(), problem.data(), thetas, workers);
    int end = problem.data().size();
    StateLaw[] next =
        particles.run(particles.memory(end, 0), end, RandomStream.seedFor(seed, 1)).next();
    double[] weights = new double[PARTICLES];
    Arrays.fill(weights, 1.0 / PARTICLES);
    return new Branch(problem.model(), thetas, weights, next, ahead);
  }

  private static Forecast.Step firstStep(List<Branch> branches, List<Double> levels) {
    DoubleStream.Builder states = DoubleStream.builder();
    DoubleStream.Builder masses = DoubleStream.builder();
    for (Branch branch : branches) {
      for (int i = 0; i < branch.thetas().length; i++) {
        StateLaw law = branch.logVariance(i);
        for (int j = 0; j < law.states().length; j++) {
          states.add(law.states()[j]);
          masses.add(branch.weights()[i] * law.masses()[j]);
        }
      }
    }
    double[] logVariances = states.build().toArray();
    double[] weights = masses.build().toArray();
    double[] h = Summaries.weightedQuantiles(logVariances, weights, 0.05, 0.5, 0.95);
    Risk risk = Predictive.of(branches).risk(levels);
    double cap = VolatilityCap.above(h[2]);
    double beyond = 0;
    for (int i = 0; i < weights.length; i++) {
      beyond += logVariances[i] > cap ? weights[i] * Math.exp(logVariances[i] - h[1]) : 0;
    }
    if (beyond > NEGLIGIBLE_VARIANCE) {
      Risk capped =
          Predictive.of(branches.stream().map(branch -> branch.capped(cap)).toList()).risk(levels);
      Map<Double, Double> shortfall = new HashMap<>(capped.expectedShortfall());
      // At a level so extreme that the cap lies inside its value at risk, it leaves no figure.
      risk.valueAtRisk()
          .forEach(
              (level, limit) ->
                  shortfall.computeIfPresent(
                      level, (key, mean) -> Tails.ifBeyond(mean, limit, level)));
      risk = new Risk(risk.mean(), capped.sd(), risk.valueAtRisk(), shortfall);
    }
    return new Forecast.Step(
        1, Math.exp(h[0] / 2), Math.exp(h[1] / 2), Math.exp(h[2] / 2), risk, risk);
  }
}
