package org.volens.io.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.volens.Fit;
import org.volens.ParameterSummary;
import org.volens.Risk;
import org.volens.StatePath;
import org.volens.internal.analysis.Outlook;
import org.volens.io.SavedFit;
import org.volens.io.internal.Figures;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.HalfLife;
import org.volens.io.internal.Levels;
import org.volens.io.internal.OutlookFacts;
import org.volens.io.internal.Units;
import org.volens.io.internal.report.Page.Card;
import org.volens.io.internal.report.Page.Tone;

/**
 * The report's opening: where volatility stands, the risk, how long it lasts, and whether to
 * believe it.
 *
 * <p>The last step's median volatility is compared with the medians of all steps, of which the
 * middle one is typical. It is very high in their top 5% if at least 1.5 times typical, and high in
 * their top 25% if at least 1.15 times. Low and very low mirror those.
 */
final class Verdict {
  private static final String TRUST = "Can the fit be trusted?";
  static final Card DISTRUSTED =
      new Card(TRUST, "Not yet", "A check failed. The warnings say why.", Tone.BAD);

  private Verdict() {}

  static void addTo(Page page, SavedFit saved, Outlook outlook, Units units, TailCounts tails) {
    Fit fit = saved.fit();
    StatePath h = fit.deseasonalised();
    double[] medians = new double[h.size()];
    double last = h.q50(h.size() - 1);
    int calmer = 0;
    for (int t = 0; t < medians.length; t++) {
      medians[t] = h.q50(t);
      calmer += medians[t] < last ? 1 : 0;
    }
    Arrays.sort(medians);
    double typical = medians[medians.length / 2];
    double rank = calmer / (medians.length - 1.0);
    String level = level(rank, Math.exp((last - typical) / 2));
    boolean seasonal = fit.seasonalPattern().isPresent();
    Optional<ValueFan> fan =
        outlook.fan().isEmpty()
            ? Optional.empty()
            : Optional.of(new ValueFan(fit.series(), outlook.fan()));
    page.lead(
        fan.map(values -> values.lead() + " ").orElse("")
            + (seasonal ? "With the season averaged out, volatility " : "Volatility ")
            + FitFacts.lastTime(fit.series())
            + " was "
            + level
            + ": "
            + FitFacts.lastVolatility(fit, units)
            + ", against a typical "
            + units.amount(units.volatility(typical))
            + "."
            + (saved.reliable()
                ? ""
                : " But this fit failed its checks, so do not rely on it yet."));
    Card volatility =
        new Card(
            seasonal ? "Latest volatility, without the season" : "Latest volatility",
            FitFacts.lastVolatility(fit, units),
            FitFacts.lastInterval(fit, units) + ". " + standing(rank, units.step()),
            Tone.PLAIN);
    page.cards(
        List.of(
            fan.map(ValueFan::card).orElse(volatility),
            fan.isPresent() ? volatility : risk(fit, outlook, units),
            persistence(fit, units),
            trust(saved, tails)));
    page.list(
        saved.reliable() ? "Worth knowing" : "Warnings",
        Stream.concat(saved.warnings().stream(), outlook.warnings().stream()).toList(),
        saved.reliable() ? Tone.CAUTION : Tone.BAD);
    fan.ifPresent(values -> values.addTo(page));
  }

  /** A rank alone would call volatility high in a series where it hardly moves. */
  static String level(double rank, double ratioToTypical) {
    if (rank >= 0.75 && ratioToTypical >= 1.15) {
      return rank >= 0.95 && ratioToTypical >= 1.5 ? "very high" : "high";
    }
    if (rank <= 0.25 && ratioToTypical <= 1 / 1.15) {
      return rank <= 0.05 && ratioToTypical <= 1 / 1.5 ? "very low" : "low";
    }
    return "in its usual range";
  }

  static String standing(double rank, String step) {
    if (rank == 0 || rank == 1) {
      return "That is the " + (rank == 0 ? "lowest" : "highest") + " in the series.";
    }
    int percent = (int) Math.floor(100 * Math.max(rank, 1 - rank));
    return (rank >= 0.5 ? "Higher" : "Lower")
        + " than in "
        + percent
        + "% of the "
        + step
        + "s in the series.";
  }

  private static Card risk(Fit fit, Outlook outlook, Units units) {
    String topic = OutlookFacts.topic(fit) + ", next " + units.step() + FanChart.nextSeason(fit);
    if (outlook.risk().isEmpty()) {
      return new Card(topic, "Left out", OutlookFacts.caveat(outlook), Tone.PLAIN);
    }
    Risk risk = outlook.risk().get();
    String shortfall = units.amount(Outlook.shortfall(risk, Outlook.LEVEL));
    return new Card(
        topic,
        units.amount(Outlook.valueAtRisk(risk, Outlook.LEVEL)),
        "The "
            + Levels.percent(Outlook.LEVEL)
            + " value at risk. "
            + (OutlookFacts.caveat(outlook).isEmpty()
                ? "Returns below it would average " + shortfall + " (expected shortfall)."
                : OutlookFacts.caveat(outlook)),
        Tone.PLAIN);
  }

  private static Card persistence(Fit fit, Units units) {
    Map.Entry<String, HalfLife> slowest = HalfLife.of(fit, units).entrySet().iterator().next();
    HalfLife halfLife = slowest.getValue();
    return new Card(
        slowest.getKey(),
        halfLife.value(),
        "The time for half of a change in volatility to fade (" + halfLife.detail() + ").",
        Tone.PLAIN);
  }

  private static Card trust(SavedFit saved, TailCounts tails) {
    return saved.reliable()
        ? trusted(agreement(saved.fit().parameters()) + " " + tails.judgement())
        : DISTRUSTED;
  }

  static Card trusted(String reading) {
    return new Card(TRUST, "Checks passed", reading, Tone.GOOD);
  }

  static String agreement(List<ParameterSummary> parameters) {
    double ess = Double.POSITIVE_INFINITY;
    for (ParameterSummary parameter : parameters) {
      ess = Math.min(ess, Math.min(parameter.essBulk(), parameter.essTail()));
    }
    return parameters.isEmpty()
        ? "Every parameter was fixed by hand, so the intervals leave out doubt about them."
        : "The chains agree, and are worth at least "
            + Figures.count(Math.floor(ess))
            + " independent draws.";
  }
}
