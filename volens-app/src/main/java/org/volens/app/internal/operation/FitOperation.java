package org.volens.app.internal.operation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Volens;
import org.volens.app.Result;
import org.volens.internal.analysis.Outlook;
import org.volens.internal.notice.Warnings;
import org.volens.io.Reading;
import org.volens.io.SavedFit;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.store.FitFolder;
import org.volens.io.internal.store.FitJson;
import org.volens.io.internal.store.FolderLock;

final class FitOperation extends BuiltIn {

  FitOperation() {
    super("fit", List.of(FILE), "Fit a stochastic volatility model to prices or returns.");
  }

  @Override
  @Nullable FolderLock hold(Call call) throws IOException {
    return Saving.holdFit(call);
  }

  @Override
  List<Key<?>> keys() {
    return join(List.of(Saving.OUT, Saving.FORCE), FitTable.ALL.keys(), ReadTable.ALL.keys());
  }

  @Override
  Result run(Call call) throws IOException {
    FitOptions options = FitTable.asked(call.values);
    Path folder = Saving.folder(call.values);
    boolean force = call.values.isOn(Saving.FORCE);
    if (folder != null) {
      FitFolder.requireRoom(folder, force);
    }
    Reading reading = call.read();
    Fit fit = Volens.fit(reading.series(), options, call.monitor());
    SavedFit saved =
        new SavedFit(
            fit,
            call.source().origin("fit", call.readOptions(), reading, fit.options(), List.of()));
    Outlook outlook = folder == null ? Outlook.ofNextStep(fit) : Outlook.withFan(fit);
    // Neither a closed pipe nor a full disk may cost the user both copies of the result.
    try {
      return answer(saved, outlook, call);
    } finally {
      if (folder != null) {
        Saving.save("fit", folder, () -> FitFolder.save(saved, outlook, folder, force), call);
      }
    }
  }

  static Result answer(SavedFit saved, Outlook outlook, Call call) throws IOException {
    call.keep(new KeptFit(saved, outlook));
    return call.answer(
        out -> out.write(FitSummary.of(saved, outlook)),
        json -> FitJson.writeResult(saved, outlook, json),
        Warnings.join(saved.fit().warnings(), outlook.warnings()),
        saved);
  }
}
