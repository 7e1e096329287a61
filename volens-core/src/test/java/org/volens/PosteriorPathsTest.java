package org.volens;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.volens.internal.common.Doubles;
import org.volens.internal.law.EvenSample;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.model.Observations;
import org.volens.internal.model.Problem;
import org.volens.internal.pass.Candidate;
import org.volens.internal.pass.ComponentFilter;
import org.volens.internal.pass.ComponentSampling;
import org.volens.internal.pass.Resolution;
import org.volens.internal.pass.ScaledSeries;
import org.volens.internal.result.PoolMember;
import org.volens.internal.result.PooledFit;

/** Each statistical check allows 4.5 standard errors on 48 moments: 1 false alarm in 3000. */
class PosteriorPathsTest {
  private static final double[] Y = {
    0.3, -0.1, 0.05, -3.5, 0.2, Double.NaN, 1.1, -0.02, 0.4, -1.6, 0.1, 0.7
  };
  private static final double LIMIT = 4.5;
  private static final Map<String, Double> ONE =
      Map.of("mu", -0.3, "phi", 0.9, "sigma", 0.5, "rho", -0.5);
  private static final Map<String, Double> TWO =
      Map.of(
          "mu",
          -0.3,
          "phi",
          0.95,
          "sigma",
          0.2,
          "rho",
          -0.3,
          "phi_fast",
          0.4,
          "sigma_fast",
          0.9,
          "rho_fast",
          -0.5);

  private static Fit fixed(double[] y, Map<String, Double> values) {
    FitOptions options =
        FitOptions.defaults()
            .withModel(ModelSpec.parse("sv-leverage"))
            .withComponents(values.size() > 4 ? 2 : 1)
            .withMean(Mean.ZERO)
            .withDraws(50)
            .withSeed(1);
    for (Map.Entry<String, Double> value : values.entrySet()) {
      options = options.withFixed(value.getKey(), value.getValue());
    }
    return Volens.fit(Series.ofReturns(y), options);
  }

  private static List<double[]> states(PosteriorPaths paths) {
    return paths.stream().map(path -> path.states(0)).toList();
  }

  /** Paths from the model's own equations, weighted by the returns' density. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Reference(List<double[]> paths, double[] weights) {
    static Reference of(Map<String, Double> at) {
      double[] phi = {at.get("phi"), at.getOrDefault("phi_fast", 0.0)};
      double[] sigma = {at.get("sigma"), at.getOrDefault("sigma_fast", 0.0)};
      double[] rho = {at.get("rho"), at.getOrDefault("rho_fast", 0.0)};
      double slow = sigma[0] * sigma[0] / (1 - phi[0] * phi[0]);
      double fast = sigma[1] * sigma[1] / (1 - phi[1] * phi[1]);
      double both = sigma[0] * rho[0] * sigma[1] * rho[1] / (1 - phi[0] * phi[1]);
      RandomStream random = new RandomStream(5);
      List<double[]> paths = new ArrayList<>();
      double[] logs = new double[300_000];
      for (int i = 0; i < logs.length; i++) {
        double[] x = {Math.sqrt(slow) * random.nextGaussian(), 0};
        x[1] = both / slow * x[0] + Math.sqrt(fast - both * both / slow) * random.nextGaussian();
        double[] h = new double[Y.length];
        for (int t = 0; t < Y.length; t++) {
          h[t] = at.get("mu") + x[0] + x[1];
          double z = Double.isNaN(Y[t]) ? random.nextGaussian() : Y[t] * Math.exp(-h[t] / 2);
          logs[i] -= Double.isNaN(Y[t]) ? 0 : (h[t] + z * z) / 2;
          for (int k = 0; k < 2; k++) {
            x[k] =
                phi[k] * x[k]
                    + sigma[k]
                        * (rho[k] * z + Math.sqrt(1 - rho[k] * rho[k]) * random.nextGaussian());
          }
        }
        paths.add(h);
      }
      return new Reference(paths, Weights.normalise(logs));
    }

    /** In standard errors, over each state's first three moments and each step's square. */
    double worstMiss(List<double[]> drawn) {
      double worst = 0;
      for (int t = 0; t < Y.length; t++) {
        int step = t;
        double centre = mean(h -> h[step]);
        for (int power = 1; power <= 3; power++) {
          int order = power;
          worst = Math.max(worst, miss(drawn, h -> Math.pow(h[step] - centre, order)));
        }
        worst = Math.max(worst, miss(drawn, h -> Math.pow(h[step] - h[(step + 1) % Y.length], 2)));
      }
      return worst;
    }

    private double mean(ToDoubleFunction<double[]> figure) {
      return IntStream.range(0, weights.length)
          .mapToDouble(i -> weights[i] * figure.applyAsDouble(paths.get(i)))
          .sum();
    }

    private double miss(List<double[]> drawn, ToDoubleFunction<double[]> figure) {
      double[] values = drawn.stream().mapToDouble(figure).toArray();
      double got = Doubles.sum(values) / values.length;
      double variance = Doubles.dot(values, values) / values.length - got * got;
      return Math.abs(got - mean(figure))
          / Math.sqrt(variance * (1.0 / values.length + 1 / Weights.effectiveCount(weights)));
    }
  }

  @Test
  void pathsOfOneComponentHaveThePosteriorsLaw() {
    PosteriorPaths paths = Volens.paths(fixed(Y, ONE), 8000, 1);
    List<double[]> drawn = states(paths);
    Reference reference = Reference.of(ONE);
    assertEquals(0, reference.worstMiss(drawn), LIMIT);
    assertEquals(List.of(), paths.notices());
    assertTrue(drawn.stream().map(h -> h[11]).distinct().count() > 7950);

    // Each step from another path keeps every marginal law.
    List<double[]> spliced =
        IntStream.range(0, 7900)
            .mapToObj(i -> Doubles.tabulate(Y.length, t -> drawn.get(i + t)[t]))
            .toList();
    assertTrue(reference.worstMiss(spliced) > LIMIT);
  }

  @Test
  void pathsOfTwoComponentsAreExactWhereTheNormalFiltersAreNot() {
    Fit fit = fixed(Y, TWO);
    PosteriorPaths paths = Volens.paths(fit, 8000, 1);
    Reference reference = Reference.of(TWO);
    assertEquals(0, reference.worstMiss(states(paths)), LIMIT);
    assertEquals(List.of(), paths.notices());

    Problem problem = Problem.of(fit);
    double[] theta = problem.space().newTheta();
    ComponentFilter filter =
        new ComponentFilter(new ScaledSeries(problem.model(), problem.data(), theta));
    List<double[]> normal = new ArrayList<>();
    for (int i = 0; i < 8000; i++) {
      float[] h =
          filter.drawPaths(
              new Candidate[] {new Candidate(theta, i)}, Resolution.forSteps(Y.length), i);
      normal.add(Doubles.tabulate(h.length, t -> h[t]));
    }
    assertTrue(reference.worstMiss(normal) > LIMIT);
  }

  @Test
  void pathsThatTheTwoWayLatticeCannotHoldAreSaidToBeApproximate() {
    Map<String, Double> calm = new HashMap<>(TWO);
    calm.putAll(Map.of("phi", 0.5, "sigma", 0.1, "sigma_fast", 0.1, "rho", 0.0, "rho_fast", 0.0));
    double[] crash = Y.clone();
    crash[3] = -200;
    PosteriorPaths paths = Volens.paths(fixed(crash, calm), 3, 1);
    assertTrue(states(paths).stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite));
    assertTrue(paths.notices().stream().map(Notice::code).anyMatch("normal-paths"::equals));
  }

  @Test
  void twoComponentsGiveTheSamePathsInLittleMemory() {
    Problem problem = Problem.of(fixed(Y, TWO));
    double[] theta = problem.space().newTheta();
    double[] y = Volens.simulate(ModelSpec.parse("sv-leverage"), ONE, 600, 2).observations();
    ScaledSeries series = new ScaledSeries(problem.model(), Observations.plain(y), theta);
    Candidate[] batch = {new Candidate(theta, 1), new Candidate(theta, 2)};
    float[][] ample =
        new ComponentSampling(series, Long.MAX_VALUE).draw(batch, Resolution.forSteps(600), 3);
    assertEquals(600, ample[1].length);
    assertArrayEquals(
        ample, new ComponentSampling(series, 0).draw(batch, Resolution.forSteps(600), 3));
  }

  @Test
  void aPoolsPathsComeFromItsMembersByTheirWeights() {
    Fit low = fixed(Y, Map.of("mu", -1.0, "phi", 0.5, "sigma", 0.05, "rho", 0.0));
    Fit high = fixed(Y, Map.of("mu", 1.0, "phi", 0.5, "sigma", 0.05, "rho", 0.0));
    Fit pool =
        new PooledFit(
            low.series(),
            low.options(),
            List.of(new PoolMember(low, 0.7), new PoolMember(high, 0.3)),
            List.of());
    PosteriorPaths paths = Volens.paths(pool, 200, 4);
    assertEquals(60, paths.stream().mapToInt(PosteriorPaths.Path::member).sum(), 3);
    for (PosteriorPaths.Path path : paths) {
      assertEquals(2 * path.member() - 1, path.parameters().get("mu"));
      assertEquals(path.parameters().get("mu"), path.states(0)[7], 0.4);
    }

    Fitted mixed = Volens.fitted(pool);
    Fitted ofLow = Volens.fitted(low);
    Fitted ofHigh = Volens.fitted(high);
    assertEquals(0.7 * ofLow.pit(3) + 0.3 * ofHigh.pit(3), mixed.pit(3), 1e-12);
    assertEquals(
        0.7 * Math.pow(ofLow.sd(5), 2) + 0.3 * Math.pow(ofHigh.sd(5), 2),
        Math.pow(mixed.sd(5), 2),
        1e-12);
    assertEquals(Math.exp(0.5), ofHigh.sd(0), 0.01);
    assertTrue(Double.isNaN(mixed.residual(5)) && Double.isNaN(mixed.standardised(5)));
  }

  @Test
  void weightsAndRegressorsAreHeededAndAnyPrefixRepeats() {
    double[] y = Volens.simulate(ModelSpec.parse("sv-leverage"), ONE, 150, 2).observations();
    double[] x = Doubles.tabulate(y.length, t -> t % 3);
    FitOptions options = FitOptions.defaults().withDraws(100).withSeed(1);
    Series series = Series.ofReturns(y).withVarianceRegressor("x", x);
    Fit fit = Volens.fit(series, options.withThreads(1));
    PosteriorPaths.Path path = Volens.paths(fit, 70, 9).get(69);
    double delta = path.parameters().get("delta_x");
    assertArrayEquals(
        Doubles.tabulate(y.length, t -> path.states(0)[t] + delta * x[t]),
        path.logVariances(0),
        1e-5);
    assertArrayEquals(
        path.states(0),
        Volens.paths(Volens.fit(series, options.withThreads(3)), 300, 9).get(69).states(0));
    assertThrows(InvalidInputException.class, () -> Volens.paths(fit, 0, 1));

    FitOptions centred = options.withMean(Mean.ZERO).withDraws(300);
    Fit before = Volens.fit(Series.ofReturns(Arrays.copyOf(y, 145)), centred);
    Fit updated = Volens.update(before, Series.ofReturns(y), Monitor.NONE).fit();
    double[] weights = Weights.normalise(updated.draws().logWeights().orElseThrow());
    double mean =
        Volens.paths(updated, 50_000, 1).stream()
            .mapToDouble(each -> each.parameters().get("mu"))
            .average()
            .orElseThrow();
    double weighted = Doubles.dot(weights, updated.draws().values("mu"));
    double plain = Doubles.sum(updated.draws().values("mu")) / weights.length;
    assertEquals(weighted, mean, Math.abs(plain - weighted) / 5);
  }

  @Property(tries = 100, seed = "1")
  void everyPrefixOfAnEvenSampleHasTheWeightsShares(
      @ForAll @Size(min = 1, max = 8) List<@IntRange(max = 5) Integer> given,
      @ForAll @IntRange(min = 1, max = 500) int count,
      @ForAll long seed) {
    double[] weights =
        Doubles.tabulate(
            given.size() + 2, i -> i < given.size() ? given.get(i) : given.size() + 1 - i);
    EvenSample sample = new EvenSample(weights, seed);
    int[] counts = new int[weights.length];
    IntStream.range(0, count).forEach(place -> counts[sample.at(place)]++);
    for (int i = 0; i < weights.length; i++) {
      assertEquals(count * weights[i] / Doubles.sum(weights), counts[i], weights[i] == 0 ? 0 : 4);
    }
  }
}
