package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.volens.Comparison;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.ModelSpec;
import org.volens.Monitor;
import org.volens.Series;
import org.volens.Volens;
import org.volens.app.Result;
import org.volens.internal.notice.Notices;
import org.volens.internal.part.Composition;
import org.volens.io.Reading;
import org.volens.io.internal.Figures;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.store.FitJson;

final class CompareOperation extends BuiltIn {

  private static final Key<List<String>> MODELS =
      Key.texts("models", "MODEL", "The models to rank beside constant volatility, or all.")
          .byDefault(List.of("sv", "sv-t", "sv-leverage", "sv-t-leverage", "sv-jumps"));

  CompareOperation() {
    super("compare", List.of(FILE), "Rank the models by their marginal likelihood.");
  }

  @Override
  List<Key<?>> keys() {
    return join(List.of(MODELS), FitTable.COMPARED.keys(), ReadTable.ALL.keys());
  }

  @Override
  Result run(Call call) throws IOException {
    List<ModelSpec> models = new ArrayList<>();
    for (String label : call.values.get(MODELS)) {
      models.addAll(
          label.strip().equalsIgnoreCase("all")
              ? ModelSpec.all()
              : List.of(ModelSpec.parse(label)));
    }
    if (models.contains(ModelSpec.auto())) {
      throw new InvalidInputException(
          "auto is a mix of models, and has no marginal likelihood to rank. Leave it out of «--models», or score it with «'volens backtest --model auto'».");
    }
    long seed = call.seed();
    FitOptions options = FitTable.asked(FitTable.COMPARED, call.values).withSeed(seed);
    // Jumps are refused with two components only where the user has named them.
    if (options.components().orElse(1) > 1) {
      List<String> named = call.values.has(MODELS) ? call.values.get(MODELS) : List.of();
      models.removeIf(
          model -> !Composition.of(model).takesTwoComponents() && !named.contains(model.label()));
    }
    Reading reading = call.read();
    Series series = reading.series();
    boolean wellRead = Notices.reliable(reading.notices());
    Monitor monitor = call.monitor();
    Comparison comparison = Volens.compareSpecs(series, models, options, monitor);
    Optional<SeasonEvidence> season = SeasonEvidence.of(comparison, series, options, monitor);
    ReturnScores scores = ReturnScores.of(comparison);

    SharedWarnings shared = new SharedWarnings();
    comparison.entries().forEach(entry -> shared.add(entry.label(), entry.warnings()));
    List<String> warnings = shared.warnings(false);
    return call.answer(
        out ->
            out.write(
                ranking(comparison, wellRead, series, seed)
                    + season.map(SeasonEvidence::text).orElse("")
                    + scores.text()),
        json -> {
          FitJson.writeSeries(series, json);
          writeRanking(comparison, wellRead, json.integer("seed", seed));
          if (season.isPresent()) {
            season.get().addTo(json.object("season_evidence")).end();
          } else {
            json.text("season_evidence", null);
          }
          scores.addTo(json.text("measure", series.measureName().orElse(null)));
          json.warnings(call.warningsAnd(warnings));
        },
        warnings);
  }

  private static void writeRanking(Comparison comparison, boolean wellRead, JsonOutput json)
      throws IOException {
    json.array("models");
    for (Comparison.Entry entry : comparison.entries()) {
      json.element()
          .text("model", entry.label())
          .estimate("log_marginal_likelihood", entry.logMarginalLikelihood())
          .number("probability", entry.probability())
          .flag("reliable", wellRead && entry.reliable())
          .end();
    }
    json.end().text("verdict", comparison.verdict());
  }

  private static String ranking(Comparison comparison, boolean wellRead, Series series, long seed) {
    TextTable table =
        new TextTable(1)
            .row("model", "log marginal likelihood", "se", "against best", "probability");
    double best = comparison.entries().get(0).logMarginalLikelihood().value();
    for (Comparison.Entry entry : comparison.entries()) {
      double value = entry.logMarginalLikelihood().value();
      table.row(
          entry.label(),
          Figures.fixed(value, 2),
          Figures.fixed(entry.logMarginalLikelihood().standardError(), 3),
          Figures.fixed(value - best, 2),
          Figures.fixed(entry.probability(), 3),
          wellRead && entry.reliable() ? "" : "checks failed");
    }
    return TextTable.line(series.name() + ": " + FitFacts.describe(series) + "; seed " + seed)
        + series
            .measureName()
            .map(
                name ->
                    TextTable.line(
                        "These marginal likelihoods are of the returns and the measure '"
                            + name
                            + "' together. They cannot be ranked against those of the returns alone."))
            .orElse("")
        + "\n"
        + table
        + "\n"
        + TextTable.line(comparison.verdict());
  }
}
