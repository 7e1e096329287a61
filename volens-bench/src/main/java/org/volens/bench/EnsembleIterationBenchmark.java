package org.volens.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.volens.Monitor;
import org.volens.internal.fitting.Samplers;
import org.volens.internal.sampler.ChainSampler;
import org.volens.internal.simd.Simd;

/** A whole iteration of ENS1 (50, 10) on 1,000 returns, with and without the Vector API. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 8, time = 1)
@Fork(value = 1, jvmArgsAppend = PaperProblem.VECTOR_API)
@OperationsPerInvocation(EnsembleIterationBenchmark.ITERATIONS)
public class EnsembleIterationBenchmark {
  static final int ITERATIONS = 10;

  private final ChainSampler sampler =
      Samplers.create(PaperProblem.create(), PaperProblem.OPTIONS, Monitor.NONE);
  private int draws;

  public EnsembleIterationBenchmark() {
    sampler.warmUp();
  }

  @Benchmark
  public void vector() {
    if (!Simd.vectorised()) {
      throw new IllegalStateException(Simd.fallbackNotice().orElseThrow());
    }
    iterate();
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "-D" + Simd.PROPERTY + "=false")
  public void scalar() {
    iterate();
  }

  private void iterate() {
    draws += ITERATIONS;
    sampler.extendTo(draws);
  }
}
