package org.volens.io.internal;

import java.util.List;
import org.volens.Series;
import org.volens.factor.Panel;

/** Describes a panel and its model in words. */
public final class PanelFacts {
  private PanelFacts() {}

  public static String describe(Panel panel) {
    Series anyAsset = panel.series(panel.assets().get(0));
    int steps = panel.steps();
    return "%s assets over %s %ss%s"
        .formatted(
            Figures.count(panel.assets().size()),
            Figures.count(steps),
            Units.of(anyAsset).step(),
            anyAsset
                .timeline()
                .map(times -> ", " + times.label(0) + " to " + times.label(steps - 1))
                .orElse(""));
  }

  /** Only the exact model has leaders. */
  public static String model(int factors, List<String> leaders) {
    String count = factors == 1 ? "1 factor" : factors + " factors";
    return leaders.isEmpty()
        ? "dynamic, with " + count + ", by an approximate filter"
        : count + ", led by " + String.join(", ", leaders);
  }
}
