package org.volens.app.internal.operation;

import org.volens.Fit;
import org.volens.ParameterSummary;
import org.volens.Risk;
import org.volens.internal.analysis.Outlook;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.HalfLife;
import org.volens.io.internal.Levels;
import org.volens.io.internal.OutlookFacts;
import org.volens.io.internal.Units;

/** A fit as text for a person: what was fitted, the parameters, and what they mean. */
final class FitSummary {
  private FitSummary() {}

  static String of(Fit fit, Outlook outlook) {
    return setting(fit) + "\n" + parameters(fit) + "\n" + findings(fit, outlook);
  }

  private static TextTable setting(Fit fit) {
    return new TextTable(2)
        .row("Series", fit.series().name() + ": " + FitFacts.describe(fit.series()))
        .row(
            "Model",
            fit.options().model().label() + ": " + FitFacts.describe(fit.options().model()))
        .row("Mean", FitFacts.mean(fit))
        .row("Priors", FitFacts.describe(FitFacts.priors(fit)))
        .row("Sampler", FitFacts.sampling(fit));
  }

  private static TextTable parameters(Fit fit) {
    if (fit.parameters().isEmpty()) {
      return new TextTable(1).row("Every parameter is fixed, so only the volatility is estimated.");
    }
    TextTable table = new TextTable(1).row(FitFacts.PARAMETER_HEADER);
    for (ParameterSummary parameter : fit.parameters()) {
      table.row(FitFacts.row(parameter));
    }
    return table;
  }

  private static String risk(Outlook outlook, Units units) {
    if (outlook.risk().isEmpty()) {
      return "left out. " + OutlookFacts.caveat(outlook);
    }
    Risk risk = outlook.risk().get();
    return Levels.percent(Outlook.LEVEL)
        + " value at risk "
        + units.amount(Outlook.valueAtRisk(risk, Outlook.LEVEL))
        + (OutlookFacts.caveat(outlook).isEmpty()
            ? ", expected shortfall " + units.amount(Outlook.shortfall(risk, Outlook.LEVEL))
            : ". " + OutlookFacts.caveat(outlook));
  }

  private static TextTable findings(Fit fit, Outlook outlook) {
    Units units = Units.of(fit.series());
    HalfLife halfLife = HalfLife.of(fit, units);
    TextTable table =
        new TextTable(2)
            .row(
                "Volatility " + FitFacts.lastTime(fit.series()),
                FitFacts.lastVolatility(fit, units)
                    + " ("
                    + FitFacts.lastInterval(fit, units)
                    + ")")
            .row("Volatility, next " + units.step(), OutlookFacts.nextVolatility(outlook, units))
            .row("Risk, next " + units.step(), risk(outlook, units))
            .row("Half-life of a shock", halfLife.value() + " (" + halfLife.detail() + ")");
    if (fit.logMarginalLikelihood().isPresent()) {
      table.row(FitFacts.evidenceName(fit), FitFacts.describe(fit.logMarginalLikelihood().get()));
    }
    return table.row(
        "Checks", fit.reliable() ? "passed" : "FAILED: read the warnings before you use this fit");
  }
}
