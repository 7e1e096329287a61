package org.volens.internal.sampler.interweave;

import org.volens.internal.model.Problem;
import org.volens.internal.model.Specification;
import org.volens.internal.part.Autoregression;
import org.volens.internal.part.Composition;
import org.volens.internal.part.Jumps;
import org.volens.internal.part.NormalInnovations;
import org.volens.internal.part.NormalReturns;
import org.volens.internal.part.StudentReturns;

/** The compositions that the paper's schemes are written for, by where their heavy tails are. */
public enum HeavyTails {
  NONE,
  RETURNS,
  INNOVATIONS;

  public Composition model() {
    return new Composition(
        Autoregression.PART,
        this == RETURNS ? StudentReturns.LAW : NormalReturns.LAW,
        this == INNOVATIONS ? Jumps.LAW : NormalInnovations.LAW);
  }

  /** Whether the specification has this composition's parts, and no others. */
  public boolean describes(Specification specification) {
    return model().parts().equals(specification.parts());
  }

  /** For a problem that has been accepted. */
  public static HeavyTails of(Problem problem) {
    for (HeavyTails tails : values()) {
      if (tails.describes(problem)) {
        return tails;
      }
    }
    throw new IllegalArgumentException("The paper has no scheme for " + problem.name());
  }
}
