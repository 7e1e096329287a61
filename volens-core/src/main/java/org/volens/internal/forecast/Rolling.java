package org.volens.internal.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.Posterior;
import org.volens.Series;
import org.volens.internal.fitting.Fitter;
import org.volens.internal.law.RandomStream;
import org.volens.internal.law.Weights;
import org.volens.internal.model.Observations;
import org.volens.internal.model.Problem;
import org.volens.internal.notice.Notices;
import org.volens.internal.result.DrawTable;
import org.volens.internal.work.Workers;

/**
 * The posterior given a window of steps, kept up by reweighting as the window moves on. It reads no
 * step beyond the window's end, and its randomness depends only on the seed and the steps' places.
 */
final class Rolling {
  /** How many draws are kept, and the share of their worth below which they are made afresh. */
  record Effort(int particles, double leastEfficiency) {
    static final Effort ALONE = new Effort(384, 0.5);

    /** A pool averages out its members' Monte Carlo errors. */
    static final Effort IN_POOL = new Effort(128, 0.3);
  }

  // Spans keep one end for this many steps, so that yesterday's run serves today as well.
  private static final int STRIDE = 16;

  private final Series series;
  private final double[] treated;
  private final FitOptions options;
  private final Particles particles;
  private final Effort effort;
  private final double[] logWeights;
  private final List<Notice> doubts;
  private final Hindcast hindcast;
  private int from;
  private int to;
  private Particles.Span head;
  private Particles.Span tail;

  /** Fits the steps from {@code from} up to {@code to} of a series whose zeros are treated. */
  Rolling(
      Series series,
      double[] treated,
      int from,
      int to,
      FitOptions options,
      Effort effort,
      Workers workers) {
    this.effort = effort;
    logWeights = new double[effort.particles()];
    this.series = series;
    this.treated = treated;
    this.options = options;
    this.from = from;
    this.to = to;
    Observations data =
        inWindow(
            () ->
                Observations.of(
                    series,
                    options,
                    Problem.seasons(series.slice(from, to), options),
                    treated,
                    constantToSubtract()));
    Problem problem = inWindow(() -> Problem.of(data.slice(from, to, 0), options));
    // Three effective draws for each one that is kept are plenty.
    FitOptions enough =
        options.draws().isPresent()
            ? options
            : options.withEss(Math.min(options.ess(), 3 * effort.particles()));
    FitOptions seeded = enough.withSeed(seed(from, to));
    Monitor silent =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return workers.monitor().cancelled();
          }
        };
    Posterior fit = Fitter.sampleParameters(problem, seeded, silent);
    doubts = Notices.only(Notice.Severity.DOUBT, fit.notices());
    hindcast = new Hindcast(problem, fit.parameters());
    particles =
        new Particles(
            problem.model(),
            data,
            DrawTable.thin(fit.draws(), problem.space(), effort.particles()),
            workers);
    tail = particles.run(tailStart(), to, seed(tailStart(), to));
    head = tail;
  }

  /** Names a window, to start a message. */
  static String describe(Series series, int from, int to) {
    return "The %s steps before %s"
        .formatted(
            to - from, series.timeline().map(times -> times.label(to)).orElse("step " + (to + 1)));
  }

  /** A window can fail where the whole series does not, as when a dummy is constant in it. */
  private <T> T inWindow(Supplier<T> preparation) {
    try {
      return preparation.get();
    } catch (InvalidInputException refusal) {
      throw new InvalidInputException(
          describe(series, from, to) + " cannot be fitted. " + refusal.getMessage(), refusal);
    }
  }

  private double constantToSubtract() {
    return Observations.constantToSubtract(
        series, options.mean(), Arrays.copyOfRange(treated, from, to));
  }

  private long seed(int first, int end) {
    return RandomStream.seedFor(options.seed().orElseThrow(), (long) first << 32 | end);
  }

  private int tailStart() {
    return Math.max(from, particles.memory(to, from) / STRIDE * STRIDE);
  }

  private Particles.Span span(Particles.Span known, int first, int end) {
    return known.from() == first && known.to() == end
        ? known
        : particles.run(first, end, seed(first, end));
  }

  /** The forecast of the steps after the window. Their dates and regressors are taken as known. */
  Branch ahead(int steps) {
    tail = span(tail, tailStart(), to);
    return new Branch(
        particles.model,
        particles.thetas,
        Weights.normalise(logWeights),
        tail.next(),
        TermsAhead.within(series, options.mean(), particles.data, to, steps));
  }

  Hindcast hindcast() {
    return hindcast;
  }

  /** Takes in the step after the window, and returns its return's log predictive density. */
  double extend() {
    double y = particles.data.y()[to];
    boolean measured =
        particles.data.measure().isPresent() && particles.data.measure().get().isMeasured(to);
    // With a measure, the likelihood's growth is the density of both.
    double alone =
        measured
            ? Math.log(
                Predictive.of(List.of(ahead(1))).density(y + particles.data.subtractedMean()))
            : Double.NaN;
    Particles.Span before = span(tail, tailStart(), to);
    tail = span(before, before.from(), ++to);
    double growth = Double.isNaN(y) ? Double.NaN : Particles.reweight(logWeights, tail, before);
    return measured ? alone : growth;
  }

  /** Lets go of the window's first step. */
  void shorten() {
    int end = Math.min(to, (particles.memory(from + 1, to) / STRIDE + 1) * STRIDE);
    Particles.Span before = span(head, from, end);
    head = span(before, ++from, end);
    Particles.reweight(logWeights, head, before);
  }

  /** Whether the weights have thinned out, or the sample mean has moved off the one subtracted. */
  boolean isStale() {
    boolean thin =
        Weights.effectiveCount(Weights.normalise(logWeights))
            < effort.leastEfficiency() * effort.particles();
    return thin || particles.data.isFarFrom(constantToSubtract(), from, to);
  }

  /** The doubts about the fit that the draws came from. */
  List<Notice> doubts() {
    return doubts;
  }
}
