package org.volens.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.volens.internal.model.Problem;
import org.volens.internal.sampler.ensemble.Ensemble;
import org.volens.internal.sampler.interweave.StartingStates;

/**
 * The forward pass for ten values of eta, with each transition matrix computed once or ten times.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 8, time = 1)
@Fork(value = 1, jvmArgsAppend = PaperProblem.VECTOR_API)
public class EnsembleCachingBenchmark {
  private final int etas = PaperProblem.OPTIONS.paperSettings().poolEta();
  private final Ensemble ensemble;

  public EnsembleCachingBenchmark() {
    Problem problem = PaperProblem.create();
    ensemble = new Ensemble(problem, PaperProblem.OPTIONS.paperSettings(), false);
    ensemble.mapToEnsemble(StartingStates.of(problem, PaperProblem.OPTIONS).get(0));
  }

  @Benchmark
  public double[] cached() {
    return ensemble.sumOverPaths(0, etas);
  }

  @Benchmark
  public double[] uncached() {
    double[] logDensities = new double[etas];
    for (int eta = 0; eta < etas; eta++) {
      logDensities[eta] = ensemble.sumOverPaths(eta, 1)[0];
    }
    return logDensities;
  }
}
