package org.volens.internal.part;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.volens.Law;
import org.volens.Parameter;
import org.volens.Prior;
import org.volens.Priors;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.law.NormalPair;

/**
 * The state process with one component, which is h itself:
 *
 * <pre>
 *   h[t+1] = mu + phi (h[t] - mu) + sigma u[t],    h[1] ~ N(mu, sigma^2 / (1 - phi^2))
 * </pre>
 */
public record Autoregression(double mu, double phi, double sigma) implements StateProcess.Laws {
  public static final int MU = StateProcess.LEVEL;
  public static final int PHI = 1;
  public static final int SIGMA = 2;

  private static final String PERSISTENCE = "phi";

  /** Volatility may alternate, or be nearly independent, or persist: each may be a mode. */
  private static final double[][] START_PHIS = {{-0.9, -0.5}, {0, 0.6}, {0.9, 0.97, 0.99, 0.997}};

  private static final double[] START_SDS = {0.45, 1.1};

  /** With this sigma the log-variance is mu, to every digit that matters. */
  private static final double NO_SIGMA = 1e-9;

  public static final StateProcess PART = new Family();

  public static Autoregression at(double[] theta) {
    return new Autoregression(theta[MU], theta[PHI], theta[SIGMA]);
  }

  @Override
  public int dimension() {
    return 1;
  }

  @Override
  public double logVariance(double[] states, int at) {
    return states[at];
  }

  @Override
  public void drawInitial(double[] states, int at, RandomGenerator random) {
    states[at] = initial().sample(random);
  }

  @Override
  public void drawNext(
      double[] states,
      int at,
      TransitionLaw.Innovation innovation,
      Shock shock,
      double e,
      double largestRise,
      RandomGenerator random) {
    double h = states[at];
    states[at] =
        Math.min(innovation.next(meanAfter(h), sigma, shock, e).sample(random), h + largestRise);
  }

  @Override
  public double persistence() {
    return phi;
  }

  /**
   * After k steps the state counts with the weight a = phi^k. Its law enters by its first three
   * cumulants, and a quartic term that makes the result exact at a = 1.
   */
  @Override
  public Optional<double[]> logMeanVariances(
      double[] states, double[] masses, @Nullable NormalPair components, int steps) {
    double mean = Doubles.dot(states, masses);
    double second = 0;
    double third = 0;
    double growth = 0;
    for (int j = 0; j < masses.length; j++) {
      double gap = states[j] - mean;
      second += masses[j] * gap * gap / 2;
      third += masses[j] * gap * gap * gap / 6;
      growth += masses[j] * Math.exp(gap);
    }
    double rest = Math.log(growth) - second - third;
    double[] logs = new double[steps];
    double a = 1;
    double noise = 0;
    for (int k = 0; k < steps; k++) {
      logs[k] = mu + a * (mean - mu + a * (second + a * (third + a * rest))) + noise / 2;
      noise += a * a * sigma * sigma;
      a *= phi;
    }
    return Optional.of(logs);
  }

  public Law initial() {
    return new NormalLaw(mu, sigma / Math.sqrt((1 - phi) * (1 + phi)));
  }

  /** The mean of the state after h. */
  public double meanAfter(double h) {
    return mu + phi * (h - mu);
  }

  @Override
  public double levelVariance(int steps) {
    double gap = 1 - phi;
    return sigma * sigma / (gap * (2 - gap) + (steps - 1) * gap * gap);
  }

  /** About the share of a state that is forgotten in a step without a return. */
  public double decay() {
    return 1 - Math.abs(phi);
  }

  private static final class Family implements StateProcess {
    @Override
    public List<ParameterSpec> parameters(Priors preset) {
      Prior level = Prior.normal(0, preset == Priors.SN2014 ? 1 : 100);
      Prior persistence =
          switch (preset) {
            case DEFAULT -> Prior.beta(5, 1.5);
            case KSC1998 -> Prior.beta(20, 1.5);
            case SN2014 -> Prior.uniform(0, 1);
          };
      Prior variance =
          switch (preset) {
            case DEFAULT -> Prior.gamma(0.5, 0.5);
            case KSC1998 -> Prior.inverseGamma(2.5, 0.025);
            case SN2014 -> Prior.inverseGamma(2.5, 0.075);
          };
      return List.of(
          ParameterSpec.plain(Parameter.real("mu", level), "long-run log-variance", 0, 0),
          ParameterSpec.plain(
              new Parameter(PERSISTENCE, -1, 1, persistence), "persistence", 0.98, 0.98),
          new ParameterSpec(
              Parameter.positive("sigma", variance),
              "volatility of volatility",
              ParameterSpec.Kind.SCALE,
              0.2,
              0.15));
    }

    @Override
    public String suffix() {
      return "";
    }

    @Override
    public Autoregression at(double[] theta) {
      return Autoregression.at(theta);
    }

    @Override
    public List<List<double[]>> starts(double[] otherParts, double level, Limits limits) {
      List<List<double[]>> groups = new ArrayList<>();
      for (double[] phis : START_PHIS) {
        List<double[]> group = new ArrayList<>();
        for (double phi : phis) {
          for (double sd : START_SDS) {
            double[] theta = otherParts.clone();
            theta[MU] = limits.allowed(MU, level);
            theta[PHI] = limits.allowed(PHI, phi);
            theta[SIGMA] = limits.allowed(SIGMA, sd * Math.sqrt(1 - theta[PHI] * theta[PHI]));
            group.add(theta);
          }
        }
        groups.add(group);
      }
      return groups;
    }

    @Override
    public void putPersistent(double[] theta, double level) {
      theta[MU] = level;
      theta[PHI] = 0.98;
      theta[SIGMA] = 0.2;
    }

    @Override
    public Map<String, Prior> constantVolatility(Map<String, Prior> priors) {
      Map<String, Prior> constant = new LinkedHashMap<>(priors);
      constant.remove("sigma2");
      constant.put(PERSISTENCE, Prior.fixed(0));
      constant.put("sigma", Prior.fixed(NO_SIGMA));
      return constant;
    }

    @Override
    public int[] scales() {
      return new int[] {SIGMA};
    }

    /** The likelihood levels off as phi nears 1 or sigma nears 0. */
    @Override
    public int[] longTails() {
      return new int[] {PHI, SIGMA};
    }
  }
}
