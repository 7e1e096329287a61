package org.volens.internal.model;

import java.util.List;
import org.volens.Notice;
import org.volens.internal.part.Part;

/** A model with its data and priors, built in or a user's own: what a sampler is asked to fit. */
public interface Specification {
  /** What messages call it, such as "the model sv-t". */
  String name();

  /** In the order of their slices of theta. Terms without a column are left out. */
  List<Part> parts();

  ParameterSpace space();

  /** What was done with awkward data, and why they cannot give a trustworthy fit. */
  List<Notice> notices();
}
