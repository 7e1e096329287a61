package org.volens.app.internal.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.volens.Mean;
import org.volens.ParameterSummary;
import org.volens.Series;
import org.volens.StatePath;
import org.volens.factor.FactorFit;
import org.volens.internal.factor.dynamic.Constant;
import org.volens.internal.factor.model.FactorNames;
import org.volens.internal.factor.panel.Panels;
import org.volens.internal.factor.panel.Preparation;
import org.volens.internal.factor.result.PanelFit;
import org.volens.internal.factor.result.VarianceShares;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.Figures;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.PanelFacts;
import org.volens.io.internal.Units;

/** A factor fit as text for a person. It stays within a screen or two, however many the assets. */
final class FactorSummary {
  private static final int MOST_ASSETS = 32;
  private static final int AT_EACH_END = 10;
  private static final int MOST_FILTERED_FACTORS = 5;

  private final SavedFactorFit saved;
  private final FactorFit fit;
  private final Series anyAsset;
  private final Units units;
  private final VarianceShares shares;
  private final boolean filtered;
  private final int shownFactors;

  private FactorSummary(SavedFactorFit saved) {
    this.saved = saved;
    fit = saved.fit();
    anyAsset = fit.panel().series(fit.assets().get(0));
    units = Units.of(anyAsset);
    shares = PanelFit.of(fit).varianceShares();
    filtered = Preparation.isDynamic(fit.options().fit());
    shownFactors = filtered ? Math.min(MOST_FILTERED_FACTORS, fit.factors()) : fit.factors();
  }

  static String of(SavedFactorFit saved) {
    FactorSummary summary = new FactorSummary(saved);
    return String.join(
        "\n",
        summary.setting().toString(),
        saved.fit().choice().map(choice -> TextTable.line(choice) + "\n").orElse("")
            + (summary.filtered ? summary.constants() : summary.factors()),
        summary.assets(),
        summary.findings().toString());
  }

  private TextTable setting() {
    TextTable table = new TextTable(2).row("Panel", PanelFacts.describe(fit.panel()));
    if (!fit.setAside().isEmpty()) {
      table.row(
          "Set aside",
          Panels.some(List.copyOf(fit.setAside().keySet()), ", ") + ": see the warnings");
    }
    Mean mean = fit.options().fit().mean();
    table
        .row("Model", PanelFacts.model(fit.factors(), fit.leaders()))
        .row("Mean", mean.equals(Mean.ZERO) ? "zero" : "each asset's subtracted (" + mean + ")");
    if (!fit.options().fit().priorOverrides().isEmpty()) {
      table.row(
          "Priors given",
          fit.options().fit().priorOverrides().entrySet().stream()
              .map(prior -> prior.getKey() + "=" + prior.getValue())
              .collect(Collectors.joining(", ")));
    }
    return filtered
        ? table
        : table.row(
            "Sampler",
            "%s chains of %s draws, seed %s"
                .formatted(
                    fit.draws().chains(),
                    Figures.count(fit.draws().drawsPerChain()),
                    fit.options().fit().seed().orElseThrow()));
  }

  private TextTable factors() {
    List<String> names = new ArrayList<>();
    for (int j = 0; j < fit.factors(); j++) {
      names.add(FactorNames.of("phi", FactorNames.factor(j)));
      names.add(FactorNames.of("sigma", FactorNames.factor(j)));
    }
    TextTable table = new TextTable(1).row(FitFacts.PARAMETER_HEADER);
    fit.parameters().stream()
        .filter(parameter -> names.contains(parameter.name()))
        .forEach(parameter -> table.row(FitFacts.row(parameter)));
    return table;
  }

  private TextTable constants() {
    TextTable table = new TextTable(2).row("constant", "meaning", "estimate", "5%", "95%");
    for (Constant constant : Constant.values()) {
      ParameterSummary found = fit.parameter(constant.label());
      double spread = Math.min(found.sd(), Math.abs(found.q50()));
      table.row(
          constant.label(),
          constant.meaning(),
          Figures.within(found.q50(), spread),
          Figures.within(found.q5(), spread),
          Figures.within(found.q95(), spread));
    }
    return table;
  }

  private String assets() {
    int count = fit.assets().size();
    List<String> header = new ArrayList<>(List.of("asset"));
    IntStream.range(0, shownFactors).mapToObj(FactorNames::factor).forEach(header::add);
    header.addAll(List.of("volatility", "5%", "95%", "common"));
    TextTable table = new TextTable(1).row(header);
    double[][] loadings = fit.loadings();
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    boolean cut = count > MOST_ASSETS;
    if (cut) {
      double[] common = order.stream().mapToDouble(i -> shares.lastCommonShare(i).q50(0)).toArray();
      order.sort(Comparator.comparingDouble(i -> -common[i]));
    }
    for (int k = 0; k < count; k++) {
      if (!cut || k < AT_EACH_END || k >= count - AT_EACH_END) {
        table.row(row(order.get(k), loadings[order.get(k)]));
      } else if (k == AT_EACH_END) {
        table.row("...");
      }
    }
    return TextTable.line(
            "Loadings%s, and %s the volatility %s and the share of variance that is common"
                .formatted(
                    shownFactors < fit.factors()
                        ? " on the first " + shownFactors + " factors"
                        : "",
                    FitFacts.lastTime(anyAsset),
                    units.span()))
        + table
        + (cut
            ? "These are the %s with the most in common and the %s with the least. --json and --out give all.\n"
                .formatted(AT_EACH_END, AT_EACH_END)
            : "");
  }

  private List<String> row(int asset, double[] loadings) {
    List<String> cells = new ArrayList<>(List.of(fit.assets().get(asset)));
    double largest = 0;
    for (double loading : loadings) {
      largest = Math.max(largest, Math.abs(loading));
    }
    for (double loading : Arrays.copyOf(loadings, shownFactors)) {
      cells.add(loading == 0 ? "0" : Figures.within(loading, largest / 10));
    }
    StatePath h = shares.lastLogVariance(asset);
    for (double quantile : new double[] {h.q50(0), h.q5(0), h.q95(0)}) {
      cells.add(units.amount(units.volatility(quantile)));
    }
    cells.add(Figures.fixed(100 * shares.lastCommonShare(asset).q50(0), 0) + "%");
    return cells;
  }

  private TextTable findings() {
    int last = fit.panel().steps() - 1;
    StatePath mean = fit.meanCorrelation();
    TextTable table =
        new TextTable(2)
            .row(
                "Mean correlation " + FitFacts.lastTime(anyAsset),
                "%s (90%% interval %s to %s; %s over the whole period)"
                    .formatted(
                        Figures.fixed(mean.q50(last), 2),
                        Figures.fixed(mean.q5(last), 2),
                        Figures.fixed(mean.q95(last), 2),
                        Figures.fixed(
                            IntStream.rangeClosed(0, last).mapToDouble(mean::mean).sum()
                                / (last + 1),
                            2)));
    if (fit.assets().size() > 2) {
      double[][] correlation = fit.correlation(last);
      table
          .row("Highest then", extremePair(correlation, 1))
          .row("Lowest then", extremePair(correlation, -1));
    }
    if (filtered) {
      addForecastChecks(table);
    } else {
      addLeastEss(table);
    }
    return table.row(
        "Checks",
        saved.reliable() ? "passed" : "FAILED: read the warnings before you use this fit");
  }

  private void addForecastChecks(TextTable table) {
    Map<String, Double> found = fit.diagnostics();
    ToDoubleFunction<String> figure = name -> found.getOrDefault(name, Double.NaN);
    table
        .row(
            "Forecasts checked",
            "the last %s, of a portfolio of all the assets"
                .formatted(Figures.count(figure.applyAsDouble("checked_steps"))))
        .row(
            "Size of its moves",
            Figures.fixed(figure.applyAsDouble("size_ratio"), 2) + " of that forecast")
        .row("Moves beyond 4 sds", Figures.count(figure.applyAsDouble("far_moves")))
        .row("Autocorrelation", Figures.fixed(figure.applyAsDouble("autocorrelation"), 2));
  }

  private void addLeastEss(TextTable table) {
    fit.parameters().stream()
        .min(Comparator.comparingDouble(FactorSummary::ess))
        .ifPresent(
            slowest ->
                table.row(
                    "Least ESS",
                    "%s, for %s, of %s parameters"
                        .formatted(
                            Figures.count(ess(slowest)),
                            slowest.name(),
                            Figures.count(fit.parameters().size()))));
  }

  private static double ess(ParameterSummary parameter) {
    return Math.min(parameter.essBulk(), parameter.essTail());
  }

  private String extremePair(double[][] correlation, int sign) {
    int first = 0;
    int second = 1;
    for (int i = 0; i < correlation.length; i++) {
      for (int k = i + 1; k < correlation.length; k++) {
        if (sign * correlation[i][k] > sign * correlation[first][second]) {
          first = i;
          second = k;
        }
      }
    }
    return "%s, of %s and %s"
        .formatted(
            Figures.fixed(correlation[first][second], 2),
            fit.assets().get(first),
            fit.assets().get(second));
  }
}
