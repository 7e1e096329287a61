package org.volens.internal.sampler.lattice;

import java.util.ArrayList;
import java.util.List;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.OwnProblem;
import org.volens.internal.model.ParameterSpace;
import org.volens.internal.pass.LawPass;
import org.volens.internal.pass.PathSum;

/** A user's own model, whose paths are summed from its laws. */
public final class LawTarget implements LatticeTarget {
  private static final int START_GROUPS = 3;

  private final ParameterSpace space;
  private final int steps;
  private final PathSum pass;

  public LawTarget(OwnProblem problem) {
    space = problem.space();
    steps = problem.y().length;
    pass = new LawPass(theta -> problem.model().laws(space.named(theta)), problem.y());
  }

  /** Points in the bulk of the prior, and points near the origin in case the prior is vague. */
  @Override
  public List<List<double[]>> starts() {
    RandomStream random = new RandomStream(0);
    List<List<double[]>> groups = new ArrayList<>();
    for (int g = 0; g < START_GROUPS; g++) {
      List<double[]> group = new ArrayList<>();
      for (int i = 0; i < PathSum.BATCH; i++) {
        double[] theta = space.newTheta();
        for (int k = 0; k < space.freeCount(); k++) {
          int index = space.freeIndex(k);
          theta[index] =
              g == 0
                  ? space.law(index).fromLine(random.nextGaussian())
                  : space.law(index).quantile(0.1 + 0.8 * random.nextDouble());
        }
        group.add(theta);
      }
      groups.add(group);
    }
    return groups;
  }

  @Override
  public String adviceOnFailure() {
    return "Check that the model's laws are possible (an sd above 0, more than 2 degrees of freedom), that they allow every observation, and that the priors suit the data's scale.";
  }

  @Override
  public ParameterSpace space() {
    return space;
  }

  @Override
  public int steps() {
    return steps;
  }

  @Override
  public Parameterisation parameterisation() {
    return new Parameterisation(space);
  }

  @Override
  public PathSum pathSum(int worker) {
    return pass;
  }

  @Override
  public int mostWorkers() {
    return Integer.MAX_VALUE;
  }

  @Override
  public double width(double[] theta) {
    return 0;
  }

  @Override
  public void centreOn(double[] theta) {
    // Its supports follow the mass, and need no centre.
  }
}
