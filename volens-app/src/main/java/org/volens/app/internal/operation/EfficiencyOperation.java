package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.List;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.ModelSpec;
import org.volens.SamplerSpec;
import org.volens.Series;
import org.volens.app.Result;
import org.volens.internal.experiment.Experiment;
import org.volens.internal.experiment.Outcome;
import org.volens.internal.notice.Warnings;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.options.Values;
import org.volens.io.internal.store.FitJson;

final class EfficiencyOperation extends BuiltIn {

  private static final Key<Integer> ITERATIONS =
      Key.integer(
              "iterations",
              "N",
              "The length of each run of ens1 (50, 10). The others get about as much work.")
          .byDefault(1000);
  private static final Key<List<String>> SAMPLERS =
      Key.texts(
              "samplers",
              "SAMPLER",
              "With --model, the default leaves out those that cannot fit it.")
          .byDefault(List.of("kf", "ens1", "ens2", "lattice", "pmmh", "pgas"));
  private static final Key<String> MODEL =
      Key.text("model", "MODEL", "As for fit, but not auto.").byDefault("sv");
  private static final Key<List<Integer>> POOLS_X =
      Key.integers("pool-x", "N", "Pool sizes for the latent state.")
          .byDefault(List.of(10, 30, 50, 70));
  private static final Key<List<Integer>> POOLS_ETA =
      Key.integers("pool-eta", "N", "Pool sizes for log sigma^2.")
          .byDefault(List.of(1, 10, 30, 50));
  private static final Key<Integer> THREADS =
      FitTable.THREADS.withHelp(
          "Settings measured at once, each on one thread. Default: all cores.");

  EfficiencyOperation() {
    super("efficiency", List.of(FILE), "Compare the samplers, as Shestopaloff and Neal do.");
  }

  @Override
  List<Key<?>> keys() {
    return join(
        List.of(MODEL, ITERATIONS, SAMPLERS, POOLS_X, POOLS_ETA),
        FitTable.TUNING.keys(),
        List.of(THREADS, FitTable.SEED),
        FitTable.TERMS.keys(),
        ReadTable.ALL.keys());
  }

  @Override
  Result run(Call call) throws IOException {
    Values values = call.values;
    FitOptions tuned =
        FitTable.TUNING
            .apply(FitTable.asked(FitTable.TERMS, values), values)
            .withModel(ModelSpec.parse(values.get(MODEL)));
    FitOptions base = values.has(THREADS) ? tuned.withThreads(values.get(THREADS)) : tuned;
    List<SamplerSpec> samplers = values.get(SAMPLERS).stream().map(SamplerSpec::parse).toList();
    long seed = call.seed();
    Series series = call.read().series();
    if (series.measureName().isPresent()) {
      throw new InvalidInputException(
          "efficiency compares the samplers on the returns alone, as the paper's take no measure. Leave out «--measure».");
    }
    Experiment experiment = new Experiment(series, base, values.get(ITERATIONS));
    if (values.has(MODEL) && !values.has(SAMPLERS)) {
      samplers = samplers.stream().filter(experiment::canRun).toList();
    }
    List<FitOptions> grid =
        Experiment.grid(base, samplers, values.get(POOLS_X), values.get(POOLS_ETA));
    List<Outcome> outcomes = experiment.run(grid, seed, base.threads(), call.monitor());

    List<String> warnings =
        Warnings.join(experiment.warnings(), EfficiencyTables.warnings(outcomes));
    String title =
        TextTable.line(series.name() + ": " + FitFacts.describe(series) + "; seed " + seed);
    return call.answer(
        out -> out.write(title + EfficiencyTables.text(outcomes)),
        json -> {
          FitJson.writeSeries(series, json);
          EfficiencyTables.write(
              outcomes,
              json.text("model", base.modelSpec().label())
                  .integer("seed", seed)
                  .integer("runs", Experiment.RUNS));
          json.warnings(call.warningsAnd(warnings));
        },
        warnings);
  }
}
