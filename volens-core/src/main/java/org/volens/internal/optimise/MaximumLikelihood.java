package org.volens.internal.optimise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.volens.internal.common.Doubles;

/**
 * Maximises a sum of log densities within bounds. The curvature starts as the outer product of the
 * steps' scores (Berndt, Hall, Hall and Hausman 1974), and BFGS corrects it. From a warm start that
 * takes a few gradients, where a general optimiser must first learn the curvature.
 */
public final class MaximumLikelihood {
  private static final int MOST_ITERATIONS = 100;
  private static final int RESTART_EVERY = 15;
  private static final int MOST_HALVINGS = 25;
  private static final double NUDGE = 1e-7;
  private static final double SETTLED = 1e-4;

  /** Keeps a parameter on which the data are silent where it is. */
  private static final double RIDGE = 1e-2;

  public record Range(double least, double start, double most) {}

  public interface Likelihood {
    /** Writes each step's log density. */
    void write(double[] theta, double[] logs);
  }

  private final List<Range> ranges;
  private final Likelihood likelihood;
  private final double[] logs;
  private final double[][] scores;

  public MaximumLikelihood(List<Range> ranges, int steps, Likelihood likelihood) {
    this.ranges = ranges;
    this.likelihood = likelihood;
    logs = new double[steps];
    scores = new double[ranges.size()][steps];
  }

  public static double[] start(List<Range> ranges) {
    return ranges.stream().mapToDouble(Range::start).toArray();
  }

  /** Climbs from this point or the ranges' own start, whichever is higher. It never descends. */
  public double[] from(double[] warm) {
    double[] theta = value(warm) >= value(start(ranges)) ? warm : start(ranges);
    double value = value(theta);
    RealVector slope = slope(theta);
    RealMatrix curvature = outerProduct();
    for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
      RealVector ascent = direction(theta, slope, curvature);
      if (!(ascent.dotProduct(slope) > SETTLED)) {
        break;
      }
      double[] next = theta;
      double reached = Double.NaN;
      for (int halvings = 0; halvings < MOST_HALVINGS && !(reached > value); halvings++) {
        next = moved(theta, ascent.mapMultiply(Math.scalb(1.0, -halvings)));
        reached = value(next);
      }
      if (!(reached > value)) {
        break;
      }
      RealVector nextSlope = slope(next);
      RealVector move = new ArrayRealVector(next).subtract(new ArrayRealVector(theta));
      RealVector bend = slope.subtract(nextSlope);
      RealVector foreseen = curvature.operate(move);
      curvature =
          iteration % RESTART_EVERY == 0 || !(bend.dotProduct(move) > 0)
              ? outerProduct()
              : curvature
                  .add(bend.outerProduct(bend.mapDivide(bend.dotProduct(move))))
                  .subtract(foreseen.outerProduct(foreseen.mapDivide(foreseen.dotProduct(move))));
      theta = next;
      value = reached;
      slope = nextSlope;
    }
    return theta;
  }

  private double value(double[] theta) {
    likelihood.write(theta, logs);
    return Doubles.sum(logs);
  }

  /** At the point last valued. It leaves each step's part in {@link #scores}. */
  private RealVector slope(double[] theta) {
    double[] slope = new double[theta.length];
    for (int k = 0; k < theta.length; k++) {
      double nudge = theta[k] + NUDGE > ranges.get(k).most() ? -NUDGE : NUDGE;
      double[] nudged = theta.clone();
      nudged[k] += nudge;
      likelihood.write(nudged, scores[k]);
      slope[k] = differentiate(scores[k], nudge);
    }
    return new ArrayRealVector(slope, false);
  }

  private double differentiate(double[] nudged, double nudge) {
    double sum = 0;
    for (int t = 0; t < logs.length; t++) {
      nudged[t] = (nudged[t] - logs[t]) / nudge;
      sum += nudged[t];
    }
    return sum;
  }

  private RealMatrix outerProduct() {
    double[][] product = new double[scores.length][scores.length];
    for (int j = 0; j < scores.length; j++) {
      for (int k = 0; k <= j; k++) {
        product[j][k] =
            new ArrayRealVector(scores[j], false).dotProduct(new ArrayRealVector(scores[k], false));
        product[k][j] = product[j][k];
      }
      product[j][j] += RIDGE;
    }
    return new Array2DRowRealMatrix(product, false);
  }

  /** Newton's move in the parameters that no bound holds back. */
  private RealVector direction(double[] theta, RealVector slope, RealMatrix curvature) {
    int[] free = IntStream.range(0, theta.length).filter(k -> !isHeld(theta, k, slope)).toArray();
    while (free.length > 0) {
      DecompositionSolver solver =
          new LUDecomposition(curvature.getSubMatrix(free, free)).getSolver();
      if (!solver.isNonSingular()) {
        break;
      }
      RealVector solved =
          solver.solve(
              new ArrayRealVector(Arrays.stream(free).mapToDouble(slope::getEntry).toArray()));
      RealVector move = new ArrayRealVector(theta.length);
      for (int i = 0; i < free.length; i++) {
        move.setEntry(free[i], solved.getEntry(i));
      }
      int[] stillFree = Arrays.stream(free).filter(k -> !isHeld(theta, k, move)).toArray();
      if (stillFree.length == free.length) {
        return move;
      }
      free = stillFree;
    }
    return new ArrayRealVector(theta.length);
  }

  private boolean isHeld(double[] theta, int k, RealVector push) {
    return push.getEntry(k) > 0
        ? theta[k] >= ranges.get(k).most()
        : theta[k] <= ranges.get(k).least();
  }

  private double[] moved(double[] theta, RealVector move) {
    double[] moved = new double[theta.length];
    Arrays.setAll(
        moved,
        k ->
            Math.max(
                ranges.get(k).least(),
                Math.min(ranges.get(k).most(), theta[k] + move.getEntry(k))));
    return moved;
  }
}
