package org.volens.io.internal.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.volens.Backtest;
import org.volens.Estimate;
import org.volens.io.internal.BacktestFacts;
import org.volens.io.internal.BacktestFacts.Finding;
import org.volens.io.internal.BacktestRun;
import org.volens.io.internal.Figures;
import org.volens.io.internal.HorizonScore;
import org.volens.io.internal.JointFacts;
import org.volens.io.internal.Levels;
import org.volens.io.internal.report.Page.Card;
import org.volens.io.internal.report.Page.Tone;

/** The report of one backtest: its sections, in order. */
public final class BacktestReport {
  private BacktestReport() {}

  public static void write(BacktestRun run, Writer out) throws IOException {
    Map<String, String> setting = BacktestFacts.setting(run);
    Page page =
        new Page(
            "Backtest of " + FitReport.subject(run.origin(), run.series()),
            "The model "
                + run.result().model().label()
                + (run.plan().steps() == 1 ? ", one step" : ", " + run.plan().steps() + " steps")
                + " ahead, on "
                + setting.get("Tested"));
    addVerdict(page, run);
    BacktestCharts charts = new BacktestCharts(run);
    page.section("Did the value at risk hold?");
    charts.addHits(page);
    page.table(BacktestFacts.COVERAGE_HEADER, BacktestFacts.coverageRows(run));
    page.note(
        "A hit is "
            + BacktestFacts.meaningOfHit(run)
            + ". A p-value under 0.05 speaks against a forecaster:"
            + " Kupiec tests the number of hits, Christoffersen's independence test whether they cluster, and his conditional test both."
            + " The Basel zone turns yellow at the 95% point of the number of hits, and red at its 99.99% point.");
    page.section("Did the expected shortfall hold?");
    page.table(BacktestFacts.TAIL_HEADER, BacktestFacts.tailRows(run));
    page.note(
        "The mean hit should be near the mean expected shortfall (ES) that was forecast for the same steps. An ES p-value under 0.05 says that the hits went deeper than the forecasts allowed."
            + " The quantile loss scores the value at risk on every step, hit or not: lower is better.");
    page.section("Did the model beat the baselines?");
    charts.addLeads(page);
    page.table(BacktestFacts.SCORE_HEADER, BacktestFacts.scoreRows(run));
    page.note(
        "The log score sums the log density that each forecast gave to what followed: higher is better."
            + (run.plan().steps() == 1
                ? ""
                : " It scores the steps of each stretch one at a time; the quantile loss scores their sum.")
            + " A lead within two standard errors, which allow for autocorrelation, may be chance. EWMA is RiskMetrics' average with decay 0.94."
            + (run.panel().isPresent()
                ? " It and DCC-GARCH take returns to be normal, and DCC-GARCH-t gives them heavy tails."
                : " It and GARCH(1,1) take returns to be normal; the stronger baselines have leverage and skewed, heavy tails."));
    if (run.panel().isPresent()) {
      page.section("Did it beat them on all the assets together?");
      page.table(JointFacts.HEADER, JointFacts.rows(run.panel().get()));
      page.note(JointFacts.MEANING);
    }
    if (!run.plan().horizons().isEmpty()) {
      page.section("Did it beat them further ahead?");
      page.table(HorizonScore.HEADER, HorizonScore.rows(run)).note(HorizonScore.MEANING);
    }
    page.section("Did the forecasts have the right shape?");
    charts.addTransforms(page);
    if (!run.origin().description().isEmpty()) {
      setting.put("Data", run.origin().description());
    }
    page.section("How to repeat this backtest").facts(setting).code(run.origin().command());
    page.writeTo(out);
  }

  private static void addVerdict(Page page, BacktestRun run) {
    List<Card> cards = new ArrayList<>();
    for (Backtest.Coverage coverage : BacktestCharts.shownLevels(run)) {
      cards.add(card(coverage));
    }
    for (Backtest.Track baseline : run.strongestFirst().subList(0, 2)) {
      cards.add(card(run, baseline));
    }
    page.lead(String.join(" ", BacktestFacts.verdict(run))).cards(cards);
    Levels.upperTail(run.plan().levels()).ifPresent(words -> page.note(words + "."));
    boolean reliable = run.reliable();
    page.list(
        reliable ? "Worth knowing" : "Warnings",
        run.panel().isPresent() ? Advice.removed(run.warnings()) : run.warnings(),
        reliable ? Tone.CAUTION : Tone.BAD);
  }

  private static Card card(Backtest.Coverage coverage) {
    Finding finding = Finding.of(coverage);
    Tone tone =
        switch (finding) {
          case PASSED -> Tone.GOOD;
          case TOO_SHORT -> Tone.PLAIN;
          default -> coverage.zone() == Backtest.Zone.RED ? Tone.BAD : Tone.CAUTION;
        };
    return new Card(
        Levels.percent(coverage.level()) + " value at risk",
        Figures.count(coverage.hits()) + (coverage.hits() == 1 ? " hit" : " hits"),
        "Expected: %s. It %s. The Basel zone is %s."
            .formatted(
                BacktestFacts.expectedHits(coverage),
                finding.words(),
                Figures.label(coverage.zone())),
        tone);
  }

  private static Card card(BacktestRun run, Backtest.Track baseline) {
    Estimate lead = run.leadOver(baseline);
    int standing = BacktestFacts.standing(run, baseline);
    return new Card(
        "Against " + BacktestFacts.name(baseline),
        Figures.fixed(Math.abs(lead.value()), 1) + (lead.value() < 0 ? " behind" : " ahead"),
        "In log score, with a standard error of %s. That %s."
            .formatted(
                Figures.fixed(lead.standardError(), 1),
                standing == 0 ? "may be chance" : "is more than chance"),
        standing == 0 ? Tone.PLAIN : standing > 0 ? Tone.GOOD : Tone.CAUTION);
  }
}
