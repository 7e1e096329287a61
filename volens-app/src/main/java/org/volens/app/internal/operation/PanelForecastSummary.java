package org.volens.app.internal.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.volens.Risk;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorForecast;
import org.volens.factor.PortfolioForecast;
import org.volens.io.internal.Figures;
import org.volens.io.internal.Levels;
import org.volens.io.internal.PanelFacts;
import org.volens.io.internal.PortfolioFacts;
import org.volens.io.internal.Units;
import org.volens.io.internal.store.PanelForecastJson;

/** A factor fit's forecast as text for a person: the assets, and then any portfolio. */
final class PanelForecastSummary {
  private static final int MOST_IN_A_MATRIX = 12;

  private PanelForecastSummary() {}

  static String of(FactorFit fit, FactorForecast forecast, List<Double> levels) {
    Units units = Units.of(fit.panel().series(fit.assets().get(0)));
    TextTable setting =
        new TextTable(2)
            .row("Panel", PanelFacts.describe(fit.panel()))
            .row(
                "Model",
                PanelFacts.model(fit.factors(), fit.leaders())
                    + ", seed "
                    + fit.options().fit().seed().orElseThrow())
            .row(
                "Units",
                (units.sign().isEmpty() ? "those of the returns" : "percent")
                    + ", per "
                    + units.step()
                    + "; losses are negative");
    PortfolioForecast portfolio = forecast.portfolio().orElse(null);
    if (portfolio != null) {
      Levels.upperTail(levels).ifPresent(words -> setting.row("Tail", words));
    }
    return setting
        + stress(forecast)
        + "\nEach asset's volatility, and its weight in the portfolio of least variance\n"
        + assets(forecast)
        + "\n"
        + correlations(forecast)
        + (portfolio == null
            ? "\nAdd --weights for a portfolio's value at risk and expected shortfall.\n"
            : "\n" + portfolio(fit, forecast));
  }

  private static String stress(FactorForecast forecast) {
    if (forecast.given().isEmpty()) {
      return "";
    }
    TextTable table = new TextTable(1).row(List.of("asset", "mean", "sd", "5%", "median", "95%"));
    forecast
        .stressedReturns()
        .forEach(
            (asset, law) -> {
              List<String> cells = new ArrayList<>();
              cells.add(forecast.given().containsKey(asset) ? asset + " (given)" : asset);
              for (double figure : PanelForecastJson.stressFigures(law).values()) {
                cells.add(PortfolioFacts.figure(figure, law.sd()));
              }
              table.row(cells);
            });
    return "\nEach asset's return at the first step. All that follows takes the given returns as known\n"
        + table;
  }

  private static TextTable assets(FactorForecast forecast) {
    int last = forecast.steps();
    TextTable table = new TextTable(1);
    List<String> header = new ArrayList<>(List.of("asset"));
    List<double[]> columns = new ArrayList<>();
    for (int step : last == 1 ? List.of(1) : List.of(1, last)) {
      header.addAll(List.of("step " + step + ": 5%", "median", "95%"));
      columns.add(forecast.volatilityQ5(step));
      columns.add(forecast.volatilityQ50(step));
      columns.add(forecast.volatilityQ95(step));
    }
    header.add("weight");
    table.row(header);
    for (int i = 0; i < forecast.assets().size(); i++) {
      String asset = forecast.assets().get(i);
      List<String> cells = new ArrayList<>(List.of(asset));
      for (double[] column : columns) {
        cells.add(Figures.significant(column[i], 3));
      }
      cells.add(
          Figures.fixed(forecast.minimumVarianceWeights().getOrDefault(asset, Double.NaN), 3));
      table.row(cells);
    }
    return table;
  }

  private static String correlations(FactorForecast forecast) {
    double[][] matrix = forecast.correlation(1);
    int size = matrix.length;
    if (size > MOST_IN_A_MATRIX) {
      double mean =
          IntStream.range(0, size)
              .mapToObj(i -> Arrays.stream(matrix[i], 0, i))
              .flatMapToDouble(row -> row)
              .filter(Double::isFinite)
              .average()
              .orElse(Double.NaN);
      return "The next step's mean correlation is %s. --json gives the matrices.\n"
          .formatted(Figures.fixed(mean, 2));
    }
    List<String> header = new ArrayList<>(List.of(""));
    header.addAll(forecast.assets().subList(0, size - 1));
    TextTable table = new TextTable(1).row(header);
    for (int i = 1; i < size; i++) {
      List<String> cells = new ArrayList<>(List.of(forecast.assets().get(i)));
      Arrays.stream(matrix[i], 0, i).forEach(value -> cells.add(Figures.fixed(value, 2)));
      table.row(cells);
    }
    return "The next step's correlations\n" + table;
  }

  /** What is held, its risk at each step, and where that comes from. */
  static String portfolio(FactorFit fit, FactorForecast forecast) {
    PortfolioForecast portfolio = forecast.portfolio().orElseThrow();
    int steps = forecast.steps();
    String setting =
        new TextTable(2)
            .row("Portfolio", PortfolioFacts.holdings(portfolio.weights()))
            .row("Its return", PortfolioFacts.sum(portfolio.returnKind(), fit.panel()))
            .toString();
    String first =
        "\nEach holding's part in the next step's risk\n"
            + parts(portfolio, portfolio.contributions(), portfolio.single(1));
    if (steps == 1) {
      return setting + first;
    }
    return setting
        + "\nThe portfolio's return at each step\n"
        + bySteps(portfolio::single, steps)
        + "\nIts return when held up to each step\n"
        + bySteps(portfolio::cumulative, steps)
        + first
        + "\nEach holding's part in the risk over %s steps\n".formatted(steps)
        + parts(portfolio, portfolio.cumulativeContributions(), portfolio.cumulative(steps));
  }

  private static TextTable bySteps(IntFunction<Risk> risks, int steps) {
    List<Double> levels = List.copyOf(risks.apply(1).valueAtRisk().keySet());
    double typical = PortfolioFacts.typical(risks.apply(risks.apply(1).sd() == 0 ? 2 : 1));
    TextTable table = new TextTable(0).row(PortfolioFacts.header(levels, "step"));
    for (int step = 1; step <= steps; step++) {
      table.row(PortfolioFacts.cells(risks.apply(step), typical, Integer.toString(step)));
    }
    return table;
  }

  private static TextTable parts(PortfolioForecast portfolio, Map<String, Risk> parts, Risk total) {
    TextTable table = new TextTable(1);
    PortfolioFacts.contributions(portfolio.weights(), parts, total).forEach(table::row);
    return table;
  }
}
