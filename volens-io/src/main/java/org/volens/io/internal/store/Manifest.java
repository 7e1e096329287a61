package org.volens.io.internal.store;

import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.volens.Estimate;
import org.volens.Notice;
import org.volens.ParameterEstimates;
import org.volens.ParameterSummary;
import org.volens.Volens;
import org.volens.internal.common.ListWith;
import org.volens.internal.notice.Warnings;
import org.volens.internal.notice.Worded;
import org.volens.io.Origin;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.options.ReadTable;

/** Writes and reads the fields of fit.json that every kind of fit has. */
final class Manifest {
  /** The newest that is read. Version 3 adds the dynamic factor fit, and changes no other. */
  static final int FORMAT_VERSION = 3;

  private Manifest() {}

  static void write(FitFiles fit, Map<String, String> checksums, Writer out) throws IOException {
    JsonOutput json =
        JsonOutput.indented(out)
            .text("format", fit.kind().folder.format())
            .integer("format_version", fit.formatVersion())
            .text("volens_version", Volens.version());
    fit.writeFields(json);
    Origin origin = fit.origin();
    json.object("origin")
        .text("source", origin.source())
        .text("description", origin.description())
        .warnings(origin.warnings(), true)
        .text("command", origin.command())
        .fields("read_options", ReadTable.SAVED.fields(origin.readOptions()));
    json.end().object("checksums");
    for (Map.Entry<String, String> entry : checksums.entrySet()) {
      json.text(entry.getKey(), entry.getValue());
    }
    json.end().finish();
  }

  static void writeParameters(List<ParameterSummary> parameters, JsonOutput json)
      throws IOException {
    List<ParameterEstimates> errors = ListWith.carriedBy(parameters, ParameterEstimates.class);
    json.object("parameters");
    for (int k = 0; k < parameters.size(); k++) {
      ParameterSummary parameter = parameters.get(k);
      json.object(parameter.name())
          .number("mean", parameter.mean())
          .number("sd", parameter.sd())
          .number("q5", parameter.q5())
          .number("q50", parameter.q50())
          .number("q95", parameter.q95())
          .number("mcse_mean", parameter.mcseMean())
          .number("ess_bulk", parameter.essBulk())
          .number("ess_tail", parameter.essTail())
          .number("rhat", parameter.rhat());
      if (!errors.isEmpty()) {
        json.number("mcse_sd", errors.get(k).sd().standardError())
            .number("mcse_q5", errors.get(k).q5().standardError())
            .number("mcse_q50", errors.get(k).q50().standardError())
            .number("mcse_q95", errors.get(k).q95().standardError());
      }
      json.end();
    }
    json.end();
  }

  static void writeRun(
      Duration warmup, Duration sampling, Map<String, Double> diagnostics, JsonOutput json)
      throws IOException {
    json.object("seconds")
        .number("warmup", seconds(warmup))
        .number("sampling", seconds(sampling))
        .number("total", seconds(warmup.plus(sampling)))
        .end();
    json.numbers("diagnostics", diagnostics);
  }

  private static double seconds(Duration duration) {
    return duration.toNanos() / 1e9;
  }

  static Duration duration(JsonObject json, String stage) throws IOException {
    return Duration.ofNanos(Math.round(1e9 * json.object("seconds").number(stage)));
  }

  static Origin origin(JsonObject json) throws IOException {
    return new Origin(
        json.text("source"),
        ReadTable.SAVED.fromFields(json.object("read_options").asMap()),
        json.text("description"),
        warnings(json),
        json.text("command"));
  }

  /** Each keeps the words that it was saved with. */
  static List<String> warnings(JsonObject json) throws IOException {
    List<Notice> notices = new ArrayList<>();
    for (JsonObject notice : json.elements("notices", JsonObject.class)) {
      Map<String, Object> facts = new LinkedHashMap<>();
      for (Map.Entry<String, @Nullable Object> fact : notice.object("facts").asMap().entrySet()) {
        // Null stands for a number that is not finite.
        facts.put(fact.getKey(), Objects.requireNonNullElse(fact.getValue(), Double.NaN));
      }
      notices.add(
          new Worded(
              notice.text("code"),
              notice.constant("severity", Notice.Severity.values()),
              facts,
              notice.text("text")));
    }
    return Warnings.of(notices);
  }

  static List<ParameterSummary> parameters(JsonObject all, List<String> names) throws IOException {
    if (all.names().size() != names.size()) {
      throw new IOException("its parameters are not those of its model");
    }
    List<ParameterSummary> parameters = new ArrayList<>();
    List<ParameterEstimates> errors = new ArrayList<>();
    for (String name : names) {
      JsonObject json = all.object(name);
      parameters.add(
          new ParameterSummary(
              name,
              json.number("mean"),
              json.number("sd"),
              json.number("q5"),
              json.number("q50"),
              json.number("q95"),
              json.number("mcse_mean"),
              json.number("ess_bulk"),
              json.number("ess_tail"),
              json.number("rhat")));
      if (json.names().contains("mcse_sd")) {
        errors.add(
            new ParameterEstimates(
                estimate(json, "mean"),
                estimate(json, "sd"),
                estimate(json, "q5"),
                estimate(json, "q50"),
                estimate(json, "q95")));
      }
    }
    return errors.size() == names.size() ? new ListWith<>(parameters, errors) : parameters;
  }

  private static Estimate estimate(JsonObject json, String summary) throws IOException {
    return new Estimate(json.number(summary), json.number("mcse_" + summary));
  }

  static Map<String, Double> diagnostics(JsonObject json) throws IOException {
    Map<String, Double> diagnostics = new LinkedHashMap<>();
    for (String name : json.names()) {
      diagnostics.put(name, json.number(name));
    }
    return diagnostics;
  }
}
