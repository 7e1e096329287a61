package org.volens.app.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Series;
import org.volens.Volens;
import org.volens.app.App;
import org.volens.io.SavedFit;

class EngineTest {
  private static final double[] RETURNS = new Random(1).doubles(120, -2, 2).toArray();
  private static final Map<String, Object> QUICK = Map.of("seed", 1, "draws", 50);

  private OutputStream requests;
  private BufferedReader events;
  private Thread engine;

  @BeforeEach
  void start() throws IOException {
    Pipe in = Pipe.open();
    Pipe out = Pipe.open();
    requests = Channels.newOutputStream(in.sink());
    events = new BufferedReader(Channels.newReader(out.source(), StandardCharsets.UTF_8));
    engine = new Thread(() -> serve(in, out));
    engine.start();
    assertThat(Json.parse(events.readLine())).containsEntry("protocol", 1);
  }

  private static void serve(Pipe in, Pipe out) {
    // An interrupt would close a channel, which it does not do to a process's output.
    OutputStream sink =
        new OutputStream() {
          @Override
          public void write(int value) {
            throw new UnsupportedOperationException();
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            Thread.interrupted();
            out.sink().write(ByteBuffer.wrap(bytes, offset, length));
          }
        };
    try {
      App.serve(Channels.newInputStream(in.source()), sink);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @AfterEach
  void theEndOfInputStopsIt() throws Exception {
    requests.close();
    engine.join();
  }

  @Test
  void aFitHasTheLibrarysNumbersAndSurvivesAsItsState(@TempDir Path folder) throws IOException {
    RequestObject answer = run("fit", QUICK, table(numbers("value", RETURNS)));
    Fit fit =
        Volens.fit(Series.ofReturns(RETURNS), FitOptions.defaults().withSeed(1).withDraws(50));
    assertThat(column(answer, "draws", "phi")).isEqualTo(fit.draws().values("phi"));

    Object held = Map.of("fit", answer.text("fit"));
    Object state = Map.of("state", answer.text("state"));
    Map<String, Object> options = Map.of("steps", 1, "paths", 4000);
    double[] risk = column(run("forecast", options, held), "steps", "var_0.01");
    Json.line(Map.of("op", "release", "fits", answer.text("fit"))).writeTo(requests);
    assertThat(run("forecast", options, held).text("kind")).isEqualTo("stale");
    assertThat(column(run("forecast", options, state), "steps", "var_0.01")).isEqualTo(risk);

    ask(Map.of("op", "save", "source", state, "path", folder.toString()));
    assertThat(SavedFit.open(folder).fit().draws().values("phi"))
        .isEqualTo(fit.draws().values("phi"));
  }

  @Test
  void oversizeRequestsAreRefusedAndTheFitIsStillHeld() throws IOException {
    Object data = table(numbers("value", RETURNS));
    Object held = Map.of("fit", run("fit", QUICK, data).text("fit"));
    for (RequestObject refusal :
        List.of(
            run("fit", Map.of("draws", 10_000_000, "chains", 100), data),
            run("forecast", Map.of("steps", 10_000, "paths", 20_000_000), held),
            run("simulate", Map.of("steps", 2_000_000_000, "assets", 100), List.of()))) {
      assertThat(refusal.text("kind")).isEqualTo("input");
      assertThat(refusal.text("message")).contains("the limit is");
    }
    Map<String, Object> options = Map.of("steps", 1, "levels", List.of(1 - 0.99, 0.01));
    assertThat(column(run("forecast", options, held), "steps", "var_0.01")).hasSize(1);
  }

  @Test
  void aBrokenLineSpoilsNoOther() throws IOException {
    requests.write("\n {\"id\": 7, \"op\": [\r\n\n".getBytes(StandardCharsets.UTF_8));
    assertThat(Json.parse(events.readLine())).containsEntry("id", 7).containsEntry("kind", "fault");
    assertThat(ask(Map.of("op", "status")).get("fits")).isEqualTo(0);
  }

  @Test
  void numbersOfAnySizeCrossWithoutLoss() throws IOException {
    Random random = new Random(2);
    double[] values = new double[2000];
    Arrays.setAll(values, i -> random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30)));
    RequestObject answer =
        run("returns", Map.of("input", "returns"), table(numbers("7203", values)));
    assertThat(column(answer, "series", "return")).isEqualTo(values);
  }

  @Test
  void eachStepKnowsItsRow() throws IOException {
    double[] prices = {Double.NaN, 100, 101, Double.NaN, 100.5, 102};
    RequestObject undated = run("returns", Map.of(), table(numbers("close", prices)));
    assertThat(column(undated, "series", "row")).containsExactly(3, 5, 6);

    double[] days = new double[prices.length];
    ZoneId tokyo = ZoneId.of("Asia/Tokyo");
    Arrays.setAll(
        days, i -> LocalDate.of(2024, 3, 9 - i).atStartOfDay(tokyo).toEpochSecond() * 1e3);
    Map<String, Object> index = JsonColumns.ofNumbers("date", "time", days);
    index.put("zone", tokyo.getId());
    RequestObject newestFirst = run("returns", Map.of(), table(index, numbers("close", prices)));
    assertThat(column(newestFirst, "series", "row")).containsExactly(5, 3, 2);
    assertThat(column(newestFirst, "series", "date")[0])
        .isEqualTo(LocalDate.of(2024, 3, 5).toEpochDay() * 864e5);
  }

  @Test
  void noRowOfATablePassesForATitleOrAFooter() throws IOException {
    for (int row : new int[] {0, 7, 19}) {
      List<String> cells = new ArrayList<>();
      Arrays.stream(RETURNS, 0, 20).forEach(value -> cells.add(Double.toString(value)));
      cells.set(row, "oops");
      RequestObject error = run("returns", Map.of(), table(JsonColumns.ofTexts("value", cells)));
      assertThat(error.text("kind")).isEqualTo("input");
      assertThat(error.text("message")).contains("Row " + (row + 1) + " has 'oops'");
    }
  }

  @Test
  void aBatchGivesItsTableThoughASeriesIsSetAside() throws IOException {
    double[] flat = new double[RETURNS.length];
    RequestObject answer = run("batch", QUICK, table(numbers("a", RETURNS), numbers("b", flat)));
    assertThat(find(answer, "summary", "id").list("values")).isEqualTo(List.of("a", "b"));
    assertThat(answer.objects("notices").get(0).text("text"))
        .endsWith("in the message column of the result.");
  }

  @Test
  void aCancelledFitLeavesTheEngineServing() throws IOException {
    Object data = table(numbers("value", RETURNS));
    Json.line(
            Json.of(
                "id",
                1,
                "op",
                "run",
                "operation",
                "fit",
                "sources",
                data,
                "options",
                Map.of("draws", 200_000)))
        .writeTo(requests);
    assertThat(ask(Map.of("op", "cancel")).text("kind")).isEqualTo("cancelled");
    assertThat(ask(Map.of("op", "status")).get("fits")).isEqualTo(0);
    assertThat(ask(Map.of("op", "dance")).text("kind")).isEqualTo("fault");
  }

  @Test
  void messagesNameKeywords() {
    String message =
        "Use --input prices or --date-order, --real-jumps. Give --end again, --ess 500, or 'volens fit FILE --out DIR' on '--input'.";
    assertThat(Spelling.PYTHON.apply(message))
        .isEqualTo(
            "Use input=\"prices\" or `date_order`, real_jumps=True. Give `end` again, ess=500, or volens.fit(FILE, out=DIR) on '--input'.");
    assertThat(Spelling.R.apply("Give --start --end, or --model sv-t."))
        .isEqualTo("Give `start` `end`, or model = \"sv-t\".");
  }

  private static Object numbers(String name, double[] values) {
    return JsonColumns.ofNumbers(name, "number", values);
  }

  private static Object table(Object... columns) {
    return Map.of("table", List.of(columns));
  }

  private RequestObject run(String operation, Map<String, Object> options, Object source)
      throws IOException {
    return ask(
        Map.of(
            "op",
            "run",
            "operation",
            operation,
            "options",
            options,
            "sources",
            source,
            "export",
            true));
  }

  private RequestObject ask(Map<String, Object> fields) throws IOException {
    Map<String, Object> request = Json.of("id", 1, "language", "python");
    request.putAll(fields);
    Json.line(request).writeTo(requests);
    while (true) {
      RequestObject event = new RequestObject(Json.parse(events.readLine()));
      if (!event.text("event").equals("progress")) {
        return event;
      }
    }
  }

  private static RequestObject find(RequestObject answer, String table, String name) {
    assertThat(answer.get("message")).isNull();
    return answer.object("tables").objects(table).stream()
        .filter(column -> column.text("name").equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static double[] column(RequestObject answer, String table, String name) {
    byte[] bytes = find(answer, table, name).bytes("values");
    double[] values = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
    return values;
  }
}
