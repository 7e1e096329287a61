package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.volens.internal.experiment.Experiment;
import org.volens.internal.experiment.Outcome;
import org.volens.internal.experiment.Outcome.Quantity;
import org.volens.io.internal.Figures;
import org.volens.io.internal.JsonOutput;

/** The results of {@code efficiency}, as text or JSON. */
final class EfficiencyTables {
  /** The name of each acceptance rate, with its heading. */
  private static final List<Map.Entry<String, String>> RATES =
      List.of(
          Map.entry("acceptance_gamma", "gamma"),
          Map.entry("acceptance_c_eta", "(c, eta)"),
          Map.entry("acceptance_centred", "centred"),
          Map.entry("acceptance_ensemble_gamma", "ensemble gamma"),
          Map.entry("acceptance_ensemble_eta", "ensemble eta"),
          Map.entry("acceptance_rate", "lattice"),
          Map.entry("acceptance_walk", "walk"),
          Map.entry("acceptance_independent", "independent"),
          Map.entry("acceptance_non_centred", "non-centred"));

  private EfficiencyTables() {}

  static void write(List<Outcome> outcomes, JsonOutput json) throws IOException {
    json.array("results");
    for (Outcome outcome : outcomes) {
      json.element().text("sampler", outcome.options().samplerSpec().label());
      if (outcome.hasPools()) {
        json.integer("pool_x", outcome.options().paperSettings().poolX());
        json.integer("pool_eta", outcome.options().paperSettings().poolEta());
      }
      json.integer("iterations", outcome.iterations());
      json.number("seconds_per_iteration", outcome.secondsPerIteration()).object("parameters");
      for (Quantity quantity : outcome.quantities()) {
        json.object(quantity.name())
            .number("mean", quantity.mean().value())
            .number("se", quantity.mean().standardError())
            .number("autocorrelation_time", quantity.autocorrelationTime())
            .number("seconds_per_effective_draw", outcome.cost(quantity))
            .end();
      }
      json.end().numbers("diagnostics", outcome.diagnostics()).end();
    }
    json.end();
  }

  static String text(List<Outcome> outcomes) {
    return """

        c = mu, gamma = log((1 + phi) / (1 - phi)), eta = log sigma^2. %s runs each, less 10%% burn-in.

        Autocorrelation time (ACT), and ACT x time: the CPU milliseconds that one independent draw costs
        %s
        Posterior means, with standard errors from the spread of the runs
        %s
        Acceptance rates
        %s"""
        .formatted(Experiment.RUNS, times(outcomes), means(outcomes), rates(outcomes));
  }

  private static TextTable times(List<Outcome> outcomes) {
    List<String> head = new ArrayList<>(List.of("sampler", "iterations", "ms each"));
    outcomes.get(0).quantities().forEach(quantity -> head.add("ACT " + quantity.name()));
    outcomes.get(0).quantities().forEach(quantity -> head.add("ms " + quantity.name()));
    TextTable table = new TextTable(1).row(head);
    for (Outcome outcome : outcomes) {
      List<String> row =
          new ArrayList<>(List.of(outcome.label(), Figures.count(outcome.iterations())));
      row.add(Figures.significant(1000 * outcome.secondsPerIteration(), 2));
      outcome
          .quantities()
          .forEach(quantity -> row.add(Figures.fixed(quantity.autocorrelationTime(), 1)));
      outcome
          .quantities()
          .forEach(quantity -> row.add(Figures.significant(1000 * outcome.cost(quantity), 2)));
      table.row(row);
    }
    return table;
  }

  private static TextTable means(List<Outcome> outcomes) {
    List<String> head = new ArrayList<>(List.of("sampler"));
    outcomes.get(0).quantities().forEach(quantity -> head.addAll(List.of(quantity.name(), "se")));
    TextTable table = new TextTable(1).row(head);
    for (Outcome outcome : outcomes) {
      List<String> row = new ArrayList<>(List.of(outcome.label()));
      for (Quantity quantity : outcome.quantities()) {
        row.add(Figures.fixed(quantity.mean().value(), 4));
        row.add(Figures.fixed(quantity.mean().standardError(), 4));
      }
      table.row(row);
    }
    return table;
  }

  private static TextTable rates(List<Outcome> outcomes) {
    List<String> head = new ArrayList<>(List.of("sampler"));
    List<String> names = new ArrayList<>();
    for (Map.Entry<String, String> rate : RATES) {
      if (outcomes.stream().anyMatch(outcome -> outcome.diagnostics().containsKey(rate.getKey()))) {
        names.add(rate.getKey());
        head.add(rate.getValue());
      }
    }
    TextTable table = new TextTable(1).row(head);
    for (Outcome outcome : outcomes) {
      List<String> row = new ArrayList<>(List.of(outcome.label()));
      for (String name : names) {
        Double rate = outcome.diagnostics().get(name);
        row.add(rate == null ? "" : Figures.fixed(rate, 2));
      }
      table.row(row);
    }
    return table;
  }

  /** Each warning once, after the settings that gave it. */
  static List<String> warnings(List<Outcome> outcomes) {
    SharedWarnings shared = new SharedWarnings();
    outcomes.forEach(outcome -> shared.add(outcome.label(), outcome.warnings()));
    return shared.warnings(true);
  }
}
