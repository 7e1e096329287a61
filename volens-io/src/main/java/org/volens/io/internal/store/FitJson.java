package org.volens.io.internal.store;

import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.Map;
import org.volens.Fit;
import org.volens.ParameterSummary;
import org.volens.Series;
import org.volens.Volens;
import org.volens.internal.analysis.Outlook;
import org.volens.internal.model.PriorLaw;
import org.volens.io.Origin;
import org.volens.io.SavedFit;
import org.volens.io.internal.Figures;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.ReadTable;

/** Writes a fit as JSON: the result that commands print, and fit.json, which adds to it. */
public final class FitJson {
  static final String FORMAT = "volens-fit";
  static final int FORMAT_VERSION = 2;

  private FitJson() {}

  /** Adds the field {@code series}. */
  public static void writeSeries(Series series, JsonOutput json) throws IOException {
    json.object("series")
        .text("name", series.name())
        .integer("n", series.size())
        .integer("missing", series.missing())
        .text("input", Figures.label(series.input()))
        .end();
  }

  /** Adds the fields of the result to an open object. */
  public static void writeResult(SavedFit saved, Outlook outlook, JsonOutput json)
      throws IOException {
    writeNumbers(saved, outlook, json);
    json.warnings(saved.warnings());
  }

  private static void writeNumbers(SavedFit saved, Outlook outlook, JsonOutput json)
      throws IOException {
    Fit fit = saved.fit();
    writeSeries(fit.series(), json);
    json.text("model", fit.options().model().label())
        .text("sampler", fit.options().sampler().label())
        .integer("seed", fit.options().seed().orElseThrow());
    json.object("parameters");
    for (ParameterSummary parameter : fit.parameters()) {
      json.object(parameter.name())
          .number("mean", parameter.mean())
          .number("sd", parameter.sd())
          .number("q5", parameter.q5())
          .number("q50", parameter.q50())
          .number("q95", parameter.q95())
          .number("mcse_mean", parameter.mcseMean())
          .number("ess_bulk", parameter.essBulk())
          .number("ess_tail", parameter.essTail())
          .number("rhat", parameter.rhat())
          .end();
    }
    json.end().estimate("log_marginal_likelihood", fit.logMarginalLikelihood().orElse(null));
    ForecastJson.writeNextStep(outlook, json);
    json.object("seconds")
        .number("warmup", seconds(fit.warmupTime()))
        .number("sampling", seconds(fit.samplingTime()))
        .number("total", seconds(fit.warmupTime().plus(fit.samplingTime())))
        .end();
    json.numbers("diagnostics", fit.diagnostics()).flag("reliable", fit.reliable());
  }

  static void writeManifest(
      SavedFit saved, Outlook outlook, Map<String, String> checksums, Writer out)
      throws IOException {
    Fit fit = saved.fit();
    JsonOutput json = JsonOutput.indented(out);
    json.text("format", FORMAT)
        .integer("format_version", FORMAT_VERSION)
        .text("volens_version", Volens.version());
    writeNumbers(saved, outlook, json);
    json.warnings(saved.warnings(), true)
        .number("subtracted_mean", fit.subtractedMean())
        .integer("draws_per_chain", fit.draws().drawsPerChain())
        .flag("weighted", fit.draws().logWeights().isPresent())
        .text("dates", fit.series().timeline().map(t -> Figures.label(t.precision())).orElse(null))
        .texts("regressors", fit.series().regressorNames());
    json.object("priors");
    for (PriorLaw law : FitFacts.priors(fit)) {
      json.text(law.statedName(), law.prior().toString());
    }

    Origin origin = saved.origin();
    json.end()
        .fields("options", FitTable.ALL.fields(fit.options()))
        .object("origin")
        .text("source", origin.source())
        .text("description", origin.description())
        .warnings(origin.warnings(), true)
        .text("command", origin.command())
        .fields("read_options", ReadTable.ALL.fields(origin.readOptions()));
    json.end().object("checksums");
    for (Map.Entry<String, String> entry : checksums.entrySet()) {
      json.text(entry.getKey(), entry.getValue());
    }
    json.end().finish();
  }

  private static double seconds(Duration duration) {
    return duration.toNanos() / 1e9;
  }
}
