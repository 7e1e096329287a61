package org.volens.internal.gibbs;

import static org.volens.internal.part.Autoregression.MU;
import static org.volens.internal.part.Autoregression.PHI;
import static org.volens.internal.part.Autoregression.SIGMA;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Mean;
import org.volens.Prior;
import org.volens.Season;
import org.volens.internal.common.Doubles;
import org.volens.internal.model.ParameterSpace;
import org.volens.internal.model.PriorLaw;
import org.volens.internal.model.Zeros;
import org.volens.internal.part.Autoregression;
import org.volens.internal.part.Composition;
import org.volens.internal.part.NormalInnovations;
import org.volens.internal.part.NormalReturns;
import org.volens.internal.part.StudentReturns;

/** What a step for other samplers takes from the options: a model and its priors. Immutable. */
public final class GibbsModel {
  static final int NU = SIGMA + 1;

  /** The name under which a random walk's first state takes its prior. */
  private static final String FIRST_STATE = "h1";

  private static final Prior FIRST_LAW = Prior.normal(0, 10);

  /** Common values of phi, sigma and nu, in the order of theta. The data give mu. */
  private static final double[] USUAL = {Double.NaN, 0.95, 0.3, 10};

  private static final double TAIL = 0.05;

  private final ParameterSpace space;
  private final @Nullable Prior walkFrom;
  private final boolean keepZeros;
  private final double[] lowest;
  private final double[] highest;
  private final List<String> names;

  public GibbsModel(FitOptions options) {
    Composition model = supported(options);
    String level = model.parameters().get(MU);
    String persistence = model.parameters().get(PHI);
    Map<String, Prior> priors = new LinkedHashMap<>(options.priorOverrides());
    Prior first = priors.remove(FIRST_STATE);
    if (Prior.fixed(1).equals(priors.get(persistence))) {
      walkFrom = first == null ? FIRST_LAW : first;
      Prior ofLevel = priors.put(level, Prior.fixed(0));
      if (walkFrom.family() != Prior.Family.NORMAL
          || (ofLevel != null && ofLevel.family() != Prior.Family.FIXED)) {
        throw new InvalidInputException(
            "With phi fixed at 1, h is a random walk and has no mu. Give its first value a normal law instead: a «--prior» for h1, such as normal(0,10).");
      }
      // The space knows only stationary processes, so this holds the place of the 1.
      priors.put(persistence, Prior.fixed(0));
    } else if (first == null) {
      walkFrom = null;
    } else {
      throw new InvalidInputException(
          "h1 has a law of its own only if phi is fixed at 1. Otherwise h starts in its stationary law, so leave h1 out.");
    }
    FitOptions stationary = options.withoutPriorOverrides();
    for (Map.Entry<String, Prior> prior : priors.entrySet()) {
      stationary = stationary.withPrior(prior.getKey(), prior.getValue());
    }
    space = ParameterSpace.of(model.parts(), stationary);
    keepZeros = options.keepZeros();
    lowest = Doubles.tabulate(space.size(), i -> space.law(i).quantile(TAIL));
    highest = Doubles.tabulate(space.size(), i -> space.law(i).quantile(1 - TAIL));
    if (isWalk()) {
      lowest[PHI] = 1;
      highest[PHI] = 1;
    }
    names = IntStream.range(firstShown(), space.size()).mapToObj(i -> law(i).name()).toList();
  }

  private static Composition supported(FitOptions options) {
    if (!options.mean().equals(FitOptions.defaults().mean()) && !options.mean().equals(Mean.ZERO)) {
      throw new InvalidInputException(
          "A chain takes residuals, whose mean is zero. Subtract the mean in your own sampler, and leave out «--mean».");
    }
    if (!options.season().orElse(Season.NONE).equals(Season.NONE)) {
      throw new InvalidInputException("A chain knows no dates. Leave out «--season».");
    }
    for (Composition model : Composition.all()) {
      if (model.label().equals(options.modelSpec().label())
          && model.transition() instanceof NormalInnovations
          && (model.law() instanceof NormalReturns || model.law() instanceof StudentReturns)) {
        return model;
      }
    }
    throw new InvalidInputException(
        "A chain takes the models sv and sv-t, but got %s. Choose one of them."
            .formatted(options.modelSpec().label()));
  }

  /** The parameters that a user sees. A random walk has no level. */
  public List<String> names() {
    return names;
  }

  int firstShown() {
    return isWalk() ? MU + 1 : MU;
  }

  int size() {
    return space.size();
  }

  boolean isWalk() {
    return walkFrom != null;
  }

  boolean isFree(int index) {
    return index < size() && !law(index).isFixed();
  }

  PriorLaw law(int index) {
    return space.law(index);
  }

  Dynamics dynamics(double[] theta) {
    double phi = theta[PHI];
    double sigma = theta[SIGMA];
    return walkFrom != null
        ? new Dynamics(0, 1, sigma, walkFrom.arguments().get(0), walkFrom.arguments().get(1))
        : new Dynamics(
            theta[MU] * (1 - phi), phi, sigma, theta[MU], sigma / Math.sqrt((1 - phi) * (1 + phi)));
  }

  /** The sd of mu given the path, under a flat prior. */
  static double levelSd(double[] theta, int steps) {
    return Math.sqrt(Autoregression.at(theta).levelVariance(steps));
  }

  double nu(double[] theta) {
    return size() > NU ? theta[NU] : Double.POSITIVE_INFINITY;
  }

  /** A theta that the priors find plausible, and that knows nothing of the chain's state. */
  double[] reference(double level) {
    return Doubles.tabulate(
        size(), i -> Math.min(Math.max(i == MU ? level : USUAL[i], lowest[i]), highest[i]));
  }

  /** Theta from the values that a user sees, with the reference's in place of NaN. */
  double[] theta(double[] shown, double[] reference) {
    double[] theta = reference.clone();
    for (int i = firstShown(); i < theta.length; i++) {
      double value = shown[i - firstShown()];
      if (Double.isNaN(value)) {
        continue;
      }
      if (isFree(i) ? !(value > law(i).lower() && value < law(i).upper()) : value != theta[i]) {
        String allowed =
            isFree(i)
                ? "its prior keeps it between " + law(i).lower() + " and " + law(i).upper()
                : "it is fixed at " + theta[i];
        throw new InvalidInputException(
            "The chain's %s was set to %s, but %s. Set it again."
                .formatted(law(i).name(), value, allowed));
      }
      theta[i] = value;
    }
    return theta;
  }

  /** Taken at face value, zeros can make the posterior improper. So they are read as in a fit. */
  double[] withoutZeros(double[] values) {
    for (double value : values) {
      if (value == 0) {
        return Zeros.treat(values, keepZeros).values();
      }
    }
    return values;
  }
}
