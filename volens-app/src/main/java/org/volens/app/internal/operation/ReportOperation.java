package org.volens.app.internal.operation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.volens.app.Result;
import org.volens.factor.FactorForecast;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.store.FactorFolder;
import org.volens.io.internal.store.FitFolder;
import org.volens.io.internal.store.FolderLock;

final class ReportOperation extends BuiltIn {

  ReportOperation() {
    super("report", List.of(FOLDER), "Make a saved fit's report.html again.");
  }

  @Override
  @Nullable FolderLock hold(Call call) throws IOException {
    return call.source().content() instanceof Path folder
        ? FitFolder.hold(folder, call.waitingFor(folder))
        : null;
  }

  @Override
  List<Key<?>> keys() {
    return Weights.KEYS;
  }

  @Override
  Result run(Call call) throws IOException {
    Path folder = call.source().folder();
    List<String> warnings = List.of();
    if (PanelFlags.meanPanel(call)) {
      SavedFactorFit saved = call.source().factorFit();
      Optional<FactorForecast> risk =
          PanelForecasting.nextStep(saved.fit(), Weights.of(call, saved.fit()), call);
      FactorFolder.renewReport(saved, risk, folder);
      warnings = risk.map(FactorForecast::warnings).orElse(warnings);
    } else {
      FitFolder.renewReport(folder);
    }
    String report = folder.resolve(FitFolder.REPORT).toString();
    return call.answer(
        out -> out.write(TextTable.line(report)),
        json -> json.text("report", report),
        warnings,
        null);
  }
}
