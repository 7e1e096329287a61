/**
 * Particle MCMC, in scalar double precision. Each state is proposed from the model's own step.
 *
 * <p>PGAS warms up for 600 iterations. It starts with 8 particles, doubled up to 256 until the
 * average state changes in half of the iterations and every state in 2%. Its parameters move along
 * uncorrelated axes, each accepted 44% of the time. It gives up if some state changes in under 0.5%
 * of the draws.
 *
 * <p>PMMH adds 300 iterations to that warm-up. It takes 16 to 4,096 particles, enough to give the
 * log likelihood a variance near 1 over 16 posterior draws, and gives up if that stays above 4. Of
 * its proposals, 80% are of the kind that does better: a random walk, or an independent Student t.
 *
 * <p>For an ESS of N, counted as at least 400, both stop after 500 N draws.
 */
package org.volens.internal.sampler.particle;
