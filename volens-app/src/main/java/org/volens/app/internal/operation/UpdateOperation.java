package org.volens.app.internal.operation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.Notice;
import org.volens.Update;
import org.volens.app.Result;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.io.Origin;
import org.volens.io.internal.Figures;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.store.FitFolder;
import org.volens.io.internal.store.FolderLock;

final class UpdateOperation extends BuiltIn {

  private static final Key<Long> SEED = FitTable.SEED.withHelp("Default: the fit's own.");

  UpdateOperation() {
    super(
        "update",
        List.of(
            FOLDER,
            new SourceSlot(
                "FILE",
                "A newer copy of the series or panel. With dates, it need only overlap the fit's end.",
                false)),
        "Bring a saved fit up to the new rows of a file.",
        "The file is read as the fit's own was, unless a flag says otherwise.");
  }

  @Override
  @Nullable FolderLock hold(Call call) throws IOException {
    return call.holdSource();
  }

  @Override
  List<Key<?>> keys() {
    return join(
        List.of(FitTable.THREADS, SEED),
        PortfolioFlags.KEYS,
        PanelFlags.READING,
        ReadTable.ALL.keys());
  }

  @Override
  Result run(Call call) throws IOException {
    Workflow.Revision update = Workflow.of(call).update(call);
    FinishedFit fit = update.fit();
    if (update.changed() && call.source().content() instanceof Path folder) {
      // Saved first, so that nobody reads of an update that then fails.
      Saving.save("fit", folder, () -> FitFolder.save(fit.files(), folder, true), call);
    }
    Answer addition = update.addition().get();
    tellOfStandingDoubts(fit.files().origin(), call);
    return call.answer(fit, heading(update).then(fit.summary()).then(addition));
  }

  /** Even without new steps, the file may raise a doubt about the old ones, or lift one. */
  static boolean changes(Update.Outcome outcome, Origin before, Origin after) {
    return outcome != Update.Outcome.UNCHANGED
        || Notices.reliable(after.notices()) != Notices.reliable(before.notices());
  }

  private static Answer heading(Workflow.Revision update) {
    return new Answer(
        out -> out.write(TextTable.line(update.description()) + "\n"),
        json ->
            json.object("update")
                .text("outcome", Figures.label(update.outcome()))
                .integer("new_steps", update.newSteps())
                .text("description", update.description())
                .end(),
        List.of());
  }

  private static void tellOfStandingDoubts(Origin origin, Call call) {
    List<String> told = call.warningsAnd(List.of());
    call.warn(
        Warnings.of(
            Notices.only(Notice.Severity.DOUBT, origin.notices()).stream()
                .filter(doubt -> !told.contains(doubt.text()))
                .toList()));
  }
}
