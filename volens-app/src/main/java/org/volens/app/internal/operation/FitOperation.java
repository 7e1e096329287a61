package org.volens.app.internal.operation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.app.Result;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.store.FitFolder;
import org.volens.io.internal.store.FolderLock;

/** The commands {@code fit} and {@code factors}. */
final class FitOperation extends BuiltIn {
  private final Workflow workflow;

  private FitOperation(String name, Slot data, String description, Workflow workflow) {
    super(name, List.of(data), description);
    this.workflow = workflow;
  }

  static FitOperation ofSeries() {
    return new FitOperation(
        "fit",
        FILE,
        "Fit a stochastic volatility model to prices or returns.",
        new SeriesWorkflow());
  }

  static FitOperation ofPanel() {
    return new FitOperation(
        "factors",
        new SourceSlot(
            "FILE", "A wide or a long table, or files or folders of single series.", true),
        "Fit many assets at once, for their correlations and a portfolio's risk.",
        new PanelWorkflow());
  }

  @Override
  @Nullable FolderLock hold(Call call) throws IOException {
    Path folder = Saving.folder(call.values);
    return folder != null && call.values.isOn(Saving.FORCE)
        ? FitFolder.hold(folder, call.waitingFor(folder))
        : null;
  }

  @Override
  List<Key<?>> keys() {
    return join(List.of(Saving.OUT, Saving.FORCE), workflow.keys());
  }

  @Override
  Result run(Call call) throws IOException {
    Path folder = Saving.folder(call.values);
    boolean force = call.values.isOn(Saving.FORCE);
    if (folder != null) {
      workflow.kind().requireRoom(folder, force);
    }
    FinishedFit fit = workflow.fit(call, folder != null);
    // Neither a closed pipe nor a full disk may cost the user both copies of the result.
    try {
      return call.answer(fit, fit.summary());
    } finally {
      if (folder != null) {
        Saving.save("fit", folder, () -> FitFolder.save(fit.files(), folder, force), call);
      }
    }
  }
}
