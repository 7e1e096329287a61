package org.volens.internal.series;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.volens.internal.model.Observations;
import org.volens.internal.model.ParameterSpace;
import org.volens.internal.model.Problem;
import org.volens.internal.work.Workers;

/**
 * What a new sample mean does to each draw's log-likelihood of the old steps. The change is small
 * and smooth, so it is computed for a few draws and spread to the others by a linear fit.
 */
final class MeanShift {
  private static final int PROBES = 32;
  private static final double LARGEST_MISFIT = 0.1;

  private MeanShift() {}

  /** Empty if a linear fit does not describe the change. */
  static Optional<double[]> logRatios(
      Problem old, Observations shifted, double[][] thetas, Workers workers, long seed) {
    double[] logRatios = new double[thetas.length];
    if (shifted.subtractedMean() == old.data().subtractedMean()) {
      return Optional.of(logRatios);
    }
    double[][] probes = new double[PROBES][];
    Arrays.setAll(probes, i -> thetas[(int) ((long) i * thetas.length / PROBES)]);
    int steps = old.data().size();
    RealVector changes =
        new ArrayRealVector(
                new ParameterParticles(old.model(), shifted, probes, workers)
                    .run(0, steps, seed)
                    .logLikelihoods())
            .subtract(
                new ArrayRealVector(
                    new ParameterParticles(old.model(), old.data(), probes, workers)
                        .run(0, steps, seed)
                        .logLikelihoods()));
    RealMatrix design = design(old.space(), probes);
    RealVector coefficients = new SingularValueDecomposition(design).getSolver().solve(changes);
    double misfit = design.operate(coefficients).getDistance(changes) / Math.sqrt(PROBES);
    return misfit <= LARGEST_MISFIT
        ? Optional.of(design(old.space(), thetas).operate(coefficients).toArray())
        : Optional.empty();
  }

  private static RealMatrix design(ParameterSpace space, double[][] thetas) {
    double[][] rows = new double[thetas.length][space.freeCount() + 1];
    for (int i = 0; i < rows.length; i++) {
      rows[i][0] = 1;
      System.arraycopy(space.toLine(thetas[i]), 0, rows[i], 1, space.freeCount());
    }
    return new Array2DRowRealMatrix(rows, false);
  }
}
