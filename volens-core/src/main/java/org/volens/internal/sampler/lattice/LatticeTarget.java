package org.volens.internal.sampler.lattice;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.volens.internal.model.OwnProblem;
import org.volens.internal.model.ParameterSpace;
import org.volens.internal.model.Problem;
import org.volens.internal.model.Specification;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.PathSum;
import org.volens.internal.pass.Resolution;

/** A model with its data, as the lattice sampler sees it. */
public interface LatticeTarget {
  static LatticeTarget of(Specification specification) {
    return specification instanceof Problem builtIn
        ? new VolatilityTarget(builtIn)
        : new LawTarget((OwnProblem) specification);
  }

  /** What the user should check if no start has a likelihood. */
  String adviceOnFailure();

  /** Further paths to summarise. Each is the state's, plus what a theta gives for every step. */
  default List<UnaryOperator<double[]>> pathShifts() {
    return List.of();
  }

  ParameterSpace space();

  int steps();

  Parameterisation parameterisation();

  /** Groups of thetas to start from. Each group may lead to a mode of its own. */
  List<List<double[]>> starts();

  /** The scratch space of one thread. */
  PathSum pathSum(int worker);

  /** The exact log-likelihoods of a batch, where those of {@link #pathSum} are approximate. */
  default Optional<Likelihoods> exact() {
    return Optional.empty();
  }

  /** Gives a batch's log-likelihoods, in the scratch space of one thread. */
  interface Likelihoods {
    double[] of(int worker, Candidate[] batch, Resolution resolution);
  }

  /** The most threads that the heap has room for. */
  int mostWorkers();

  /** Candidates with a similar value need supports of a similar width. */
  double width(double[] theta);

  /**
   * Says where the posterior is, which may make later path sums cheaper. It also moves the
   * lattices, so estimates before and after differ in their noise.
   */
  void centreOn(double[] theta);
}
