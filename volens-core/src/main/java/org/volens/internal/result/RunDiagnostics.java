package org.volens.internal.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.Posterior;
import org.volens.internal.pass.Resolution;

/**
 * What a run measured and tuned. Users and saved fits see it as the map {@link
 * Posterior#diagnostics()}, whose keys for the typed components are known only here.
 *
 * @param checks figures that are only shown, by name
 * @param lattice the lattice sampler's tuned spacing, support and reach; null for other samplers
 * @param updateEfficiency the effective share of the draws that an update's weights leave; null for
 *     draws that have not been reweighted
 */
public record RunDiagnostics(
    Map<String, Double> checks, @Nullable Resolution lattice, @Nullable Double updateEfficiency) {
  private static final String SPACING = "spacing";
  private static final String SUPPORT = "window";
  private static final String REACH = "band";
  private static final String UPDATE_EFFICIENCY = "update_efficiency";

  public RunDiagnostics {
    checks = Collections.unmodifiableMap(new LinkedHashMap<>(checks));
    // Only what is saved is kept, so that a reopened fit gives the same results as a fresh one.
    lattice =
        lattice == null
            ? null
            : new Resolution(lattice.spacing(), lattice.support(), lattice.reach());
  }

  public static RunDiagnostics of(Posterior posterior) {
    if (posterior instanceof PooledFit pool) {
      return of(pool.members().get(0).fit());
    }
    if (posterior instanceof VolatilityFit fit) {
      return of(fit.posterior());
    }
    return posterior instanceof Sample sample ? sample.run() : fromMap(posterior.diagnostics());
  }

  /** The reverse of {@link #toMap}. */
  public static RunDiagnostics fromMap(Map<String, Double> map) {
    Map<String, Double> checks = new LinkedHashMap<>(map);
    Double spacing = checks.remove(SPACING);
    Double support = checks.remove(SUPPORT);
    Double reach = checks.remove(REACH);
    Double efficiency = checks.remove(UPDATE_EFFICIENCY);
    return new RunDiagnostics(
        checks,
        spacing != null && support != null && reach != null
            ? new Resolution(spacing, support, reach)
            : null,
        efficiency);
  }

  public Map<String, Double> toMap() {
    Map<String, Double> map = new LinkedHashMap<>(checks);
    if (lattice != null) {
      map.put(SPACING, lattice.spacing());
      map.put(SUPPORT, lattice.support());
      map.put(REACH, lattice.reach());
    }
    if (updateEfficiency != null) {
      map.put(UPDATE_EFFICIENCY, updateEfficiency);
    }
    return Collections.unmodifiableMap(map);
  }

  /** The {@link #updateEfficiency}, or 1 for fresh draws. */
  public double effectiveShare() {
    return updateEfficiency == null ? 1 : updateEfficiency;
  }

  public RunDiagnostics reweighted(double efficiency) {
    return new RunDiagnostics(checks, lattice, efficiency);
  }
}
