package org.volens.internal.part;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.volens.Parameter;
import org.volens.Prior;
import org.volens.Priors;
import org.volens.internal.law.NormalPair;

/**
 * The state process with a slow and a fast component. With v and w normal, and z the normal part of
 * the return's shock,
 *
 * <pre>
 *   h[t]   = mu + a[t] + b[t]
 *   a[t+1] = phi a[t]      + sigma      (rho z[t]      + sqrt(1 - rho^2) v[t])
 *   b[t+1] = phi_fast b[t] + sigma_fast (rho_fast z[t] + sqrt(1 - rho_fast^2) w[t])
 * </pre>
 *
 * @param rhoAt the place in theta of rho, which rho_fast follows; negative without leverage
 */
public record TwoComponents(int rhoAt) implements StateProcess {
  private static final int PHI = Autoregression.PHI;
  private static final int SIGMA = Autoregression.SIGMA;
  private static final int PHI_FAST = 3;
  private static final int SIGMA_FAST = 4;
  static final int SIZE = 5;

  /** The default priors put the components on either side of this: a half-life of 14 steps. */
  private static final double DIVIDE = 0.95;

  /** The fast component may be little more than noise, or last for weeks: each may be a mode. */
  private static final double[][] START_FAST_PHIS = {{0.2, 0.5}, {0.75, 0.9}};

  private static final double[] START_PHIS = {0.975, 0.993};
  private static final double[][] START_SDS = {{0.7, 0.25}, {0.6, 0.6}};

  @Override
  public List<ParameterSpec> parameters(Priors preset) {
    List<ParameterSpec> one = Autoregression.PART.parameters(preset);
    Prior variance = one.get(SIGMA).parameter().prior();
    return List.of(
        one.get(LEVEL),
        persistence("phi", "slow", Prior.uniform(DIVIDE, 1), 0.99),
        scale("sigma", "slow", variance, 0.1),
        persistence("phi_fast", "fast", Prior.uniform(0, DIVIDE), 0.8),
        scale("sigma_fast", "fast", variance, 0.25));
  }

  private static ParameterSpec persistence(String name, String part, Prior prior, double typical) {
    return ParameterSpec.plain(
        new Parameter(name, -1, 1, prior),
        "persistence of the " + part + " part",
        typical,
        typical);
  }

  private static ParameterSpec scale(String name, String part, Prior variance, double typical) {
    return new ParameterSpec(
        Parameter.positive(name, variance),
        "volatility of the " + part + " part",
        ParameterSpec.Kind.SCALE,
        typical,
        typical);
  }

  @Override
  public List<String> features() {
    return List.of("two components");
  }

  @Override
  public String suffix() {
    return "2";
  }

  @Override
  public Dynamics at(double[] theta) {
    return new Dynamics(
        theta[LEVEL],
        new Component(theta[PHI], theta[SIGMA], rhoAt < 0 ? 0 : theta[rhoAt]),
        new Component(theta[PHI_FAST], theta[SIGMA_FAST], rhoAt < 0 ? 0 : theta[rhoAt + 1]));
  }

  @Override
  public List<List<double[]>> starts(double[] otherParts, double level, Limits limits) {
    List<List<double[]>> groups = new ArrayList<>();
    for (double[] fastPhis : START_FAST_PHIS) {
      List<double[]> group = new ArrayList<>();
      for (double fastPhi : fastPhis) {
        for (double phi : START_PHIS) {
          for (double[] sds : START_SDS) {
            double[] theta = otherParts.clone();
            theta[LEVEL] = limits.allowed(LEVEL, level);
            // Whichever of the two the priors move, the other gives way.
            double floor = limits.allowed(PHI_FAST, fastPhi);
            theta[PHI] = limits.allowed(PHI, Math.max(phi, (1 + floor) / 2));
            theta[PHI_FAST] =
                limits.allowed(PHI_FAST, Math.min(fastPhi, theta[PHI] - (1 - fastPhi) / 2));
            theta[SIGMA] = limits.allowed(SIGMA, sds[0] * Math.sqrt(1 - theta[PHI] * theta[PHI]));
            theta[SIGMA_FAST] =
                limits.allowed(
                    SIGMA_FAST, sds[1] * Math.sqrt(1 - theta[PHI_FAST] * theta[PHI_FAST]));
            group.add(theta);
          }
        }
      }
      groups.add(group);
    }
    return groups;
  }

  @Override
  public void putPersistent(double[] theta, double level) {
    Autoregression.PART.putPersistent(theta, level);
    theta[PHI_FAST] = 0.5;
    theta[SIGMA_FAST] = 0.2;
  }

  @Override
  public Map<String, Prior> constantVolatility(Map<String, Prior> priors) {
    Map<String, Prior> constant =
        new LinkedHashMap<>(Autoregression.PART.constantVolatility(priors));
    constant.remove("sigma2_fast");
    constant.put("phi", Prior.fixed(0.5));
    constant.put("phi_fast", Prior.fixed(0));
    constant.put("sigma_fast", constant.get("sigma"));
    return constant;
  }

  @Override
  public int[] persistences() {
    return new int[] {PHI, PHI_FAST};
  }

  @Override
  public int[] scales() {
    return new int[] {SIGMA, SIGMA_FAST};
  }

  @Override
  public int[] longTails() {
    return new int[] {PHI, SIGMA, PHI_FAST, SIGMA_FAST};
  }

  /** One autoregression about 0, whose innovation has correlation rho with z. */
  public record Component(double phi, double sigma, double rho) {
    /** What a unit of z adds. */
    public double lever() {
      return sigma * rho;
    }

    /** The variance of the innovation, given z. */
    public double ownVariance() {
      return sigma * sigma * (1 - rho) * (1 + rho);
    }

    double variance() {
      return sigma * sigma / ((1 - phi) * (1 + phi));
    }

    double next(double state, double z, RandomGenerator random) {
      return phi * state + lever() * z + Math.sqrt(ownVariance()) * random.nextGaussian();
    }
  }

  /** The process at one theta. Its state is a, then b. */
  public record Dynamics(double mu, Component slow, Component fast) implements Laws {
    public NormalPair stationary() {
      double covariance = slow.lever() * fast.lever() / (1 - slow.phi * fast.phi);
      return new NormalPair(0, 0, slow.variance(), covariance, fast.variance());
    }

    /**
     * One autoregression that forgets as slowly as this process does, where each step has this much
     * information on h. The fast component is then more noise, through which the slow one is seen.
     */
    public Autoregression slowest(double information) {
      double noise = Math.pow(fast.sigma / (1 - fast.phi), 2);
      return new Autoregression(mu, slow.phi, slow.sigma / Math.sqrt(1 + information * noise));
    }

    @Override
    public int dimension() {
      return 2;
    }

    @Override
    public double logVariance(double[] states, int at) {
      return mu + states[at] + states[at + 1];
    }

    @Override
    public void drawInitial(double[] states, int at, RandomGenerator random) {
      stationary().draw(states, at, random);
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
      double z =
          !innovation.followsShock()
              ? 0
              : Double.isNaN(e)
                  ? random.nextGaussian()
                  : shock.multiplier().shifted(0, shock.normalPart(e), 0).sample(random);
      states[at] = slow.next(states[at], z, random);
      states[at + 1] = fast.next(states[at + 1], z, random);
    }

    /** The pair stays normal, and its law nears the stationary one geometrically. */
    @Override
    public Optional<double[]> logMeanVariances(
        double[] states, double[] masses, @Nullable NormalPair components, int steps) {
      NormalPair now = Objects.requireNonNull(components);
      NormalPair limit = stationary();
      double[] logs = new double[steps];
      double p = 1;
      double q = 1;
      for (int k = 0; k < steps; k++) {
        double variance =
            limit.varianceOfSum()
                + p * p * (now.aa() - limit.aa())
                + 2 * p * q * (now.ab() - limit.ab())
                + q * q * (now.bb() - limit.bb());
        logs[k] = mu + p * now.a() + q * now.b() + variance / 2;
        p *= slow.phi;
        q *= fast.phi;
      }
      return Optional.of(logs);
    }

    @Override
    public double persistence() {
      return slow.phi;
    }

    @Override
    public double levelVariance(int steps) {
      return new Autoregression(0, slow.phi, slow.sigma).levelVariance(steps)
          + new Autoregression(0, fast.phi, fast.sigma).levelVariance(steps);
    }
  }
}
