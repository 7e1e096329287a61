package org.volens.internal.sampler.interweave;

import static org.volens.internal.sampler.interweave.Coordinates.ETA;
import static org.volens.internal.sampler.interweave.Coordinates.TAIL;

import org.volens.internal.model.ParameterSpace;
import org.volens.internal.model.PriorLaw;

/**
 * Updates nu_h and sigma together. A path pins down the scale of its t innovations, sigma sqrt(1 -
 * 2 / nu_h), far better than either, so sigma follows nu_h to keep that scale. On the coordinates
 * this is a shear, with Jacobian 1.
 */
final class RidgeMove {
  private final PriorLaw sigmaPrior;
  private final Metropolis tail;

  RidgeMove(ParameterSpace space, boolean learning) {
    sigmaPrior = space.law(ETA);
    tail = new Metropolis(space, new int[] {TAIL}, new double[] {0.5}, learning);
  }

  void update(ChainState state, Metropolis.LogDensity centred, int times) {
    double[] start = state.theta.clone();
    double[] moved = start.clone();
    tail.update(
        state,
        theta -> {
          moved[TAIL] = theta[TAIL];
          moved[ETA] = sigmaFor(theta[TAIL], start);
          return centred.at(moved) + Coordinates.logPrior(ETA, sigmaPrior, moved[ETA]);
        },
        times);
    state.theta[ETA] = sigmaFor(state.theta[TAIL], start);
  }

  private static double sigmaFor(double nu, double[] start) {
    return start[ETA] * Math.sqrt((start[TAIL] - 2) * nu / (start[TAIL] * (nu - 2)));
  }

  void freeze() {
    tail.freeze();
  }
}
