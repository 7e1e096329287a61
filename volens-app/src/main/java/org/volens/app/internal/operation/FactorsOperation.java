package org.volens.app.internal.operation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.app.Result;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.Factors;
import org.volens.internal.factor.result.FittedFactors;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.options.FactorTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.store.FactorFolder;
import org.volens.io.internal.store.FactorJson;
import org.volens.io.internal.store.FolderLock;

final class FactorsOperation extends BuiltIn {

  FactorsOperation() {
    super(
        "factors",
        List.of(
            new Place(
                "FILE", "A wide or a long table, or files or folders of single series.", true)),
        "Fit many assets at once, for their correlations and a portfolio's risk.");
  }

  @Override
  @Nullable FolderLock hold(Call call) throws IOException {
    return Saving.holdFit(call);
  }

  @Override
  List<Key<?>> keys() {
    return join(List.of(Saving.OUT, Saving.FORCE), FactorTable.keys(), ReadTable.PANEL.keys());
  }

  @Override
  Result run(Call call) throws IOException {
    Path folder = Saving.folder(call.values);
    boolean force = call.values.isOn(Saving.FORCE);
    if (folder != null) {
      FactorFolder.requireRoom(folder, force);
    }
    PanelInput input = PanelInput.read(call);
    FactorOptions options = input.factorOptions(call);
    FactorFit fit =
        FittedFactors.of(Factors.fit(input.panel(), options, call.monitor()))
            .withUnread(input.reading().unread());
    input.locateSteps(fit);
    SavedFactorFit saved = new SavedFactorFit(fit, input.origin(name(), fit.options(), List.of()));
    // Neither a closed pipe nor a full disk may cost the user both copies of the result.
    try {
      return answer(saved, call);
    } finally {
      if (folder != null) {
        Saving.save("fit", folder, () -> FactorFolder.save(saved, folder, force), call);
      }
    }
  }

  static Result answer(SavedFactorFit saved, Call call) throws IOException {
    return call.answer(
        saved,
        out -> out.write(FactorSummary.of(saved)),
        json -> FactorJson.writeResult(saved, json),
        saved.fit().warnings());
  }
}
