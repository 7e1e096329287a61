package org.volens;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.volens.internal.model.Problem;
import org.volens.internal.part.Autoregression;

/** Fits several models to one series, each with the priors that apply to it. */
final class Comparer {
  private Comparer() {}

  static Comparison compare(
      Series series, List<ModelSpec> models, FitOptions options, Monitor monitor) {
    if (models.isEmpty() || options.samplerSpec() != Sampler.LATTICE) {
      throw new InvalidInputException(
          "A comparison needs at least one model, and the sampler lattice, which gives marginal likelihoods.");
    }
    requireUsable(series, models, options);
    List<String> labels = new ArrayList<>();
    List<Posterior> fits = new ArrayList<>();
    for (ModelSpec model : new LinkedHashSet<>(models)) {
      labels.add(model.label());
      fits.add(Volens.fit(series, optionsFor(model, options), named(model.label(), monitor)));
    }
    FitOptions plain = optionsFor(FitOptions.defaults().modelSpec(), options);
    FitOptions constant =
        plain.withPriorOverrides(Autoregression.standingStill(plain.priorOverrides()));
    labels.add(Comparison.CONSTANT);
    fits.add(Volens.fit(series, constant, named(Comparison.CONSTANT, monitor)));
    return new Comparison(labels, fits);
  }

  /** A fault in the last model's priors must not cost the fits of all the others. */
  private static void requireUsable(Series series, List<ModelSpec> models, FitOptions options) {
    Set<String> unused = new LinkedHashSet<>(options.priorOverrides().keySet());
    for (ModelSpec model : models) {
      FitOptions own = optionsFor(model, options);
      Problem.of(series, own);
      unused.removeAll(own.priorOverrides().keySet());
    }
    if (!unused.isEmpty()) {
      throw new InvalidInputException(
          "None of the models has the parameter %s. Leave it out, or add a model that has it."
              .formatted(unused.iterator().next()));
    }
  }

  /** Without the priors that belong to other models' parts. */
  private static FitOptions optionsFor(ModelSpec model, FitOptions options) {
    Map<String, Prior> own = new LinkedHashMap<>(options.priorOverrides());
    for (ModelSpec other : ModelSpec.all()) {
      own.keySet()
          .removeIf(
              name -> other.parameters().contains(name) && !model.parameters().contains(name));
    }
    return options.withModel(model).withPriorOverrides(own);
  }

  private static Monitor named(String label, Monitor monitor) {
    return new Monitor() {
      @Override
      public void progress(String stage, double share) {
        monitor.progress(label + ": " + stage, share);
      }

      @Override
      public boolean cancelled() {
        return monitor.cancelled();
      }
    };
  }
}
