package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.app.Result;
import org.volens.io.Reading;
import org.volens.io.internal.CsvOutput;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.store.FitJson;
import org.volens.io.internal.store.FitTables;

final class ReturnsOperation extends BuiltIn {

  ReturnsOperation() {
    super("returns", List.of(FILE), "Print a file's returns as Volens understands them.");
  }

  @Override
  List<Key<?>> keys() {
    return ReadTable.ALL.keys();
  }

  @Override
  Result run(Call call) throws IOException {
    Reading reading = call.read();
    call.table("series", table -> FitTables.writeSeries(reading.series(), table));
    return call.answer(
        out -> FitTables.writeSeries(reading.series(), new CsvOutput(out)),
        json -> write(reading, json),
        List.of());
  }

  private static void write(Reading reading, JsonOutput json) throws IOException {
    FitJson.writeSeries(reading.series(), json);
    writeColumns(reading.series(), json);
    json.warnings(reading.warnings());
  }

  static void writeColumns(Series series, JsonOutput json) throws IOException {
    Timeline times = series.timeline().orElse(null);
    if (times == null) {
      json.text("dates", null);
    } else {
      json.texts("dates", IntStream.range(0, times.size()).mapToObj(times::label).toList());
    }
    json.numbers("returns", series.returns()).object("regressors");
    for (String name : series.regressorNames()) {
      json.numbers(name, series.regressor(name));
    }
    json.end().object("variance_regressors");
    for (String name : series.varianceRegressorNames()) {
      json.numbers(name, series.varianceRegressor(name));
    }
    json.end();
    if (series.measureName().isPresent()) {
      json.object("measure")
          .text("name", series.measureName().get())
          .numbers("values", series.measure().orElseThrow())
          .end();
    } else {
      json.text("measure", null);
    }
  }
}
