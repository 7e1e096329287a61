package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import org.volens.Comparison;
import org.volens.Estimate;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.ModelSpec;
import org.volens.Monitor;
import org.volens.Season;
import org.volens.Series;
import org.volens.Volens;
import org.volens.internal.model.OwnPriors;
import org.volens.internal.model.Problem;
import org.volens.internal.work.Workers;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.JsonOutput;

/** All the models of a comparison share its season. This sets the best against itself without. */
record SeasonEvidence(Season season, String model, Estimate logBayesFactor, boolean reliable) {
  /** Empty without a season. */
  static Optional<SeasonEvidence> of(
      Comparison comparison, Series series, FitOptions options, Monitor monitor) {
    Season season = Problem.season(series, options);
    if (season.equals(Season.NONE)) {
      return Optional.empty();
    }
    Comparison.Entry best =
        comparison.entries().stream()
            .filter(entry -> !entry.label().equals(Comparison.CONSTANT))
            .findFirst()
            .orElseThrow();
    FitOptions plain = options.withModel(ModelSpec.parse(best.label())).withSeason(Season.NONE);
    Fit fit =
        Volens.fit(
            series,
            OwnPriors.of(series, plain, new HashSet<>()),
            Workers.named("without the season", monitor));
    Estimate with = best.logMarginalLikelihood();
    Estimate without = fit.logMarginalLikelihood().orElseThrow();
    Estimate gap =
        new Estimate(
            with.value() - without.value(),
            Math.hypot(with.standardError(), without.standardError()));
    return Optional.of(
        new SeasonEvidence(season, best.label(), gap, best.reliable() && fit.reliable()));
  }

  String text() {
    return TextTable.line(
        "Every model has the season %s. In %s, its log Bayes factor over no season is %s.%s"
            .formatted(
                season.label(),
                model,
                FitFacts.describe(logBayesFactor),
                reliable ? "" : " One of those two fits failed its checks."));
  }

  JsonOutput addTo(JsonOutput json) throws IOException {
    return json.text("season", season.label())
        .text("model", model)
        .estimate("log_bayes_factor", logBayesFactor)
        .flag("reliable", reliable);
  }
}
