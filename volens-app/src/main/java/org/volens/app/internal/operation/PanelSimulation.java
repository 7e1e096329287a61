package org.volens.app.internal.operation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.volens.InvalidInputException;
import org.volens.app.Result;
import org.volens.internal.factor.model.FactorNames;
import org.volens.internal.factor.model.FactorSetting;
import org.volens.internal.factor.model.FactorSimulator;
import org.volens.internal.factor.result.FittedSetting;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.CsvOutput;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.options.Key;

/** What {@code simulate} does for the factor model. */
final class PanelSimulation {
  static final Key<List<String>> ASSETS =
      Key.texts("assets", "NAME", "Draw from the factor model, for these assets or for this many.");
  static final Key<Integer> FACTORS =
      Key.integer("factors", "N", "Its factors. Default: 1, or as many as --fix names.");
  static final Key<String> LIKE =
      Key.path(
          "like",
          "DIR",
          "Instead, draw at the posterior means of a saved fit, with its dates, seasons and regressors.");
  static final List<Key<?>> KEYS = List.of(ASSETS, FACTORS, LIKE);

  private PanelSimulation() {}

  static boolean isAsked(Call call) {
    return KEYS.stream().anyMatch(call.values::has);
  }

  static Result run(Call call, Map<String, Double> given, int steps, boolean path)
      throws IOException {
    FactorSetting setting =
        (call.values.has(LIKE) ? fitted(call) : typical(call, given)).with(given);
    call.requireRoom(steps, setting.assets().size() + (path ? setting.processes().size() : 0));
    long seed = call.seed();
    FactorSimulator simulated = setting.simulate(steps, seed);
    call.note(
        "Simulated %s assets with %s; seed %s. --json lists the parameters."
            .formatted(
                setting.assets().size(),
                setting.factors() == 1 ? "1 factor" : setting.factors() + " factors",
                seed));
    call.table("series", table -> write(setting, simulated, path, table));
    return call.answer(
        out -> write(setting, simulated, path, new CsvOutput(out)),
        json -> {
          json.text("model", "factor").integer("seed", seed).texts("assets", setting.assets());
          json.integer("factors", setting.factors()).numbers("parameters", setting.values());
          addColumns(json, "returns", setting.assets(), simulated.returns());
          if (path) {
            addColumns(json, "h", setting.processes(), simulated.logVariances());
          }
        },
        List.of());
  }

  private static FactorSetting fitted(Call call) {
    if (call.values.has(ASSETS) || call.values.has(FACTORS)) {
      throw new InvalidInputException(
          "«--like» takes the assets and the factors from the fit. Leave out «--assets» and «--factors».");
    }
    SavedFactorFit saved = SavedFactorFit.open(Path.of(call.values.get(LIKE)));
    if (!saved.reliable()) {
      call.note("That fit failed its checks, so its parameters may be off.");
    }
    return FittedSetting.of(saved.fit());
  }

  private static FactorSetting typical(Call call, Map<String, Double> given) {
    if (!call.values.has(ASSETS)) {
      throw new InvalidInputException(
          "«--factors» needs assets to move. Add «--assets» with their number or their names.");
    }
    int factors = call.values.get(FACTORS.byDefault(FactorSetting.factorsIn(given.keySet())));
    List<String> assets = call.values.get(ASSETS).stream().map(String::strip).toList();
    if (assets.size() == 1 && assets.get(0).matches("-?\\d{1,18}")) {
      long count = Long.parseLong(assets.get(0));
      FactorSetting.requireSize(count, factors);
      assets = IntStream.rangeClosed(1, (int) count).mapToObj(i -> "asset" + i).toList();
    }
    return FactorSetting.typical(assets, factors);
  }

  private static void addColumns(
      JsonOutput json, String field, List<String> names, double[][] columns) throws IOException {
    json.object(field);
    for (int k = 0; k < columns.length; k++) {
      json.numbers(names.get(k), columns[k]);
    }
    json.end();
  }

  private static void write(
      FactorSetting setting, FactorSimulator simulated, boolean path, TableOutput table)
      throws IOException {
    List<String> names = new ArrayList<>(setting.assets());
    List<double[]> columns = new ArrayList<>(List.of(simulated.returns()));
    if (path) {
      setting.processes().forEach(process -> names.add(FactorNames.of("h", process)));
      columns.addAll(List.of(simulated.logVariances()));
    }
    SimulateOperation.write(names, columns, table);
  }
}
