package org.volens.internal.factor.hmc;

/**
 * The changes of variables that make the posterior about N(0, I), which is where HMC runs.
 *
 * @param sites define the map from each standard path z to its log-variances
 * @param reparameterisation maps q to the parameters theta
 * @param metric maps the standard parameters w to q
 */
record Preconditioner(GaussianSites sites, Reparameterisation reparameterisation, Metric metric) {}
