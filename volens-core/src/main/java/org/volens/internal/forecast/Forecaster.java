package org.volens.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  private Forecaster() {}

  public static Forecast forecast(Fit fit, ForecastOptions options, Monitor monitor) {
    Problem problem = Problem.of(fit.series(), fit.options(), fit.subtractedMean());
    TermsAhead ahead = new TermsAhead(fit, problem.data(), options);
    Workers workers = new Workers(fit.options().threads(), monitor);
    long seed = options.seed().orElse(fit.options().seed().orElse(0));
    double[][] thetas = DrawTable.thin(fit.draws(), problem.space(), PARTICLES);
    Particles particles = new Particles(problem.model(), problem.data(), thetas, workers);
    int end = problem.data().size();
    StateLaw[] next =
        particles.run(particles.memory(end, 0), end, RandomStream.seedFor(seed, 1)).next();

    List<Forecast.Step> steps =
        new ArrayList<>(List.of(firstStep(particles, next, ahead, options.levels())));
    if (options.steps() > 1) {
      Futures futures =
          new Futures(particles, next, ahead, options.paths(), RandomStream.seedFor(seed, 2));
      futures.advance(0, workers);
      for (int step = 1; step < options.steps(); step++) {
        monitor.progress("forecasting", (double) step / options.steps());
        futures.advance(step, workers);
        steps.add(futures.summary(step, options.levels()));
      }
    }
    return new Forecast(steps, ForecastWarnings.of(fit, options, steps));
  }

  private static Forecast.Step firstStep(
      Particles particles, StateLaw[] nextStates, TermsAhead ahead, List<Double> levels) {
    StateLaw[] next = new StateLaw[nextStates.length];
    Arrays.setAll(next, i -> nextStates[i].shifted(ahead.variance.at(0, particles.thetas[i])));
    double[] means = new double[next.length];
    Arrays.setAll(means, i -> ahead.mean(0, particles.thetas[i], ahead.lastReturns, 0));
    double[] weights = new double[next.length];
    Arrays.fill(weights, 1.0 / next.length);
    Risk risk = Predictive.of(particles.model, particles.thetas, weights, means, next).risk(levels);

    int size = 0;
    for (StateLaw law : next) {
      size += law.states().length;
    }
    double[] states = new double[size];
    double[] masses = new double[size];
    for (int i = 0, at = 0; i < next.length; i++) {
      for (int j = 0; j < next[i].states().length; j++, at++) {
        states[at] = next[i].states()[j];
        masses[at] = weights[i] * next[i].masses()[j];
      }
    }
    double[] h = Summaries.weightedQuantiles(states, masses, 0.05, 0.5, 0.95);
    return new Forecast.Step(
        1, Math.exp(h[0] / 2), Math.exp(h[1] / 2), Math.exp(h[2] / 2), risk, risk);
  }
}
