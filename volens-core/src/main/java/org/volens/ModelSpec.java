package org.volens;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.internal.part.Composition;

/**
 * A built-in model, composed of a law for the return's shock and one for the innovation of the
 * log-variance. Its label is {@code sv}, then any of {@code -skew}, {@code -t}, and one of {@code
 * -leverage} or {@code -jumps}. In all of them
 *
 * <pre>
 *   y[t]   = m[t] + exp((h[t] + s[t]) / 2) e[t]
 *   h[t+1] = mu + phi (h[t] - mu) + sigma u[t],    h[1] ~ N(mu, sigma^2 / (1 - phi^2))
 * </pre>
 *
 * where m is the {@link Mean}, s sums any {@link Season} and variance regressors, and e and u have
 * mean 0 and variance 1.
 *
 * <p>Immutable; not for users to implement.
 */
public interface ModelSpec {
  /** The model with this {@link #label()}. */
  static ModelSpec parse(String label) {
    List<ModelSpec> choices = new ArrayList<>(all());
    for (ModelSpec model : Composition.allOfTwoComponents()) {
      if (model.label().equalsIgnoreCase(label.strip().replace('_', '-'))) {
        return model;
      }
    }
    choices.add(auto());
    choices.add(dynamic());
    return Labels.parse("model", choices, ModelSpec::label, label);
  }

  /**
   * Lets Volens fit several compositions, with whatever the series offers, and pool their forecasts
   * by how well they predicted its returns. See {@link Fit#members()}.
   */
  static ModelSpec auto() {
    return Automatic.AUTO;
  }

  /**
   * For a {@link org.volens.factor.Panel}: the dynamic factor model, whose loadings drift. It is
   * fitted by a filter, in seconds, and is the one for a portfolio's risk. On a panel, {@link
   * #auto()} means this too.
   */
  static ModelSpec dynamic() {
    return Automatic.DYNAMIC;
  }

  /** Every composition with one component. For two, see {@link FitOptions#withComponents}. */
  static List<ModelSpec> all() {
    Map<String, ModelSpec> byLabel = new LinkedHashMap<>();
    for (ModelSpec model : Composition.all()) {
      byLabel.put(model.label(), model);
    }
    // Older programs compare the result with these constants.
    for (ModelSpec model : Model.values()) {
      byLabel.put(model.label(), model);
    }
    return List.copyOf(byLabel.values());
  }

  /** The name on the command line, such as {@code sv-skew-t}. */
  String label();

  /** The names of the parameters, without those of the mean and the variance terms. */
  List<String> parameters();

  /** In words, such as "stochastic volatility with heavy tails". */
  default String description() {
    return Composition.of(this).description();
  }

  /** A value for each parameter, like those of a share's daily returns in percent. */
  default Map<String, Double> typicalValues() {
    return Composition.of(this).typicalValues();
  }

  /** False if a return's sd and expected shortfall are infinite in theory. */
  default boolean hasFiniteMoments() {
    return Composition.of(this).hasFiniteMoments();
  }
}
