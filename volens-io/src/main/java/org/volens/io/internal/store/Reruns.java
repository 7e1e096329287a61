package org.volens.io.internal.store;

import java.util.ArrayList;
import java.util.List;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.internal.result.PoolMember;
import org.volens.internal.result.PooledFit;
import org.volens.internal.result.Sample;
import org.volens.internal.result.VolatilityFit;

/** Further work on a fit takes its threads and seed from the fit's options. This sets them. */
public final class Reruns {
  private Reruns() {}

  /** The same fit under options that differ from its own only in threads or seed. */
  public static Fit under(FitOptions options, Fit fit) {
    if (fit instanceof PooledFit pool) {
      List<Fit.Member> members = new ArrayList<>();
      for (Fit.Member member : pool.members()) {
        FitOptions own =
            member
                .fit()
                .options()
                .withThreads(options.threads())
                .withSeed(options.seed().orElseThrow());
        members.add(new PoolMember(under(own, member.fit()), member.weight()));
      }
      return new PooledFit(pool.series(), options, members, pool.ownNotices());
    }
    return new VolatilityFit(
        fit.series(),
        fit.subtractedMean(),
        new Sample(
                options,
                fit.parameters(),
                fit.draws(),
                fit.states(),
                fit.logMarginalLikelihood().orElse(null),
                fit.diagnostics(),
                fit.reliable(),
                fit.warnings(),
                fit.warmupTime(),
                fit.samplingTime())
            .withFiltered(fit.filtered()),
        fit.logVariance(),
        fit.deseasonalised());
  }
}
