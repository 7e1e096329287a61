package org.volens.app.internal.operation;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.volens.Fit;
import org.volens.ParameterSummary;
import org.volens.Risk;
import org.volens.SeasonalPattern;
import org.volens.internal.analysis.NextValues;
import org.volens.internal.analysis.Outlook;
import org.volens.io.SavedFit;
import org.volens.io.internal.FanFacts;
import org.volens.io.internal.Figures;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.HalfLife;
import org.volens.io.internal.Levels;
import org.volens.io.internal.OutlookFacts;
import org.volens.io.internal.Units;

/** A fit as text for a person: what was fitted, the parameters, and what they mean. */
final class FitSummary {
  private static final int MOST_SEASONS = 14;

  private FitSummary() {}

  static String of(SavedFit saved, Outlook outlook) {
    Fit fit = saved.fit();
    return setting(fit)
        + "\n"
        + fan(fit, outlook)
        + choice(fit)
        + parameters(fit)
        + "\n"
        + seasons(fit)
        + findings(saved, outlook);
  }

  private static TextTable setting(Fit fit) {
    TextTable table =
        new TextTable(2)
            .row("Series", fit.series().name() + ": " + FitFacts.describe(fit.series()));
    FitFacts.setting(fit).forEach(table::row);
    return table;
  }

  private static String fan(Fit fit, Outlook outlook) {
    return outlook.fan().isEmpty()
        ? ""
        : ForecastSummary.fan(fit.series(), FanFacts.selected(outlook.fan())) + "\n";
  }

  private static String choice(Fit fit) {
    return fit.choice().isEmpty()
        ? ""
        : TextTable.line(fit.choice().get()) + TextTable.line(FitFacts.whoseFigures(fit)) + "\n";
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

  /** Of a long pattern, an even sample with its ends, its peak and its trough. */
  private static String seasons(Fit fit) {
    if (fit.seasonalPattern().isEmpty()) {
      return "";
    }
    List<SeasonalPattern.Effect> effects = fit.seasonalPattern().get().effects();
    DoubleSummaryStatistics medians =
        effects.stream().mapToDouble(SeasonalPattern.Effect::q50).summaryStatistics();
    int stride = (effects.size() + MOST_SEASONS - 1) / MOST_SEASONS;
    TextTable table = new TextTable(1).row("season", "steps", "5%", "median", "95%");
    for (int k = 0; k < effects.size(); k++) {
      SeasonalPattern.Effect effect = effects.get(k);
      boolean extreme = effect.q50() == medians.getMax() || effect.q50() == medians.getMin();
      if (k % stride == 0 || k <= 1 || k == effects.size() - 1 || extreme) {
        table.row(
            effect.label(),
            Figures.count(effect.steps()),
            Figures.fixed(effect.q5(), 2),
            Figures.fixed(effect.q50(), 2),
            Figures.fixed(effect.q95(), 2));
      }
    }
    return "Each season's volatility, as a multiple of that with the season averaged out"
        + (stride > 1 ? " (--json has all " + effects.size() + ")" : "")
        + "\n"
        + table
        + "\n";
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

  private static TextTable findings(SavedFit saved, Outlook outlook) {
    Fit fit = saved.fit();
    Units units = Units.of(fit.series());

    Optional<String> season = Outlook.season(fit, 1);
    String next = units.step() + season.map(label -> " (" + label + ")").orElse("");
    // A season lasts one step: spread over a year, the risk of an open would look like a crisis.
    Units ahead = season.isPresent() ? units.perStep() : units;
    TextTable table =
        new TextTable(2)
            .row(
                "Volatility " + FitFacts.lastTime(fit.series()),
                FitFacts.lastVolatility(fit, units)
                    + " ("
                    + FitFacts.lastInterval(fit, units)
                    + ")"
                    + (season.isPresent() ? ", with the season averaged out" : "")
                    + (outlook.assumed().isEmpty() ? "" : ", at that step's variance regressors"))
            .row("Volatility, next " + next, OutlookFacts.nextVolatility(outlook, ahead));
    if (outlook.fan().isEmpty()) {
      table.row(OutlookFacts.topic(fit) + ", next " + next, risk(outlook, units));
    }
    if (!outlook.assumed().isEmpty()) {
      table.row("Assumed for it", NextValues.describe(outlook.assumed()));
    }
    HalfLife.of(fit, units).forEach((title, halfLife) -> table.row(title, halfLife.toString()));
    fit.logMarginalLikelihood()
        .ifPresent(evidence -> table.row(FitFacts.evidenceName(fit), FitFacts.describe(evidence)));
    return table.row(
        "Checks",
        saved.reliable() ? "passed" : "FAILED: read the warnings before you use this fit");
  }
}
