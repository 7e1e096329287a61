package org.volens;

/**
 * A parameter's posterior mean, sd and quantiles, each with its Monte Carlo standard error: about
 * how far another seed would move it.
 */
public record ParameterEstimates(
    Estimate mean, Estimate sd, Estimate q5, Estimate q50, Estimate q95) {}
