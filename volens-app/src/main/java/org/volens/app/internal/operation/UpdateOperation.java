package org.volens.app.internal.operation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.Series;
import org.volens.Update;
import org.volens.Volens;
import org.volens.app.Result;
import org.volens.internal.analysis.Outlook;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.io.Origin;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;
import org.volens.io.SavedFit;
import org.volens.io.internal.Figures;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.store.FitFolder;
import org.volens.io.internal.store.FitJson;
import org.volens.io.internal.store.FitTables;
import org.volens.io.internal.store.FolderLock;
import org.volens.io.internal.store.Reruns;

final class UpdateOperation extends BuiltIn {

  private static final Key<Long> SEED = FitTable.SEED.withHelp("Default: the fit's own.");

  UpdateOperation() {
    super(
        "update",
        List.of(
            FOLDER,
            new Place(
                "FILE",
                "A newer copy of the series or panel. With dates, it need only overlap the fit's end.",
                false)),
        "Bring a saved fit up to the new rows of a file.",
        "The file is read as the fit's own was, unless a flag says otherwise.");
  }

  @Override
  @Nullable FolderLock hold(Call call) throws IOException {
    return call.source().content() instanceof Path folder
        ? FitFolder.hold(folder, call.waitingFor(folder))
        : null;
  }

  @Override
  List<Key<?>> keys() {
    return join(
        List.of(FitTable.THREADS, SEED), Weights.KEYS, PanelFlags.READING, ReadTable.ALL.keys());
  }

  @Override
  Result run(Call call) throws IOException {
    if (PanelFlags.meanPanel(call)) {
      return PanelUpdating.run(call);
    }
    SavedFit old = call.source().fit();
    Input file = call.sources.get(1);
    FitOptions asked = FitTable.ALL.apply(old.fit().options(), call.values);
    FitOptions own = old.fit().options().withThreads(asked.threads());
    ReadOptions read = Continuation.options(old, call);
    Reading reading;
    try {
      reading = call.read(file, read);
    } catch (InvalidInputException refusal) {
      read = ShortFile.settle(file, read, old.fit().series()).orElseThrow(() -> refusal);
      reading = call.read(file, read);
    }
    Continuation.requireSameSeries(old, file, reading.series(), read);
    Update update;
    try {
      update = Volens.update(Reruns.under(asked, old.fit()), reading.series(), call.monitor());
    } catch (InvalidInputException refusal) {
      throw Continuation.explained(refusal, old.origin());
    }
    // Even without new steps, the file may raise a doubt about the old ones, or lift one.
    List<Notice> doubts = origin(old.origin(), call, read, reading, update, update.fit()).notices();
    if (update.outcome() == Update.Outcome.UNCHANGED
        && Notices.reliable(doubts) == Notices.reliable(old.origin().notices())) {
      return answer(update, old, Outlook.ofNextStep(Reruns.under(own, old.fit())), call);
    }
    // Reweighted draws are still those of the fit's own seed.
    Fit fit =
        update.outcome() == Update.Outcome.REWEIGHTED
                || update.outcome() == Update.Outcome.UNCHANGED
            ? Reruns.under(own, update.fit())
            : update.fit();
    SavedFit saved = new SavedFit(fit, origin(old.origin(), call, read, reading, update, fit));
    Outlook outlook = Outlook.withFan(fit);
    if (call.source().content() instanceof Path folder) {
      // Saved first, so that nobody reads of an update that then fails.
      Saving.save("fit", folder, () -> FitFolder.save(saved, outlook, folder, true), call);
    }
    return answer(update, saved, outlook, call);
  }

  /** Unless FILE holds the very series that was fitted, only the fit's own copy can repeat it. */
  private static Origin origin(
      Origin old, Call call, ReadOptions read, Reading reading, Update update, Fit fit) {
    Input file = call.sources.get(1);
    Series series = fit.series();
    boolean whole = Arrays.equals(series.returns(), reading.series().returns());
    String command = whole ? file.command("fit", read, fit.options(), List.of()) : "";
    if (command.isEmpty() && call.source().content() instanceof Path folder) {
      ReadOptions ownCopy =
          ReadOptions.defaults()
              .withColumn("2")
              .withInput(Series.Input.RETURNS)
              .withRegressors(series.regressorNames())
              .withVarianceRegressors(series.varianceRegressorNames());
      ownCopy = ownCopy.withLiteral(series.withoutClosedSteps().size() < series.size());
      if (series.measureName().isPresent() || FitFacts.isAuto(fit.options())) {
        ownCopy =
            ownCopy.withMeasure(
                series.measureName().isPresent() ? FitTables.measureColumn(series) : "none");
      }
      if (series.statedPeriodsPerYear().isPresent()) {
        ownCopy = ownCopy.withPeriodsPerYear(series.statedPeriodsPerYear().getAsDouble());
      }
      command =
          new Input(folder.resolve(FitFolder.SERIES))
              .command("fit", ownCopy, fit.options(), List.of());
    }
    return new Origin(
        whole || old.source().isEmpty() ? file.name() : old.source(),
        read,
        "Last update: " + reading.description() + " " + update.description(),
        Continuation.warnings(old, reading.notices(), whole, call),
        command);
  }

  private static Result answer(Update update, SavedFit saved, Outlook outlook, Call call)
      throws IOException {
    tellOfStandingDoubts(saved.origin(), call);
    call.keep(new KeptFit(saved, outlook));
    return call.answer(
        out ->
            out.write(TextTable.line(update.description()) + "\n" + FitSummary.of(saved, outlook)),
        json -> {
          writeUpdate(update.outcome(), update.newSteps(), update.description(), json);
          FitJson.writeResult(saved, outlook, json);
        },
        Warnings.join(saved.fit().warnings(), outlook.warnings()),
        saved);
  }

  static void tellOfStandingDoubts(Origin origin, Call call) {
    List<String> told = call.warningsAnd(List.of());
    call.warn(
        Warnings.of(
            Notices.only(Notice.Severity.DOUBT, origin.notices()).stream()
                .filter(doubt -> !told.contains(doubt.text()))
                .toList()));
  }

  static void writeUpdate(Update.Outcome outcome, int newSteps, String description, JsonOutput json)
      throws IOException {
    json.object("update")
        .text("outcome", Figures.label(outcome))
        .integer("new_steps", newSteps)
        .text("description", description)
        .end();
  }
}
