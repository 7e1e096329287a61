package org.volens.internal.model;

import java.util.stream.IntStream;
import org.volens.InvalidInputException;

/** Cuts the priors of one or two components to where the first is the more persistent. */
public final class PersistenceOrder {
  private static final int QUANTILES = 1000;

  private final int[] places;
  private final double logChance;

  /** The places in theta are those of the persistences, slowest first. */
  public PersistenceOrder(ParameterSpace space, int[] places) {
    this.places = places;
    logChance =
        places.length == 1 ? 0 : Math.log(chance(space.law(places[0]), space.law(places[1])));
  }

  private static double chance(PriorLaw slow, PriorLaw fast) {
    double[] fasts = quantiles(fast);
    int below = 0;
    double pairs = 0;
    for (double value : quantiles(slow)) {
      while (below < QUANTILES && fasts[below] < value) {
        below++;
      }
      pairs += below;
    }
    if (pairs < 0.01 * QUANTILES * QUANTILES) {
      throw new InvalidInputException(
          "%s must be below %s, which %s and %s hardly allow. Change one of them with «--prior» or «--fix»."
              .formatted(fast.name(), slow.name(), fast.prior(), slow.prior()));
    }
    return pairs / QUANTILES / QUANTILES;
  }

  private static double[] quantiles(PriorLaw law) {
    return IntStream.range(0, QUANTILES)
        .mapToDouble(i -> law.quantile((i + 0.5) / QUANTILES))
        .toArray();
  }

  /** What the cut adds to the log of the priors' product. */
  public double logFactor(double[] theta) {
    return places.length == 1 || theta[places[1]] < theta[places[0]]
        ? -logChance
        : Double.NEGATIVE_INFINITY;
  }
}
