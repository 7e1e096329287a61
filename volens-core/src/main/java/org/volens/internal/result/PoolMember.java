package org.volens.internal.result;

import java.util.ArrayList;
import java.util.List;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Prior;
import org.volens.Season;
import org.volens.Series;
import org.volens.internal.common.Words;

/** A fit with its share of a forecast. */
public record PoolMember(@Override Fit fit, @Override double weight) implements Fit.Member {
  @Override
  public String label() {
    return label(fit.series(), fit.options());
  }

  /** The model, what it holds fixed, and what it takes from the series. */
  public static String label(Series series, FitOptions options) {
    List<String> extras = new ArrayList<>();
    series.measureName().ifPresent(name -> extras.add("the measure '" + name + "'"));
    options
        .season()
        .filter(season -> !season.equals(Season.NONE))
        .ifPresent(season -> extras.add("the season " + season.label()));
    options
        .priorOverrides()
        .forEach(
            (name, prior) -> {
              if (prior.family() == Prior.Family.FIXED) {
                extras.add(name + " held at " + Words.number(prior.arguments().get(0)));
              }
            });
    return options.modelSpec().label()
        + (extras.isEmpty() ? "" : " (" + String.join(", ", extras) + ")");
  }
}
