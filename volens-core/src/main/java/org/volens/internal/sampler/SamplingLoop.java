package org.volens.internal.sampler;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.volens.FitOptions;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.ParameterSummary;
import org.volens.internal.diagnostics.MonteCarloErrors;
import org.volens.internal.diagnostics.Summaries;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Notices;
import org.volens.internal.result.DrawTable;
import org.volens.internal.result.Sample;
import org.volens.internal.work.Workers;

/** Drives any sampler until its draws hold the requested effective sample size, and judges them. */
public final class SamplingLoop {
  private static final int FEWEST_DRAWS_PER_CHAIN = 100;
  private static final long MOST_DRAWS = 20_000_000;
  private static final double LARGEST_GROWTH = 4;
  private static final double LARGEST_RHAT = 1.01;
  private static final int FEWEST_EFFECTIVE_DRAWS = 400;

  private SamplingLoop() {}

  /**
   * Warms the sampler up and runs it.
   *
   * @param aboutData the notices that the data gave rise to
   */
  public static Sample run(ChainSampler sampler, FitOptions options, List<Notice> aboutData) {
    long start = System.nanoTime();
    sampler.warmUp();
    long warm = System.nanoTime();
    List<ParameterSummary> summaries = sample(sampler, options);
    DrawTable draws = sampler.draws();
    Findings findings = sampler.finish();

    List<Notice> notices = new ArrayList<>(aboutData);
    notices.addAll(findings.doubts());
    notices.addAll(mixingDoubts(summaries, draws, options));
    return new Sample(
        options,
        MonteCarloErrors.attach(summaries, draws, findings.summaries()),
        draws,
        findings.states(),
        findings.logMarginalLikelihood(),
        findings.run(),
        Notices.doubtsFirst(notices),
        Duration.ofNanos(warm - start),
        Duration.ofNanos(System.nanoTime() - warm),
        null);
  }

  /** Runs the chains as long as the options ask, and summarises their draws. */
  public static List<ParameterSummary> sample(GrowingChains sampler, FitOptions options) {
    int length = firstLength(sampler, options);
    while (true) {
      sampler.extendTo(length);
      if (sampler.restartIfPoor()) {
        length = firstLength(sampler, options);
        continue;
      }
      List<ParameterSummary> summaries = summarise(sampler.draws(), options.threads());
      double shortfall = options.ess() / leastEss(summaries);
      boolean agree = worstRhat(summaries) <= LARGEST_RHAT;
      int longest = longestLength(sampler, options);
      if (options.draws().isPresent() || (shortfall <= 1 && agree) || length >= longest) {
        return summaries;
      }
      // One long rest of a chain counts for less in a longer run, so a large shortfall overstates.
      double wanted = 1.05 * Math.pow(shortfall, 0.75);
      double growth = Math.min(LARGEST_GROWTH, Math.max(wanted, agree ? 1.05 : 1.3));
      length = (int) Math.min(longest, Math.ceil(length * growth));
    }
  }

  private static List<ParameterSummary> summarise(DrawTable draws, int threads) {
    List<String> names = draws.names();
    ParameterSummary[] summaries = new ParameterSummary[names.size()];
    new Workers(threads, Monitor.NONE)
        .forEach(names.size(), (worker, k) -> summaries[k] = Summaries.of(draws, names.get(k)));
    return List.of(summaries);
  }

  private static int firstLength(GrowingChains sampler, FitOptions options) {
    double wanted = options.ess() * sampler.drawsPerEffectiveDraw() / options.chains();
    int length = (int) Math.min(longestLength(sampler, options), Math.ceil(wanted));
    return options.draws().orElse(Math.max(FEWEST_DRAWS_PER_CHAIN, length));
  }

  private static int longestLength(GrowingChains sampler, FitOptions options) {
    long total = (long) Math.max(options.ess(), FEWEST_EFFECTIVE_DRAWS) * sampler.patience();
    return (int) (Math.min(total, MOST_DRAWS) / options.chains());
  }

  private static double leastEss(List<ParameterSummary> summaries) {
    double least = Double.POSITIVE_INFINITY;
    for (ParameterSummary summary : summaries) {
      least = Math.min(least, Math.min(summary.essBulk(), summary.essTail()));
    }
    return Double.isNaN(least) ? 1 : least;
  }

  private static double worstRhat(List<ParameterSummary> summaries) {
    double worst = 1;
    for (ParameterSummary summary : summaries) {
      worst = Math.max(worst, summary.rhat());
    }
    return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
  }

  public static List<Notice> mixingDoubts(
      List<ParameterSummary> summaries, DrawTable draws, FitOptions options) {
    List<Notice> doubts = new ArrayList<>();
    boolean capped = options.draws().isEmpty();
    double ess = leastEss(summaries);
    boolean few = ess < (capped ? options.ess() : FEWEST_EFFECTIVE_DRAWS);
    if (few) {
      doubts.add(Catalogue.LOW_ESS.notice(ess, capped, draws.drawsPerChain()));
    }
    double rhat = worstRhat(summaries);
    if (rhat > LARGEST_RHAT) {
      doubts.add(
          Catalogue.HIGH_RHAT.notice(rhat, LARGEST_RHAT, capped, draws.drawsPerChain(), few));
    }
    return doubts;
  }
}
