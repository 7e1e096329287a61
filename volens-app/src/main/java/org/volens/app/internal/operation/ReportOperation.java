package org.volens.app.internal.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.ForecastOptions;
import org.volens.InvalidInputException;
import org.volens.app.Result;
import org.volens.io.ReportOptions;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.store.FitFolder;
import org.volens.io.internal.store.FolderLock;

final class ReportOperation extends BuiltIn {
  private static final Key<String> TITLE =
      Key.text("title", "TEXT", "The report's heading. Default: from the data's file name.");
  private static final Key<Integer> STEPS =
      Key.integer("steps", "K", "The horizon of the portfolio's risk.")
          .byDefault(ReportOptions.defaults().forecast().steps());

  /** Takes the page, in place of the fit's folder. */
  private final @Nullable Writer elsewhere;

  ReportOperation(@Nullable Writer elsewhere) {
    super(
        "report",
        List.of(FOLDER),
        "Make a saved fit's report.html again.",
        "With --weights, the report of a factor fit leads with that portfolio's risk.");
    this.elsewhere = elsewhere;
  }

  @Override
  @Nullable FolderLock hold(Call call) throws IOException {
    return call.holdSource();
  }

  @Override
  List<Key<?>> keys() {
    return join(PortfolioFlags.KEYS, List.of(TITLE, Call.LEVELS, STEPS));
  }

  @Override
  Result run(Call call) throws IOException {
    if (elsewhere != null) {
      Workflow.Report report = report(call);
      report.html().writeTo(elsewhere);
      return call.answer(out -> {}, json -> {}, report.warnings());
    }
    Path folder = call.source().folder();
    Workflow.Report report = report(call);
    FitFolder.renewReport(folder, report.html());
    String file = folder.resolve(FitFolder.REPORT).toString();
    return call.answer(
        out -> out.write(TextTable.line(file)),
        json -> json.text("report", file),
        report.warnings());
  }

  private static Workflow.Report report(Call call) throws IOException {
    for (Key<?> key : List.of(Call.LEVELS, STEPS)) {
      if (call.values.has(key) && !call.values.has(PortfolioFlags.WEIGHTS)) {
        throw new InvalidInputException(
            "%s is for a portfolio's risk, and has no effect without «--weights». Add those, or leave it out."
                .formatted(key.mention()));
      }
    }
    ReportOptions asked =
        ReportOptions.defaults()
            .withForecast(
                ForecastOptions.defaults()
                    .withLevels(call.levels())
                    .withSteps(call.values.get(STEPS)));
    return Workflow.of(call)
        .report(call, call.values.has(TITLE) ? asked.withTitle(call.values.get(TITLE)) : asked);
  }
}
