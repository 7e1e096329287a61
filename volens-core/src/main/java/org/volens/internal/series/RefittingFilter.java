package org.volens.internal.series;

import java.util.Arrays;
import java.util.List;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.ModelSpec;
import org.volens.Notice;
import org.volens.Posterior;
import org.volens.Series;
import org.volens.internal.fitting.Fitter;
import org.volens.internal.law.RandomStream;
import org.volens.internal.model.Observations;
import org.volens.internal.model.Problem;
import org.volens.internal.notice.Notices;
import org.volens.internal.part.Composition;
import org.volens.internal.result.DrawTable;
import org.volens.internal.work.Workers;
import org.volens.internal.workflow.Trials;

/**
 * One model in a backtest: a {@link LatticeFilter}, fitted afresh whenever it has gone stale. Its
 * randomness depends only on the seed and the steps' places.
 */
public final class RefittingFilter extends RollingFilter {
  /**
   * The effective draws of a fit, how many draws are kept, and the share of their worth below which
   * they are made afresh.
   */
  public record Effort(int ess, int particles, double leastEfficiency) {
    static final Effort ALONE = new Effort(1152, 384, 0.5);

    /**
     * A pool averages out its members' Monte Carlo errors. Two components are dear to fit and cheap
     * to filter, so they keep more draws for longer.
     */
    public static Effort inPool(ModelSpec model) {
      return Composition.of(model).components() == 1
          ? new Effort(384, 128, 0.3)
          : new Effort(384, 256, 0.05);
    }
  }

  private static final int STRIDE = 16;

  private final Series series;
  private final double[] treated;
  private final Trials trials;
  private final FitOptions options;
  private final Effort effort;
  private WindowFit latest;
  private List<Notice> doubts = List.of();
  private int position;
  private int fits;
  private boolean moved;

  private record WindowFit(LatticeFilter filter, Hindcast hindcast) {}

  /** The treated returns are the series' own, with their zeros treated. */
  public RefittingFilter(
      Series series,
      double[] treated,
      Trials trials,
      int position,
      FitOptions options,
      Effort effort,
      Workers workers) {
    super(trials, workers);
    this.series = series;
    this.treated = treated;
    this.trials = trials;
    this.position = position;
    this.options = options;
    this.effort = effort;
    latest = fit();
  }

  private WindowFit fit() {
    int from = trials.windowStart(position);
    Observations data;
    Problem problem;
    try {
      data =
          Observations.of(
              series,
              options,
              Problem.seasons(series.slice(from, position), options),
              treated,
              constantToSubtract());
      problem = Problem.of(data.slice(from, position, 0), options);
    } catch (InvalidInputException refusal) {
      // A window can fail where the whole series does not, as when a dummy is constant in it.
      throw new InvalidInputException(
          describe(series, from, position) + " cannot be fitted. " + refusal.getMessage(), refusal);
    }
    FitOptions enough =
        options.draws().isPresent()
            ? options
            : options.withEss(Math.min(options.ess(), effort.ess()));
    Posterior fit =
        Fitter.sampleParameters(problem, enough.withSeed(seed(from, position)), workers.forTasks());
    fits++;
    doubts = doubts.isEmpty() ? Notices.only(Notice.Severity.DOUBT, fit.notices()) : doubts;
    double[][] thetas = DrawTable.thin(fit.draws(), problem.space(), effort.particles());
    return new WindowFit(
        new LatticeFilter(
            new ParameterParticles(problem.model(), data, thetas, workers),
            new double[thetas.length],
            from,
            position,
            (t, steps) ->
                steps == 1 || trials.plan().horizons().isEmpty()
                    ? TermsAhead.within(series, options.mean(), data, t, steps)
                    : TermsAhead.foreseen(
                        series, options.mean(), data, trials.windowStart(t), t, steps),
            new LatticeFilter.Segments(STRIDE, this::seed)),
        new Hindcast(problem, fit.parameters()));
  }

  /** Names a window, to start a message. */
  static String describe(Series series, int from, int to) {
    return "The %s steps before %s"
        .formatted(
            to - from, series.timeline().map(times -> times.label(to)).orElse("step " + (to + 1)));
  }

  private double constantToSubtract() {
    return Observations.constantToSubtract(
        series,
        options.mean(),
        Arrays.copyOfRange(treated, trials.windowStart(position), position));
  }

  private long seed(long from, long to) {
    return RandomStream.seedFor(options.seed().orElseThrow(), from << 32 | to);
  }

  /** The returns that the latest fit was made from, in the forecasts of its own medians. */
  public Hindcast hindcast() {
    return latest.hindcast;
  }

  /** Moves the window on, and refits if the weights have thinned out or the mean has moved. */
  private LatticeFilter current() {
    LatticeFilter filter = latest.filter;
    if (moved) {
      if (trials.plan().window().isPresent()) {
        filter.forgetFirst();
      }
      boolean stale =
          filter.efficiency() < effort.leastEfficiency()
              || filter.particles.data.isFarFrom(
                  constantToSubtract(), trials.windowStart(position), position);
      latest = stale ? fit() : latest;
      moved = false;
    }
    return latest.filter;
  }

  @Override
  public List<WeightedDraws> draws(int steps) {
    return current().draws(steps);
  }

  @Override
  public double observe() {
    double logDensity = current().observe();
    position++;
    moved = true;
    return logDensity;
  }

  @Override
  public int fits() {
    return fits;
  }

  @Override
  public List<Notice> doubts() {
    return doubts;
  }
}
