package org.volens.app.internal.operation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.volens.internal.notice.Warnings;
import org.volens.io.Origin;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;
import org.volens.io.SavedFit;
import org.volens.io.internal.Figures;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.store.FitFolder;
import org.volens.io.internal.store.FitJson;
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
                "A newer copy of the series. With dates, it need only overlap the fit's end.",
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
    return join(List.of(FitTable.THREADS, SEED), ReadTable.ALL.keys());
  }

  @Override
  Result run(Call call) throws IOException {
    SavedFit old = call.source().fit();
    Input file = call.sources.get(1);
    FitOptions asked = FitTable.ALL.apply(old.fit().options(), call.values);
    FitOptions own = old.fit().options().withThreads(asked.threads());
    ReadOptions read = ReadTable.ALL.apply(readOptions(old), call.values);
    Reading reading = call.read(file, read);
    requireSameColumn(old, file, reading.series(), read);
    Update update = Volens.update(Reruns.under(asked, old.fit()), reading.series(), call.monitor());
    if (update.outcome() == Update.Outcome.UNCHANGED) {
      return answer(update, old, Outlook.ofNextStep(Reruns.under(own, old.fit())), call);
    }
    // Reweighted draws are still those of the fit's own seed.
    Fit fit =
        update.outcome() == Update.Outcome.REWEIGHTED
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

  /** A few new rows are too few to tell prices from returns, so the fit says which they are. */
  private static ReadOptions readOptions(SavedFit old) {
    ReadOptions saved = old.origin().readOptions();
    Series series = old.fit().series();
    saved = saved.regressors().isEmpty() ? saved.withRegressors(series.regressorNames()) : saved;
    saved =
        saved.varianceRegressors().isEmpty()
            ? saved.withVarianceRegressors(series.varianceRegressorNames())
            : saved;
    return saved.input().isPresent() ? saved : saved.withInput(series.input());
  }

  /** A new download may have gained a column that the reader prefers, such as an adjusted close. */
  private static void requireSameColumn(SavedFit old, Input file, Series newer, ReadOptions read) {
    String fitted = old.fit().series().name();
    boolean fromFiles = !old.origin().source().isEmpty() && !file.name().isEmpty();
    if (fromFiles && read.column().isEmpty() && !fitted.equalsIgnoreCase(newer.name())) {
      throw new InvalidInputException(
          "The fit is of the column '%s', but %s offers '%s'. Say with --column which one continues the series."
              .formatted(fitted, file.name(), newer.name()));
    }
  }

  /** Unless FILE holds the very series that was fitted, only the fit's own copy can repeat it. */
  private static Origin origin(
      Origin old, Call call, ReadOptions read, Reading reading, Update update, Fit fit) {
    Input file = call.sources.get(1);
    Series series = fit.series();
    boolean whole = Arrays.equals(series.returns(), reading.series().returns());
    Map<String, Notice> warnings = new LinkedHashMap<>();
    for (Notice notice :
        Warnings.join(whole ? List.of() : old.warnings(), reading.warnings()).notices()) {
      warnings.putIfAbsent(notice.text(), notice);
    }
    String command = whole ? file.command("fit", read, fit.options(), List.of()) : "";
    if (command.isEmpty() && call.source().content() instanceof Path folder) {
      ReadOptions ownCopy =
          ReadOptions.defaults()
              .withColumn("2")
              .withInput(Series.Input.RETURNS)
              .withRegressors(series.regressorNames())
              .withVarianceRegressors(series.varianceRegressorNames());
      command =
          new Input(folder.resolve(FitFolder.SERIES))
              .command("fit", ownCopy, fit.options(), List.of());
    }
    return new Origin(
        whole || old.source().isEmpty() ? file.name() : old.source(),
        read,
        "Last update: " + reading.description() + " " + update.description(),
        Warnings.of(List.copyOf(warnings.values())),
        command);
  }

  private static Result answer(Update update, SavedFit saved, Outlook outlook, Call call)
      throws IOException {
    return call.answer(
        out ->
            out.write(
                TextTable.line(update.description()) + "\n" + FitSummary.of(saved.fit(), outlook)),
        json -> {
          json.object("update")
              .text("outcome", Figures.label(update.outcome()))
              .integer("new_steps", update.newSteps())
              .text("description", update.description())
              .end();
          FitJson.writeResult(saved, outlook, json);
        },
        Warnings.join(saved.fit().warnings(), outlook.warnings()),
        saved);
  }
}
