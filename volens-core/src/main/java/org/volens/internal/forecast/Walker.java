package org.volens.internal.forecast;

import java.util.List;
import org.volens.Notice;

/**
 * A forecaster that a backtest walks through a series. It knows the steps before its place, and of
 * later ones only their dates and regressors.
 */
interface Walker {
  /** The forecast of this many steps from its place on, refitted first if that is due. */
  List<Branch> ahead(int steps);

  /** Takes in the step at its place, and returns the return's log predictive density, or NaN. */
  double advance();

  /** The full fits made so far. */
  int fits();

  /** The doubts about the first of those fits that had any. */
  List<Notice> doubts();
}
