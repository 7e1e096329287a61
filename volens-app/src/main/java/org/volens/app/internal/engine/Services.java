package org.volens.app.internal.engine;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.app.App;
import org.volens.app.Operation;
import org.volens.app.Option;
import org.volens.app.internal.operation.BuiltIn;
import org.volens.app.internal.operation.FinishedFit;
import org.volens.app.internal.operation.Input;
import org.volens.app.internal.operation.Operations;
import org.volens.io.internal.read.GivenTable;
import org.volens.io.internal.store.FitArchive;

/** Does what one request asks, and gives the fields of its result. */
record Services(RequestObject request, Spelling spelling, HeldFits fits, Monitor monitor) {
  /** The option of an operation that keeps its work in a folder, which a package need not name. */
  private static final String OUT = "out";

  Map<String, @Nullable Object> serve() throws IOException {
    return switch (request.text("op")) {
      case "run" -> run();
      case "open" -> open();
      case "export" -> export();
      case "save" -> {
        fit(request.object("source")).save(Path.of(request.text("path")), request.isOn("force"));
        yield Json.of();
      }
      case "report" -> report();
      case "plot" -> PlotService.serve(fit(request.object("source")), request);
      case "filtered" -> {
        CapturedTable table = new CapturedTable();
        fit(request.object("source")).writeFiltered(table);
        yield Json.of("table", table.columns(null, -1, UnaryOperator.identity()));
      }
      case "table" -> {
        CapturedTable table = new CapturedTable();
        fit(request.object("source")).writeTable(request.text("name"), table);
        yield Json.of("table", table.columns(null, -1, UnaryOperator.identity()));
      }
      case "plan" -> new GroupFits(request, spelling).plan();
      case "series" -> new GroupFits(request, spelling).fit(monitor);
      case "operations" ->
          Json.of("operations", App.operations().stream().map(this::describe).toList());
      case "chain" -> ServedChain.of(request.options()).describe();
      case "step" ->
          Json.of("numbers", ServedChain.of(request.options()).step(request.bytes("numbers")));
      case "pipes" -> {
        StepPipes.open(Path.of(request.text("requests")), Path.of(request.text("replies")));
        yield Json.of();
      }
      case "status" -> status();
      default -> throw new IllegalArgumentException("There is no op '" + request.text("op") + "'.");
    };
  }

  private Map<String, @Nullable Object> run() throws IOException {
    BuiltIn operation = Operations.create(request.text("operation"));
    Map<String, Object> options = request.options();
    if (options.containsKey(OUT) || !needsFolder(operation)) {
      return run(operation, options, UnaryOperator.identity());
    }
    try (ScratchFolder folder = ScratchFolder.create()) {
      options.put(OUT, folder.path().toString());
      String summary = folder.path().resolve("summary.csv").toString();
      return run(operation, options, text -> text.replace(summary, "the result"));
    }
  }

  private static boolean needsFolder(Operation operation) {
    return operation.options().stream()
        .anyMatch(each -> each.required() && each.name().equals(OUT));
  }

  private Map<String, @Nullable Object> run(
      BuiltIn operation, Map<String, Object> options, UnaryOperator<String> tidy)
      throws IOException {
    List<Input> sources = new ArrayList<>();
    GivenTable given = null;
    for (RequestObject source : request.objects("sources")) {
      if (source.has("table")) {
        given = JsonColumns.table(source.objects("table"));
        sources.add(new Input(given));
      } else {
        sources.add(source.has("path") ? path(source) : fit(source).input());
      }
    }
    AnswerCollector collector = new AnswerCollector(monitor, request);
    String failure = null;
    try {
      operation.run(sources, options, collector);
    } catch (IOException | InvalidInputException late) {
      if (!collector.hasResult() || monitor.cancelled()) {
        throw late;
      }
      failure = spelling.spell(late);
    }
    return withFit(collector.answer(given, failure, spelling, tidy), collector.kept(), false);
  }

  private Map<String, @Nullable Object> open() throws IOException {
    RequestObject source = request.object("source");
    AnswerCollector collector = opened(source);
    return withFit(
        collector.answer(null, null, spelling, UnaryOperator.identity()),
        collector.kept(),
        source.has("state"));
  }

  private Map<String, @Nullable Object> withFit(
      Map<String, @Nullable Object> answer, @Nullable FinishedFit fit, boolean restorable)
      throws IOException {
    if (fit != null) {
      if (request.isOn("export")) {
        answer.put("state", FitArchive.pack(fit::writeFiles));
      }
      answer.put("fit", fits.add(fit, restorable || request.isOn("export")));
    }
    return answer;
  }

  private Map<String, @Nullable Object> report() throws IOException {
    StringWriter html = new StringWriter();
    AnswerCollector collector = new AnswerCollector(monitor, request);
    fit(request.object("source")).writeReport(html, request.options(), collector);
    Map<String, @Nullable Object> answer =
        collector.answer(null, null, spelling, UnaryOperator.identity());
    answer.put("html", html.toString());
    return answer;
  }

  private Map<String, @Nullable Object> export() throws IOException {
    RequestObject source = request.object("source");
    byte[] state = FitArchive.pack(fit(source)::writeFiles);
    if (source.has("fit")) {
      fits.exported(source.text("fit"));
    }
    return Json.of("state", state);
  }

  private FinishedFit fit(RequestObject source) throws IOException {
    return source.has("fit")
        ? fits.get(source.text("fit"))
        : Objects.requireNonNull(opened(source).kept());
  }

  private AnswerCollector opened(RequestObject source) throws IOException {
    AnswerCollector collector = new AnswerCollector(monitor, request);
    if (source.has("state")) {
      try (ScratchFolder folder = ScratchFolder.create()) {
        FitArchive.unpack(source.bytes("state"), folder.path());
        FinishedFit.open(new Input(folder.path()), collector);
      }
    } else {
      FinishedFit.open(
          source.has("path") ? path(source) : fits.get(source.text("fit")).input(), collector);
    }
    return collector;
  }

  private static Input path(RequestObject source) {
    return new Input(Path.of(source.text("path")));
  }

  private Object describe(Operation operation) {
    return Json.of(
        "name", operation.name(),
        "description", operation.description().stream().map(spelling::apply).toList(),
        "slots", operation.slots().stream().map(this::describe).toList(),
        "options", operation.options().stream().map(this::describe).toList());
  }

  private Object describe(Operation.Slot slot) {
    return Json.of(
        "label", slot.label(), "help", spelling.apply(slot.help()), "repeats", slot.repeats());
  }

  private Object describe(Option option) {
    return Json.of(
        "name", option.name(),
        "keyword", Spelling.keyword(option.name()),
        "label", option.label(),
        "help", spelling.apply(option.help()),
        "type", option.type().name().toLowerCase(Locale.ROOT),
        "shape", option.shape().name().toLowerCase(Locale.ROOT),
        "required", option.required() && !option.name().equals(OUT),
        "default", option.defaultValue().orElse(null));
  }

  private Map<String, @Nullable Object> status() {
    Runtime runtime = Runtime.getRuntime();
    runtime.gc();
    return Json.of("fits", fits.size(), "heap", runtime.totalMemory() - runtime.freeMemory());
  }
}
