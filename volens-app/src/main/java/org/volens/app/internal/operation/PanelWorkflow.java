package org.volens.app.internal.operation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.volens.BacktestOptions;
import org.volens.ForecastOptions;
import org.volens.Update;
import org.volens.factor.FactorBacktest;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorForecast;
import org.volens.factor.FactorUpdate;
import org.volens.factor.Factors;
import org.volens.factor.Panel;
import org.volens.factor.Portfolio;
import org.volens.internal.factor.result.PanelFit;
import org.volens.internal.notice.Warnings;
import org.volens.io.Origin;
import org.volens.io.ReportOptions;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.BacktestRun;
import org.volens.io.internal.options.FactorTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.report.FactorReport;
import org.volens.io.internal.store.FactorFiles;
import org.volens.io.internal.store.FactorJson;
import org.volens.io.internal.store.FitFolder;
import org.volens.io.internal.store.FitKind;
import org.volens.io.internal.store.PanelForecastJson;

/** A panel of many assets, under a factor model. */
final class PanelWorkflow implements Workflow {
  @Override
  public FitKind kind() {
    return FitKind.FACTORS;
  }

  @Override
  public List<Key<?>> keys() {
    return BuiltIn.join(FactorTable.keys(), ReadTable.PANEL.keys());
  }

  @Override
  public FinishedFit fit(Call call, boolean toBeSaved) throws IOException {
    PanelInput input = PanelInput.read(call);
    SavedFactorFit saved = fit(input, call);
    input.locateSteps(saved.fit());
    return new FinishedFactorFit(saved);
  }

  private static SavedFactorFit fit(PanelInput input, Call call) {
    FactorFit fit =
        PanelFit.of(Factors.fit(input.panel(), input.factorOptions(call), call.monitor()))
            .withUnread(input.reading().unread());
    return new SavedFactorFit(fit, input.origin("factors", fit.options(), List.of()));
  }

  @Override
  public FinishedFit open(Input source) {
    return new FinishedFactorFit(source.factorFit());
  }

  @Override
  public Prediction forecast(Call call, ForecastOptions options) throws IOException {
    PanelFlags.refuseThoseOfASeries(call);
    if (call.source().isFactorFit()) {
      PanelFlags.refuseThoseOfAFit(call);
      SavedFactorFit saved = call.source().factorFit();
      Optional<Portfolio> held = PortfolioFlags.of(call, saved.fit());
      call.warn(saved.origin().warnings());
      FactorFit fit = PanelFlags.under(call, saved.fit());
      return forecast(new SavedFactorFit(fit, saved.origin()), held, options, call);
    }
    PanelInput input = PanelInput.read(call);
    Optional<Portfolio> held = PortfolioFlags.of(call, input.panel(), input.reading().unread());
    return forecast(fit(input, call), held, options, call);
  }

  private static Prediction forecast(
      SavedFactorFit saved, Optional<Portfolio> held, ForecastOptions options, Call call)
      throws IOException {
    FactorFit fit = saved.fit();
    FactorForecast forecast =
        held.isPresent()
            ? Factors.forecast(fit, held.get(), options, call.monitor())
            : Factors.forecast(fit, options, call.monitor());
    PanelForecastTables.offer(forecast, call);
    Answer answer =
        new Answer(
            out -> out.write(PanelForecastSummary.of(fit, forecast, options.levels())),
            json -> {
              FactorJson.writeModel(fit.options(), json);
              json.integer("factors", fit.factors())
                  .integer("seed", fit.options().fit().seed().orElseThrow());
              PanelForecastJson.write(forecast, json);
            },
            Warnings.join(fit.warnings(), forecast.warnings()));
    return new Prediction(
        answer, saved.reliable() && forecast.reliable(), fit.reliable() && !saved.reliable(), null);
  }

  @Override
  public Drawing scenarios(Call call, ForecastOptions options, int paths) {
    PanelFlags.refuseThoseOfASeries(call);
    SavedFactorFit saved = call.source().factorFit();
    FactorFit fit = PanelFlags.under(call, saved.fit());
    call.requireRoomForDraws(paths, options.steps(), fit.assets().size());
    call.warn(Warnings.join(saved.origin().warnings(), fit.warnings()));
    return new Drawing(
        Factors.scenarios(fit, options, paths, call.monitor()), fit.assets(), new Input(saved));
  }

  /** The next step's risk, which an update adds. */
  private static Optional<FactorForecast> nextStep(
      FactorFit fit, Optional<Portfolio> held, Call call) throws IOException {
    if (held.isEmpty()) {
      return Optional.empty();
    }
    FactorForecast forecast =
        Factors.forecast(fit, held.get(), ForecastOptions.defaults(), call.monitor());
    PanelForecastTables.offerContributions(forecast.portfolio().orElseThrow(), 1, call);
    return Optional.of(forecast);
  }

  @Override
  public Revision update(Call call) throws IOException {
    PanelFlags.refuseThoseOfASeries(call);
    SavedFactorFit old = call.source().factorFit();
    // Faulty weights are refused before any work, but shares are valued at the new prices.
    PortfolioFlags.check(call, old.fit());
    PanelInput input =
        PanelInput.read(
            call.sources.subList(1, call.sources.size()), Continuation.options(old, call), call);
    Continuation.requireWholePeriod(
        old.fit().panel().timeline(), input.panel().timeline(), input.options());
    FactorUpdate update =
        Factors.update(PanelFlags.under(call, old.fit()), input.panel(), call.monitor());
    boolean unchanged = update.outcome() == Update.Outcome.UNCHANGED;
    FactorFit fit = unchanged ? old.fit() : update.fit();
    input.locateSteps(fit);
    Optional<Portfolio> held = PortfolioFlags.of(call, fit);
    Origin origin = origin(old.origin(), input, update, fit, call);
    boolean changed = UpdateOperation.changes(update.outcome(), old.origin(), origin);
    FinishedFit finished = new FinishedFactorFit(changed ? new SavedFactorFit(fit, origin) : old);
    return new Revision(
        update.outcome(),
        update.newSteps(),
        update.description(),
        finished,
        changed,
        () -> risk(new SavedFactorFit(fit, finished.files().origin()), held, call));
  }

  /** The report gets the same forecast, as a longer one would take most of an update's time. */
  private static Answer risk(SavedFactorFit saved, Optional<Portfolio> held, Call call)
      throws IOException {
    FactorFit fit = saved.fit();
    Optional<FactorForecast> risk = nextStep(fit, held, call);
    if (held.isPresent() && call.source().content() instanceof Path folder) {
      ReportOptions options = ReportOptions.defaults().withPortfolio(held.get());
      boolean brief = new FactorFiles(saved).isBrief();
      FitFolder.renewReport(folder, new FactorReport(saved, options, risk, brief)::writeTo);
    }
    return new Answer(
        out ->
            out.write(
                risk.map(next -> "\n" + PanelForecastSummary.portfolio(fit, next)).orElse("")),
        json -> PanelForecastJson.writePortfolio(risk.flatMap(FactorForecast::portfolio), json),
        risk.map(FactorForecast::warnings).orElse(List.of()));
  }

  /** Only data that hold the whole panel can repeat the fit. */
  private static Origin origin(
      Origin old, PanelInput input, FactorUpdate update, FactorFit fit, Call call) {
    Panel given = input.panel();
    boolean whole = given.assets().containsAll(fit.assets()) && start(given) <= start(fit.panel());
    Origin fresh = input.origin("factors", fit.options().withLeaders(fit.leaders()), List.of());
    return new Origin(
        whole || old.source().isEmpty() ? fresh.source() : old.source(),
        input.options(),
        "Last update: " + fresh.description() + " " + update.description(),
        Continuation.warnings(old, fresh.notices(), whole, call),
        whole ? fresh.command() : "");
  }

  private static long start(Panel panel) {
    return panel.timeline().map(times -> times.epochMillis(0)).orElse(0L);
  }

  @Override
  public BacktestRun backtest(Call call) throws IOException {
    PanelFlags.refuseThoseOfASeries(call);
    if (call.source().isFactorFit()) {
      return backtestOfFit(call);
    }
    PanelInput input = PanelInput.read(call);
    Panel panel = input.panel();
    Portfolio held = PortfolioFlags.orEqual(call, panel, input.reading().unread());
    BacktestOptions plan = BacktestOperation.plan(call, panel.steps());
    FactorBacktest test =
        Factors.backtest(panel, input.factorOptions(call), held, plan, call.monitor());
    List<String> more = new ArrayList<>(PortfolioFlags.words(call.values));
    more.addAll(BacktestOperation.words(plan));
    return new BacktestRun(test, plan, input.origin("backtest", test.options(), more));
  }

  /** A saved fit lends its panel and its options. */
  private static BacktestRun backtestOfFit(Call call) {
    PanelFlags.refuseThoseOfAFit(call);
    SavedFactorFit saved = call.source().factorFit();
    FactorFit fit = PanelFlags.under(call, saved.fit());
    Portfolio held = PortfolioFlags.orEqual(call, fit.panel(), fit.setAside());
    Origin old = saved.origin();
    call.warn(old.warnings());
    BacktestOptions plan = BacktestOperation.plan(call, fit.panel().steps());
    FactorBacktest test = Factors.backtest(fit.panel(), fit.options(), held, plan, call.monitor());
    List<String> command = new ArrayList<>(List.of("volens", "backtest", call.source().argument()));
    command.addAll(List.of("--seed", Long.toString(test.options().fit().seed().orElseThrow())));
    command.addAll(PortfolioFlags.words(call.values));
    command.addAll(BacktestOperation.words(plan));
    return new BacktestRun(
        test,
        plan,
        new Origin(
            old.source(),
            old.readOptions(),
            old.description(),
            old.warnings(),
            call.source().word().isEmpty() ? "" : String.join(" ", command)));
  }

  @Override
  public Report report(Call call, ReportOptions asked) {
    SavedFactorFit saved = call.source().factorFit();
    Optional<Portfolio> held = PortfolioFlags.of(call, saved.fit());
    Optional<FactorForecast> risk =
        held.map(each -> Factors.forecast(saved.fit(), each, asked.forecast(), call.monitor()));
    return new Report(
        new FactorReport(saved, held.map(asked::withPortfolio).orElse(asked), risk)::writeTo,
        risk.map(FactorForecast::warnings).orElse(List.of()));
  }
}
