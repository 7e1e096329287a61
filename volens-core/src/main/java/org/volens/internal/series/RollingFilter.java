package org.volens.internal.series;

import java.util.List;
import org.volens.Notice;
import org.volens.internal.work.Workers;
import org.volens.internal.workflow.Trials;

/** A filter in a backtest, which makes the fits that it needs as it goes. */
public abstract class RollingFilter extends SeriesFilter {
  protected RollingFilter(Trials trials, Workers workers) {
    super(trials.paths(), workers);
  }

  /** The full fits made so far. */
  public abstract int fits();

  /** The doubts about the first of those fits that had any. */
  public abstract List<Notice> doubts();
}
