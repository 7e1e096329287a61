package org.volens.internal.forecast;

import java.util.Arrays;
import org.volens.Fit;
import org.volens.ParameterSummary;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.Dynamics;
import org.volens.internal.model.Problem;
import org.volens.internal.part.Shock;
import org.volens.internal.pass.LawFilter;
import org.volens.internal.pass.Resolution;
import org.volens.internal.pass.StateLaw;

/** One-step residuals: standard normal and independent if the model is right. */
public final class Residuals {
  private Residuals() {}

  /** The normal score of each return in its forecast, at the parameters' posterior medians. */
  public static double[] of(Fit fit) {
    Problem problem = Problem.of(fit.series(), fit.options(), fit.subtractedMean());
    double[] theta = problem.space().newTheta();
    for (ParameterSummary parameter : fit.parameters()) {
      theta[problem.space().indexOf(parameter.name())] = parameter.q50();
    }
    Dynamics dynamics = problem.dynamics(theta);
    double[] y = problem.data().standardised(theta, problem.data().variance().terms());
    boolean jumps = !problem.model().hasFiniteMoments();
    Resolution resolution =
        new Resolution(
            (jumps ? 0.7 : 1.5) / Math.hypot(1, dynamics.state.sigma()), 4, jumps ? 12 : 3.5);
    LawFilter filter = new LawFilter(dynamics, y, resolution, new RandomStream(0));

    double[] scores = new double[y.length];
    Arrays.fill(scores, Double.NaN);
    for (int t = 0; t < y.length && filter.predict(t); t++) {
      scores[t] = Double.isNaN(y[t]) ? Double.NaN : score(y[t], filter.law(), dynamics.shock);
      filter.observe(t);
    }
    return scores;
  }

  /** From the nearer tail, where small chances keep their digits. */
  private static double score(double y, StateLaw law, Shock shock) {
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
}
