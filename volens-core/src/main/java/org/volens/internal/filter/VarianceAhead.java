package org.volens.internal.filter;

/**
 * What is expected of the returns up to one horizon.
 *
 * @param ofSum the variance of their sum
 * @param squares the mean of the sum of their squares. Only the returns' mean sets the two apart
 */
public record VarianceAhead(double ofSum, double squares) {}
