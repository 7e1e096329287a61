package org.volens.app.internal.operation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.app.Result;
import org.volens.io.internal.options.Key;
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
    return List.of();
  }

  @Override
  Result run(Call call) throws IOException {
    Path folder = call.source().folder();
    FitFolder.renewReport(folder);
    String report = folder.resolve(FitFolder.REPORT).toString();
    return call.answer(
        out -> out.write(TextTable.line(report)),
        json -> json.text("report", report),
        List.of(),
        null);
  }
}
