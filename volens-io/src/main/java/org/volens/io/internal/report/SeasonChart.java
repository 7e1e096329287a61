package org.volens.io.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.volens.SeasonalPattern;
import org.volens.SeasonalPattern.Effect;
import org.volens.internal.common.Doubles;
import org.volens.io.internal.Figures;
import org.volens.io.internal.report.ChartSpec.Ink;
import org.volens.io.internal.report.ChartSpec.Mark;

/** The seasonal pattern: each season's volatility as a multiple of that without the season. */
final class SeasonChart {
  private static final int MOST_OPEN_ROWS = 12;

  /** Beyond this the seasons are too many to tell apart, and would swell the file. */
  private static final int MOST_SEASONS = 1500;

  private SeasonChart() {}

  static void addTo(Page page, SeasonalPattern pattern) {
    List<Effect> all = pattern.effects();
    if (all.isEmpty()) {
      return;
    }
    List<Effect> shown = thinned(all);
    page.section("The seasonal pattern").paragraph(reading(all)).chart(chart(shown));
    page.note(
        "A multiple of 1 is the volatility without the season: that of a step with the seasons' average variance."
            + (shown.size() < all.size()
                ? " Of the %s seasons, %s are shown."
                    .formatted(Figures.count(all.size()), Figures.count(shown.size()))
                : ""));
    List<String> header = List.of("season", "steps", "5%", "median", "95%");
    List<List<String>> rows =
        shown.stream()
            .map(
                effect ->
                    List.of(
                        effect.label(),
                        Figures.count(effect.steps()),
                        VolatilityMultiple.figure(effect.q5()),
                        VolatilityMultiple.figure(effect.q50()),
                        VolatilityMultiple.figure(effect.q95())))
            .toList();
    if (rows.size() <= MOST_OPEN_ROWS) {
      page.table(header, rows);
    } else {
      page.foldedTable("The multiples of " + Figures.count(rows.size()) + " seasons", header, rows);
    }
  }

  static String reading(List<Effect> effects) {
    Effect highest = effects.get(0);
    Effect lowest = effects.get(0);
    boolean clear = false;
    for (Effect effect : effects) {
      highest = effect.q50() > highest.q50() ? effect : highest;
      lowest = effect.q50() < lowest.q50() ? effect : lowest;
      clear |= multiple(effect).isClear();
    }
    return (clear ? "" : "No season differs clearly from the average. ")
        + "The most volatile season is %s, at %s. The calmest is %s, at %s."
            .formatted(
                highest.label(),
                multiple(highest).times(" the volatility without the season"),
                lowest.label(),
                multiple(lowest).times(""));
  }

  private static VolatilityMultiple multiple(Effect effect) {
    return new VolatilityMultiple(effect.q5(), effect.q50(), effect.q95());
  }

  /** Evenly spread, with the first and the last, where an overnight gap would be. */
  private static List<Effect> thinned(List<Effect> all) {
    if (all.size() <= MOST_SEASONS) {
      return all;
    }
    List<Effect> kept = new ArrayList<>();
    for (long k = 0; k < MOST_SEASONS; k++) {
      kept.add(all.get((int) (k * (all.size() - 1) / (MOST_SEASONS - 1))));
    }
    return kept;
  }

  private static ChartSpec chart(List<Effect> effects) {
    List<String> labels = effects.stream().map(Effect::label).toList();
    double[] low = effects.stream().mapToDouble(Effect::q5).toArray();
    double[] median = effects.stream().mapToDouble(Effect::q50).toArray();
    double[] high = effects.stream().mapToDouble(Effect::q95).toArray();
    return ChartSpec.overNames("Volatility by season, as a multiple", labels)
        .add("median", Mark.LINE, Ink.BLUE, median)
        .band("90% interval", Ink.BLUE, low, high)
        .add("without the season", Mark.DASHED, Ink.GREY, Doubles.filled(effects.size(), 1))
        .sign("×")
        .logarithmic()
        .height(280);
  }
}
