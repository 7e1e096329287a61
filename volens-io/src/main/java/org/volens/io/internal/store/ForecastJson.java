package org.volens.io.internal.store;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.volens.Fit;
import org.volens.Forecast;
import org.volens.Risk;
import org.volens.internal.analysis.Outlook;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.Levels;

/** Writes forecasts as JSON. */
public final class ForecastJson {
  private ForecastJson() {}

  /** Adds the field {@code steps}. */
  public static void writeSteps(Fit fit, Forecast forecast, JsonOutput json) throws IOException {
    List<Forecast.Term> terms = forecast.termStructure();
    List<Forecast.Fan> fan = forecast.fan();
    boolean fanLeads = !fit.series().inputKind().addsUp();
    json.array("steps");
    for (Forecast.Step step : forecast.steps()) {
      json.element()
          .integer("step", step.step())
          .text("season", Outlook.season(fit, step.step()).orElse(null));
      if (fanLeads) {
        writeQuantiles(fan.get(step.step() - 1), json.object("fan"));
      }
      writeRisk(step.single(), json);
      writeVolatility(step, json);
      writeRisk(step.cumulative(), json.object("cumulative"));
      Forecast.Term term = terms.get(step.step() - 1);
      json.end()
          .object("term")
          .number("expected", term.expected())
          .number("q5", term.realisedQ5())
          .number("q50", term.realisedQ50())
          .number("q95", term.realisedQ95());
      json.end();
      if (!fanLeads) {
        writeQuantiles(fan.get(step.step() - 1), json.object("fan"));
      }
      json.end();
    }
    json.end();
  }

  /** Fills an open object, and ends it. */
  private static void writeQuantiles(Forecast.Fan fan, JsonOutput json) throws IOException {
    json.number("q5", fan.q5())
        .number("q25", fan.q25())
        .number("q50", fan.q50())
        .number("q75", fan.q75())
        .number("q95", fan.q95())
        .end();
  }

  /** Adds the field {@code next_step}. */
  static void writeNextStep(Fit fit, Outlook outlook, JsonOutput json) throws IOException {
    json.object("next_step").text("season", Outlook.season(fit, 1).orElse(null));
    if (outlook.risk().isPresent()) {
      writeRisk(outlook.risk().get(), json);
    } else {
      for (String name : List.of("mean", "sd", "var", "es")) {
        json.text(name, null);
      }
    }
    writeVolatility(outlook.steps().get(0), json);
    json.numbers("assumed", outlook.assumed()).warnings(outlook.warnings()).end();
  }

  private static void writeVolatility(Forecast.Step step, JsonOutput json) throws IOException {
    json.object("volatility")
        .number("q5", step.volatilityQ5())
        .number("q50", step.volatilityQ50())
        .number("q95", step.volatilityQ95())
        .end();
  }

  static void writeRisk(Risk risk, JsonOutput json) throws IOException {
    json.number("mean", risk.mean()).number("sd", risk.sd());
    writeByLevel(risk.valueAtRisk(), json.object("var"));
    writeByLevel(risk.expectedShortfall(), json.object("es"));
  }

  private static void writeByLevel(Map<Double, Double> values, JsonOutput json) throws IOException {
    for (Map.Entry<Double, Double> entry : values.entrySet()) {
      json.number(Levels.key(entry.getKey()), entry.getValue());
    }
    json.end();
  }
}
