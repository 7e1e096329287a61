package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.Panel;
import org.volens.internal.factor.panel.OpenSteps;
import org.volens.internal.factor.panel.Preparation;
import org.volens.io.Origin;
import org.volens.io.ReadOptions;
import org.volens.io.internal.Figures;
import org.volens.io.internal.many.ReadPanel;
import org.volens.io.internal.options.FactorTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.read.GivenTable;

/** A panel as an operation got it, from files, folders, a stream or memory. */
record PanelInput(List<Input> sources, ReadOptions options, ReadPanel reading) {
  /** Reads all of a call's sources, by its own options. */
  static PanelInput read(Call call) throws IOException {
    return read(call.sources, ReadOptions.defaults(), call);
  }

  /** Reads by the base options as the call changes them, and says what to check. */
  static PanelInput read(List<Input> sources, ReadOptions base, Call call) throws IOException {
    ReadOptions options = ReadTable.PANEL.apply(base, call.values);
    ReadPanel reading =
        sources.size() == 1 && sources.get(0).content() instanceof Panel panel
            ? given(panel, call)
            : ReadPanel.of(
                Input.files(sources), Input.pipedAmong(sources).piped(), options, Monitor.NONE);
    if (sources.get(0).content() instanceof GivenTable given && reading.givenRows().length > 0) {
      Panel read = reading.panel();
      given.remember(read.series(read.assets().get(0)), reading.givenRows());
    }
    call.note(reading.description());
    call.warn(reading.warnings());
    return new PanelInput(sources, options, reading);
  }

  private static ReadPanel given(Panel panel, Call call) {
    for (Key<?> key : ReadTable.PANEL.keys()) {
      if (call.values.has(key)) {
        throw new InvalidInputException(
            "%s would have no effect on a panel in memory. Leave it out, or give a file."
                .formatted(key.mention()));
      }
    }
    String description =
        "Given %s series on %s steps."
            .formatted(Figures.count(panel.assets().size()), Figures.count(panel.steps()));
    return new ReadPanel(panel, description, Map.of(), List.of(), new int[0]);
  }

  Panel panel() {
    return reading.panel();
  }

  /** The call's options of the model, whose leaders must be series that were read. */
  FactorOptions factorOptions(Call call) {
    FactorOptions asked = FactorTable.asked(call.values, panel().assets());
    if (Preparation.isDynamic(asked.fit())) {
      PanelFlags.refuseThoseOfASampler(call);
    }
    for (String leader : asked.leaders()) {
      if (reading.unread().containsKey(leader)) {
        throw new InvalidInputException(
            "The leader '%s' cannot be read: %s".formatted(leader, reading.unread().get(leader)));
      }
    }
    return asked;
  }

  /** Tells an undated table in memory which of its rows the fit kept as steps. */
  void locateSteps(FactorFit fit) {
    int[] rows = reading.givenRows();
    if (rows.length == 0 || !(sources.get(0).content() instanceof GivenTable given)) {
      return;
    }
    if (panel().timeline().isEmpty() && panel().assets().containsAll(fit.assets())) {
      int[] open = OpenSteps.in(panel().select(fit.assets()), fit.options().fit().keepZeros());
      given.remember(
          fit.panel().series(fit.assets().get(0)), Arrays.stream(open).map(t -> rows[t]).toArray());
    }
  }

  /** Where a result came from. The options are the finished fit's, which hold its seed. */
  Origin origin(String operation, FactorOptions fitted, List<String> more) {
    List<String> words = new ArrayList<>(List.of("volens", operation));
    sources.forEach(source -> words.add(source.argument()));
    words.addAll(ReadTable.PANEL.changes(options).words());
    words.addAll(FactorTable.words(fitted));
    words.addAll(more);
    boolean repeatable = sources.stream().noneMatch(source -> source.word().isEmpty());
    return new Origin(
        sources.stream().map(Input::name).collect(Collectors.joining(", ")),
        options,
        reading.description(),
        reading.warnings(),
        repeatable ? String.join(" ", words) : "");
  }
}
