package org.volens.internal.factor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.Risk;
import org.volens.factor.FactorFit;
import org.volens.internal.diagnostics.Moments;
import org.volens.internal.factor.filter.FilteredModel;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.factor.panel.AssetNames;
import org.volens.internal.factor.panel.Panels;
import org.volens.internal.factor.risk.StressSampler.Particle;
import org.volens.internal.filter.MixtureLaw;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.part.NormalReturns;
import org.volens.internal.work.Workers;

/** The futures of a factor model, given some assets' returns at the first step. */
final class Stress implements Prospect {
  /** Independent samplers, whose spread measures the error. */
  private static final int RUNS = 8;

  /** Of an asset's mean or sd at the first step, over that sd. */
  private static final double LARGEST_ERROR = 0.1;

  private static final int FEWEST_MODELS = 20;

  /** In sds: a given return beyond the first is doubtful, and beyond the second is refused. */
  private static final double FAR = 50;

  private static final double TOO_FAR = 1000;

  private final double[] means;

  /** By asset; NaN unless it is given. */
  private final double[] returns;

  private final double[] centred;
  private final long seed;
  private final Workers workers;

  /** In the order of their models. */
  private final Particle[] particles;

  private final List<Notice> notices = new ArrayList<>();

  /**
   * The models are at the first step, the returns are by asset, and the count is of whole blocks.
   */
  Stress(
      List<FilteredModel> models,
      List<String> assets,
      double[] returns,
      double[] means,
      int count,
      long seed,
      Workers workers) {
    this.returns = returns;
    this.means = means;
    this.seed = seed;
    this.workers = workers;
    centred = returns.clone();
    Vectors.add(centred, -1, means);
    int[] given = IntStream.range(0, means.length).filter(this::isGiven).toArray();
    checkSizes(models.get(models.size() / 2), assets, given);
    Particle[][] runs = new Particle[RUNS][];
    boolean[] arrived = new boolean[RUNS];
    workers.forEachQuietly(
        RUNS,
        (worker, r) -> {
          StressSampler sampler =
              new StressSampler(
                  models,
                  given,
                  Covariances.among(centred, given),
                  RandomStream.seedFor(seed, -1 - r));
          runs[r] = sampler.sample(count / RUNS, workers);
          arrived[r] = sampler.arrived();
        });
    particles =
        Arrays.stream(runs)
            .flatMap(Arrays::stream)
            .sorted(Comparator.comparingInt(particle -> particle.model))
            .toArray(Particle[]::new);
    double[] shares = new double[models.size()];
    for (Particle particle : particles) {
      shares[particle.model] += 1.0 / count;
    }
    if (IntStream.range(0, RUNS).anyMatch(r -> !arrived[r])
        || Weights.effectiveCount(shares) < Math.min(FEWEST_MODELS, models.size() / 4)
        || !(error(runs) < LARGEST_ERROR)) {
      notices.add(Catalogue.UNSURE_STRESS.notice());
    }
  }

  /** By asset, its given return or NaN. */
  static double[] byAsset(Map<String, Double> given, FactorFit fit) {
    List<String> known = new ArrayList<>(fit.assets());
    known.addAll(fit.setAside().keySet());
    AssetNames names = new AssetNames(known);
    double[] returns = new double[fit.assets().size()];
    Arrays.fill(returns, Double.NaN);
    given.forEach(
        (name, value) -> {
          String asset = names.find(name).orElse(name);
          int place = fit.assets().indexOf(asset);
          if (place < 0) {
            throw new InvalidInputException(
                "«--given» names '%s', %s. Choose from %s."
                    .formatted(
                        name,
                        known.contains(asset)
                            ? "which was set aside"
                            : "but there is no such asset",
                        Panels.choices(fit.assets())));
          }
          if (!Double.isNaN(returns[place])) {
            throw new InvalidInputException(
                "«--given» names '%s' twice. Keep one.".formatted(asset));
          }
          returns[place] = value;
        });
    return returns;
  }

  private boolean isGiven(int asset) {
    return !Double.isNaN(returns[asset]);
  }

  private void checkSizes(FilteredModel model, List<String> assets, int[] given) {
    double[] variances = model.variances();
    double largest = 0;
    String asset = "";
    for (int i : given) {
      double size = Math.abs(centred[i]) / Math.sqrt(model.state().totalVariance(i, variances));
      asset = size > largest ? assets.get(i) : asset;
      largest = Math.max(largest, size);
    }
    if (largest > TOO_FAR) {
      throw new InvalidInputException(
          "The given return of '%s' is over 1,000 times its volatility. Write «--given» in the units of the panel's returns."
              .formatted(asset));
    }
    if (largest > FAR) {
      notices.add(Catalogue.EXTREME_STRESS.notice(asset, largest));
    }
  }

  /** The largest standard error of an asset's mean or sd, from the spread between the runs. */
  private double error(Particle[][] runs) {
    double[][][] moments = new double[2][means.length][RUNS];
    workers.forEachQuietly(
        RUNS,
        (worker, r) -> {
          RandomStream random = new RandomStream(RandomStream.seedFor(seed, -1 - RUNS - r));
          for (Particle particle : runs[r]) {
            StressedStep step = new Future(particle, centred, random).stressed().orElseThrow();
            for (int i = 0; i < means.length; i++) {
              double mean = step.mean(i);
              moments[0][i][r] += mean / runs[r].length;
              moments[1][i][r] += (mean * mean + step.variance(i)) / runs[r].length;
            }
          }
        });
    double largest = 0;
    for (int i = 0; i < means.length; i++) {
      if (!isGiven(i)) {
        double[] mean = moments[0][i];
        double[] sd = moments[1][i];
        Arrays.setAll(sd, r -> Math.sqrt(sd[r] - mean[r] * mean[r]));
        double spread = Math.max(Moments.variance(mean), Moments.variance(sd));
        largest = Math.max(largest, Math.sqrt(spread / RUNS) / Moments.mean(sd));
      }
    }
    return largest;
  }

  List<Notice> notices() {
    return notices;
  }

  @Override
  public Future future(long place, int count, RandomStream random) {
    return new Future(particles[(int) (place * particles.length / count)], centred, random);
  }

  @Override
  public Optional<KnownReturn> firstReturn(Holdings holdings) {
    double[] parts = new double[holdings.size()];
    Arrays.setAll(
        parts, k -> holdings.weights()[k] * holdings.kind().simple(returns[holdings.assets()[k]]));
    return Arrays.stream(holdings.assets()).allMatch(this::isGiven)
        ? Optional.of(new KnownReturn(parts))
        : Optional.empty();
  }

  private StressedStep[] firstSteps() {
    StressedStep[] steps = new StressedStep[particles.length];
    workers.forEachQuietly(
        steps.length,
        (worker, k) ->
            steps[k] = new Future(particles[k], centred, stream(k)).stressed().orElseThrow());
    return steps;
  }

  private RandomStream stream(int particle) {
    return new RandomStream(RandomStream.seedFor(seed, particle));
  }

  /** By asset, the law of its return at the first step, in the data's terms. */
  List<Risk> firstReturns(List<Double> levels) {
    StressedStep[] steps = firstSteps();
    Risk[] risks = new Risk[means.length];
    workers.forEachQuietly(
        risks.length,
        (worker, i) ->
            risks[i] = (isGiven(i) ? new KnownReturn(returns[i]) : mixture(steps, i)).risk(levels));
    return List.of(risks);
  }

  private MixtureLaw mixture(StressedStep[] steps, int i) {
    return new MixtureLaw(
        Arrays.stream(steps)
            .map(
                step ->
                    new MixtureLaw.Component(
                        1.0 / steps.length,
                        means[i] + step.mean(i),
                        Math.sqrt(step.variance(i)),
                        NormalReturns.LAW))
            .toList());
  }

  /** Later returns have the same mean whatever the first were, so the steps are uncorrelated. */
  @Override
  public double[][] covariance(int first, int last) {
    if (last == 1) {
      return firstCovariance();
    }
    double[][] sum = Covariances.stable(variances(Math.max(2, first), last));
    if (first == 1) {
      double[][] ofFirst = firstCovariance();
      for (int i = 0; i < sum.length; i++) {
        Vectors.add(sum[i], 1, ofFirst[i]);
      }
    }
    return sum;
  }

  @Override
  public ExpectedVariances variances(int first, int last) {
    double[][] sums = new double[particles.length][];
    workers.forEachQuietly(
        sums.length,
        (worker, k) -> {
          RandomStream random = stream(k);
          Future future = new Future(particles[k], centred, random);
          if (first > 1) {
            future.advance(random);
          }
          int skipped = Math.min(first, 2);
          sums[k] = future.expectedVariances(first - skipped, last - skipped);
        });
    return new ExpectedVariances(Arrays.stream(particles).map(Particle::filtered).toList(), sums);
  }

  /** The factors' second moments are summed over each model's futures, which share its loadings. */
  private double[][] firstCovariance() {
    StressedStep[] steps = firstSteps();
    int size = means.length;
    int factors = steps[0].factorMeans.length;
    double share = 1.0 / steps.length;
    double[][] sum = new double[size][size];
    double[] mean = new double[size];
    double[][] moments = new double[factors][factors];
    for (int k = 0; k < steps.length; k++) {
      StressedStep step = steps[k];
      for (int j = 0; j < factors; j++) {
        Vectors.add(moments[j], share, step.factorCovariance[j]);
        Vectors.add(moments[j], share * step.factorMeans[j], step.factorMeans);
      }
      for (int i = 0; i < size; i++) {
        mean[i] += isGiven(i) ? 0 : share * step.mean(i);
        sum[i][i] += share * step.specificVariance(i);
      }
      if (k + 1 == steps.length || particles[k + 1].model != particles[k].model) {
        addThroughLoadings(step, moments, sum);
        moments = new double[factors][factors];
      }
    }
    for (int i = 0; i < size; i++) {
      for (int k = 0; k <= i; k++) {
        sum[i][k] -= mean[i] * mean[k];
        sum[k][i] = sum[i][k];
      }
    }
    return sum;
  }

  /** To the lower triangle. */
  private static void addThroughLoadings(StressedStep step, double[][] moments, double[][] sum) {
    double[][] rows =
        IntStream.range(0, sum.length).mapToObj(step::loadings).toArray(double[][]::new);
    for (int i = 0; i < sum.length; i++) {
      double[] row = rows[i];
      double[] product = Arrays.stream(moments).mapToDouble(m -> Vectors.dot(m, row)).toArray();
      for (int k = 0; k <= i; k++) {
        sum[i][k] += Vectors.dot(product, rows[k]);
      }
    }
  }
}
