package org.volens.internal.sampler.lattice;

import java.util.List;
import org.volens.internal.model.ParameterSpace;
import org.volens.internal.model.PriorLaw;

/**
 * Coordinates z in which proposals are made: each free parameter, mapped to the whole real line.
 */
public class Parameterisation {
  /** A theta, with the log prior density of its coordinates. */
  @SuppressWarnings("ArrayRecordComponent")
  record Point(double[] theta, double logPrior) {}

  final ParameterSpace space;

  Parameterisation(ParameterSpace space) {
    this.space = space;
  }

  Point point(double[] z) {
    double[] theta = space.fromLine(z);
    return new Point(theta, space.logPriorOnLine(theta));
  }

  double[] coordinates(double[] theta) {
    return space.toLine(theta);
  }

  /** The coordinates whose posterior may have a long tail on the side away from 0. */
  int[] longTails() {
    return new int[0];
  }

  /** Ways to describe the curve along which the posterior may lie; empty if it has none. */
  List<Bend.Ridge> ridges() {
    return List.of();
  }

  /** What an approximate likelihood's error is regressed on. */
  double[] regressors(double[] theta) {
    return theta;
  }

  /** A first guess at the posterior sd of coordinate k. */
  double roughSd(int k) {
    PriorLaw law = space.law(space.freeIndex(k));
    double priorSd = (law.toLine(law.quantile(0.84)) - law.toLine(law.quantile(0.16))) / 2;
    return priorSd > 0 ? Math.min(0.5, priorSd / 2) : 0.5;
  }
}
