package org.volens.io.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the close among open, high, low and close by their values, where no name shows it. */
final class CloseFinder {
  private static final int WIDTH = 4;

  /** With fewer rows, named series could look like bars by chance. */
  private static final int TELLING_ROWS = 20;

  /** Gaps between bars, over the gaps with open and close swapped; near 1 for separate assets. */
  private static final double WIDEST_GAPS = 0.75;

  /** Overruling a header takes more evidence. */
  private static final double WIDEST_NAMED_GAPS = 0.5;

  /** In bodies, from open to close; near 2 for a random walk. */
  private static final double WIDEST_RANGE = 20;

  /** Binance has eleven columns of numbers; a wider table holds several series. */
  private static final int MOST_COLUMNS = 20;

  private CloseFinder() {}

  /** The close, if just one group of four neighbours among the columns forms bars; else none. */
  static List<Integer> close(FileTable table, List<Integer> columns) {
    if (columns.size() > MOST_COLUMNS) {
      return List.of();
    }
    List<Integer> found = new ArrayList<>();
    for (int first = 0; first + WIDTH <= columns.size(); first++) {
      List<Integer> group = columns.subList(first, first + WIDTH);
      int close = closeIn(table, group, first == 0);
      if (close >= 0 && !found.contains(group.get(close))) {
        found.add(group.get(close));
      }
    }
    return found.size() == 1 ? found : List.of();
  }

  /** The high, low and open that form bars with this close, and then -1; or else nothing. */
  static List<Integer> around(FileTable table, int close) {
    List<Integer> columns = table.numberColumns();
    for (int first = 0;
        first + WIDTH <= columns.size() && columns.size() <= MOST_COLUMNS;
        first++) {
      List<Integer> group = columns.subList(first, first + WIDTH);
      if (group.contains(close) && closeIn(table, group, first == 0) == group.indexOf(close)) {
        List<double[]> bars = oldestFirst(table, group);
        int high = group.get(extreme(bars, 1));
        int low = group.get(extreme(bars, -1));
        List<Integer> open = new ArrayList<>(group);
        open.removeAll(List.of(high, low, close));
        return List.of(high, low, open.get(0), -1);
      }
    }
    return List.of();
  }

  /** The place of the close in the group, or -1. */
  private static int closeIn(FileTable table, List<Integer> group, boolean leading) {
    List<double[]> bars = oldestFirst(table, group);
    int high = extreme(bars, 1);
    int low = extreme(bars, -1);
    if (high < 0 || low < 0 || high == low) {
      return -1;
    }
    List<Integer> inner = new ArrayList<>(List.of(0, 1, 2, 3));
    inner.removeAll(List.of(high, low));
    int left = inner.get(0);
    int right = inner.get(1);
    int rises = 0;
    double ranges = 0;
    double bodies = 0;
    for (double[] bar : bars) {
      rises += bar[right] > bar[left] ? 1 : 0;
      ranges += bar[high] - bar[low];
      bodies += Math.abs(bar[right] - bar[left]);
    }
    // Four different assets could be ranked this way, but would not keep crossing.
    if (Math.min(rises, bars.size() - rises) * 5 < bars.size()) {
      return -1;
    }
    // A volume may top every price, but by far more than a high does.
    if (ranges > WIDEST_RANGE * bodies) {
      return -1;
    }
    if (bars.size() >= TELLING_ROWS) {
      // A bar opens near the close before it.
      double afterRight = gaps(bars, right, left);
      double afterLeft = gaps(bars, left, right);
      double widest = table.header.isPresent() ? WIDEST_NAMED_GAPS : WIDEST_GAPS;
      if (Math.min(afterRight, afterLeft) < widest * Math.max(afterRight, afterLeft)) {
        return afterRight < afterLeft ? right : left;
      }
    }
    boolean usualOrder = leading && high == 1 && low == 2;
    return usualOrder && !table.header.isPresent() ? right : -1;
  }

  private static List<double[]> oldestFirst(FileTable table, List<Integer> group) {
    TimeColumn times = table.timesOf(group.get(0));
    List<Row> rows = new ArrayList<>(table.layout.sample);
    rows.sort((a, b) -> Long.compare(times.time(a), times.time(b)));
    List<double[]> bars = new ArrayList<>();
    for (Row row : rows) {
      double[] bar = new double[WIDTH];
      boolean prices = true;
      for (int i = 0; i < WIDTH; i++) {
        bar[i] = TimeColumn.number(row.cell(group.get(i)));
        prices &= bar[i] > 0;
      }
      if (prices) {
        bars.add(bar);
      }
    }
    return bars;
  }

  /** The place that is highest in every bar (lowest, for sign -1), or -1. */
  private static int extreme(List<double[]> bars, int sign) {
    return IntStream.range(0, WIDTH)
        .filter(place -> bars.stream().allMatch(bar -> isExtreme(bar, place, sign)))
        .findFirst()
        .orElse(-1);
  }

  private static boolean isExtreme(double[] bar, int place, int sign) {
    return Arrays.stream(bar).allMatch(other -> sign * bar[place] >= sign * other);
  }

  private static double gaps(List<double[]> bars, int close, int open) {
    double sum = 0;
    for (int i = 1; i < bars.size(); i++) {
      sum += Math.abs(bars.get(i)[open] - bars.get(i - 1)[close]);
    }
    return sum;
  }
}
