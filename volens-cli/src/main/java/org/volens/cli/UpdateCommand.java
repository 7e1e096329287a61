package org.volens.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.Update;
import org.volens.Volens;
import org.volens.internal.analysis.Outlook;
import org.volens.io.Origin;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;
import org.volens.io.SavedFit;
import org.volens.io.internal.Figures;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.store.FitFolder;
import org.volens.io.internal.store.FitJson;
import org.volens.io.internal.store.Reruns;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "update",
    description = {
      "Bring a saved fit up to the new rows of a file.",
      "The file is read as the fit's own was, unless a flag says otherwise."
    })
final class UpdateCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "DIR", description = ReportCommand.FOLDER_HELP)
  Path folder = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "A newer copy of the series. With dates, it need only overlap the fit's end.")
  String file = "";

  @Option(names = "--json", description = FitCommand.JSON_HELP)
  boolean json;

  @Option(names = "--threads", paramLabel = "N", description = RunFlags.THREADS_HELP)
  @Nullable Integer threads;

  @Option(names = "--seed", paramLabel = "N", description = "Default: the fit's own.")
  @Nullable Long seed;

  @Mixin ReadFlags readFlags = new ReadFlags();

  @Override
  public void run(Console console) throws IOException {
    SavedFit old = SavedFit.open(folder);
    FitOptions own = old.fit().options();
    own = threads == null ? own : own.withThreads(threads);
    ReadOptions read = readOptions(old);
    Reading reading = ReadFlags.read(file, read, console);
    requireSameColumn(old, reading.series(), read);
    Fit start = Reruns.under(seed == null ? own : own.withSeed(seed), old.fit());
    Update update = Volens.update(start, reading.series(), console.monitor());
    if (update.outcome() == Update.Outcome.UNCHANGED) {
      print(update, old, Outlook.ofNextStep(Reruns.under(own, old.fit())), console);
      return;
    }
    // Reweighted draws are still those of the fit's own seed.
    Fit fit =
        update.outcome() == Update.Outcome.REWEIGHTED
            ? Reruns.under(own, update.fit())
            : update.fit();
    SavedFit saved = new SavedFit(fit, origin(old.origin(), read, reading, update, fit));
    Outlook outlook = Outlook.withFan(fit);
    // Saved first, so that nobody reads of an update that then fails.
    OutFlags.save("fit", folder, () -> FitFolder.save(saved, outlook, folder, true), console);
    print(update, saved, outlook, console);
  }

  /** A few new rows are too few to tell prices from returns, so the fit says which they are. */
  private ReadOptions readOptions(SavedFit old) {
    ReadOptions saved = old.origin().readOptions();
    Series series = old.fit().series();
    saved = saved.regressors().isEmpty() ? saved.withRegressors(series.regressorNames()) : saved;
    return readFlags.over(saved.input().isPresent() ? saved : saved.withInput(series.input()));
  }

  /** A new download may have gained a column that the reader prefers, such as an adjusted close. */
  private void requireSameColumn(SavedFit old, Series newer, ReadOptions read) {
    String fitted = old.fit().series().name();
    boolean fromFile = !old.origin().source().isEmpty();
    if (fromFile && read.column().isEmpty() && !fitted.equalsIgnoreCase(newer.name())) {
      throw new InvalidInputException(
          "The fit is of the column '%s', but %s offers '%s'. Say with --column which one continues the series."
              .formatted(fitted, ReadFlags.sourceName(file), newer.name()));
    }
  }

  /** Unless FILE holds the very series that was fitted, only the fit's own copy can repeat it. */
  private Origin origin(Origin old, ReadOptions read, Reading reading, Update update, Fit fit) {
    Series series = fit.series();
    boolean whole = Arrays.equals(series.returns(), reading.series().returns());
    Set<String> warnings = new LinkedHashSet<>(whole ? List.of() : old.warnings());
    warnings.addAll(reading.warnings());
    ReadOptions ownCopy =
        ReadOptions.defaults()
            .withColumn("2")
            .withInput(Series.Input.RETURNS)
            .withRegressors(series.regressorNames());
    return new Origin(
        whole || old.source().isEmpty() ? ReadFlags.sourceName(file) : old.source(),
        read,
        "Last update: " + reading.description() + " " + update.description(),
        List.copyOf(warnings),
        whole
            ? Origins.command("fit", file, read, fit.options())
            : Origins.command(
                "fit", folder.resolve(FitFolder.SERIES).toString(), ownCopy, fit.options()));
  }

  private void print(Update update, SavedFit saved, Outlook outlook, Console console)
      throws IOException {
    if (json) {
      JsonOutput object = console.json();
      object
          .object("update")
          .text("outcome", Figures.label(update.outcome()))
          .integer("new_steps", update.newSteps())
          .text("description", update.description())
          .end();
      FitJson.writeResult(saved, outlook, object);
      object.finish();
    } else {
      console.println(update.description());
      console.out().append("\n" + FitSummary.of(saved.fit(), outlook)).flush();
    }
    console.warn(saved.fit().warnings());
    console.warn(outlook.warnings());
  }
}
