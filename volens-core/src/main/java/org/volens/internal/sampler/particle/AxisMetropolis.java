package org.volens.internal.sampler.particle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.RandomStream;
import org.volens.internal.sampler.interweave.ProposalScale;
import org.volens.internal.sampler.interweave.Rate;

/**
 * Random-walk Metropolis updates along one axis after another. The target is a conditional law that
 * shifts with every new path, so warm-up learns the axes from the covariance of each call's
 * displacement, not of the draws.
 */
final class AxisMetropolis {
  private static final int SWEEPS = 2;
  private static final double FIRST_LENGTH = 0.1;

  /** The first proposal sd, in units of an axis, which is as long as a typical displacement. */
  private static final double FIRST_SD = 2;

  final Rate acceptance = new Rate();
  private final ProposalScale[] scales;
  private final List<double[]> moves = new ArrayList<>();
  private double[][] axes;
  private boolean learning = true;

  AxisMetropolis(int dimensions) {
    axes = new double[dimensions][dimensions];
    for (int k = 0; k < dimensions; k++) {
      axes[k][k] = FIRST_LENGTH;
    }
    scales = new ProposalScale[dimensions];
    Arrays.setAll(scales, k -> new ProposalScale(FIRST_SD));
  }

  /** The next point after z, whose log density is given. It is z itself if nothing is accepted. */
  double[] update(
      double[] z, double logDensity, ToDoubleFunction<double[]> target, RandomStream random) {
    double[] at = z;
    double current = logDensity;
    double[] move = new double[z.length];
    for (int turn = 0; turn < SWEEPS * z.length; turn++) {
      int k = turn % z.length;
      double length = scales[k].sd() * random.nextGaussian();
      double[] proposal = Doubles.along(at, axes[k], length);
      double proposed = target.applyAsDouble(proposal);
      boolean accepted = Math.log(random.nextDouble()) < proposed - current;
      if (accepted) {
        at = proposal;
        current = proposed;
        move[k] += length;
      }
      acceptance.count(accepted);
      if (learning) {
        scales[k].learn(accepted);
      }
    }
    if (learning) {
      moves.add(move);
    }
    return at;
  }

  /**
   * Rotates and scales the axes, so that the displacements since the last call would be
   * uncorrelated.
   */
  void adaptAxes() {
    int size = axes.length;
    // Too few moves would flatten some direction by chance.
    if (moves.size() < 10 * size) {
      return;
    }
    Ellipsoid spread = new Ellipsoid(moves);
    double[][] turned = new double[size][size];
    for (int k = 0; k < size; k++) {
      double[] unit = new double[size];
      unit[k] = 1;
      double[] lengths = spread.from(new double[size], unit);
      // An axis along which nothing was accepted has only been too long.
      lengths[k] = Math.max(lengths[k], scales[k].sd() / 100);
      for (int j = k; j < size; j++) {
        turned[k] = Doubles.along(turned[k], axes[j], lengths[j]);
      }
      scales[k] = new ProposalScale(FIRST_SD);
    }
    axes = turned;
    moves.clear();
  }

  void freeze() {
    learning = false;
    moves.clear();
    acceptance.reset();
    for (ProposalScale size : scales) {
      size.freeze(1);
    }
  }
}
