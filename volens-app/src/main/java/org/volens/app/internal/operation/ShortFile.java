package org.volens.app.internal.operation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.volens.InvalidInputException;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.io.ReadOptions;
import org.volens.io.ReadOptions.DateOrder;

/** Settles from the fit what a few new rows cannot show: the column and the order of dates. */
final class ShortFile {
  private ShortFile() {}

  /** Options for a file that was refused; empty if the fit settles nothing. */
  static Optional<ReadOptions> settle(Input file, ReadOptions read, Series fitted) {
    // A stream cannot be read again.
    if (!(file.content() instanceof Path path) || !Files.isRegularFile(path)) {
      return Optional.empty();
    }
    boolean byName = read.column().isEmpty() && !fitted.name().isBlank();
    if (byName) {
      ReadOptions named = read.withColumn(fitted.name());
      Optional<ReadOptions> settled =
          rows(file, named).isPresent() ? Optional.of(named) : withDateOrder(file, named, fitted);
      // A name that is a number may have been taken for a position.
      if (settled
          .flatMap(options -> rows(file, options))
          .filter(rows -> rows.name().equalsIgnoreCase(fitted.name()))
          .isPresent()) {
        return settled;
      }
    }
    return withDateOrder(file, read, fitted);
  }

  private static Optional<ReadOptions> withDateOrder(Input file, ReadOptions read, Series fitted) {
    Timeline old = fitted.timeline().orElse(null);
    if (old == null || read.dateOrder().isPresent()) {
      return Optional.empty();
    }
    List<ReadOptions> overlapping = new ArrayList<>();
    for (DateOrder order : DateOrder.values()) {
      ReadOptions ordered = read.withDateOrder(order);
      if (rows(file, ordered).flatMap(Series::timeline).filter(t -> overlaps(t, old)).isPresent()) {
        overlapping.add(ordered);
      }
    }
    return overlapping.size() == 1 ? Optional.of(overlapping.get(0)) : Optional.empty();
  }

  /** Read as returns, so that the first row keeps its date. */
  private static Optional<Series> rows(Input file, ReadOptions read) {
    ReadOptions plain =
        read.withInput(Series.Input.RETURNS).withMeasure("none").withAdjustBy(List.of());
    try {
      return Optional.of(file.read(plain).series());
    } catch (InvalidInputException unreadable) {
      return Optional.empty();
    }
  }

  /**
   * Whether the newer times hold all the old ones from their own start on. One shared date would
   * not do: swapping day and month often hits another day of the fit.
   */
  private static boolean overlaps(Timeline newer, Timeline old) {
    int at = newer.size() - 1;
    int t = old.size() - 1;
    for (; t >= 0 && old.epochMillis(t) >= newer.epochMillis(0); t--) {
      while (newer.epochMillis(at) > old.epochMillis(t)) {
        at--;
      }
      if (newer.epochMillis(at) != old.epochMillis(t)) {
        return false;
      }
    }
    return t < old.size() - 1;
  }
}
