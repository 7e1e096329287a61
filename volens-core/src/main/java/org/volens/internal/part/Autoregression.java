package org.volens.internal.part;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.Law;
import org.volens.Parameter;
import org.volens.Prior;
import org.volens.Priors;
import org.volens.internal.law.NormalLaw;

/**
 * The state process of every built-in model, whose slice of theta comes first:
 *
 * <pre>
 *   h[t+1] = mu + phi (h[t] - mu) + sigma u[t],    h[1] ~ N(mu, sigma^2 / (1 - phi^2))
 * </pre>
 */
public record Autoregression(double mu, double phi, double sigma) {
  public static final int MU = 0;
  public static final int PHI = 1;
  public static final int SIGMA = 2;
  public static final int SIZE = 3;

  /** The name of phi. */
  public static final String PERSISTENCE = "phi";

  /** Volatility may alternate, or be nearly independent, or persist: each may be a mode. */
  private static final double[][] START_PHIS = {{-0.9, -0.5}, {0, 0.6}, {0.9, 0.97, 0.99, 0.997}};

  private static final double[] START_SDS = {0.45, 1.1};

  /** With this sigma the log-variance is mu, to every digit that matters. */
  private static final double NO_SIGMA = 1e-9;

  public static final Part PART =
      new Part() {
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
        public List<String> features() {
          return List.of();
        }
      };

  /** What the priors allow. */
  public interface Limits {
    /** The value nearest to the wish that the parameter at this place in theta can take. */
    double allowed(int index, double wish);
  }

  public static Autoregression at(double[] theta) {
    return new Autoregression(theta[MU], theta[PHI], theta[SIGMA]);
  }

  /** Groups of starts at this level, each of which may lead to a mode of its own. */
  public static List<List<double[]>> starts(double[] otherParts, double level, Limits limits) {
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

  /** Writes a process at this level whose path can follow any data, whatever the priors allow. */
  public static void putPersistent(double[] theta, double level) {
    theta[MU] = level;
    theta[PHI] = 0.98;
    theta[SIGMA] = 0.2;
  }

  /** These priors by name, changed to hold the state at its level: constant volatility. */
  public static Map<String, Prior> standingStill(Map<String, Prior> priors) {
    Map<String, Prior> still = new LinkedHashMap<>(priors);
    still.remove("sigma2");
    still.put(PERSISTENCE, Prior.fixed(0));
    still.put("sigma", Prior.fixed(NO_SIGMA));
    return still;
  }

  /**
   * The places whose posterior may have a long tail: the likelihood levels off as phi nears 1 or
   * sigma nears 0.
   */
  public static int[] longTails() {
    return new int[] {PHI, SIGMA};
  }

  public Law initial() {
    return new NormalLaw(mu, sigma / Math.sqrt((1 - phi) * (1 + phi)));
  }

  /** The mean of the state after h. */
  public double meanAfter(double h) {
    return mu + phi * (h - mu);
  }

  /** The variance of the estimate of mu from a known path of this many steps. */
  public double levelVariance(int steps) {
    double gap = 1 - phi;
    return sigma * sigma / (gap * (2 - gap) + (steps - 1) * gap * gap);
  }

  /** About the share of a state that is forgotten in a step without a return. */
  public double decay() {
    return 1 - Math.abs(phi);
  }
}
