package org.volens.io.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.volens.ParameterSummary;
import org.volens.factor.FactorFit;
import org.volens.io.internal.Figures;
import org.volens.io.internal.FitFacts;

/** The exact model: its chains, and the posterior of its parameters. */
record SampledInference(FactorFit fit) implements Inference {
  private static final int MOST_LISTED_PARAMETERS = 1500;
  private static final int TRACES = 3;

  @Override
  public Reading reading() {
    return new Reading(
        "Factor model",
        "These are posterior means.",
        "Each estimate draws on the whole panel, later returns included.",
        "A loading is the asset's return when the factor moves by 1, which is one standard deviation at its long-run level."
            + (fit.factors() > 1
                ? " A leader's loadings on later factors are fixed at zero, and blank. Other leaders would give other loadings, but much the same correlations."
                : ""),
        "its long-run level",
        true);
  }

  @Override
  public String soundness() {
    return Verdict.agreement(fit.parameters());
  }

  @Override
  public String choice() {
    return fit.choice().orElse("The number of factors and their leaders were given.");
  }

  @Override
  public void addChecks(Page page) {
    List<ParameterSummary> slowestFirst =
        fit.parameters().stream()
            .sorted(Comparator.comparingDouble(each -> Math.min(each.essBulk(), each.essTail())))
            .toList();
    page.section("Did the sampler converge?");
    page.grid(
        slowestFirst.stream()
            .limit(TRACES)
            .map(parameter -> ParameterCharts.trace(fit.draws(), parameter.name()))
            .toList());
    page.note(
        "These parameters have the fewest effective draws. Each colour is one of the first four chains. Sound chains overlap without drifting.");
    int count = slowestFirst.size();
    boolean all = count <= MOST_LISTED_PARAMETERS;
    page.foldedTable(
        all
            ? "All " + Figures.count(count) + " parameters"
            : "The %s of the %s parameters that have the fewest effective draws"
                .formatted(Figures.count(MOST_LISTED_PARAMETERS), Figures.count(count)),
        FitFacts.PARAMETER_HEADER,
        (all ? fit.parameters() : slowestFirst.subList(0, MOST_LISTED_PARAMETERS))
            .stream().map(FitFacts::row).toList());
  }

  @Override
  public void addMethod(Map<String, String> facts) {
    facts.put(
        "Sampler",
        "%s chains of %s draws, seed %s"
            .formatted(
                fit.draws().chains(),
                Figures.count(fit.draws().drawsPerChain()),
                fit.options().fit().seed().orElseThrow()));
    FitReport.addDiagnostics(facts, fit.diagnostics());
  }
}
