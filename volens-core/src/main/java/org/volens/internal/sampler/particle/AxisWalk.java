package org.volens.internal.sampler.particle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.volens.internal.law.RandomStream;
import org.volens.internal.sampler.interweave.Rate;
import org.volens.internal.sampler.interweave.StepSize;

/**
 * Metropolis updates along one axis after another. Its target is a conditional law that shifts with
 * every new path, so warm-up learns the axes from how far each call moved, not from where it ended.
 */
final class AxisWalk {
  private static final int SWEEPS = 2;
  private static final double FIRST_LENGTH = 0.1;

  /** The step that suits an axis as long as a typical move. */
  private static final double FIRST_STEP = 2;

  final Rate acceptance = new Rate();
  private final StepSize[] sizes;
  private final List<double[]> moves = new ArrayList<>();
  private double[][] axes;
  private boolean learning = true;

  AxisWalk(int dimensions) {
    axes = new double[dimensions][dimensions];
    for (int k = 0; k < dimensions; k++) {
      axes[k][k] = FIRST_LENGTH;
    }
    sizes = new StepSize[dimensions];
    Arrays.setAll(sizes, k -> new StepSize(FIRST_STEP));
  }

  /** Where it goes from z, whose log density is given; z itself if it stays. */
  double[] update(
      double[] z, double logDensity, ToDoubleFunction<double[]> target, RandomStream random) {
    double[] at = z;
    double height = logDensity;
    double[] move = new double[z.length];
    for (int turn = 0; turn < SWEEPS * z.length; turn++) {
      int k = turn % z.length;
      double length = sizes[k].sd() * random.nextGaussian();
      double[] proposal = along(at, k, length);
      double proposed = target.applyAsDouble(proposal);
      boolean accepted = Math.log(random.nextDouble()) < proposed - height;
      if (accepted) {
        at = proposal;
        height = proposed;
        move[k] += length;
      }
      acceptance.count(accepted);
      if (learning) {
        sizes[k].learn(accepted);
      }
    }
    if (learning) {
      moves.add(move);
    }
    return at;
  }

  private double[] along(double[] origin, int axis, double length) {
    double[] point = origin.clone();
    for (int i = 0; i < point.length; i++) {
      point[i] += length * axes[axis][i];
    }
    return point;
  }

  /** Turns the axes so that the moves since the last turn would have been uncorrelated. */
  void turn() {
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
      lengths[k] = Math.max(lengths[k], sizes[k].sd() / 100);
      for (int j = k; j < size; j++) {
        turned[k] = along(turned[k], j, lengths[j]);
      }
      sizes[k] = new StepSize(FIRST_STEP);
    }
    axes = turned;
    moves.clear();
  }

  void freeze() {
    learning = false;
    moves.clear();
    acceptance.reset();
    for (StepSize size : sizes) {
      size.freeze(1);
    }
  }
}
