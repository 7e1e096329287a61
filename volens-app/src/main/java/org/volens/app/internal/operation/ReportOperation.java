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
    return call.holdSource();
  }

  @Override
  List<Key<?>> keys() {
    return PortfolioFlags.KEYS;
  }

  @Override
  Result run(Call call) throws IOException {
    Path folder = call.source().folder();
    Workflow.Report report = Workflow.of(call).report(call);
    FitFolder.renewReport(folder, report.html());
    String file = folder.resolve(FitFolder.REPORT).toString();
    return call.answer(
        out -> out.write(TextTable.line(file)),
        json -> json.text("report", file),
        report.warnings());
  }
}
