package org.volens.internal.part;

import java.util.List;
import org.volens.Priors;

/**
 * One piece of a model. It declares its parameters, and reads their values from its own slice of
 * theta, which starts at the place that its methods call {@code first}.
 */
public interface Part {
  /** Its parameters in the order of its slice, with this preset's priors. */
  List<ParameterSpec> parameters(Priors preset);

  /** What it adds, to follow "with": "heavy tails". Empty for the plainest choice. */
  default List<String> features() {
    return List.of();
  }

  /** The parameters of all the parts, in the order of theta. */
  static List<ParameterSpec> declared(List<Part> parts, Priors preset) {
    return parts.stream().flatMap(part -> part.parameters(preset).stream()).toList();
  }
}
