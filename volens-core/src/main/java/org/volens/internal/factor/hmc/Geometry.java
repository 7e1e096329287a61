package org.volens.internal.factor.hmc;

/** The maps under which the posterior of the parameters and all paths is about standard normal. */
record Geometry(Guide guide, Chart chart, Metric metric) {}
