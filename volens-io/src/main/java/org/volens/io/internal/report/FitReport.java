package org.volens.io.internal.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.volens.Fit;
import org.volens.ParameterSummary;
import org.volens.Series;
import org.volens.Volens;
import org.volens.internal.analysis.Outlook;
import org.volens.internal.model.Problem;
import org.volens.io.Origin;
import org.volens.io.ReportOptions;
import org.volens.io.SavedFit;
import org.volens.io.internal.Figures;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.Units;

/** The report of one fit: its sections, in order. */
public final class FitReport {
  // With the thinning of long series, this keeps any report under 2 MB.
  private static final int MOST_CHARTED_PARAMETERS = 36;

  private FitReport() {}

  public static void write(SavedFit saved, Outlook outlook, ReportOptions options, Writer out)
      throws IOException {
    Fit fit = saved.fit();
    Units units = Units.of(fit.series());

    Problem problem = Problem.of(fit);
    VarianceParameters variance = VarianceParameters.of(problem);
    boolean addsUp = fit.series().inputKind().addsUp();
    Page page =
        new Page(
            options
                .title()
                .orElse(
                    (addsUp ? "Volatility of " : "Forecast of ")
                        + subject(saved.origin(), fit.series())),
            FitFacts.describe(fit.series()));
    double[] residuals = Volens.residuals(fit);
    Verdict.addTo(page, saved, outlook, units, TailCounts.of(residuals));
    if (fit.choice().isPresent()) {
      addPool(page, fit);
    }
    HistoryCharts.addTo(page, fit, units);
    if (FitFacts.usesMeasure(fit)) {
      MeasureChart.addTo(page, fit, units);
    }
    if (addsUp) {
      FanChart.addTo(page, fit, outlook, units);
      TermChart.addTo(page, outlook.terms(), units);
    }
    fit.seasonalPattern().ifPresent(pattern -> SeasonChart.addTo(page, pattern));
    RegressorEffects.addTo(page, fit, variance.ofRegressors());
    if (!fit.parameters().isEmpty()) {
      List<ParameterSummary> charted =
          addTables(
              page.section(
                  fit.choice().isEmpty()
                      ? "Parameters"
                      : "Parameters of " + fit.members().get(0).label()),
              fit,
              variance);
      addPosteriors(page, fit, charted, problem);
      addSampling(page, fit, charted);
    }
    ResidualChart.addTo(page, residuals);
    addRecord(page, saved);
    page.writeTo(out);
  }

  /** A column is often just "close", so the file's name goes with it. */
  static String subject(Origin origin, Series series) {
    String file = fileName(origin);
    return file.isEmpty() ? series.name() : file + " (" + series.name() + ")";
  }

  /** Without its folders. Empty if the data came from no file. */
  static String fileName(Origin origin) {
    String source = origin.source();
    String file = source.substring(Math.max(source.lastIndexOf('/'), source.lastIndexOf('\\')) + 1);
    return file.equals("standard input") ? "" : file;
  }

  private static void addPool(Page page, Fit pool) {
    List<List<String>> rows =
        pool.members().stream()
            .map(
                member ->
                    List.of(
                        member.label(),
                        Figures.fixed(100 * member.weight(), 0) + "%",
                        member.fit().reliable() ? "passed" : "failed"))
            .toList();
    page.section("What Volens chose").paragraph(pool.choice().orElseThrow());
    page.table(List.of("model", "weight", "checks"), rows).note(FitFacts.whoseFigures(pool));
  }

  /** Returns the parameters to chart. A season's say little one by one, so they are folded away. */
  private static List<ParameterSummary> addTables(Page page, Fit fit, VarianceParameters variance) {
    List<ParameterSummary> own = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    List<List<String>> seasonRows = new ArrayList<>();
    for (ParameterSummary parameter : fit.parameters()) {
      if (variance.ofSeason().contains(parameter.name())) {
        seasonRows.add(FitFacts.row(parameter));
      } else {
        own.add(parameter);
        rows.add(FitFacts.row(parameter));
      }
    }
    if (own.isEmpty()) {
      page.table(FitFacts.PARAMETER_HEADER, seasonRows);
      return fit.parameters();
    }
    page.table(FitFacts.PARAMETER_HEADER, rows);
    if (!seasonRows.isEmpty()) {
      page.foldedTable(
          "The parameters of the seasonal pattern (" + seasonRows.size() + ")",
          FitFacts.PARAMETER_HEADER,
          seasonRows);
    }
    return own;
  }

  private static List<ParameterSummary> first(List<ParameterSummary> parameters) {
    return parameters.subList(0, Math.min(parameters.size(), MOST_CHARTED_PARAMETERS));
  }

  private static void addPosteriors(
      Page page, Fit fit, List<ParameterSummary> parameters, Problem problem) {
    List<ChartSpec> charts =
        first(parameters).stream()
            .map(each -> ParameterCharts.posterior(fit.draws(), each, problem))
            .toList();
    page.grid(charts);
    page.note(
        "Posterior and prior share one scale: where the prior lies flat, the data decide."
            + (fit.draws().logWeights().isPresent() ? " The draws carry importance weights." : "")
            + (charts.size() < parameters.size()
                ? " Only the first " + charts.size() + " are drawn."
                : ""));
  }

  private static void addSampling(Page page, Fit fit, List<ParameterSummary> parameters) {
    List<ChartSpec> traces = new ArrayList<>();
    List<ChartSpec> correlations = new ArrayList<>();
    for (ParameterSummary parameter : first(parameters)) {
      traces.add(ParameterCharts.trace(fit.draws(), parameter.name()));
      correlations.add(ParameterCharts.autocorrelation(fit.draws(), parameter));
    }
    page.section("Did the sampler converge?").grid(traces).grid(correlations);
    page.note(
        "Each colour is a chain"
            + (fit.draws().chains() > ParameterCharts.MOST_CHAINS ? " (the first four)" : "")
            + (fit.draws().drawsPerChain() > ParameterCharts.MOST_TRACE_POINTS
                ? ", thinned for the eye"
                : "")
            + ". Sound chains overlap without drifting, and their autocorrelation soon falls to zero.");
  }

  private static void addRecord(Page page, SavedFit saved) {
    Fit fit = saved.fit();
    Origin origin = saved.origin();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Data",
        origin.description().isEmpty() ? FitFacts.describe(fit.series()) : origin.description());
    facts.putAll(FitFacts.setting(fit));
    fit.logMarginalLikelihood()
        .ifPresent(evidence -> facts.put(FitFacts.evidenceName(fit), FitFacts.describe(evidence)));
    addDiagnostics(facts, fit.diagnostics());
    page.section("How to repeat this fit").facts(facts);
    if (!origin.command().isEmpty()) {
      if (FitFacts.isReweighted(fit)) {
        page.note(
            "This fit was brought up to date by reweighting earlier draws. The command fits the same series afresh, so it agrees within Monte Carlo error, not digit for digit.");
      }
      page.code(origin.command());
    }
  }

  static void addDiagnostics(Map<String, String> facts, Map<String, Double> values) {
    StringJoiner diagnostics = new StringJoiner(", ");
    for (Map.Entry<String, Double> entry : values.entrySet()) {
      double value = entry.getValue();
      String figure =
          value == Math.rint(value) ? Figures.count(value) : Figures.significant(value, 2);
      diagnostics.add(entry.getKey().replace('_', ' ') + " " + figure);
    }
    if (diagnostics.length() > 0) {
      facts.put("Diagnostics", diagnostics.toString());
    }
  }
}
