package org.volens.internal.workflow;

/**
 * A fit's data, joined with a newer copy of them.
 *
 * @param revised how many of the old steps the copy changes, adds to or drops
 * @param widened whether the copy adds series, which is news even without new steps
 * @param remarks whole sentences for the user, each after a space; mostly none
 */
public record Splice<D>(D data, int revised, int newSteps, boolean widened, String remarks) {}
