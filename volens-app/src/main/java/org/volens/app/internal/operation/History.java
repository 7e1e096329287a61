package org.volens.app.internal.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.volens.Fit;
import org.volens.Fitted;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.Timeline;
import org.volens.Volens;
import org.volens.factor.FactorFit;
import org.volens.factor.Factors;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.io.SavedFactorFit;
import org.volens.io.SavedFit;
import org.volens.io.internal.TableOutput;

/** The past steps of a saved fit of either kind, for the commands that print a row for each. */
abstract class History {
  private final List<String> dates;
  private final List<String> warnings;
  private final boolean reliable;

  private History(Optional<Timeline> timeline, int steps, List<String> warnings, boolean reliable) {
    dates =
        IntStream.range(0, steps)
            .mapToObj(t -> timeline.map(it -> it.label(t)).orElse(""))
            .toList();
    this.warnings = warnings;
    this.reliable = reliable;
  }

  static History of(Input source) {
    return source.isFactorFit() ? new OfPanel(source.factorFit()) : new OfSeries(source.fit());
  }

  /** Whether a row must say which asset it is of. */
  abstract boolean hasAssets();

  abstract double[] returns(String series);

  /** By the name of each series. */
  abstract Map<String, Fitted> fitted(Monitor monitor);

  /** Empty texts without dates. */
  List<String> dates() {
    return dates;
  }

  boolean reliable() {
    return reliable;
  }

  /** The fit's, which hold for all that is drawn from it. */
  List<String> doubts() {
    return Warnings.of(Notices.only(Notice.Severity.DOUBT, Warnings.copyOf(warnings).notices()));
  }

  /** The names of the cells that {@link #label} writes, and then these. */
  List<String> header(List<String> columns) {
    List<String> names =
        new ArrayList<>(hasAssets() ? List.of("t", "date", "asset") : List.of("t", "date"));
    names.addAll(columns);
    return names;
  }

  void label(TableOutput table, int t, String series) {
    table.integer(t + 1L).text(dates.get(t));
    if (hasAssets()) {
      table.text(series);
    }
  }

  private static final class OfSeries extends History {
    private final Fit fit;

    OfSeries(SavedFit saved) {
      super(
          saved.fit().series().timeline(),
          saved.fit().series().size(),
          saved.warnings(),
          saved.reliable());
      fit = saved.fit();
    }

    @Override
    boolean hasAssets() {
      return false;
    }

    @Override
    double[] returns(String series) {
      return fit.series().returns();
    }

    @Override
    Map<String, Fitted> fitted(Monitor monitor) {
      return Map.of(fit.series().name(), Volens.fitted(fit));
    }
  }

  private static final class OfPanel extends History {
    private final FactorFit fit;

    OfPanel(SavedFactorFit saved) {
      super(
          saved.fit().panel().timeline(),
          saved.fit().panel().steps(),
          saved.warnings(),
          saved.reliable());
      fit = saved.fit();
    }

    @Override
    boolean hasAssets() {
      return true;
    }

    @Override
    double[] returns(String series) {
      return fit.panel().series(series).returns();
    }

    @Override
    Map<String, Fitted> fitted(Monitor monitor) {
      return Factors.fitted(fit, monitor);
    }
  }
}
