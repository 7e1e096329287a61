package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.List;
import org.volens.app.Result;
import org.volens.io.internal.options.Key;

/** Gives a saved fit's answer again. It is no command: only the engine asks for it. */
final class OpenOperation extends BuiltIn {
  OpenOperation() {
    super("open", List.of(FOLDER), "Open a saved fit.");
  }

  @Override
  List<Key<?>> keys() {
    return List.of();
  }

  @Override
  Result run(Call call) throws IOException {
    FinishedFit fit = Workflow.of(call).open(call.source());
    call.warn(fit.files().origin().warnings());
    return call.answer(fit, fit.summary());
  }
}
