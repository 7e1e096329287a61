package org.volens;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The forecast of a return, in the series' units. Losses are negative.
 *
 * @param valueAtRisk by level, such as 0.01: the return that is undercut with that chance
 * @param expectedShortfall by level: the mean return, given that it is below the value at risk, or
 *     above it for a level above one half
 */
public record Risk(
    double mean,
    double sd,
    Map<Double, Double> valueAtRisk,
    Map<Double, Double> expectedShortfall) {
  public Risk {
    valueAtRisk = Collections.unmodifiableMap(new TreeMap<>(valueAtRisk));
    expectedShortfall = Collections.unmodifiableMap(new TreeMap<>(expectedShortfall));
  }
}
