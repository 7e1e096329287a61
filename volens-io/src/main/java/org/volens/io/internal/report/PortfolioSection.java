package org.volens.io.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.volens.Risk;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorForecast;
import org.volens.factor.Portfolio;
import org.volens.factor.PortfolioForecast;
import org.volens.internal.analysis.Outlook;
import org.volens.internal.filter.Tails;
import org.volens.io.internal.Figures;
import org.volens.io.internal.Levels;
import org.volens.io.internal.Units;
import org.volens.io.internal.report.ChartSpec.Ink;
import org.volens.io.internal.report.ChartSpec.Mark;
import org.volens.io.internal.report.Page.Card;
import org.volens.io.internal.report.Page.Tone;

/** A portfolio's risk, with which a factor fit's report opens. */
final class PortfolioSection {
  private static final int MOST_SHOWN = 10;

  private final FactorForecast forecast;
  private final PortfolioForecast risk;
  private final RiskFigures figures;
  private final String step;
  private final Map<String, Double> weights;
  private final List<Double> levels;

  /** The rarest of the levels, which the headline and the holdings' parts are for. */
  private final double level;

  /** The next step, and the horizon if that is later. */
  private final List<Span> spans = new ArrayList<>();

  private record Span(String name, Risk total, Map<String, Risk> parts) {}

  PortfolioSection(FactorFit fit, Portfolio held, FactorForecast forecast) {
    this.forecast = forecast;
    risk = forecast.portfolio().orElseThrow();
    figures = RiskFigures.of(held, risk, fit.panel());
    step = Units.of(fit.panel().series(fit.assets().get(0))).step();
    weights = risk.weights();
    levels = List.copyOf(risk.single(1).valueAtRisk().keySet());
    level = levels.stream().min(Comparator.comparingDouble(Tails::chance)).orElseThrow();
    spans.add(new Span("next " + step, risk.single(1), risk.contributions()));
    int steps = forecast.steps();
    if (steps > 1) {
      String name = "next " + Figures.count(steps) + " " + step + "s";
      spans.add(new Span(name, risk.cumulative(steps), risk.cumulativeContributions()));
    }
  }

  FactorForecast forecast() {
    return forecast;
  }

  private double valueAtRisk(Risk of) {
    return Outlook.valueAtRisk(of, level);
  }

  private double shortfall(Risk of) {
    return Outlook.shortfall(of, level);
  }

  String headline() {
    List<String> bounds =
        spans.stream()
            .map(span -> figures.result(valueAtRisk(span.total)) + " over the " + span.name)
            .toList();
    return "At the %s level, the portfolio's value at risk is %s."
        .formatted(Levels.percent(level), String.join(", and ", bounds));
  }

  List<Card> cards() {
    List<Card> cards = new ArrayList<>();
    for (Span span : spans) {
      cards.add(
          card(
              "Value at risk",
              span,
              valueAtRisk(span.total),
              "The result has a %s chance of being %s."
                  .formatted(
                      Levels.percent(Tails.chance(level)),
                      Tails.isUpper(level) ? "higher" : "lower")));
      cards.add(
          card(
              "Expected shortfall",
              span,
              shortfall(span.total),
              "The mean result beyond the value at risk."));
    }
    return cards;
  }

  private Card card(String topic, Span span, double value, String reading) {
    return new Card(
        topic + ", " + span.name,
        figures.result(value),
        Double.isNaN(value)
            ? "Too few extreme futures would decide it."
            : figures.relative(value) + reading,
        Tone.PLAIN);
  }

  void addDetails(Page page) {
    addLevels(page);
    addContributions(page);
    if (forecast.steps() > 1) {
      addGrowth(page);
    }
  }

  private void addLevels(Page page) {
    double bought = weights.values().stream().mapToDouble(weight -> Math.max(0, weight)).sum();
    double sold = weights.values().stream().mapToDouble(weight -> Math.max(0, -weight)).sum();
    page.section("The portfolio's risk")
        .paragraph(
            "%s holding%s: %s long and %s short. %s Losses are negative."
                .formatted(
                    Figures.count(weights.size()),
                    weights.size() == 1 ? "" : "s",
                    figures.weight(bought),
                    sold == 0 ? "nothing" : figures.weight(sold),
                    figures.meaning()));
    List<List<String>> rows = new ArrayList<>();
    for (double each : levels) {
      rows.add(
          totals(
              "value at risk (VaR), " + Levels.percent(each), of -> Outlook.valueAtRisk(of, each)));
      rows.add(
          totals(
              "expected shortfall (ES), " + Levels.percent(each),
              of -> Outlook.shortfall(of, each)));
    }
    rows.add(totals("standard deviation", Risk::sd));
    rows.add(totals("mean", Risk::mean));
    List<String> header = List.of("", "next step", Figures.count(forecast.steps()) + " steps");
    page.table(header.subList(0, 1 + spans.size()), rows);
    Levels.upperTail(levels).ifPresent(words -> page.note(words + "."));
  }

  private List<String> totals(String name, ToDoubleFunction<Risk> figure) {
    List<String> row = new ArrayList<>(List.of(name));
    spans.forEach(span -> row.add(figures.result(figure.applyAsDouble(span.total))));
    return row;
  }

  private void addContributions(Page page) {
    Span next = spans.get(0);
    boolean byShortfall = !Double.isNaN(shortfall(next.total));
    ToDoubleFunction<Risk> measure = byShortfall ? this::shortfall : this::valueAtRisk;
    double whole = measure.applyAsDouble(next.total);
    ToDoubleFunction<String> share = name -> measure.applyAsDouble(next.parts.get(name)) / whole;
    List<String> names = new ArrayList<>(next.parts.keySet());
    names.sort(Comparator.comparingDouble(name -> -Math.abs(share.applyAsDouble(name))));

    List<String> header = new ArrayList<>(List.of("holding", figures.money() ? "value" : "weight"));
    header.addAll(List.of("share of " + (byShortfall ? "ES" : "VaR"), "VaR", "ES"));
    if (spans.size() > 1) {
      header.addAll(List.of("VaR over " + forecast.steps(), "ES over " + forecast.steps()));
    }
    List<List<String>> each = names.stream().map(name -> row(name, List.of(name), share)).toList();
    int shown = names.size() > MOST_SHOWN + 1 ? MOST_SHOWN : names.size();
    List<List<String>> rows = new ArrayList<>(each.subList(0, shown));
    if (shown < names.size()) {
      List<String> rest = names.subList(shown, names.size());
      rows.add(row("(the other " + Figures.count(rest.size()) + ")", rest, share));
    }
    rows.add(row("(total)", names, share));
    page.section("Where does the risk come from?").table(header, rows);
    if (shown < names.size()) {
      page.foldedTable("All " + Figures.count(names.size()) + " holdings", header, each);
    }
    page.note(
        "Each holding's part in the %s figures for the %s, the largest first%s. The parts sum to the total, and a hedge has the opposite sign."
            .formatted(
                Levels.percent(level),
                next.name,
                spans.size() > 1 ? ", and then for the " + spans.get(1).name : ""));
  }

  /** The sums over these holdings. */
  private List<String> row(String label, List<String> names, ToDoubleFunction<String> share) {
    List<String> row = new ArrayList<>(List.of(label));
    row.add(
        figures.weight(names.stream().mapToDouble(name -> weights.getOrDefault(name, 0.0)).sum()));
    row.add(Figures.fixed(100 * names.stream().mapToDouble(share).sum(), 1) + "%");
    for (Span span : spans) {
      List<Risk> parts = names.stream().map(span.parts::get).toList();
      row.add(figures.result(parts.stream().mapToDouble(this::valueAtRisk).sum()));
      row.add(figures.result(parts.stream().mapToDouble(this::shortfall).sum()));
    }
    return row;
  }

  private void addGrowth(Page page) {
    double first = valueAtRisk(risk.single(1));
    page.section("How does the risk grow with the horizon?");
    page.chart(
        ChartSpec.over(
                "The result of buying now and holding, at the " + Levels.percent(level) + " level",
                step + "s ahead",
                IntStream.rangeClosed(1, forecast.steps()).asDoubleStream().toArray())
            .add("value at risk", Mark.LINE, Ink.BLUE, ahead(k -> valueAtRisk(risk.cumulative(k))))
            .add(
                "expected shortfall", Mark.LINE, Ink.RED, ahead(k -> shortfall(risk.cumulative(k))))
            .add("square-root rule", Mark.DASHED, Ink.GREY, ahead(k -> first * Math.sqrt(k)))
            .sign(figures.sign())
            .height(240));
    page.note(
        "The square-root rule scales the first step's value at risk by the root of the horizon. The forecast also allows for changes in volatility and for the mean. It comes from %s simulated futures of the variances."
            .formatted(Figures.count(forecast.paths())));
  }

  private double[] ahead(IntToDoubleFunction figure) {
    return IntStream.rangeClosed(1, forecast.steps())
        .mapToDouble(k -> figure.applyAsDouble(k) * figures.multiplier())
        .toArray();
  }
}
