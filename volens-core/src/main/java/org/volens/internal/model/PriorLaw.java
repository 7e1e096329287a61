package org.volens.internal.model;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.volens.InvalidInputException;
import org.volens.Parameter;
import org.volens.Prior;
import org.volens.internal.law.NormalLaw;
import org.volens.internal.part.ParameterSpec;

/**
 * A prior laid on a parameter's range, and the map from that range to the whole line: a logit, a
 * log or nothing. Densities, quantiles and draws are of the parameter itself, also when the prior
 * is stated for its square.
 */
public final class PriorLaw {
  private final Parameter parameter;
  private final boolean squared;
  private final Prior.Family family;
  private final double first;
  private final double second;
  // The support of the quantity that the prior is stated for.
  private final double lower;
  private final double upper;
  private final double logConstant;

  public PriorLaw(Parameter parameter, boolean squared) {
    this.parameter = parameter;
    this.squared = squared;
    family = parameter.prior().family();
    first = parameter.prior().arguments().get(0);
    second = parameter.prior().arguments().get(parameter.prior().arguments().size() - 1);
    boolean bounded = Double.isFinite(parameter.lower() - parameter.upper());
    lower =
        switch (family) {
          case UNIFORM, FIXED -> first;
          case NORMAL -> parameter.lower();
          case BETA -> bounded ? parameter.lower() : 0;
          default -> Double.isFinite(parameter.lower()) ? parameter.lower() : 0;
        };
    upper =
        switch (family) {
          case UNIFORM, FIXED -> second;
          case NORMAL -> parameter.upper();
          case BETA -> bounded ? parameter.upper() : 1;
          default -> Double.POSITIVE_INFINITY;
        };
    logConstant = logConstant();
    requireWithinRange();
  }

  private double logConstant() {
    return switch (family) {
      case NORMAL -> -Math.log(second * normalMass()) - NormalLaw.LOG_ROOT_TWO_PI;
      case BETA -> -LogBeta.value(first, second) - (first + second - 1) * Math.log(upper - lower);
      case UNIFORM -> -Math.log(upper - lower);
      case GAMMA, INVERSE_GAMMA -> first * Math.log(second) - LogGamma.value(first);
      case EXPONENTIAL -> Math.log(first);
      case FIXED -> 0;
    };
  }

  private double normalMass() {
    return isWholeLine() ? 1 : NormalDistribution.of(first, second).probability(lower, upper);
  }

  private void requireWithinRange() {
    String range =
        parameter.upper() == Double.POSITIVE_INFINITY
            ? "above " + parameter.lower()
            : "strictly between " + parameter.lower() + " and " + parameter.upper();
    if (isFixed() && !(first > parameter.lower() && first < parameter.upper())) {
      throw new InvalidInputException(
          "Cannot fix %s at %s: it must be %s.".formatted(statedName(), first, range));
    }
    if (lower < parameter.lower() || upper > parameter.upper() || !Double.isFinite(logConstant)) {
      throw new InvalidInputException(
          "The prior %s does not suit %s, which is %s. Choose one that stays in this range."
              .formatted(parameter.prior(), statedName(), range));
    }
  }

  public String name() {
    return parameter.name();
  }

  /** The name of the quantity that the prior is stated for: sigma2 for the square of sigma. */
  public String statedName() {
    return squared ? ParameterSpec.squareOf(name()) : name();
  }

  public Prior prior() {
    return parameter.prior();
  }

  public boolean isFixed() {
    return family == Prior.Family.FIXED;
  }

  /** Whether the parameter can be any number, so that {@link #toLine} changes nothing. */
  public boolean isWholeLine() {
    return Double.isInfinite(lower) && Double.isInfinite(upper);
  }

  /** The lower end of the support, which is the value itself when it is fixed. */
  public double lower() {
    return unsquare(lower);
  }

  public double upper() {
    return unsquare(upper);
  }

  /** The log density of the parameter; minus infinity outside the support. */
  public double logDensity(double value) {
    double x = squared ? value * value : value;
    if (!(value > lower() && x > lower && x < upper)) {
      return Double.NEGATIVE_INFINITY;
    }
    double above = x - lower;
    double kernel =
        switch (family) {
          case NORMAL -> -0.5 * (x - first) * (x - first) / (second * second);
          case BETA -> (first - 1) * Math.log(above) + (second - 1) * Math.log(upper - x);
          case GAMMA -> (first - 1) * Math.log(above) - second * above;
          case INVERSE_GAMMA -> -(first + 1) * Math.log(above) - second / above;
          case EXPONENTIAL -> -first * above;
          case UNIFORM, FIXED -> 0;
        };
    return logConstant + kernel + (squared ? Math.log(2 * value) : 0);
  }

  public double quantile(double p) {
    return unsquare(
        switch (family) {
          case NORMAL ->
              TruncatedNormalDistribution.of(first, second, lower, upper)
                  .inverseCumulativeProbability(p);
          case BETA ->
              lower
                  + (upper - lower)
                      * BetaDistribution.of(first, second).inverseCumulativeProbability(p);
          case GAMMA ->
              lower + GammaDistribution.of(first, 1 / second).inverseCumulativeProbability(p);
          case INVERSE_GAMMA ->
              lower + second / GammaDistribution.of(first, 1).inverseSurvivalProbability(p);
          case EXPONENTIAL -> lower - Math.log1p(-p) / first;
          case UNIFORM, FIXED -> lower + p * (upper - lower);
        });
  }

  public double sample(RandomGenerator random) {
    return quantile(random.nextDouble());
  }

  /** The value itself if it is inside the support, and otherwise a point near the closer end. */
  public double nearestInside(double value) {
    if (value > lower() && value < upper()) {
      return value;
    }
    double margin = Double.isFinite(upper() - lower()) ? 0.1 * (upper() - lower()) : 0.5;
    return value <= lower() ? lower() + margin : upper() - margin;
  }

  public double toLine(double value) {
    if (isWholeLine()) {
      return value;
    }
    return (Double.isFinite(lower) ? Math.log(value - lower()) : 0)
        - (Double.isFinite(upper) ? Math.log(upper() - value) : 0);
  }

  public double fromLine(double z) {
    if (isWholeLine()) {
      return z;
    }
    if (Double.isInfinite(upper)) {
      return lower() + Math.exp(z);
    }
    return Double.isInfinite(lower)
        ? upper() - Math.exp(-z)
        : lower() + (upper() - lower()) / (1 + Math.exp(-z));
  }

  /** The derivative of {@link #fromLine}, at the point that gives this value. */
  public double jacobian(double value) {
    double above = Double.isFinite(lower) ? value - lower() : 1;
    double below = Double.isFinite(upper) ? upper() - value : 1;
    return Double.isFinite(upper - lower) ? above * below / (upper() - lower()) : above * below;
  }

  /** The log density of {@code toLine(value)}. */
  public double logDensityOnLine(double value) {
    double logDensity = logDensity(value);
    return logDensity == Double.NEGATIVE_INFINITY
        ? logDensity
        : logDensity + Math.log(jacobian(value));
  }

  /** The derivative of {@link #logDensityOnLine} along the line. */
  public double slopeOnLine(double value) {
    double x = squared ? value * value : value;
    double above = x - lower;
    double slope =
        switch (family) {
          case NORMAL -> (first - x) / (second * second);
          case BETA -> (first - 1) / above - (second - 1) / (upper - x);
          case GAMMA -> (first - 1) / above - second;
          case INVERSE_GAMMA -> (second / above - first - 1) / above;
          case EXPONENTIAL -> -first;
          case UNIFORM, FIXED -> 0;
        };
    double ofJacobian = 1 / (value - lower()) - 1 / (upper() - value);
    return ((squared ? 2 * value * slope + 1 / value : slope) + ofJacobian) * jacobian(value);
  }

  private double unsquare(double x) {
    return squared ? Math.sqrt(x) : x;
  }
}
