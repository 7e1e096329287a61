package org.volens.internal.model;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.volens.FitOptions;
import org.volens.Prior;
import org.volens.Series;
import org.volens.internal.part.ParameterSpec;
import org.volens.internal.part.Part;

/** Shares a user's priors out among several models. */
public final class OwnPriors {
  private OwnPriors() {}

  /**
   * The options with only those priors whose parameter their model has on this series. It checks
   * them, and removes their names from {@code unused}.
   */
  public static FitOptions of(Series series, FitOptions options, Set<String> unused) {
    FitOptions own = options.withoutPriorOverrides();
    Set<String> names = new HashSet<>();
    for (ParameterSpec declared : Part.declared(Problem.parts(series, own), options.priors())) {
      names.add(declared.name());
      declared.squareName().ifPresent(names::add);
    }
    for (Map.Entry<String, Prior> prior : options.priorOverrides().entrySet()) {
      own = names.contains(prior.getKey()) ? own.withPrior(prior.getKey(), prior.getValue()) : own;
    }
    Problem.of(series, own);
    unused.removeAll(names);
    return own;
  }
}
