package org.volens.io.internal.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.volens.Notice;
import org.volens.Series;
import org.volens.StatePath;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorForecast;
import org.volens.internal.factor.model.FactorNames;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Warnings;
import org.volens.io.Origin;
import org.volens.io.ReportOptions;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.Figures;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.PanelFacts;
import org.volens.io.internal.Units;
import org.volens.io.internal.report.Page.Card;
import org.volens.io.internal.report.Page.Tone;

/** The report of one factor fit: its sections, in order. */
public final class FactorReport {
  private final FactorFit fit;
  private final Origin origin;
  private final Series anyAsset;
  private final AssetMaps assets;
  private final Inference inference;
  private final @Nullable PortfolioSection portfolio;
  private final boolean reliable;
  private final Page page;

  /** The forecast is that of the options' portfolio, if they have one. */
  public FactorReport(
      SavedFactorFit saved, ReportOptions options, Optional<FactorForecast> forecast) {
    this(saved, options, forecast, false);
  }

  /** A brief report leaves out the factors' volatility, and says how to get it. */
  public FactorReport(
      SavedFactorFit saved,
      ReportOptions options,
      Optional<FactorForecast> forecast,
      boolean brief) {
    fit = saved.fit();
    origin = saved.origin();
    portfolio =
        options
            .portfolio()
            .map(held -> new PortfolioSection(fit, held, forecast.orElseThrow()))
            .orElse(null);
    reliable = saved.reliable();
    anyAsset = fit.panel().series(fit.assets().get(0));
    inference = Inference.of(fit);
    assets = new AssetMaps(fit, inference.reading());
    String file = FitReport.fileName(origin);
    String model = inference.reading().model() + (file.isEmpty() ? "" : " of " + file);
    String title = options.title().orElse(portfolio == null ? model : "Portfolio risk");
    page =
        new Page(
            title, (title.equals(model) ? "" : model + ": ") + PanelFacts.describe(fit.panel()));
    assemble(brief);
  }

  public void writeTo(Writer out) throws IOException {
    page.writeTo(out);
  }

  private void assemble(boolean brief) {
    FactorCharts charts = new FactorCharts(fit, inference.reading());
    if (portfolio == null) {
      addVerdict();
      addWarnings(reliable);
    } else {
      boolean sound = reliable && portfolio.forecast().reliable();
      page.lead(
          portfolio.headline()
              + (sound ? "" : " But a check failed, so do not rely on these figures yet."));
      page.cards(portfolio.cards());
      addWarnings(sound);
      portfolio.addDetails(page);
      page.section("The market behind it");
      addVerdict();
    }
    addChoice();
    page.section("Which assets move together?");
    assets.addCorrelations(page, FitFacts.lastTime(anyAsset));
    charts.addMeanCorrelation(page);
    page.section("The factors");
    assets.addLoadings(page);
    if (brief) {
      page.note(
          "To keep the updates of so many assets quick, this page leaves out the charts of the factors' volatility. The command volens report adds them.");
    } else {
      charts.addVolatility(page);
    }
    page.section("The assets");
    assets.addShares(page, Units.of(anyAsset));
    inference.addChecks(page);
    addRecord();
  }

  private void addVerdict() {
    StatePath mean = fit.meanCorrelation();
    int last = mean.size() - 1;
    double[] medians =
        IntStream.rangeClosed(0, last)
            .mapToDouble(mean::q50)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double typical = medians.length == 0 ? Double.NaN : medians[medians.length / 2];
    double rank =
        Arrays.stream(medians).filter(m -> m < mean.q50(last)).count() / (medians.length - 1.0);
    String latest = Figures.fixed(mean.q50(last), 2);
    page.lead(
        "The assets' mean correlation %s was %s, against a typical %s.%s"
            .formatted(
                FitFacts.lastTime(anyAsset),
                latest,
                Figures.fixed(typical, 2),
                reliable ? "" : " But this fit failed its checks, so do not rely on it yet."));
    double usualShare = IntStream.range(0, fit.factors()).mapToDouble(assets::meanShare).sum();
    page.cards(
        List.of(
            new Card(
                "Latest mean correlation",
                latest,
                "90%% interval %s to %s. %s"
                    .formatted(
                        Figures.fixed(mean.q5(last), 2),
                        Figures.fixed(mean.q95(last), 2),
                        Verdict.standing(rank, Units.of(anyAsset).step())),
                Tone.PLAIN),
            new Card(
                "Latest common share",
                AssetMaps.percent(assets.lastCommonShare()),
                "Of the average asset's variance, this much comes from the %s.%s"
                    .formatted(
                        fit.factors() == 1 ? "factor" : fit.factors() + " factors",
                        inference.reading().sharesAreAveraged()
                            ? " Over the whole period it is " + AssetMaps.percent(usualShare) + "."
                            : ""),
                Tone.PLAIN),
            reliable ? Verdict.trusted(inference.soundness()) : Verdict.DISTRUSTED));
  }

  /** The assets set aside get a list of their own, in place of their notice. */
  private void addWarnings(boolean sound) {
    Set<String> saidElsewhere =
        Set.of(Catalogue.ASSETS_SET_ASIDE.code(), Catalogue.DOUBTFUL_FIT.code());
    List<Notice> others =
        Stream.concat(
                fit.notices().stream(),
                portfolio == null
                    ? Stream.<Notice>empty()
                    : portfolio.forecast().notices().stream())
            .filter(notice -> !saidElsewhere.contains(notice.code()))
            .toList();
    page.list(
        sound ? "Worth knowing" : "Warnings",
        Advice.removed(Warnings.join(origin.warnings(), Warnings.of(others))),
        sound ? Tone.CAUTION : Tone.BAD);
    List<String> setAside = new ArrayList<>();
    fit.setAside().forEach((asset, reason) -> setAside.add(asset + ": " + Advice.removed(reason)));
    page.list("Set aside, and in none of these figures", setAside, Tone.CAUTION);
  }

  private void addChoice() {
    page.section(fit.choice().isPresent() ? "What Volens chose" : "The model");
    page.paragraph(Advice.removed(inference.choice()));
    Map<String, String> factors = new LinkedHashMap<>();
    int shown = FactorCharts.shown(fit);
    for (int j = 0; j < shown; j++) {
      factors.put(
          FactorNames.factor(j),
          "%sIt gives %s of the average asset's variance, and matters most to %s."
              .formatted(
                  fit.leaders().isEmpty() ? "" : "Led by " + fit.leaders().get(j) + ". ",
                  AssetMaps.percent(assets.meanShare(j)),
                  assets.mostMovedBy(j)));
    }
    if (shown < fit.factors()) {
      double rest = IntStream.range(shown, fit.factors()).mapToDouble(assets::meanShare).sum();
      factors.put(
          "the other " + (fit.factors() - shown),
          "Together they give " + AssetMaps.percent(rest) + ".");
    }
    page.facts(factors);
  }

  private void addRecord() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Data",
        origin.description().isEmpty()
            ? PanelFacts.describe(fit.panel())
            : Advice.removed(origin.description()));
    facts.put("Mean", fit.options().fit().mean().label());
    inference.addMethod(facts);
    page.section("How to repeat this fit").facts(facts);
    if (!origin.command().isEmpty()) {
      page.foldedCode("The command", origin.command());
    }
  }
}
