package org.volens.io.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.volens.ParameterSummary;
import org.volens.internal.factor.dynamic.Constant;
import org.volens.internal.factor.dynamic.DynamicFit;
import org.volens.io.internal.Figures;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.report.ChartSpec.Ink;
import org.volens.io.internal.report.ChartSpec.Mark;

/** The dynamic model: how its latest forecasts fared, and its constants. */
record FilteredInference(DynamicFit fit) implements Inference {
  @Override
  public Reading reading() {
    return new Reading(
        "Dynamic factor model",
        "These are the filter's estimates.",
        "Each estimate is filtered: given the constants and the start, which were learnt from the panel, it uses no later return.",
        "The loadings drift, and only the covariances that they give are determined. So they are shown rotated: the factors are the principal components of the last step's common correlations, the largest first. A loading is the asset's return when the factor moves by one standard deviation of that step. After an update the factors may change places or mix.",
        "its volatility at the last step",
        false);
  }

  @Override
  public String soundness() {
    return "This is a filter, an approximation. Over the last %s steps, moves were %s times the size that it forecast."
        .formatted(check("checked_steps", 0), check("size_ratio", 2));
  }

  private String check(String name, int decimals) {
    return Figures.fixed(fit.diagnostics().getOrDefault(name, Double.NaN), decimals);
  }

  @Override
  public String choice() {
    return "The model is a filter: it follows the volatilities and the drifting loadings one step at a time, by an approximation, and draws no posterior sample. "
        + fit.choice().orElse("");
  }

  @Override
  public void addChecks(Page page) {
    page.section("Did the filter's forecasts hold?");
    List<float[]> recent = fit.run().residuals();
    int steps = fit.panel().steps();
    double[] residuals = recent.stream().mapToDouble(row -> row[row.length - 1]).toArray();
    page.chart(
        ChartSpec.overTime(
                "Each return of a portfolio of all assets, in forecast standard deviations",
                fit.panel().timeline().orElse(null),
                IntStream.range(steps - recent.size(), steps).toArray())
            .unzoomed()
            .add("return", Mark.BARS, Ink.BLUE, residuals));
    page.table(
        List.of("over " + check("checked_steps", 0) + " steps", "found", "expected"),
        List.of(
            List.of("size of moves against the forecast", check("size_ratio", 2), "near 1"),
            List.of("moves beyond 4 standard deviations", check("far_moves", 0), "about 1 in 250"),
            List.of("autocorrelation", check("autocorrelation", 2), "near 0")));
    page.note(
        "This portfolio holds one standard deviation of each asset, long or short as it moves with the first factor. A check fails when its figure is further out than chance allows. The constants may have been learnt from some of these steps, so a backtest is the stricter test.");
    page.section("The constants");
    List<List<String>> rows = new ArrayList<>();
    for (Constant constant : Constant.values()) {
      ParameterSummary summary = fit.parameter(constant.label());
      List<String> cells = FitFacts.row(summary);
      rows.add(
          List.of(
              constant.meaning() + " (" + constant.label() + ")",
              cells.get(FitFacts.PARAMETER_HEADER.indexOf("median")),
              cells.get(FitFacts.PARAMETER_HEADER.indexOf("5%")),
              cells.get(FitFacts.PARAMETER_HEADER.indexOf("95%"))));
    }
    page.table(List.of("constant", "estimate", "5%", "95%"), rows);
    page.note(
        "All assets share them. The intervals are a normal approximation about the posterior mode. The filter uses the estimates alone, so the other intervals here leave out doubt about them.");
  }

  @Override
  public void addMethod(Map<String, String> facts) {
    facts.put(
        "Method",
        "An assumed-density filter, which draws nothing. Its forecasts use the seed %s."
            .formatted(fit.options().fit().seed().orElseThrow()));
  }
}
