package org.volens.internal.sampler.lattice;

import java.util.List;
import java.util.function.UnaryOperator;
import org.volens.Notice;
import org.volens.internal.model.ParameterSpace;
import org.volens.internal.pass.PathSum;
import org.volens.internal.pass.Resolution;

/** A model with its data, as the lattice sampler sees it. */
public interface Target {
  /** What the user should check if no start has a likelihood. */
  String adviceOnFailure();

  /** What the tuned lattice says against the fit, beyond its edge mass. */
  default List<Notice> doubtsAbout(Resolution tuned) {
    return List.of();
  }

  /** Further paths to summarise. Each is the state's, plus what a theta gives for every step. */
  default List<UnaryOperator<double[]>> pathShifts() {
    return List.of();
  }

  ParameterSpace space();

  int steps();

  Chart chart();

  /** Groups of thetas to start from. Each group may lead to a mode of its own. */
  List<List<double[]>> starts();

  /** The scratch space of one thread. */
  PathSum pathSum(int worker);

  /** The most threads that the heap has room for. */
  int mostWorkers();

  /** Candidates with a similar value need similar windows. */
  double width(double[] theta);

  /**
   * Says where the posterior is, which may make later path sums cheaper. It changes their shifts.
   */
  void centreOn(double[] theta);
}
