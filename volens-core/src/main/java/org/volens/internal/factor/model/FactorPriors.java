package org.volens.internal.factor.model;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Prior;
import org.volens.Priors;
import org.volens.internal.model.ParameterSpace;
import org.volens.internal.model.PriorLaw;
import org.volens.internal.part.Autoregression;

/** The prior of each parameter of a factor model, for the returns of a {@link ScaledPanel}. */
public final class FactorPriors {
  /** A normal prior. */
  public record Normal(double mean, double sd) {
    public double slope(double value) {
      return (mean - value) / (sd * sd);
    }

    /** Up to a constant. */
    public double logDensity(double value) {
      return 0.5 * (value - mean) * slope(value);
    }
  }

  // For returns scaled to a mean square of 1, so that the defaults suit any units. Under
  // a flat prior, the mu of an asset that nearly is a factor would drift towards minus
  // infinity.
  private static final Normal LEVEL = new Normal(-1, 2);
  private static final Normal LOADING = new Normal(0, 1);
  private static final Prior PERSISTENCE = Prior.beta(10, 3);

  private final Map<String, Prior> given;
  private final Set<String> known = new HashSet<>();
  private final Normal[] levels;
  private final Normal[][] loadings;
  private final PriorLaw[] phis;
  private final PriorLaw[] sigmas;

  public FactorPriors(List<String> assets, double[] scales, int factors, FitOptions options) {
    given = options.priorOverrides();
    int size = assets.size();
    levels = new Normal[size];
    loadings = new Normal[size][factors];
    phis = new PriorLaw[size + factors];
    sigmas = new PriorLaw[size + factors];
    for (int i = 0; i < size + factors; i++) {
      String process = i < size ? assets.get(i) : FactorNames.factor(i - size);
      FitOptions single = FitOptions.defaults().withPriors(options.priors());
      if (options.priors() == Priors.DEFAULT) {
        single = single.withPrior("phi", PERSISTENCE);
      }
      for (String name : List.of("phi", "sigma", "sigma2")) {
        Prior prior = find(name, FactorNames.of(name, process));
        single = prior == null ? single : single.withPrior(name, prior);
      }
      ParameterSpace space = ParameterSpace.of(List.of(Autoregression.PART), single);
      phis[i] = space.law(Autoregression.PHI);
      sigmas[i] = space.law(Autoregression.SIGMA);
    }
    for (int i = 0; i < size; i++) {
      String asset = assets.get(i);
      levels[i] = normal("mu", FactorNames.of("mu", asset), LEVEL, 2 * Math.log(scales[i]), 1);
      for (int j = 0; j < factors; j++) {
        loadings[i][j] = normal("loading", FactorNames.loading(asset, j), LOADING, 0, scales[i]);
      }
    }
    for (String name : given.keySet()) {
      if (!known.contains(name)) {
        throw new InvalidInputException(
            "The factor model has no parameter '%s'. Name mu, phi, sigma, sigma2 or loading for all of a kind, or one such as %s or %s."
                .formatted(
                    name,
                    FactorNames.of("phi", assets.get(0)),
                    FactorNames.loading(assets.get(0), 0)));
      }
    }
  }

  private @Nullable Prior find(String kind, String name) {
    known.add(kind);
    known.add(name);
    Prior prior = given.getOrDefault(name, given.get(kind));
    if (prior != null && prior.family() == Prior.Family.FIXED) {
      throw new InvalidInputException(
          "The factor model cannot fix %s. Give it a narrow prior instead.".formatted(kind));
    }
    return prior;
  }

  /** The user's prior, converted to the scaled returns, or else the preset. */
  private Normal normal(String kind, String name, Normal preset, double shift, double scale) {
    Prior prior = find(kind, name);
    if (prior == null) {
      return preset;
    }
    if (prior.family() != Prior.Family.NORMAL) {
      throw new InvalidInputException(
          "In the factor model %s takes a normal prior, but got %s.".formatted(kind, prior));
    }
    return new Normal((prior.arguments().get(0) - shift) / scale, prior.arguments().get(1) / scale);
  }

  public Normal level(int asset) {
    return levels[asset];
  }

  public Normal loading(int asset, int factor) {
    return loadings[asset][factor];
  }

  public PriorLaw phi(int process) {
    return phis[process];
  }

  public PriorLaw sigma(int process) {
    return sigmas[process];
  }
}
