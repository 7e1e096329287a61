package org.volens.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.volens.Fit;
import org.volens.Law;
import org.volens.ParameterSummary;
import org.volens.StateSpaceModel;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.Observations;
import org.volens.internal.model.Problem;
import org.volens.internal.model.ScalarDynamics;
import org.volens.internal.part.Measure;
import org.volens.internal.part.Shock;
import org.volens.internal.part.Terms;
import org.volens.internal.pass.ComponentFilter;
import org.volens.internal.pass.ComponentFilter.Predictions;
import org.volens.internal.pass.LawFilter;
import org.volens.internal.pass.Resolution;
import org.volens.internal.pass.ScaledSeries;
import org.volens.internal.pass.StateLaw;

/**
 * Each of a fit's returns in the forecast made one step before it, at the parameters' posterior
 * medians. The volatility is filtered, so it uses no later data.
 */
public final class Hindcast {
  /** A figure of the return y, whose log-variance has this law. */
  private interface Score {
    double of(double y, StateLaw law, Shock shock);
  }

  private final Problem problem;
  private final double[] theta;

  public Hindcast(Problem problem, List<ParameterSummary> parameters) {
    this.problem = problem;
    theta = problem.space().newTheta();
    for (ParameterSummary parameter : parameters) {
      theta[problem.space().indexOf(parameter.name())] = parameter.q50();
    }
  }

  public static Hindcast of(Fit fit) {
    return new Hindcast(Problem.of(fit), fit.parameters());
  }

  /** Standard normal and independent if the model is right; NaN where the return is missing. */
  public double[] normalScores() {
    return run(Hindcast::normalScore);
  }

  /**
   * The log predictive density of each return alone, without any measure; NaN where it is missing.
   */
  public double[] logDensities() {
    double[] logs = run(Hindcast::logDensity);
    Terms terms = problem.data().variance().terms();
    Arrays.setAll(logs, t -> logs[t] - terms.at(t, theta) / 2);
    return logs;
  }

  /**
   * {@link #logDensities} less Akaike's allowance, as the medians have seen these same returns.
   * Models of different sizes compare fairly on these.
   */
  public double[] fairLogDensities() {
    double allowance = (double) problem.space().freeCount() / problem.data().observed();
    return Arrays.stream(logDensities()).map(log -> log - allowance).toArray();
  }

  private double[] run(Score score) {
    Observations data = problem.data();
    double[] y = data.standardised(theta, data.variance().terms());
    Shock shock = problem.model().shock(theta);
    double[] scores = Doubles.filled(y.length, Double.NaN);
    Predictions sink =
        (t, law) -> scores[t] = Double.isNaN(y[t]) ? Double.NaN : score.of(y[t], law, shock);
    if (problem.model().components() > 1) {
      new ComponentFilter(new ScaledSeries(problem.model(), data, theta)).predict(theta, sink);
    } else {
      predictOnLattice(y, sink);
    }
    return scores;
  }

  private void predictOnLattice(double[] y, Predictions sink) {
    Observations data = problem.data();
    ScalarDynamics dynamics = problem.dynamics(theta);
    boolean jumps = !problem.model().hasFiniteMoments();
    double sharpness = dynamics.state.sigma() * Math.sqrt(1 + data.measuredInformation(theta));
    Resolution resolution =
        new Resolution((jumps ? 0.7 : 1.5) / Math.hypot(1, sharpness), 5.3, jumps ? 15.6 : 4.5);
    LawFilter filter =
        new LawFilter(new Filtered(dynamics, jumps), y, resolution, new RandomStream(0));
    for (int t = 0; t < y.length && filter.predict(t); t++) {
      if (!Double.isNaN(y[t])) {
        sink.accept(t, filter.law());
      }
      filter.observe(t);
    }
  }

  /** From the nearer tail, where small chances keep their digits. */
  private static double normalScore(double y, StateLaw law, Shock shock) {
    double tail = 0;
    double total = 0;
    for (int j = 0; j < law.states().length; j++) {
      double e = y * Math.exp(-law.states()[j] / 2);
      tail += law.masses()[j] * (y < 0 ? shock.cumulative(e) : shock.survival(e));
      total += law.masses()[j];
    }
    double score = NormalLaw.quantile(Math.max(1e-300, tail / total));
    return y < 0 ? score : -score;
  }

  private static double logDensity(double y, StateLaw law, Shock shock) {
    double density = 0;
    double total = 0;
    for (int j = 0; j < law.states().length; j++) {
      double h = law.states()[j];
      density += law.masses()[j] * Math.exp(shock.logDensity(y * Math.exp(-h / 2)) - h / 2);
      total += law.masses()[j];
    }
    return Math.log(Math.max(1e-300, density / total));
  }

  /**
   * The laws with any measure taken in, and a nearly normal step taken as normal, which is quick.
   */
  private final class Filtered implements StateSpaceModel.Laws {
    private final ScalarDynamics dynamics;
    private final boolean jumps;

    Filtered(ScalarDynamics dynamics, boolean jumps) {
      this.dynamics = dynamics;
      this.jumps = jumps;
    }

    @Override
    public Law initial() {
      return dynamics.initial();
    }

    @Override
    public Law transition(int t, double h, double y) {
      Law exact = dynamics.transition(t, h, y);
      return jumps || exact instanceof NormalLaw ? exact : new NormalLaw(exact.mean(), exact.sd());
    }

    @Override
    public Law observation(int t, double h) {
      Law ofReturn = dynamics.observation(t, h);
      Measure measure = problem.data().measure().orElse(null);
      if (measure == null || !measure.isMeasured(t)) {
        return ofReturn;
      }
      double logX = measure.logs()[t] - problem.data().variance().terms().at(t, theta);
      return new WithMeasure(ofReturn, measure.at(theta), h, logX);
    }
  }

  /** A return's law, whose density is weighed by that of the step's measure, up to a constant. */
  private record WithMeasure(Law ofReturn, Measure.Equation equation, double h, double logX)
      implements Law {
    @Override
    public double logDensity(double y) {
      double residual = logX - equation.mean(h, y / sd());
      return ofReturn.logDensity(y) - equation.information() * residual * residual / 2;
    }

    @Override
    public double sample(RandomGenerator random) {
      return ofReturn.sample(random);
    }

    @Override
    public double mean() {
      return ofReturn.mean();
    }

    @Override
    public double sd() {
      return ofReturn.sd();
    }
  }
}
