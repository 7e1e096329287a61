package org.volens.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.volens.Fit;
import org.volens.Fitted;
import org.volens.Law;
import org.volens.ParameterSummary;
import org.volens.StateSpaceModel;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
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
import org.volens.internal.result.FittedTable;

/**
 * Each of a fit's returns in the forecast made one step before it, at the parameters' posterior
 * medians. The volatility is filtered, so it uses no later data.
 */
public final class Hindcast {
  /** Takes a step's return y, less its mean and variance terms, and the law of its state. */
  private interface Visitor {
    void visit(int t, double y, StateLaw law, Shock shock);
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

  /** A pool's forecasts mix its members' by their weights. */
  public static Fitted fitted(Fit fit) {
    FittedTable table = new FittedTable(fit.series().returns());
    for (Fit.Member member : fit.members()) {
      of(member.fit()).addTo(table, member.weight());
    }
    return table;
  }

  private void addTo(FittedTable table, double weight) {
    Observations data = problem.data();
    run(
        (t, y, law, shock) -> {
          double mean = data.subtractedMean() + data.mean().at(t, theta);
          double variance = variance(law) * Math.exp(data.variance().terms().at(t, theta));
          // A lag or a regressor may be missing.
          if (!Double.isNaN(mean + variance)) {
            table.add(t, weight, mean, variance, tail(y, law, shock), y < 0);
          }
        });
  }

  /** Without the rarest jumps, as in a forecast. */
  private double variance(StateLaw law) {
    double median = law.states()[Weights.resample(law.masses(), 1, 0.5)[0]];
    double highest = median + problem.model().transition().largestRise();
    return average(law, h -> Math.exp(Math.min(h, highest)));
  }

  /**
   * The log predictive density of each return alone, without any measure; NaN where it is missing.
   */
  public double[] logDensities() {
    double[] logs = Doubles.filled(problem.data().size(), Double.NaN);
    Terms terms = problem.data().variance().terms();
    run(
        (t, y, law, shock) ->
            logs[t] = Double.isNaN(y) ? y : logDensity(y, law, shock) - terms.at(t, theta) / 2);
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

  private void run(Visitor visitor) {
    Observations data = problem.data();
    double[] y = data.standardised(theta, data.variance().terms());
    Shock shock = problem.model().shock(theta);
    Predictions sink = (t, law) -> visitor.visit(t, y[t], law, shock);
    if (problem.model().components() > 1) {
      new ComponentFilter(new ScaledSeries(problem.model(), data, theta)).predict(theta, sink);
    } else {
      predictOnLattice(y, sink);
    }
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
      sink.accept(t, filter.law());
      filter.observe(t);
    }
  }

  /** The chance of a return further from the mean than y, on its side. */
  private static double tail(double y, StateLaw law, Shock shock) {
    DoubleUnaryOperator beyond = y < 0 ? shock::cumulative : shock::survival;
    return Double.isNaN(y) ? y : average(law, h -> beyond.applyAsDouble(y * Math.exp(-h / 2)));
  }

  private static double logDensity(double y, StateLaw law, Shock shock) {
    double density = average(law, h -> Math.exp(shock.logDensity(y * Math.exp(-h / 2)) - h / 2));
    return Math.log(Math.max(1e-300, density));
  }

  private static double average(StateLaw law, DoubleUnaryOperator ofState) {
    double sum = 0;
    double total = 0;
    for (int j = 0; j < law.states().length; j++) {
      sum += law.masses()[j] * ofState.applyAsDouble(law.states()[j]);
      total += law.masses()[j];
    }
    return sum / total;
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
