package org.volens;

/**
 * One parameter's posterior, with the Monte Carlo standard error of its mean. The lattice sampler
 * makes the moments and quantiles more precise than those of its draws. The bulk and tail effective
 * sample sizes and the rank-normalised split R-hat are those of the draws, as R's posterior package
 * computes them, and are NaN when the draws never move.
 */
public record ParameterSummary(
    String name,
    double mean,
    double sd,
    double q5,
    double q50,
    double q95,
    double mcseMean,
    double essBulk,
    double essTail,
    double rhat) {}
