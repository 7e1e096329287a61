/**
 * Makes a panel ready to fit. The rules for steps never look at later ones, so a backtest sees what
 * a fit would have seen.
 *
 * <p>A zero marks a holiday if rounding does not explain it, or if far more assets than usual have
 * one at that step. Returns beyond 1e15 in size, or all under 1e-15, are refused. An asset named
 * like a factor has its name in quotes in its parameters.
 *
 * <p>A panel matches weeks from Monday to Sunday, and months, whichever day dates them. A Sunday
 * may start its week or end it. It is taken to start it if the series then agrees clearly better
 * with those dated by other days or, where returns cannot tell, starts and ends with them.
 *
 * <p>A series is set aside if it:
 *
 * <ul>
 *   <li>cannot be read, such as one with text among its numbers. If {@code --columns} names it, the
 *       fit is refused.
 *   <li>has fewer than 20 moves, such as a new listing, a fixed rate, or monthly returns among
 *       daily ones.
 *   <li>is unchanged at most steps, or repeats one return 20 times in a row, such as a hard peg, or
 *       interpolated prices. A peg that moves within a band stays.
 *   <li>has less than 0.01% of its variance apart from another series, or from a weighted sum of
 *       others, such as a copy, a multiple, or a cross rate. Of two copies a leader stays, or else
 *       the longer, or else the first.
 *   <li>shares fewer than 20 steps with the largest group of series, such as one from other years.
 * </ul>
 */
package org.volens.internal.factor.panel;
