package org.volens.internal.sampler.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.volens.Estimate;
import org.volens.FitOptions;
import org.volens.Fixtures;
import org.volens.Mean;
import org.volens.Monitor;
import org.volens.Prior;
import org.volens.Series;
import org.volens.internal.common.Doubles;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.Problem;
import org.volens.internal.pass.Candidate;
import org.volens.internal.work.Workers;

/**
 * The marginal likelihood of a normalised posterior, whose log is 0. At five standard errors, each
 * check gives a false alarm about once in 1,000 times.
 */
class ControlVariateTest {
  private static final int PROPOSALS = 1024;

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 30})
  void itIsRightInAnyDimension(int dimension) {
    Estimate found = evidence(dimension, i -> 0);
    assertThat(found.value()).isCloseTo(0, within(5 * found.standardError()));
    assertThat(found.standardError()).isLessThan(0.1);
  }

  /** Every fifth fails, and the others make up for it. */
  @ParameterizedTest
  @ValueSource(ints = {1, 30})
  void aFailedLikelihoodCountsAsZero(int dimension) {
    Estimate found = evidence(dimension, i -> i % 5 == 0 ? Double.NEGATIVE_INFINITY : 0);
    assertThat(found.value()).isCloseTo(Math.log(0.8), within(5 * found.standardError()));
    assertThat(found.standardError()).as("tells 0.8 from 1").isLessThan(-Math.log(0.8) / 5);
  }

  /** It leaves one fold, or both, no other point of any weight to be fitted to. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 30})
  void oneWildWeightGivesThePlainEstimateWithItsLargeError(int dimension) {
    for (int wild : new int[] {0, PROPOSALS - 1}) {
      for (double size : new double[] {15, 40, 1000}) {
        Estimate found = evidence(dimension, i -> i == wild ? size : 0);
        // The planted weight multiplies that proposal's own, which is not quite 1.
        assertThat(found.value()).isCloseTo(size - Math.log(PROPOSALS), within(4.0));
        assertThat(found.standardError()).isBetween(0.9, 1.2);
      }
    }
  }

  /**
   * Half the mass lies in a spike that few quasi-random points meet. With no cut-off the mean is
   * near -0.5, and with one at the points but not at the proposals, near -0.7.
   */
  @Test
  void massThatThePointsCannotMeasureIsLeftToTheProposals() {
    MixtureProposal spiked = MixtureProposal.around(List.of(mode(5, 1), mode(5, 0.1)));
    double[] found =
        Doubles.tabulate(20, seed -> evidence(spiked, spiked::logDensity, i -> 0, seed).value());
    double sd = Math.sqrt(Moments.variance(found));
    assertThat(Moments.mean(found)).isCloseTo(0, within(5 * sd / Math.sqrt(20)));
    assertThat(sd).isLessThan(0.1);
  }

  private static NewtonSearch.Mode mode(int dimension, double sd) {
    double[][] axes = MatrixUtils.createRealIdentityMatrix(dimension).scalarMultiply(sd).getData();
    return new NewtonSearch.Mode(new double[dimension], axes, 0);
  }

  private static Estimate evidence(int dimension, IntToDoubleFunction logError) {
    return evidence(
        MixtureProposal.standard(dimension), ControlVariateTest::logNormal, logError, dimension);
  }

  private static Estimate evidence(
      MixtureProposal mixture,
      ToDoubleFunction<double[]> logDensity,
      IntToDoubleFunction logError,
      int seed) {
    RandomStream random = new RandomStream(seed);
    LikelihoodEstimator estimator = estimator(mixture.overall.mean.length, random);
    double[][] pilot = new double[400][];
    Arrays.setAll(pilot, i -> mixture.sample(random));
    TiltedMixture proposal =
        new TiltedMixture(
            mixture,
            pilot,
            Doubles.tabulate(pilot.length, i -> logDensity.applyAsDouble(pilot[i])));
    List<EvaluatedProposal> proposals = new ArrayList<>();
    for (int i = 0; i < PROPOSALS; i++) {
      double[] z = proposal.sample(random);
      Candidate candidate = new Candidate(estimator.target.parameterisation().point(z).theta(), i);
      double logPosterior = logDensity.applyAsDouble(z) + logError.applyAsDouble(i);
      proposals.add(new EvaluatedProposal(z, candidate, 0, logPosterior, proposal.logDensity(z)));
    }
    return new ControlVariate(proposal, proposals, estimator, 0, seed).logMarginalLikelihood();
  }

  private static double logNormal(double[] z) {
    return -0.5 * (Doubles.dot(z, z) + z.length * Math.log(2 * Math.PI));
  }

  /** Of a model with this many free parameters. Its likelihood is never asked for. */
  private static LikelihoodEstimator estimator(int dimension, RandomStream random) {
    Series series = Series.ofReturns(Doubles.tabulate(400, t -> random.nextGaussian()));
    for (int k = 1; k < dimension; k++) {
      series = series.withRegressor("x" + k, Doubles.tabulate(400, t -> random.nextGaussian()));
    }
    FitOptions options =
        Fixtures.AS_IS
            .withMean(Mean.ZERO)
            .withPrior("phi", Prior.fixed(0.9))
            .withPrior("sigma", Prior.fixed(0.3));
    VolatilityTarget target = new VolatilityTarget(Problem.of(series, options));
    assertThat(target.space().freeCount()).isEqualTo(dimension);
    return new LikelihoodEstimator(target, new Workers(1, Monitor.NONE));
  }
}
