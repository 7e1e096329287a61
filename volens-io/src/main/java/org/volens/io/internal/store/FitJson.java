package org.volens.io.internal.store;

import java.io.IOException;
import org.volens.Fit;
import org.volens.SeasonalPattern;
import org.volens.Series;
import org.volens.StatePath;
import org.volens.internal.analysis.Outlook;
import org.volens.internal.model.PriorLaw;
import org.volens.internal.notice.Warnings;
import org.volens.internal.result.PooledFit;
import org.volens.io.SavedFit;
import org.volens.io.internal.Figures;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.Units;
import org.volens.io.internal.options.FitTable;

/** Writes a series' fit as JSON: the result that commands print, and fit.json, which adds to it. */
public final class FitJson {

  private FitJson() {}

  /** Adds the field {@code series}. */
  public static void writeSeries(Series series, JsonOutput json) throws IOException {
    json.object("series")
        .text("name", series.name())
        .integer("n", series.size())
        .integer("missing", series.missing())
        .text("input", series.inputKind().label())
        .end();
  }

  /** Adds the fields of the result to an open object. */
  public static void writeResult(SavedFit saved, Outlook outlook, JsonOutput json)
      throws IOException {
    writeNumbers(saved, outlook, false, json);
    json.warnings(saved.warnings());
  }

  /**
   * Adds what was fitted: {@code model}, {@code season}, {@code measure}, {@code choice} and {@code
   * pool}.
   */
  public static void writeModel(Fit fit, JsonOutput json) throws IOException {
    writeModel(fit, false, json);
  }

  /** If {@code whole}, a pool's members have all that reopens them. */
  private static void writeModel(Fit fit, boolean whole, JsonOutput json) throws IOException {
    writeParts(fit, json);
    json.text("choice", fit.choice().orElse(null));
    if (!FitFacts.isAuto(fit.options())) {
      json.text("pool", null);
      return;
    }
    json.array("pool");
    for (Fit.Member member : fit.members()) {
      Fit own = member.fit();
      json.element().text("label", member.label()).number("weight", member.weight());
      writeParts(own, json);
      writePosterior(own, json);
      json.flag("reliable", own.reliable()).warnings(own.warnings(), whole);
      if (whole) {
        writeRun(own, json);
        writeSetup(own, json);
      }
      json.end();
    }
    json.end();
  }

  private static void writeParts(Fit fit, JsonOutput json) throws IOException {
    json.text("model", fit.options().modelSpec().label())
        .text("season", FitFacts.season(fit).label())
        .text("measure", fit.series().measureName().orElse(null));
  }

  private static void writeNumbers(SavedFit saved, Outlook outlook, boolean whole, JsonOutput json)
      throws IOException {
    Fit fit = saved.fit();
    writeSeries(fit.series(), json);
    writeModel(fit, whole, json);
    json.text("sampler", fit.options().samplerSpec().label())
        .integer("seed", fit.options().seed().orElseThrow());
    writePosterior(fit, json);
    writeSeasons(fit, json);
    writeAnnual(fit, json);
    ForecastJson.writeNextStep(fit, outlook, json);
    writeRun(fit, json);
    json.flag("reliable", saved.reliable());
  }

  private static void writePosterior(Fit fit, JsonOutput json) throws IOException {
    Manifest.writeParameters(fit.parameters(), json);
    json.estimate("log_marginal_likelihood", fit.logMarginalLikelihood().orElse(null));
  }

  private static void writeRun(Fit fit, JsonOutput json) throws IOException {
    Manifest.writeRun(fit.warmupTime(), fit.samplingTime(), fit.diagnostics(), json);
  }

  /** What it takes, beside the series, to make sense of a fit's draws. */
  private static void writeSetup(Fit fit, JsonOutput json) throws IOException {
    json.number("subtracted_mean", fit.subtractedMean())
        .integer("draws_per_chain", fit.draws().drawsPerChain())
        .flag("weighted", fit.draws().logWeights().isPresent())
        .object("priors");
    for (PriorLaw law : FitFacts.priors(fit)) {
      json.text(law.statedName(), law.prior().toString());
    }
    json.end().fields("options", FitTable.ALL.fields(fit.options()));
  }

  private static void writeSeasons(Fit fit, JsonOutput json) throws IOException {
    if (fit.seasonalPattern().isEmpty()) {
      json.text("seasonal_pattern", null);
      return;
    }
    json.array("seasonal_pattern");
    for (SeasonalPattern.Effect effect : fit.seasonalPattern().get().effects()) {
      json.element()
          .text("label", effect.label())
          .integer("steps", effect.steps())
          .number("q5", effect.q5())
          .number("q50", effect.q50())
          .number("q95", effect.q95())
          .end();
    }
    json.end();
  }

  private static void writeAnnual(Fit fit, JsonOutput json) throws IOException {
    Units units = Units.of(fit.series());
    json.number("periods_per_year", fit.series().periodsPerYear());
    if (!units.annual()) {
      json.text("annual_volatility", null);
      return;
    }
    StatePath h = fit.deseasonalised();
    int last = h.size() - 1;
    json.object("annual_volatility")
        .number("q5", units.volatility(h.q5(last)))
        .number("q50", units.volatility(h.q50(last)))
        .number("q95", units.volatility(h.q95(last)))
        .end();
  }

  /** Adds the result, and all else that reopens the fit. */
  static void writeSaved(SavedFit saved, Outlook outlook, JsonOutput json) throws IOException {
    Fit fit = saved.fit();
    writeNumbers(saved, outlook, true, json);
    json.warnings(saved.warnings(), true);
    if (fit instanceof PooledFit pool) {
      json.object("of_pool").warnings(Warnings.of(pool.ownNotices()), true).end();
    }
    writeSetup(fit, json);
    json.number("stated_periods_per_year", fit.series().statedPeriodsPerYear().orElse(Double.NaN))
        .text("dates", fit.series().timeline().map(t -> Figures.label(t.precision())).orElse(null))
        .texts("regressors", fit.series().regressorNames())
        .texts("variance_regressors", fit.series().varianceRegressorNames())
        .texts("shared_regressors", FitTables.shared(fit.series()));
  }
}
