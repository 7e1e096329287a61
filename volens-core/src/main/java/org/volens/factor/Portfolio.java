package org.volens.factor;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.volens.InvalidInputException;
import org.volens.internal.factor.model.ReturnKind;

/**
 * What is held of each asset. Its return is the sum of each weight times that asset's simple
 * return. Immutable.
 */
public final class Portfolio {
  private static final double SMALLEST = 1e-30;
  private static final double LARGEST = 1e30;

  private final Map<String, Double> weights;
  private final Optional<String> returnKind;
  private final boolean money;

  private Portfolio(Map<String, Double> weights, Optional<String> returnKind, boolean money) {
    this.money = money;
    this.weights = weights;
    this.returnKind = returnKind;
  }

  /** By asset. A negative weight is a short position, and the weights need not sum to 1. */
  public static Portfolio of(Map<String, ? extends Number> weights) {
    Map<String, Double> checked = new LinkedHashMap<>();
    weights.forEach(
        (asset, weight) -> {
          double size = Math.abs(weight.doubleValue());
          if (size != 0 && !(size >= SMALLEST && size <= LARGEST)) {
            throw new InvalidInputException(
                "The weight of '%s' is %s. Give a number such as 0.25, or -0.25 for a short position."
                    .formatted(asset, weight));
          }
          checked.put(asset, weight.doubleValue());
        });
    if (checked.values().stream().allMatch(weight -> weight == 0)) {
      throw new InvalidInputException(
          "The portfolio holds nothing. Give at least one asset a weight other than 0.");
    }
    return new Portfolio(Collections.unmodifiableMap(checked), Optional.empty(), false);
  }

  /** The same share of every asset that still trades, summing to 1. */
  public static Portfolio equalWeights() {
    return new Portfolio(Map.of(), Optional.empty(), false);
  }

  /**
   * Says what the panel's returns are: {@code log-percent}, {@code log-fraction}, or {@code simple}
   * for those that add up as they are. By default they are log returns of the panel's {@link
   * Panel#returnScale()}.
   */
  public Portfolio withReturnKind(String kind) {
    return new Portfolio(weights, Optional.of(ReturnKind.parse(kind).label()), money);
  }

  /** Says that the weights are amounts of money, so that a report shows its figures as such. */
  public Portfolio asMoney() {
    return new Portfolio(weights, returnKind, true);
  }

  public boolean isMoney() {
    return money;
  }

  /** Empty for equal weights. */
  public Map<String, Double> weights() {
    return weights;
  }

  public Optional<String> returnKind() {
    return returnKind;
  }
}
