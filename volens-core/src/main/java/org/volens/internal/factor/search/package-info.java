/**
 * Chooses the factors and their leaders, and finds the posterior's modes.
 *
 * <p>To choose leaders it finds the best mode without any zeros. Each factor's leader is then the
 * asset that loads firmly on it and least on later ones, so the zeros cost little.
 *
 * <p>With fewer factors than a panel could use, each choice of groups is a mode of its own, and
 * chains never cross between them.
 *
 * <ul>
 *   <li>Up to ten starts, from principal components and their varimax rotations, are improved by
 *       EM. Those that converge on another, or fall far behind, are dropped.
 *   <li>Chains burn in at each of up to three modes that remain.
 *   <li>Each mode's log mass comes from thermodynamic integration, down to a normal law and back,
 *       with a standard error of about 3. Modes that come out close are weighed again, eight times
 *       as slowly.
 *   <li>The heaviest is sampled. If it leads by less than 3 plus two standard errors, the fit is
 *       doubtful, and names the assets of both.
 * </ul>
 *
 * <p>The diagnostics {@code modes_weighed} and {@code log_mass_lead} show the outcome. A mode that
 * no start leads to is missed. {@code update} and a backtest's refits follow the mode that they
 * have, and do not search again.
 */
package org.volens.internal.factor.search;
