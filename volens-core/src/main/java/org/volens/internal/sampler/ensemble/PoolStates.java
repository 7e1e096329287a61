package org.volens.internal.sampler.ensemble;

import static org.volens.internal.simd.Kernels.LANES;

import org.volens.internal.sampler.interweave.ChainState;

/** The pool states of x at each step, and those of sigma. The chain's own values come first. */
final class PoolStates {
  // These limits keep every product of a sigma and a state, and every square, a finite float.
  private static final double WIDEST = 1e9;
  private static final double NARROWEST = 1e-9;
  private static final double LARGEST_SIGMA = 1e15;

  final int steps;
  final int size;

  /** The size rounded up to whole vectors. The spare places repeat the first state. */
  final int width;

  final float[] states;
  final float[] topSquares;
  final double[] sigmas;
  final float[] floatSigmas;

  /** Each sigma's {@link EtaProposal#logFactor}. */
  final double[] logFactors;

  /** The pool states of x are drawn from the log density -curvature x^2. */
  float curvature;

  PoolStates(int steps, int size, int sigmaCount) {
    this.steps = steps;
    this.size = size;
    width = widthFor(size);
    states = new float[steps * width];
    topSquares = new float[steps];
    sigmas = new double[sigmaCount];
    floatSigmas = new float[sigmaCount];
    logFactors = new double[sigmaCount];
  }

  static int widthFor(int size) {
    return (size + LANES - 1) / LANES * LANES;
  }

  /** Surrounds each x[t] with independent draws from N(0, sd^2). */
  void drawStates(ChainState state, double wantedSd) {
    double sd = Math.max(NARROWEST, Math.min(WIDEST, wantedSd));
    curvature = (float) (0.5 / (sd * sd));
    for (int t = 0; t < steps; t++) {
      int at = t * width;
      float own = (float) state.x[t];
      states[at] = own;
      int topBits = Float.floatToRawIntBits(own * own);
      for (int j = 1; j < size; j++) {
        float drawn = (float) (sd * state.random.nextGaussian());
        states[at + j] = drawn;
        topBits = Math.max(topBits, Float.floatToRawIntBits(drawn * drawn));
      }
      for (int j = size; j < width; j++) {
        states[at + j] = own;
      }
      topSquares[t] = Float.intBitsToFloat(topBits);
    }
  }

  void drawSigmas(ChainState state, EtaProposal proposal) {
    for (int l = 0; l < sigmas.length; l++) {
      sigmas[l] = l == 0 ? state.sigma() : proposal.drawSigma(state.random);
      floatSigmas[l] = (float) (sigmas[l] < LARGEST_SIGMA ? sigmas[l] : LARGEST_SIGMA);
      logFactors[l] = sigmas.length == 1 ? 0 : proposal.logFactor(sigmas[l]);
    }
  }

  float state(int t, int j) {
    return states[t * width + j];
  }
}
