package org.volens.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Volens;
import org.volens.internal.analysis.Outlook;
import org.volens.io.Reading;
import org.volens.io.SavedFit;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.store.FitFolder;
import org.volens.io.internal.store.FitJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fit", description = "Fit a stochastic volatility model to prices or returns.")
final class FitCommand implements Subcommand {
  static final String JSON_HELP = "Print one JSON object in place of the text.";

  @Parameters(paramLabel = "FILE", description = ReadFlags.FILE_HELP)
  String file = "";

  @Mixin OutFlags out = new OutFlags();

  @Option(names = "--json", description = JSON_HELP)
  boolean json;

  @Mixin FitFlags fitFlags = new FitFlags();
  @Mixin ReadFlags readFlags = new ReadFlags();

  @Override
  public void run(Console console) throws IOException {
    FitOptions options = fitFlags.options();
    Path folder = out.folder();
    if (folder != null) {
      FitFolder.requireRoom(folder, out.force);
    }
    Reading reading = readFlags.read(file, console);
    Fit fit = Volens.fit(reading.series(), options, console.monitor());
    SavedFit saved =
        new SavedFit(fit, Origins.of(file, readFlags.options(), reading, fit.options()));
    Outlook outlook = folder == null ? Outlook.ofNextStep(fit) : Outlook.withFan(fit);
    // Neither a closed pipe nor a full disk may cost the user both copies of the result.
    try {
      print(saved, outlook, console);
    } finally {
      if (folder != null) {
        OutFlags.save(
            "fit", folder, () -> FitFolder.save(saved, outlook, folder, out.force), console);
      }
    }
  }

  /** Prints the summary or the JSON object, and then the fit's warnings. */
  private void print(SavedFit saved, Outlook outlook, Console console) throws IOException {
    if (json) {
      JsonOutput object = console.json();
      FitJson.writeResult(saved, outlook, object);
      object.finish();
    } else {
      console.out().append(FitSummary.of(saved.fit(), outlook)).flush();
    }
    console.warn(saved.fit().warnings());
    console.warn(outlook.warnings());
  }
}
