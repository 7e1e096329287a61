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
import org.volens.PosteriorPaths;
import org.volens.Timeline;
import org.volens.Volens;
import org.volens.factor.FactorFit;
import org.volens.factor.Factors;
import org.volens.internal.factor.panel.Preparation;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.io.SavedFactorFit;
import org.volens.io.SavedFit;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.store.Reruns;

/** The past steps of a saved fit of either kind, for the commands that print a row for each. */
abstract class PastSteps {
  private final List<String> dates;
  private final List<String> warnings;
  private final boolean reliable;

  private PastSteps(
      Optional<Timeline> timeline, int steps, List<String> warnings, boolean reliable) {
    dates =
        IntStream.range(0, steps)
            .mapToObj(t -> timeline.map(it -> it.label(t)).orElse(""))
            .toList();
    this.warnings = warnings;
    this.reliable = reliable;
  }

  /** Of the call's source, under any seed and threads that the call gives. */
  static PastSteps of(Call call) {
    Input source = call.source();
    return source.isFactorFit()
        ? new OfPanel(source.factorFit(), call)
        : new OfSeries(source.fit(), call);
  }

  abstract Input input();

  abstract long seed();

  /** The label of each model of a pool, or of the only one. */
  abstract List<String> members();

  /** Of those that have paths: assets and factors. */
  abstract int seriesCount();

  abstract PosteriorPaths paths(int count, Monitor monitor);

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

  private static final class OfSeries extends PastSteps {
    private final Fit fit;
    private final SavedFit saved;

    OfSeries(SavedFit saved, Call call) {
      super(
          saved.fit().series().timeline(),
          saved.fit().series().size(),
          saved.warnings(),
          saved.reliable());
      this.saved = saved;
      fit = Reruns.under(FitTable.ALL.apply(saved.fit().options(), call.values), saved.fit());
    }

    @Override
    Input input() {
      return new Input(saved);
    }

    @Override
    long seed() {
      return fit.options().seed().orElse(0);
    }

    @Override
    List<String> members() {
      return fit.members().stream().map(Fit.Member::label).toList();
    }

    @Override
    int seriesCount() {
      return 1;
    }

    @Override
    PosteriorPaths paths(int count, Monitor monitor) {
      return Volens.paths(fit, count, seed(), monitor);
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

  private static final class OfPanel extends PastSteps {
    private final FactorFit fit;
    private final SavedFactorFit saved;

    OfPanel(SavedFactorFit saved, Call call) {
      super(
          saved.fit().panel().timeline(),
          saved.fit().panel().steps(),
          saved.warnings(),
          saved.reliable());
      this.saved = saved;
      fit = PanelFlags.under(call, saved.fit());
    }

    @Override
    Input input() {
      return new Input(saved);
    }

    @Override
    long seed() {
      return fit.options().fit().seed().orElse(0);
    }

    @Override
    List<String> members() {
      return List.of(Preparation.isDynamic(fit.options().fit()) ? "dynamic" : "exact");
    }

    @Override
    int seriesCount() {
      return fit.assets().size() + fit.factors();
    }

    @Override
    PosteriorPaths paths(int count, Monitor monitor) {
      return Factors.paths(fit, count, seed(), monitor);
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
