package org.volens.bench;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.volens.FitOptions;
import org.volens.ModelSpec;
import org.volens.Series;
import org.volens.internal.model.Problem;
import org.volens.internal.part.Composition;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.LanePass;
import org.volens.internal.pass.PathSum;
import org.volens.internal.pass.Resolution;
import org.volens.internal.pass.ScaledSeries;

/** A likelihood estimate, with the search for its windows, per draw and observation. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = PaperProblem.VECTOR_API)
@OperationsPerInvocation(LatticeBenchmark.STEPS * PathSum.BATCH)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class LatticeBenchmark {
  static final int STEPS = 5000;

  @Param({"sv", "sv-t", "sv-leverage", "sv-t-leverage", "sv-jumps"})
  public String model;

  private final Candidate[] batch = new Candidate[PathSum.BATCH];
  private LanePass pass;

  @Setup
  public void prepare() {
    Map<String, Double> values = StockLike.parameters(ModelSpec.parse(model));
    double[] theta =
        ModelSpec.parse(model).parameters().stream()
            .mapToDouble(name -> values.getOrDefault(name, 0.0))
            .toArray();
    Series series = StockLike.series(ModelSpec.parse(model), STEPS);
    pass =
        new LanePass(
            new ScaledSeries(
                Composition.of(ModelSpec.parse(model)),
                Problem.of(series, FitOptions.defaults()).data(),
                theta));
    pass.centreOn(theta);
    for (int l = 0; l < batch.length; l++) {
      batch[l] = new Candidate(theta, l);
    }
  }

  @Benchmark
  public double[] likelihood() {
    return pass.logLikelihoods(batch, Resolution.forSteps(STEPS));
  }
}
