package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.volens.FitOptions;
import org.volens.ModelSpec;
import org.volens.Simulation;
import org.volens.Volens;
import org.volens.app.Result;
import org.volens.internal.part.Composition;
import org.volens.io.internal.CsvOutput;
import org.volens.io.internal.Figures;
import org.volens.io.internal.options.Conversions;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;

final class SimulateOperation extends BuiltIn {

  private static final Key<String> MODEL =
      FitTable.MODEL.byDefault(FitOptions.defaults().modelSpec().label());
  private static final Key<Integer> STEPS =
      Key.integer("steps", "N", "The number of returns.").byDefault(1000);
  private static final Key<Map<String, String>> FIX =
      Key.pairs(
              "fix",
              "NAME=VALUE",
              "Set a parameter. The others are like a share's daily returns in percent, and are printed. A mean takes intercept, ar1, ar2...",
              "phi=0.98")
          .byDefault(Map.of());
  private static final Key<Boolean> PATH =
      Key.toggle("path", "Add the true log-variance, as the column h.");

  SimulateOperation() {
    super("simulate", List.of(), "Print returns drawn from a model, as CSV that fit reads.");
  }

  @Override
  List<Key<?>> keys() {
    return List.of(MODEL, STEPS, FIX, PATH, FitTable.SEED);
  }

  @Override
  Result run(Call call) throws IOException {
    ModelSpec model = ModelSpec.parse(call.values.get(MODEL));
    Map<String, Double> parameters = new LinkedHashMap<>(model.typicalValues());
    Map<String, Double> given = Conversions.numbers(FIX, call.values.get(FIX));
    for (String stated : given.keySet()) {
      String name = Composition.of(model).parameterFor(stated);
      if (!name.equals(stated)) {
        parameters.remove(name);
      }
    }
    parameters.putAll(given);
    long seed = call.seed();
    Simulation simulation = Volens.simulate(model, parameters, call.values.get(STEPS), seed);

    StringJoiner setting = new StringJoiner(", ");
    parameters.forEach((name, value) -> setting.add(name + "=" + Figures.exact(value)));
    call.note("Simulated " + model.label() + " with " + setting + "; seed " + seed + ".");
    boolean path = call.values.isOn(PATH);
    return call.answer(
        out -> write(simulation, path, new CsvOutput(out)),
        json -> {
          json.text("model", model.label())
              .integer("seed", seed)
              .numbers("parameters", parameters)
              .numbers("returns", simulation.observations());
          if (path) {
            json.numbers("h", simulation.states());
          }
        },
        List.of(),
        null);
  }

  private static void write(Simulation simulation, boolean path, CsvOutput csv) throws IOException {
    csv.row(path ? List.of("t", "return", "h") : List.of("t", "return"));
    double[] returns = simulation.observations();
    double[] states = simulation.states();
    for (int t = 0; t < returns.length; t++) {
      csv.integer(t + 1L).number(returns[t]);
      if (path) {
        csv.number(states[t]);
      }
      csv.endRow();
    }
    csv.flush();
  }
}
