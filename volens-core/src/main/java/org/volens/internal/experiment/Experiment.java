package org.volens.internal.experiment;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.PaperSettings;
import org.volens.SamplerSpec;
import org.volens.Series;
import org.volens.internal.fitting.Samplers;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.ParameterSpace;
import org.volens.internal.model.Problem;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Warnings;
import org.volens.internal.result.DrawTable;
import org.volens.internal.sampler.ChainSampler;
import org.volens.internal.sampler.Findings;
import org.volens.internal.sampler.interweave.Coordinates;
import org.volens.internal.simd.Kernels;
import org.volens.internal.work.Workers;

/** The paper's comparison of samplers: five runs of each, on one thread, for about equal work. */
public final class Experiment {
  public static final int RUNS = 5;

  private static final List<String> NAMES = List.of("c", "gamma", "eta");
  private static final int FEWEST_ITERATIONS = 100;
  private static final int MOST_ITERATIONS = 100_000;

  /** Each sampler's run length, relative to that of ENS1 with 50 pool states of x and 10 of eta. */
  private static final Map<SamplerSpec, Double> LENGTHS =
      Map.of(
          SamplerSpec.ENS1, 1.0,
          SamplerSpec.ENS2, 0.5,
          SamplerSpec.KF, 30.0,
          SamplerSpec.LATTICE, 5.0,
          SamplerSpec.PMMH, 0.5,
          SamplerSpec.PGAS, 2.0);

  /** Runs shorter than this many autocorrelation times understate them. */
  private static final int FEWEST_TIMES_PER_RUN = 10;

  private final Problem problem;
  private final int iterations;

  /** {@code iterations} is the length of a run of ENS1 (50, 10); cheaper samplers run longer. */
  public Experiment(Series series, FitOptions options, int iterations) {
    if (iterations < FEWEST_ITERATIONS || iterations > MOST_ITERATIONS) {
      throw new InvalidInputException(
          "The number of iterations must be from %s to %s, but is %s."
              .formatted(FEWEST_ITERATIONS, MOST_ITERATIONS, iterations));
    }
    problem = Problem.of(series, options);
    if (problem.space().freeCount() == 0) {
      throw new InvalidInputException(
          "Every parameter is fixed, so there is nothing to compare. Free one.");
    }
    this.iterations = iterations;
  }

  /** The settings to compare: each sampler once, and the ensembles at every pair of pool sizes. */
  public static List<FitOptions> grid(
      FitOptions base, List<SamplerSpec> samplers, List<Integer> poolsX, List<Integer> poolsEta) {
    List<FitOptions> settings = new ArrayList<>();
    for (SamplerSpec sampler : samplers) {
      FitOptions options = base.withSampler(sampler);
      if (!Outcome.hasPools(sampler)) {
        settings.add(options);
        continue;
      }
      for (int poolX : poolsX) {
        for (int poolEta : poolsEta) {
          settings.add(
              options.withPaperSettings(
                  base.paperSettings().withPoolX(poolX).withPoolEta(poolEta)));
        }
      }
    }
    if (settings.isEmpty()) {
      throw new InvalidInputException(
          "There is nothing to compare. Name at least one sampler, and one size for each pool.");
    }
    return settings;
  }

  public boolean canRun(SamplerSpec sampler) {
    return Samplers.accepts(sampler, problem);
  }

  /** What was done with awkward data, and doubts about it. */
  public List<String> warnings() {
    return Warnings.of(problem.notices());
  }

  /** Measures each setting, {@code threads} of them at a time. Only the timings depend on that. */
  public List<Outcome> run(List<FitOptions> settings, long seed, int threads, Monitor monitor) {
    Monitor silent = new Workers(1, monitor).forTasks();
    // A setting that cannot run should fail now, not after the others have.
    for (FitOptions setting : settings) {
      Samplers.create(problem, prepare(setting, seed), silent);
    }
    Outcome[] outcomes = new Outcome[settings.size()];
    Workers workers = new Workers(threads, monitor);
    workers.announce("comparing samplers", 0, 1);
    workers.forEach(
        outcomes.length,
        (worker, row) -> outcomes[row] = measure(prepare(settings.get(row), seed), silent));
    return List.of(outcomes);
  }

  /** A setting's seed does not depend on which others are in the grid. */
  private FitOptions prepare(FitOptions setting, long seed) {
    long own = setting.samplerSpec().label().hashCode();
    own = (own * 1024 + setting.paperSettings().poolX()) * 1024 + setting.paperSettings().poolEta();
    return setting
        .withChains(RUNS)
        .withThreads(1)
        .withDraws(length(setting))
        .withSeed(RandomStream.seedFor(seed, own));
  }

  /** From a count of operations and not from the clock, so that a seed repeats the draws. */
  private int length(FitOptions setting) {
    double factor = LENGTHS.getOrDefault(setting.samplerSpec(), 1.0);
    if (Outcome.hasPools(setting.samplerSpec())) {
      factor *= work(PaperSettings.defaults()) / work(setting.paperSettings());
    }
    return (int) Math.max(FEWEST_ITERATIONS, iterations * Math.max(factor, 1 / 3.0));
  }

  private static double work(PaperSettings pools) {
    double vectors = Math.ceil((double) pools.poolX() / Kernels.LANES);
    return vectors * (pools.poolX() + 20) * (pools.poolEta() + 10) + 600;
  }

  private Outcome measure(FitOptions options, Monitor monitor) {
    int length = options.draws().orElseThrow();
    int burnIn = length / 10;
    ChainSampler sampler = Samplers.create(problem, options, monitor);
    sampler.drawFewPaths();
    sampler.warmUp();
    double seconds;
    do {
      sampler.extendTo(burnIn);
      long start = nanosWorked();
      sampler.extendTo(length);
      seconds = (nanosWorked() - start) / 1e9 / RUNS / (length - burnIn);
    } while (sampler.restartIfPoor());

    List<Outcome.Quantity> quantities = quantities(sampler.draws(), burnIn);
    Findings findings = sampler.finish();
    List<Notice> notices = new ArrayList<>(findings.doubts());
    if (!quantities.stream()
        .allMatch(each -> each.autocorrelationTime() * FEWEST_TIMES_PER_RUN <= length - burnIn)) {
      notices.add(Catalogue.SHORT_RUNS.notice());
    }
    return new Outcome(
        options, length, seconds, quantities, findings.run().toMap(), Warnings.of(notices));
  }

  /** This thread's CPU time, which other work on the machine barely changes; else the clock. */
  private static long nanosWorked() {
    boolean timed =
        ModuleLayer.boot().findModule("java.management").isPresent()
            && ManagementFactory.getThreadMXBean().isCurrentThreadCpuTimeSupported()
            && ManagementFactory.getThreadMXBean().isThreadCpuTimeEnabled();
    return timed
        ? ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime()
        : System.nanoTime();
  }

  /** The paper's coordinates, and any further parameters as they are. */
  private List<Outcome.Quantity> quantities(DrawTable draws, int burnIn) {
    List<Outcome.Quantity> quantities = new ArrayList<>();
    ParameterSpace space = problem.space();
    for (String name : space.freeNames()) {
      int index = space.indexOf(name);
      boolean papers = index < NAMES.size();
      double[] values = draws.values(name);
      for (int i = 0; i < values.length && papers; i++) {
        values[i] = Coordinates.of(index, values[i]);
      }
      Runs runs = new Runs(values, draws.logWeights().orElse(null), RUNS, burnIn);
      quantities.add(
          new Outcome.Quantity(
              papers ? NAMES.get(index) : name, runs.mean(), runs.autocorrelationTime()));
    }
    return quantities;
  }
}
