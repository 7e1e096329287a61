package org.volens.internal.series;

import java.util.List;
import java.util.Optional;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.Series;
import org.volens.internal.work.Workers;
import org.volens.internal.workflow.Trials;

/** What is fitted to one series: a single model, or a pool of them. Its options hold a seed. */
public interface SeriesModel {
  Fit fit(Series series, Monitor monitor);

  /**
   * A fit of this model, with its draws reweighted for a longer series. Empty if they will not do.
   */
  Optional<Fit> reweighted(Fit fit, Series longer, Monitor monitor);

  /** The same model, with what its options leave open decided for this series. */
  SeriesModel settled(Series series);

  FitOptions options();

  /** A single model that any fit of this one includes, and so one whose refusals stand. */
  Member baseMember(Series series);

  /** The models that it would fit to this series. */
  Members members(Series series);

  /** Its filter at the first tested step. The treated returns have their zeros treated. */
  RollingFilter rolling(Series series, double[] treated, Trials trials, Workers workers);

  /**
   * A single model, and the series as it sees it.
   *
   * @param choosesSeason whether it would get the season that the series needs
   */
  record Member(Series series, FitOptions options, boolean choosesSeason) {}

  /** The notices say why something that the series offers was left out. */
  record Members(List<FitOptions> options, List<Notice> notices) {}
}
