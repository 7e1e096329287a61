package org.volens.internal.sampler;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.Estimate;
import org.volens.Notice;
import org.volens.ParameterEstimates;
import org.volens.internal.result.PathTable;
import org.volens.internal.result.RunDiagnostics;

/**
 * What a sampler gives besides parameter draws.
 *
 * @param summaries by name, those that it has besides the draws' own
 * @param doubts the sampler's own failed checks
 */
public record Findings(
    PathTable states,
    Map<String, ParameterEstimates> summaries,
    @Nullable Estimate logMarginalLikelihood,
    RunDiagnostics run,
    List<Notice> doubts) {
  /** Of a sampler that has no lattice, and gives no marginal likelihood. */
  public Findings(PathTable states, Map<String, Double> checks, List<Notice> doubts) {
    this(states, Map.of(), null, new RunDiagnostics(checks, null, null), doubts);
  }
}
