/**
 * The chains of the exact factor model.
 *
 * <p>Hamiltonian Monte Carlo moves all parameters and all paths at once, with the factors
 * integrated out. Its Metropolis test makes it exact, but for single-precision rounding.
 *
 * <ul>
 *   <li>Each path is whitened by a tridiagonal map that follows its {@code mu}, {@code phi} and
 *       {@code sigma}. The warm-up fits the map, from a Gaussian approximation to each return's
 *       likelihood.
 *   <li>The N(0, I) part of the target is integrated exactly, by rotation. A two-stage integrator
 *       handles the rest (split HMC).
 *   <li>The parameters' metric has a block for each asset, and a correction along the few
 *       directions that all share. So a gradient's cost grows as assets × steps × factors².
 *   <li>While sampling, a factor's best determined loading is fixed at 1 and its {@code mu} is
 *       free. So a weak leader does not slow the chains.
 *   <li>The trajectory grows longer while any parameter moves as a random walk, up to 64 integrator
 *       steps. If that shows only after the warm-up, or one parameter's autocorrelation time is
 *       over 50, sampling starts again with a longer one.
 *   <li>A missing return is integrated out. One that spans closed steps is split among them by a
 *       Gibbs draw, given its total.
 * </ul>
 *
 * <p>Sixteen chains, called lanes, run in two batches of eight. A batch fills one SIMD vector and
 * uses one thread. Each reported chain joins the draws of several lanes: four, at the default of
 * four chains. So a fit uses two cores, and {@code --chains 32} uses four.
 *
 * <p>Bands through time come from 64 to 512 draws of all paths, as many as fit in 32 MB at a byte
 * for each value. The last step's matrices and all forecasts use the unrounded last states.
 *
 * <p>The sampler gives up if over 0.5% of the trajectories diverge after the step size has twice
 * been reduced, or if the ESS is not reached within 60 draws or 1,500 gradients for each effective
 * draw, or within 12 draws while the lanes plainly disagree.
 */
package org.volens.internal.factor.hmc;
