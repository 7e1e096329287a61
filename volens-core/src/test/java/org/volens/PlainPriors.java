package org.volens;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;

/** Draws from priors as the manual defines them, sharing no code with the product. */
record PlainPriors(List<Parameter> parameters) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Built-in parameters, with the default priors unless the options name others. */
  static PlainPriors of(List<String> names, FitOptions options) {
    Map<String, Prior> given = options.priorOverrides();
    List<Parameter> parameters = new ArrayList<>();
    for (String name : names) {
      Parameter usual =
          byDefault(name.equals("sigma") && !given.containsKey(name) ? "sigma2" : name);
      Prior prior = given.getOrDefault(usual.name(), usual.prior());
      parameters.add(new Parameter(usual.name(), usual.lower(), usual.upper(), prior));
    }
    return new PlainPriors(parameters);
  }

  /** The tests give the prior of every coefficient themselves. */
  private static Parameter byDefault(String name) {
    return switch (name) {
      case "phi_fast" -> new Parameter(name, -1, 1, Prior.uniform(0, 0.95));
      case "phi" -> new Parameter(name, -1, 1, Prior.beta(5, 1.5));
      case "sigma", "sigma2", "sigma_fast", "sigma_x" ->
          Parameter.positive(name, Prior.gamma(0.5, 0.5));
      case "rho", "rho_fast" -> new Parameter(name, -1, 1, Prior.beta(4, 4));
      case "nu", "nu_h" -> new Parameter(name, 2, INFINITY, Prior.exponential(0.1));
      case "skew" -> Parameter.real(name, Prior.normal(0, 0.5));
      default -> Parameter.real(name, Prior.normal(0, 100));
    };
  }

  List<String> freeNames() {
    return parameters.stream()
        .filter(parameter -> parameter.prior().family() != Prior.Family.FIXED)
        .map(parameter -> parameter.name().equals("sigma2") ? "sigma" : parameter.name())
        .toList();
  }

  Map<String, Double> draw(RandomGenerator random) {
    Map<String, Double> values = new LinkedHashMap<>();
    parameters.forEach(p -> values.put(p.name(), quantile(p, random.nextDouble())));
    if (values.containsKey("sigma2")) {
      values.put("sigma", Math.sqrt(values.remove("sigma2")));
    }
    return values;
  }

  private static double quantile(Parameter parameter, double chance) {
    List<Double> arguments = parameter.prior().arguments();
    double a = arguments.get(0);
    double b = arguments.get(arguments.size() - 1);
    double lower = parameter.lower();
    double upper = parameter.upper();
    return switch (parameter.prior().family()) {
      case FIXED -> a;
      case UNIFORM -> a + (b - a) * chance;
      case NORMAL ->
          TruncatedNormalDistribution.of(a, b, lower, upper).inverseCumulativeProbability(chance);
      case BETA ->
          lower + (upper - lower) * BetaDistribution.of(a, b).inverseCumulativeProbability(chance);
      case EXPONENTIAL -> lower - Math.log1p(-chance) / a;
      case GAMMA -> lower + GammaDistribution.of(a, 1).inverseCumulativeProbability(chance) / b;
      case INVERSE_GAMMA ->
          lower + b / GammaDistribution.of(a, 1).inverseSurvivalProbability(chance);
    };
  }
}
