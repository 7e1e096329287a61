package org.volens;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.volens.internal.model.OwnPriors;
import org.volens.internal.part.Composition;
import org.volens.internal.part.StateProcess;
import org.volens.internal.series.Hindcast;
import org.volens.internal.work.Workers;

/** Fits several models to one series, each with the priors that apply to it. */
final class Comparer {
  private Comparer() {}

  static Comparison compare(
      Series series, List<ModelSpec> models, FitOptions options, Monitor monitor) {
    if (models.isEmpty() || !options.samplerSpec().equals(SamplerSpec.LATTICE)) {
      throw new InvalidInputException(
          "A comparison needs at least one model, and the sampler lattice, which gives marginal likelihoods.");
    }
    // A fault in the last model's priors must not cost the fits of all the others.
    Set<String> unused = new LinkedHashSet<>(options.priorOverrides().keySet());
    Map<String, FitOptions> plans = new LinkedHashMap<>();
    for (ModelSpec model : models) {
      FitOptions plan = options.withModel(model);
      plans.put(plan.modelSpec().label(), OwnPriors.of(series, plan, unused));
    }
    if (!unused.isEmpty()) {
      throw new InvalidInputException(
          "None of the models has the parameter %s. Leave it out, or add a model that has it."
              .formatted(unused.iterator().next()));
    }
    FitOptions plain =
        OwnPriors.of(
            series, options.withComponents(1).withModel(FitOptions.defaults().modelSpec()), unused);
    StateProcess process = Composition.of(plain.modelSpec()).process();
    plans.put(
        Comparison.CONSTANT,
        plain.withPriorOverrides(process.constantVolatility(plain.priorOverrides())));
    List<Posterior> fits = new ArrayList<>();
    Map<String, Double> scores = new LinkedHashMap<>();
    plans.forEach(
        (label, plan) -> {
          Fit fit = Volens.fit(series, plan, Workers.named(label, monitor));
          fits.add(fit);
          if (series.measureName().isPresent()) {
            scores.put(label, returnScore(fit));
            FitOptions without = OwnPriors.of(series.withoutMeasure(), plan, unused);
            if (!label.equals(Comparison.CONSTANT)) {
              scores.put(
                  label + Comparison.WITHOUT_MEASURE,
                  returnScore(
                      Volens.fit(series.withoutMeasure(), without, Workers.named(label, monitor))));
            }
          }
        });
    return new Comparison(List.copyOf(plans.keySet()), fits, scores);
  }

  private static double returnScore(Fit fit) {
    return Arrays.stream(Hindcast.of(fit).fairLogDensities())
        .filter(log -> !Double.isNaN(log))
        .sum();
  }
}
