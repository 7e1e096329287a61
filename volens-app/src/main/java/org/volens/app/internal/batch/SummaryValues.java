package org.volens.app.internal.batch;

import static org.volens.io.internal.store.PathColumns.volatility;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.volens.Fit;
import org.volens.Forecast;
import org.volens.Notice;
import org.volens.ParameterSummary;
import org.volens.Risk;
import org.volens.Series;
import org.volens.StatePath;
import org.volens.Timeline;
import org.volens.internal.analysis.Outlook;
import org.volens.internal.model.Zeros;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Warnings;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.Units;

/** Takes the values of a row from a series, its fit and its forecast. */
final class SummaryValues {
  /** After as many unchanged prices, the current risk can be off by orders of magnitude. */
  private static final int STANDSTILL = 20;

  private SummaryValues() {}

  static void addSeries(Series series, Map<String, Object> values) {
    values.put("input", series.inputKind().label());
    values.put("n", (long) series.size());
    values.put("missing", (long) series.missing());
    Timeline times = series.timeline().orElse(null);
    if (times != null) {
      values.put("first_date", times.label(0));
      values.put("last_date", times.label(times.size() - 1));
    }
  }

  /** Gives the reasons, beyond the fit's own, to doubt the current volatility and risk. */
  static List<String> addFit(Fit fit, Forecast forecast, Map<String, Object> values) {
    addParameters(fit, values);
    if (FitFacts.usesMeasure(fit)) {
      values.put("measure", fit.series().measureName().orElseThrow());
    }
    if (fit.choice().isPresent()) {
      values.put("choice", fit.choice().get());
      values.put("parameters_of", fit.members().get(0).label());
    }
    Outlook.season(fit, 1).ifPresent(label -> values.put("next_season", label));
    List<Notice> doubts = new ArrayList<>();
    if (Zeros.unchangedAtEnd(fit.series()) >= STANDSTILL) {
      doubts.add(Catalogue.RISK_UNKNOWN.notice());
    } else if (!addRisk(fit, forecast, values)) {
      doubts.add(Catalogue.RISK_NOT_FINITE.notice());
    }
    return Warnings.of(doubts);
  }

  /** False if a value is not finite. */
  private static boolean addRisk(Fit fit, Forecast forecast, Map<String, Object> values) {
    StatePath h = fit.logVariance();
    int last = h.size() - 1;
    double yearly = Math.sqrt(Units.of(fit.series()).periodsPerYear());
    put(values, "vol_annual", volatility(fit.deseasonalised().q50(last)) * yearly);
    boolean finite = put(values, "vol_q5", volatility(h.q5(last)));
    finite &= put(values, "vol_q50", volatility(h.q50(last)));
    finite &= put(values, "vol_q95", volatility(h.q95(last)));
    if (!fit.series().inputKind().addsUp()) {
      Forecast.Fan next = forecast.fan().get(0);
      values.put("mean", fit.options().mean().label());
      finite &= put(values, "next_q5", next.q5());
      finite &= put(values, "next_q50", next.q50());
      finite &= put(values, "next_q95", next.q95());
    }
    Risk risk = forecast.steps().get(0).single();
    finite &= put(values, "next_sd", risk.sd());
    for (Map.Entry<Double, Double> level : risk.valueAtRisk().entrySet()) {
      finite &= put(values, "var_" + SummaryColumn.suffix(level.getKey()), level.getValue());
    }
    for (Map.Entry<Double, Double> level : risk.expectedShortfall().entrySet()) {
      finite &= put(values, "es_" + SummaryColumn.suffix(level.getKey()), level.getValue());
    }
    return finite;
  }

  private static void addParameters(Fit fit, Map<String, Object> values) {
    double ess = Double.POSITIVE_INFINITY;
    double rhat = Double.NEGATIVE_INFINITY;
    for (ParameterSummary parameter : fit.parameters()) {
      put(values, parameter.name() + "_mean", parameter.mean());
      put(values, parameter.name() + "_sd", parameter.sd());
      put(values, parameter.name() + "_q5", parameter.q5());
      put(values, parameter.name() + "_q95", parameter.q95());
      ess = Math.min(ess, Math.min(parameter.essBulk(), parameter.essTail()));
      rhat = Math.max(rhat, parameter.rhat());
    }
    put(values, "ess_min", ess);
    put(values, "rhat_max", rhat);
    put(values, "pareto_k", fit.diagnostics().getOrDefault("pareto_k", Double.NaN));
    fit.logMarginalLikelihood()
        .ifPresent(evidence -> put(values, "log_marginal_likelihood", evidence.value()));
  }

  private static boolean put(Map<String, Object> values, String column, double value) {
    if (Double.isFinite(value)) {
      values.put(column, value);
    }
    return Double.isFinite(value);
  }
}
