/**
 * The mathematics behind the public API, which may change in any release. It uses these terms:
 *
 * <ul>
 *   <li>band: a credible band.
 *   <li>cost: minus a log density, up to a constant.
 *   <li>filter: a predictor that follows a latent state, and so can draw futures.
 *   <li>futures: simulated continuations of the data, which move on together.
 *   <li>innovation: the random part of the state's transition from one step to the next.
 *   <li>lane: one slot of a SIMD batch: one of 16 thetas on the lattice, or one of 8 chains in the
 *       factor sampler.
 *   <li>leader: the asset that fixes a factor's sign, and loads on no later factor.
 *   <li>part: a piece of a model, with its own parameters.
 *   <li>pool: the models behind {@code auto}. The paper's "pool states" are another thing, kept to
 *       its samplers.
 *   <li>predictor: whatever forecasts a return, one step after another: a model or a baseline.
 *   <li>process: one latent log-variance through time: a series', an asset's or a factor's.
 *   <li>reach: how far the lattice lets one transition move.
 *   <li>shock: a return in units of its volatility.
 *   <li>site: a Gaussian stand-in for one step's likelihood of a log-variance.
 *   <li>span: the steps, or the trading time, that one return covers.
 *   <li>step: one time step. MCMC has iterations, though HMC keeps its "step size" and "integrator
 *       steps".
 *   <li>stretch, segment: a run of consecutive steps.
 *   <li>support: the lattice's states at one step.
 *   <li>theta: all of a model's parameters, in one array.
 *   <li>trial: one forecast of a backtest, with the steps that test it.
 *   <li>window: the steps that a forecast in a backtest learns from.
 * </ul>
 *
 * <p>The released diagnostics {@code window} and {@code band} are the lattice's support and reach.
 */
package org.volens.internal;
