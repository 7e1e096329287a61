package org.volens.io.internal.store;

import java.io.IOException;
import java.util.function.DoubleUnaryOperator;
import org.volens.StatePath;
import org.volens.Timeline;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.Panel;
import org.volens.internal.factor.panel.Preparation;
import org.volens.internal.factor.result.PanelFit;
import org.volens.internal.factor.result.VarianceShares;
import org.volens.internal.notice.Warnings;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.Figures;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.options.FactorTable;

/** Writes a factor fit as JSON: the result that commands print, and fit.json, which adds to it. */
public final class FactorJson {
  private FactorJson() {}

  /** Adds the fields of the result to an open object. */
  public static void writeResult(SavedFactorFit saved, JsonOutput json) throws IOException {
    writeResult(saved, true, json);
  }

  private static void writeResult(SavedFactorFit saved, boolean matrices, JsonOutput json)
      throws IOException {
    FactorFit fit = saved.fit();
    int last = fit.panel().steps() - 1;
    writeModel(fit.options(), json);
    json.texts("assets", fit.assets())
        .integer("factors", fit.factors())
        .texts("leaders", fit.leaders())
        .text("choice", fit.choice().orElse(null))
        .fields("set_aside", fit.setAside());
    writePanel(fit.panel(), json);
    json.number("periods_per_year", fit.panel().periodsPerYear())
        .integer("seed", fit.options().fit().seed().orElseThrow());
    Manifest.writeParameters(fit.parameters(), json);
    json.matrix("loadings", fit.loadings());
    if (matrices) {
      json.matrix("covariance", fit.covariance(last)).matrix("correlation", fit.correlation(last));
    }
    writeQuantiles("mean_correlation", fit.meanCorrelation(), r -> r, json);
    writeLastStep(fit, json);
    Manifest.writeRun(fit.warmupTime(), fit.samplingTime(), fit.diagnostics(), json);
    json.flag("reliable", saved.reliable()).warnings(saved.warnings());
  }

  /** Adds which model it is, and whether its results are a filter's approximation. */
  public static void writeModel(FactorOptions options, JsonOutput json) throws IOException {
    boolean dynamic = Preparation.isDynamic(options.fit());
    json.text("factor_model", dynamic ? "dynamic" : "exact").flag("filter", dynamic);
  }

  /** Adds the field {@code panel}. */
  public static void writePanel(Panel panel, JsonOutput json) throws IOException {
    Timeline times = panel.timeline().orElse(null);
    long missing = 0;
    for (int i = 0; i < panel.assets().size(); i++) {
      for (int t = 0, steps = panel.steps(); t < steps; t++) {
        missing += Double.isNaN(panel.returnAt(i, t)) ? 1 : 0;
      }
    }
    json.object("panel")
        .integer("n", panel.steps())
        .integer("missing", missing)
        .text("input", panel.inputKind().label())
        .number("return_scale", panel.returnScale())
        .text("start", times == null ? null : times.label(0))
        .text("end", times == null ? null : times.label(times.size() - 1))
        .end();
  }

  private static void writeLastStep(FactorFit fit, JsonOutput json) throws IOException {
    VarianceShares shares = PanelFit.of(fit).varianceShares();
    json.object("last_step");
    for (int i = 0; i < fit.assets().size(); i++) {
      json.object(fit.assets().get(i));
      writeQuantiles("volatility", shares.lastLogVariance(i), h -> Math.exp(h / 2), json);
      writeQuantiles("common_share", shares.lastCommonShare(i), share -> share, json);
      json.end();
    }
    json.end();
  }

  /** Of the path's last step. */
  private static void writeQuantiles(
      String name, StatePath path, DoubleUnaryOperator shown, JsonOutput json) throws IOException {
    int last = path.size() - 1;
    json.object(name)
        .number("q5", shown.applyAsDouble(path.q5(last)))
        .number("q50", shown.applyAsDouble(path.q50(last)))
        .number("q95", shown.applyAsDouble(path.q95(last)))
        .end();
  }

  /** Adds the result, and all else that reopens the fit. */
  static void writeSaved(SavedFactorFit saved, JsonOutput json) throws IOException {
    PanelFit fit = PanelFit.of(saved.fit());
    ModelFiles model = ModelFiles.of(fit);
    Panel panel = fit.panel();
    writeResult(saved, !model.isBrief(), json);
    json.object("of_data").warnings(Warnings.of(fit.fitted().notices()), true).end();
    model.writeFields(json);
    json.numbers("subtracted_means", fit.subtractedMeans())
        .fields("last_prices", panel.lastPrices())
        .fields("options", FactorTable.fields(fit.options()))
        .number("stated_periods_per_year", panel.statedPeriodsPerYear().orElse(Double.NaN))
        .text("dates", panel.timeline().map(t -> Figures.label(t.precision())).orElse(null));
  }
}
