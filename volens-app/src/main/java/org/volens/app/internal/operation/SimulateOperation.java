package org.volens.app.internal.operation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.function.ObjIntConsumer;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.ModelSpec;
import org.volens.Simulation;
import org.volens.Volens;
import org.volens.app.Result;
import org.volens.internal.part.Composition;
import org.volens.internal.part.Measure;
import org.volens.io.SavedFit;
import org.volens.io.internal.CsvOutput;
import org.volens.io.internal.Figures;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.options.Conversions;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.store.FitKind;

final class SimulateOperation extends BuiltIn {

  private static final Key<String> MODEL =
      FitTable.MODEL
          .withHelp("sv, then any of -skew, -t, and one of -leverage or -jumps, in this order.")
          .byDefault(FitOptions.defaults().modelSpec().label());
  private static final int USUAL_STEPS = 1000;
  private static final Key<Integer> STEPS =
      Key.integer(
          "steps",
          "N",
          "The number of returns. Default: 1000, or as many as a series fitted for --like.");
  private static final Key<Map<String, String>> FIX =
      Key.pairs(
              "fix",
              "NAME=VALUE",
              "Set a parameter. The others are like a share's daily returns in percent, and are printed. A mean takes intercept, ar1, ar2...",
              "phi=0.98")
          .byDefault(Map.of());
  private static final Key<Boolean> PATH =
      Key.toggle("path", "Add the true log-variance, as the column h.");

  private static final Key<String> MEASURE =
      Key.text(
          "measure",
          "COLUMN",
          "Add a measure of each step's variance under this name, such as rv, for fit --measure.");
  private static final String USUAL_MEASURE = "rv";

  SimulateOperation() {
    super(
        "simulate",
        List.of(),
        "Print returns drawn from a model, as CSV that fit or factors reads.");
  }

  @Override
  List<Key<?>> keys() {
    return join(
        List.of(MODEL, FitTable.COMPONENTS, STEPS, FIX, PATH, MEASURE, FitTable.SEED),
        PanelSimulation.KEYS);
  }

  @Override
  Result run(Call call) throws IOException {
    Map<String, Double> given = Conversions.numbers(FIX, call.values.get(FIX));
    int steps = call.values.get(STEPS.byDefault(USUAL_STEPS));
    boolean path = call.values.isOn(PATH);
    if (!PanelSimulation.isAsked(call)) {
      return oneSeries(call, given, steps, path);
    }
    if (call.values.has(PanelSimulation.LIKE)) {
      Path folder = Path.of(call.values.get(PanelSimulation.LIKE));
      if (!FitKind.FACTORS.isIn(folder)) {
        SavedFit saved = SavedFit.open(folder);
        PanelFlags.refuse(
            call,
            List.of(
                MODEL,
                FitTable.COMPONENTS,
                MEASURE,
                PanelSimulation.ASSETS,
                PanelSimulation.FACTORS),
            "%s would have no effect, as «--like» takes the model from the fit. Leave it out.");
        OptionalInt asked = call.values.has(STEPS) ? OptionalInt.of(steps) : OptionalInt.empty();
        return SeriesReplication.run(call, saved, given, asked, path);
      }
    }
    PanelFlags.refuse(
        call,
        List.of(MODEL, FitTable.COMPONENTS, MEASURE),
        "%s is for one series, and the factor model has no such choice. Leave it out.");
    return PanelSimulation.run(call, given, steps, path);
  }

  private static Result oneSeries(Call call, Map<String, Double> given, int steps, boolean path)
      throws IOException {
    FitOptions named = FitOptions.defaults().withModel(ModelSpec.parse(call.values.get(MODEL)));
    ModelSpec model =
        (call.values.has(FitTable.COMPONENTS)
                ? named.withComponents(call.values.get(FitTable.COMPONENTS))
                : named)
            .modelSpec();
    if (model.equals(ModelSpec.auto())) {
      throw new InvalidInputException(
          "auto chooses models for data, so there is nothing to draw from. Name one model, such as «--model sv-t-leverage».");
    }
    Map<String, Double> parameters = new LinkedHashMap<>(model.typicalValues());
    for (String stated : given.keySet()) {
      String name = Composition.of(model).parameterFor(stated);
      if (!name.equals(stated)) {
        parameters.remove(name);
      }
    }
    Map<String, Double> ofMeasure = new LinkedHashMap<>();
    Measure.declared().forEach(each -> ofMeasure.put(each.name(), each.typical()));
    if (call.values.has(MEASURE) || !Collections.disjoint(given.keySet(), ofMeasure.keySet())) {
      parameters.putAll(ofMeasure);
    }
    String column = measureColumn(call);
    parameters.putAll(given);
    call.requireRoom(steps, path ? 3 : 2);
    long seed = call.seed();
    Simulation simulation = Volens.simulate(model, parameters, steps, seed);

    StringJoiner setting = new StringJoiner(", ");
    parameters.forEach((name, value) -> setting.add(name + "=" + Figures.exact(value)));
    call.note("Simulated " + model.label() + " with " + setting + "; seed " + seed + ".");
    call.table("series", table -> write(simulation, path, column, table));
    return call.answer(
        out -> write(simulation, path, column, new CsvOutput(out)),
        json -> {
          json.text("model", model.label())
              .integer("seed", seed)
              .numbers("parameters", parameters)
              .numbers("returns", simulation.observations());
          if (path) {
            json.numbers("h", simulation.states());
          }
          if (simulation.measure().isPresent()) {
            json.object("measure")
                .text("name", column)
                .numbers("values", simulation.measure().get())
                .end();
          }
        },
        List.of());
  }

  private static String measureColumn(Call call) {
    String name = call.values.get(MEASURE.byDefault(USUAL_MEASURE)).strip();
    if (!name.matches("(?i)(?!(t|return|h|range|auto|none)$)\\p{L}.*")) {
      throw new InvalidInputException(
          "«--measure» names a new column of variances here, and fit would not find one called '%s'. Give a name such as %s."
              .formatted(name, USUAL_MEASURE));
    }
    return name;
  }

  private static void write(Simulation simulation, boolean path, String measure, TableOutput csv)
      throws IOException {
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("return", simulation.observations());
    if (path) {
      columns.put("h", simulation.states());
    }
    simulation.measure().ifPresent(values -> columns.put(measure, values));
    write(List.copyOf(columns.keySet()), List.copyOf(columns.values()), csv);
  }

  static void write(List<String> names, List<double[]> columns, TableOutput csv)
      throws IOException {
    write(Headers.counter(names), (row, t) -> row.integer(t + 1L), names, columns, csv);
  }

  /** The first column says which step a row is. */
  static void write(
      String first,
      ObjIntConsumer<TableOutput> firstCell,
      List<String> names,
      List<double[]> columns,
      TableOutput csv)
      throws IOException {
    csv.row(Headers.distinct(List.of(first), names));
    for (int t = 0; t < columns.get(0).length; t++) {
      firstCell.accept(csv, t);
      for (double[] column : columns) {
        csv.number(column[t]);
      }
      csv.endRow();
    }
    csv.flush();
  }
}
