package org.volens.internal.pass;

import org.volens.FitOptions;
import org.volens.internal.common.Doubles;
import org.volens.internal.model.Observations;
import org.volens.internal.part.Composition;
import org.volens.internal.simd.Simd;
import org.volens.internal.work.Workers;

/** Gets the kernels loaded and compiled on a toy series, while a fresh process reads its file. */
public final class Preheat implements Runnable {
  private static final int STEPS = 64;
  private static final int PASSES = 4;

  private Preheat() {}

  public static void inBackground() {
    Workers.start("volens-preheat", new Preheat());
  }

  @Override
  public void run() {
    if (!Simd.vectorised()) {
      return;
    }
    double[] y = Doubles.filled(STEPS, 1);

    LanePass pass =
        new LanePass(
            new ScaledSeries(
                Composition.of(FitOptions.defaults().modelSpec()),
                Observations.plain(y),
                new double[0]));
    Candidate[] candidates = {new Candidate(new double[] {0, 0.9, 0.3}, 0)};
    for (int i = 0; i < PASSES; i++) {
      pass.logLikelihoods(candidates, Resolution.forSteps(STEPS));
    }
  }
}
