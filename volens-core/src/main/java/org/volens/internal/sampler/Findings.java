package org.volens.internal.sampler;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.Estimate;
import org.volens.Notice;
import org.volens.internal.result.PathTable;

/**
 * What a sampler gives besides parameter draws.
 *
 * @param doubts the sampler's own failed checks
 */
public record Findings(
    PathTable states,
    @Nullable Estimate logMarginalLikelihood,
    Map<String, Double> diagnostics,
    List<Notice> doubts) {}
