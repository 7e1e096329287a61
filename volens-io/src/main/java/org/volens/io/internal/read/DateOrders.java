package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.io.ReadOptions.DateOrder;

/** Settles the order of day, month and year from all the dates of a column. */
final class DateOrders {
  private final List<Candidate> candidates = new ArrayList<>();
  private @Nullable Row example;

  DateOrders() {
    for (DateOrder order : DateOrder.values()) {
      candidates.add(new Candidate(order));
    }
  }

  /** Takes one row's date into account. True once only one order is left. */
  boolean observe(Row row, DateText date) {
    if (date.showsOrder()) {
      return false;
    }
    example = example == null ? row : example;
    List<Candidate> ruledOut = new ArrayList<>();
    for (Candidate candidate : candidates) {
      if (!candidate.accepts(date)) {
        ruledOut.add(candidate);
      }
    }
    // A date that no order reads is reported with its line later.
    if (ruledOut.size() < candidates.size()) {
      candidates.removeAll(ruledOut);
    }
    return candidates.size() == 1;
  }

  /** Null if no date needs an order. */
  @Nullable DateOrder result(int column) {
    if (example == null) {
      return null;
    }
    List<Candidate> left = new ArrayList<>(candidates);
    left.removeIf(candidate -> candidates.stream().anyMatch(other -> other.beats(candidate)));
    if (left.size() == 1) {
      return left.get(0).order;
    }
    List<String> flags = new ArrayList<>();
    for (Candidate candidate : left.isEmpty() ? candidates : left) {
      flags.add("«--date-order %s»".formatted(candidate.order.name().toLowerCase(Locale.ROOT)));
    }
    throw new InvalidInputException(
        "Dates such as "
            + quote(example.cell(column))
            + " on line "
            + example.line
            + " do not show which number is the day. Say so with "
            + String.join(" or ", flags)
            + ".");
  }

  /** How the dates look when read in one order. */
  private static final class Candidate {
    final DateOrder order;
    private long last = DateText.INVALID;
    private int forward;
    private int backward;
    private int monthlySteps;

    Candidate(DateOrder order) {
      this.order = order;
    }

    boolean accepts(DateText date) {
      long day = date.epochDay(order);
      if (day == DateText.INVALID) {
        return false;
      }
      if (last != DateText.INVALID) {
        forward += day > last ? 1 : 0;
        backward += day < last ? 1 : 0;
        long step = Math.abs(day - last);
        monthlySteps += (step >= 25 && step <= 35) || (step >= 87 && step <= 95) ? 1 : 0;
      }
      last = day;
      return true;
    }

    boolean beats(Candidate other) {
      int steps = forward + backward;
      // The other reading of 01/02/2020, 01/03/2020, ... would be twelve days of each January.
      if (isMonthly() || other.isMonthly()) {
        return !other.isMonthly();
      }
      // Swapping day and year makes a sorted column leap back and forth by decades.
      boolean swapsYear = (order == DateOrder.YMD) != (other.order == DateOrder.YMD);
      return swapsYear && steps >= 12 && turns() * 10 < other.turns();
    }

    private boolean isMonthly() {
      return monthlySteps >= 12 && monthlySteps >= 0.97 * (forward + backward);
    }

    private int turns() {
      return Math.min(forward, backward);
    }
  }
}
