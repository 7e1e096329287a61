package org.volens.app.internal.operation;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.factor.Panel;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Mentions;
import org.volens.internal.notice.Warnings;
import org.volens.io.Origin;
import org.volens.io.ReadOptions;
import org.volens.io.SavedFactorFit;
import org.volens.io.SavedFit;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.read.Periods;

/** How an update reads a newer file: as the fit's own was read. */
final class Continuation {
  private static final long DAY = 86_400_000;

  private Continuation() {}

  /** A few new rows are too few to tell prices from returns, so the fit says which they are. */
  static ReadOptions options(SavedFit old, Call call) {
    ReadOptions saved = old.origin().readOptions();
    Series series = old.fit().series();
    saved = saved.regressors().isEmpty() ? saved.withRegressors(series.regressorNames()) : saved;
    saved =
        saved.varianceRegressors().isEmpty()
            ? saved.withVarianceRegressors(series.varianceRegressorNames())
            : saved;
    saved = saved.inputKind().isPresent() ? saved : saved.withInput(series.inputKind());
    return continued(ReadTable.withMeasureOf(saved, series), call);
  }

  /** The same for a panel, unless its series were of mixed kinds. */
  static ReadOptions options(SavedFactorFit old, Call call) {
    ReadOptions saved = old.origin().readOptions();
    Panel panel = old.fit().panel();
    boolean mixed =
        panel.inputKind().equals(Series.Input.RETURNS) && Double.isNaN(panel.returnScale());
    return continued(
        saved.inputKind().isPresent() || mixed ? saved : saved.withInput(panel.inputKind()), call);
  }

  private static ReadOptions continued(ReadOptions saved, Call call) {
    ReadOptions read = ReadTable.ALL.apply(ReadTable.withoutEnd(saved), call.values);
    if (saved.end().isPresent() && read.end().isEmpty()) {
      call.note(
          "The fit's --end %s does not bind an update. Give --end again to stop at a date."
              .formatted(saved.end().get()));
    }
    return read;
  }

  static void requireSameSeries(SavedFit old, Input file, Series newer, ReadOptions read) {
    // A new download may have gained a column that the reader prefers, such as an adjusted close.
    String fitted = old.fit().series().name();
    boolean fromFiles = !old.origin().source().isEmpty() && !file.name().isEmpty();
    if (fromFiles && read.column().isEmpty() && !fitted.equalsIgnoreCase(newer.name())) {
      throw new InvalidInputException(
          "The fit is of the column '%s', but %s offers '%s'. Say with «--column» which one continues the series."
              .formatted(fitted, file.name(), newer.name()));
    }
    String measure = old.fit().series().measureName().orElse("");
    if (read.measure().orElse("").equals("auto")
        && !measure.isEmpty()
        && !measure.equalsIgnoreCase(newer.measureName().orElse(measure))) {
      throw new InvalidInputException(
          "The fit's measure is '%s', but %s offers '%s'. Say with «--measure» which one continues it."
              .formatted(measure, file.name(), newer.measureName().orElseThrow()));
    }
    requireWholePeriod(old.fit().series().timeline(), newer.timeline(), read);
  }

  /**
   * An unfinished last period is replaced only by data that overlap the fit; others would add it
   * twice.
   */
  static void requireWholePeriod(
      Optional<Timeline> old, Optional<Timeline> newer, ReadOptions read) {
    if (old.isEmpty() || newer.isEmpty()) {
      return;
    }
    Timeline before = old.get();
    Timeline after = newer.get();
    if (read.every().isEmpty()) {
      requireSameStamps(before, after);
      return;
    }
    ChronoUnit unit = read.every().get();
    int last = before.size() - 1;
    if (after.epochMillis(0) > before.epochMillis(last)
        && Periods.start(after.epochMillis(0), unit)
            == Periods.start(before.epochMillis(last), unit)) {
      throw new InvalidInputException(
          "The fit's last period was unfinished on %s. To revise it, give data that also cover the whole period before."
              .formatted(before.label(last)));
    }
  }

  /** Earlier releases cut zoned times into periods by UTC, and said so in their description. */
  static InvalidInputException explained(InvalidInputException refusal, Origin old) {
    return old.readOptions().every().isPresent() && old.description().contains(", in UTC)")
        ? new InvalidInputException(
            Mentions.marked(refusal)
                + " This fit's periods were cut by UTC, and they are now cut by the data's own clock. If the two differ, a new fit gives the right periods; times written in UTC continue the old ones.",
            refusal)
        : refusal;
  }

  /** Days that are stamped at other hours than the fit's would be added a second time. */
  private static void requireSameStamps(Timeline before, Timeline after) {
    int last = before.size() - 1;
    boolean daily =
        before.precision() == Timeline.Precision.TIME
            && IntStream.range(0, last)
                .allMatch(
                    t ->
                        Math.floorDiv(before.localMillis(t + 1), DAY)
                            > Math.floorDiv(before.localMillis(t), DAY));
    if (!daily || after.size() == 0 || after.epochMillis(0) > before.epochMillis(last)) {
      return;
    }
    Set<Long> known =
        IntStream.rangeClosed(0, last).mapToObj(before::epochMillis).collect(Collectors.toSet());
    if (IntStream.range(0, after.size()).noneMatch(t -> known.contains(after.epochMillis(t)))) {
      throw new InvalidInputException(
          "The fit's days are stamped like %s, but the new ones like %s. Give a week or more of rows that are stamped as the fit's own were, or make a new fit."
              .formatted(before.label(last), after.label(0)));
    }
  }

  /**
   * The reader's warnings after an update. A file with the whole series speaks afresh, except on
   * whether it holds prices: the update settled that for it, and only the user can confirm it.
   */
  static List<String> warnings(Origin old, List<Notice> fresh, boolean whole, Call call) {
    ReadOptions given = call.readOptions();
    List<Notice> all = new ArrayList<>();
    for (Notice notice : old.notices()) {
      Catalogue entry = Catalogue.find(notice.code()).orElse(Catalogue.OTHER);
      boolean lasts =
          switch (entry) {
            case MAYBE_LEVELS, MAYBE_NOT_RETURNS, NOT_PRICES -> given.inputKind().isEmpty();
            case LIKELY_SPLIT, POSSIBLE_SPLIT, UNCLEAR_SPLIT -> !whole && !given.realJumps();
            default -> !whole;
          };
      if (lasts) {
        all.add(notice);
      }
    }
    all.addAll(fresh);
    Map<String, Notice> distinct = new LinkedHashMap<>();
    for (Notice notice : all) {
      distinct.putIfAbsent(notice.text(), notice);
    }
    return Warnings.of(List.copyOf(distinct.values()));
  }
}
