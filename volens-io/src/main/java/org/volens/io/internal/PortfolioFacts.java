package org.volens.io.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.volens.Risk;
import org.volens.factor.Panel;
import org.volens.internal.analysis.Outlook;

/** What the terminal and the reports both say about a portfolio, in the same words. */
public final class PortfolioFacts {
  private PortfolioFacts() {}

  /** Such as "3 holdings: long 1.60, short 0.900". */
  public static String holdings(Map<String, Double> weights) {
    double bought = weights.values().stream().mapToDouble(weight -> Math.max(0, weight)).sum();
    double sold = weights.values().stream().mapToDouble(weight -> Math.max(0, -weight)).sum();
    return "%s holding%s: long %s, short %s"
        .formatted(
            weights.size(),
            weights.size() == 1 ? "" : "s",
            Figures.significant(bought, 3),
            Figures.significant(sold, 3));
  }

  /** How the portfolio's return is made, and its unit. */
  public static String sum(String returnKind, Panel panel) {
    return switch (returnKind) {
      case "log-percent" -> "the weights times the simple returns in percent, from log returns";
      case "log-fraction" -> "the weights times the simple returns as fractions, from log returns";
      default ->
          Double.isNaN(panel.returnScale())
              ? "the weights times the changes, each in its own units"
              : "the weights times the returns, in their own units";
    };
  }

  /** The first cells, and then the heads of {@link #cells}. */
  public static List<String> header(List<Double> levels, String... first) {
    List<String> cells = new ArrayList<>(List.of(first));
    cells.addAll(List.of("mean", "sd"));
    for (double level : levels) {
      cells.addAll(List.of("VaR " + Levels.percent(level), "ES " + Levels.percent(level)));
    }
    return cells;
  }

  /** The size of a typical return sets the decimals. */
  public static List<String> cells(Risk risk, double typical, String... first) {
    List<String> cells = new ArrayList<>(List.of(first));
    cells.addAll(List.of(figure(risk.mean(), typical), figure(risk.sd(), typical)));
    for (double level : risk.valueAtRisk().keySet()) {
      cells.add(figure(Outlook.valueAtRisk(risk, level), typical));
      cells.add(figure(Outlook.shortfall(risk, level), typical));
    }
    return cells;
  }

  public static String figure(double value, double typical) {
    return Math.abs(value) >= 1e9 * Math.max(1, typical)
        ? Figures.significant(value, 3)
        : Figures.within(value, typical / 10);
  }

  /** The header, a row for each holding from the riskiest down, and their total. */
  public static List<List<String>> contributions(
      Map<String, Double> weights, Map<String, Risk> parts, Risk total) {
    List<Double> levels = List.copyOf(total.valueAtRisk().keySet());
    double typical = typical(total) / Math.sqrt(parts.size());
    List<List<String>> rows = new ArrayList<>();
    rows.add(header(levels, "holding", "weight", "share of sd"));
    List<Map.Entry<String, Risk>> riskiestFirst = new ArrayList<>(parts.entrySet());
    riskiestFirst.sort(Comparator.comparingDouble(part -> -part.getValue().sd()));
    for (Map.Entry<String, Risk> part : riskiestFirst) {
      String weight = Figures.significant(weights.getOrDefault(part.getKey(), 0.0), 3);
      String share = share(part.getValue(), total);
      rows.add(cells(part.getValue(), typical, part.getKey(), weight, share));
    }
    double net = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    double gross = weights.values().stream().mapToDouble(Math::abs).sum();
    rows.add(cells(total, typical, "(total)", figure(net, gross), share(total, total)));
    return rows;
  }

  private static String share(Risk part, Risk total) {
    double percent = 100 * part.sd() / total.sd();
    return Figures.fixed(percent, 1) + (Double.isNaN(percent) ? "" : "%");
  }

  /** The sd, unless a few extreme simulated paths have made it larger than every value at risk. */
  public static double typical(Risk risk) {
    double largest = risk.valueAtRisk().values().stream().mapToDouble(Math::abs).max().orElse(0);
    return risk.sd() <= 100 * largest ? risk.sd() : largest;
  }
}
