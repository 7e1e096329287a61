package org.volens.internal.factor.panel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.Timeline;
import org.volens.factor.Panel;

/** Small tools for panels. */
public final class Panels {
  private static final int MOST_NAMED = 5;
  private static final int MOST_OFFERED = 30;

  private Panels() {}

  /** A panel of these returns, with the model's assets, units and last prices. */
  public static Panel like(
      Panel model, double[][] returns, int[][] spans, @Nullable Timeline timeline) {
    return like(model, model.assets(), returns, spans, timeline);
  }

  /** The same for other assets. */
  public static Panel like(
      Panel model,
      List<String> assets,
      double[][] returns,
      int[][] spans,
      @Nullable Timeline timeline) {
    Panel panel =
        Panel.ofReturns(assets, returns)
            .withSpans(spans)
            .withInput(model.inputKind())
            .withReturnScale(model.returnScale())
            .withLastPrices(model.lastPrices());
    if (model.statedPeriodsPerYear().isPresent()) {
      panel = panel.withPeriodsPerYear(model.periodsPerYear());
    }
    return timeline == null ? panel : panel.withTimeline(timeline);
  }

  /** The first few, such as "A, B, C, D, E and 7 more". */
  public static String some(List<String> items, String separator) {
    return first(MOST_NAMED, items, separator);
  }

  /** The names to choose from, as far as a message can hold them. */
  public static String choices(List<String> names) {
    return first(MOST_OFFERED, names, ", ");
  }

  private static String first(int most, List<String> items, String separator) {
    int shown = Math.min(items.size(), most);
    return String.join(separator, items.subList(0, shown))
        + (shown < items.size() ? " and " + (items.size() - shown) + " more" : "");
  }
}
