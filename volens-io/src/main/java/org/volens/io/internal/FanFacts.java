package org.volens.io.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.volens.Forecast.Fan;

/** What the terminal and the report both say about a fan of values, in the same words. */
public final class FanFacts {
  public static final List<String> HEADER = List.of("step", "5%", "25%", "median", "75%", "95%");

  private static final List<Integer> SELECTED_STEPS = List.of(1, 2, 3, 4, 8, 12, 20);

  private FanFacts() {}

  /** The cells under {@link #HEADER}. */
  public static List<List<String>> rows(List<Fan> fan) {
    List<List<String>> rows = new ArrayList<>();
    for (Fan step : fan) {
      List<String> cells = new ArrayList<>(List.of(Integer.toString(step.step())));
      DoubleStream.of(step.q5(), step.q25(), step.q50(), step.q75(), step.q95())
          .forEach(value -> cells.add(figure(value, fan)));
      rows.add(cells);
    }
    return rows;
  }

  /** The few steps that a summary shows. */
  public static List<Fan> selected(List<Fan> fan) {
    return fan.stream().filter(step -> SELECTED_STEPS.contains(step.step())).toList();
  }

  /** A value, to the digits that tell the first step's quantiles apart. */
  public static String figure(double value, List<Fan> fan) {
    return Figures.within(value, fan.get(0).q75() - fan.get(0).q25());
  }
}
