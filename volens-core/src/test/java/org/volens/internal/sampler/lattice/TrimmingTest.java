package org.volens.internal.sampler.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.volens.Fixtures;
import org.volens.Model;
import org.volens.Monitor;
import org.volens.Series;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.model.Problem;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.PathSum;
import org.volens.internal.pass.Resolution;
import org.volens.internal.work.Workers;

class TrimmingTest {
  private static final Resolution WHOLE = new Resolution(1.5, 6, 6);
  private static final double[] JUMPS = {-0.3, 0.9, 0.35, 3};

  /** Four standard errors: a false alarm has chance about 1e-4. */
  @Test
  void theFewWholeSumsMakeUpForTheTrimmedOnes() {
    LikelihoodEstimator estimator = estimator(Model.SV_JUMPS, 2);
    List<Candidate> candidates = candidates(JUMPS, 8000);
    Candidate[] surveyed = candidates.subList(0, PathSum.BATCH).toArray(new Candidate[0]);
    Resolution tight =
        WHOLE.trimmedTo(estimator.target.pathSum(0).survey(surveyed, WHOLE, 0.01).orElseThrow());
    double[] whole = estimator.logLikelihoods(candidates, WHOLE);

    double[] ratios = ratios(Trimming.logLikelihoods(estimator, candidates, tight), whole);
    double error = Math.sqrt(Moments.variance(ratios) / ratios.length);

    assertThat(Moments.mean(ratios)).isCloseTo(1, within(4 * error));
    assertThat(Moments.mean(ratios(estimator.logLikelihoods(candidates, tight), whole)))
        .as("trimming alone, a planted error")
        .isLessThan(1 - 8 * error);
  }

  @Test
  void itDoesNotDependOnTheThreads() {
    List<Candidate> candidates = candidates(JUMPS, 200);
    double[][] logs = new double[2][];
    for (int i = 0; i < logs.length; i++) {
      LikelihoodEstimator estimator = estimator(Model.SV_JUMPS, 1 + 2 * i);
      Resolution trimmed = Trimming.suit(estimator, candidates.subList(0, 48), WHOLE);
      assertThat(trimmed.envelope()).isNotNull();
      logs[i] = Trimming.logLikelihoods(estimator, candidates, trimmed);
    }
    assertThat(logs[1]).isEqualTo(logs[0]);
  }

  @Test
  void aConvolutionIsLeftWhole() {
    List<Candidate> draws = candidates(new double[] {-0.3, 0.9, 0.35}, PathSum.BATCH);
    assertThat(Trimming.suit(estimator(Model.SV, 1), draws, WHOLE)).isEqualTo(WHOLE);
  }

  private static LikelihoodEstimator estimator(Model model, int threads) {
    Series series = Series.ofReturns(Fixtures.returns(model, 60, 4));
    LatticeTarget target = LatticeTarget.of(Problem.of(series, Fixtures.AS_IS.withModel(model)));
    return new LikelihoodEstimator(target, new Workers(threads, Monitor.NONE));
  }

  private static List<Candidate> candidates(double[] theta, int count) {
    return IntStream.range(0, count).mapToObj(seed -> new Candidate(theta, seed)).toList();
  }

  private static double[] ratios(double[] logs, double[] against) {
    return IntStream.range(0, logs.length)
        .mapToDouble(i -> Math.exp(logs[i] - against[i]))
        .toArray();
  }
}
