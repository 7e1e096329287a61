/**
 * The updates that the paper's samplers share.
 *
 * <p>Write h = c + sigma x, where x is an autoregression with unit innovations. The paper's
 * samplers move c = {@code mu}, gamma = log((1 + {@code phi}) / (1 - {@code phi})) and eta = log
 * {@code sigma}².
 *
 * <p>{@code ens1}, {@code ens2} and {@code kf} follow each new path with the same interweaving
 * updates: 80 of gamma given x, one of c and eta given x, and 80 of all three given h. Sufficient
 * statistics make the repeats almost free. {@code sv-jumps} has none, so each of its updates reads
 * the path. {@code nu} and {@code nu_h} get up to ten updates of their own, and {@code nu_h} as
 * many again jointly with {@code sigma}.
 *
 * <p>By default the chains start scattered about the data's level, and the ensembles then take 500
 * iterations of KF. The paper's tuning starts at the prior means, with proposal sds of 0.21, 0.5
 * and 0.36 for c, gamma and eta, halved in the centred form.
 *
 * <p>For an ESS of N, counted as at least 400, the ensembles stop after 300 N draws and KF after
 * 1,500 N. A state is stuck if it changed under three times a chain. KF's weights have collapsed if
 * their efficiency is below 0.25, or below 0.9 with a Pareto k above 0.7.
 *
 * <p>The samplers depart from the paper's text in these places:
 *
 * <ul>
 *   <li>Its indicators' probabilities lack the component's mean and the exponent's factor of -1/2.
 *       Here they are the mixture's normal densities times its weights.
 *   <li>Its inverse-gamma density has the power alpha - 1. Here the power is -alpha - 1.
 *   <li>Its appendix divides by sigma to the power n/2. Here the power is N, as in its main text.
 *   <li>Its pool is N(0, c / sqrt(1 - phi²)). Here the second argument is an sd, and this c is the
 *       pool scale.
 *   <li>Its centred statistics are sums over h. Here they are sums over (h - c) / sigma at the
 *       present c and sigma, which do not cancel when c is large.
 *   <li>Its forward probabilities become 0 when they underflow. Here none can, as {@code
 *       ForwardPass} explains.
 * </ul>
 */
package org.volens.internal.sampler.interweave;
