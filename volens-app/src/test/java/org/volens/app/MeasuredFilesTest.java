package org.volens.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.Monitor;
import org.volens.io.SavedFit;

/** The measure on its way from a file or a table to a result. */
class MeasuredFilesTest {
  private static final int DAYS = 300;

  @TempDir Path folder;

  /** Rows of date, open, high, low, close and realised variance. */
  private static List<String> rows(int wilderFrom) {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>();
    double close = 100;
    double h = 0;
    for (int day = 0; day < DAYS; day++) {
      h = 0.95 * h + 0.3 * random.nextGaussian();
      double open = close;
      double high = open;
      double low = open;
      double variance = 0;
      for (int tick = 0; tick < 25; tick++) {
        double move = (day < wilderFrom ? 0.002 : 0.006) * Math.exp(h / 2) * random.nextGaussian();
        close *= Math.exp(move);
        high = Math.max(high, close);
        low = Math.min(low, close);
        variance += move * move;
      }
      rows.add(
          "%s,%s,%s,%s,%s,%s"
              .formatted(
                  LocalDate.of(2020, 1, 1).plusDays(day),
                  open,
                  high,
                  low,
                  close,
                  day == 50 ? -1 : variance));
    }
    return rows;
  }

  private Source file(String columns, List<String> rows) throws IOException {
    return Source.of(
        Files.writeString(
            Files.createTempFile(folder, "prices", ".csv"),
            "date," + columns + "\n" + String.join("\n", rows)));
  }

  private static Request auto(String operation, Source source) {
    return Request.of(operation)
        .from(source)
        .with("model", "auto")
        .with("draws", 40)
        .with("seed", 1);
  }

  private List<String> backtest(int wilderFrom) throws IOException {
    Path out = folder.resolve("from" + wilderFrom);
    auto("backtest", file("open,high,low,close,other", rows(wilderFrom)))
        .with("last", 12)
        .with("out", out.toString())
        .run(Listener.SILENT);
    List<String> lines = Files.readAllLines(out.resolve("days.csv"));
    assertThat(lines.get(0)).contains("realized_garch");
    return lines;
  }

  @Test
  void laterRowsChangeNoEarlierForecastOfAuto() throws IOException {
    List<String> calm = backtest(DAYS);
    List<String> wild = backtest(DAYS - 4);
    assertThat(wild.subList(0, 9)).isEqualTo(calm.subList(0, 9));
    assertThat(wild.get(9)).isNotEqualTo(calm.get(9));
  }

  @Test
  void anUpdateKeepsWhatAutoFound() throws IOException {
    List<String> rows = rows(DAYS);
    Source richer = file("open,high,low,close,rv", rows);
    Map<String, String> found =
        Map.of("open,high,low,close,other", "range", "open,high,low,close,rv", "rv");
    for (Map.Entry<String, String> columns : found.entrySet()) {
      SavedFit old =
          auto("fit", file(columns.getKey(), rows.subList(0, DAYS - 1)))
              .run(Listener.SILENT)
              .fit()
              .orElseThrow();
      SavedFit updated =
          Request.of("update")
              .from(Source.of(old))
              .from(richer)
              .run(Listener.SILENT)
              .fit()
              .orElseThrow();
      assertThat(updated.fit().series().measureName()).contains(columns.getValue());
      assertThat(updated.fit().series().size()).isEqualTo(DAYS - 1);
    }
  }

  @Test
  void aPlanFindsTheRangeInATable() {
    BatchPlan plan =
        BatchPlan.of(Map.of("measure", "range", "draws", 40, "seed", 1))
            .forTable("close", List.of("id", "time", "open", "high", "low", "close"));
    assertThat(plan.furtherInputs()).containsExactly("high", "low", "open");
    List<List<Object>> table = new ArrayList<>();
    for (String row : rows(DAYS)) {
      String[] cells = row.split(",", -1);
      table.add(Arrays.asList(cells[0], cells[4], cells[2], cells[3], cells[1]));
    }
    List<Object> summary = plan.fit("a", "close", table, Monitor.NONE).summary();
    assertThat(summary.get(List.copyOf(plan.columns().keySet()).indexOf("measure")))
        .isEqualTo("range");
  }
}
