package org.volens.internal.factor.risk;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.volens.Risk;
import org.volens.internal.filter.PredictiveLaw;

/** The law of a return that is sure: the sum of these parts, one for each holding. */
@SuppressWarnings("ArrayRecordComponent")
record KnownReturn(double... parts) implements PredictiveLaw {
  @Override
  public Risk risk(List<Double> levels) {
    double sum = Arrays.stream(parts).sum();
    Map<Double, Double> limits =
        levels.stream().collect(Collectors.toMap(level -> level, level -> sum));
    return new Risk(sum, 0, limits, limits);
  }

  @Override
  public double cumulative(double y) {
    return Arrays.stream(parts).sum() < y ? 1 : 0;
  }

  @Override
  public List<Risk> contributions(Risk total) {
    List<Double> levels = List.copyOf(total.valueAtRisk().keySet());
    return Arrays.stream(parts).mapToObj(part -> new KnownReturn(part).risk(levels)).toList();
  }
}
