package org.volens.internal.sampler.lattice;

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
    double[] theta = theta(z);
    double logPrior = 0;
    for (int k = 0; k < z.length; k++) {
      logPrior += space.law(space.freeIndex(k)).logDensityOnLine(theta[space.freeIndex(k)]);
    }
    return new Point(theta, logPrior);
  }

  /** The theta whose free parameters each lie at this place on their own line. */
  final double[] theta(double[] line) {
    double[] theta = space.newTheta();
    for (int k = 0; k < line.length; k++) {
      theta[space.freeIndex(k)] = space.law(space.freeIndex(k)).fromLine(line[k]);
    }
    return theta;
  }

  double[] coordinates(double[] theta) {
    double[] z = new double[space.freeCount()];
    for (int k = 0; k < z.length; k++) {
      z[k] = space.law(space.freeIndex(k)).toLine(theta[space.freeIndex(k)]);
    }
    return z;
  }

  /** The coordinates whose posterior may have a long tail on the side away from 0. */
  int[] longTails() {
    return new int[0];
  }

  /** A first guess at the posterior sd of coordinate k. */
  double roughSd(int k) {
    PriorLaw law = space.law(space.freeIndex(k));
    double priorSd = (law.toLine(law.quantile(0.84)) - law.toLine(law.quantile(0.16))) / 2;
    return priorSd > 0 ? Math.min(0.5, priorSd / 2) : 0.5;
  }
}
