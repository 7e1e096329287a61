package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.List;
import org.volens.app.Result;
import org.volens.internal.analysis.Outlook;
import org.volens.io.SavedFactorFit;
import org.volens.io.SavedFit;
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
    if (call.source().isFactorFit()) {
      SavedFactorFit factors = call.source().factorFit();
      call.warn(factors.origin().warnings());
      return FactorsOperation.answer(factors, call);
    }
    SavedFit saved = call.source().fit();
    call.warn(saved.origin().warnings());
    return FitOperation.answer(saved, Outlook.ofNextStep(saved.fit()), call);
  }
}
