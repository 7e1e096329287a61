package org.volens.internal.workflow;

import java.util.List;
import java.util.stream.IntStream;
import org.volens.BacktestOptions;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.internal.filter.Tails;
import org.volens.internal.notice.Catalogue;

/**
 * The stretches that a backtest forecasts, the same for every predictor. They do not overlap, so
 * under right forecasts their hits are independent, as the tests assume.
 */
public final class Trials {
  private static final double PATHS_IN_TAIL = 100;
  private static final int FEWEST_PATHS = 10_000;
  private static final int MOST_PATHS = 200_000;

  private final BacktestOptions plan;
  private final int end;
  private final int first;

  /** Of data with this many steps. Refuses a plan that leaves too few to learn from. */
  public Trials(BacktestOptions plan, int size, int fewestBefore) {
    if (plan.last() < plan.steps()) {
      throw new InvalidInputException(
          "The last %s steps cannot test a forecast of %s steps. Test more steps, or forecast fewer."
              .formatted(plan.last(), plan.steps()));
    }
    if (plan.steps() > 1 && !plan.horizons().isEmpty()) {
      throw new InvalidInputException(
          "«--horizons» forecasts from every step, and «--steps» only from the start of each stretch. Give one of them.");
    }
    this.plan = plan;
    end = size;
    first = size - plan.last() / plan.steps() * plan.steps();
    int needed = plan.window().orElse(fewestBefore);
    if (first < needed) {
      throw new InvalidInputException(
          "Testing the last %s of %s steps leaves too few to learn from: at least %s must come before them. Test fewer steps%s."
              .formatted(
                  plan.last(),
                  size,
                  needed,
                  plan.window().isPresent() ? ", or shorten the window" : ""));
    }
  }

  public BacktestOptions plan() {
    return plan;
  }

  /** The first step that is tested. */
  public int first() {
    return first;
  }

  /** The first step of each stretch. */
  public IntStream starts() {
    return IntStream.iterate(first, t -> t < end, t -> t + plan.steps());
  }

  /** The first step that a forecast of the step t may learn from. */
  public int windowStart(int t) {
    return t - plan.window().orElse(t);
  }

  /** The share of the tested steps that lie before t. */
  double progress(int t) {
    return (double) (t - first) / (end - first);
  }

  /** The plain simulations behind a forecast of several steps. */
  public int paths() {
    double wanted = PATHS_IN_TAIL / Tails.leastChance(plan.levels());
    return (int) Math.max(FEWEST_PATHS, Math.min(MOST_PATHS, wanted));
  }

  /** A note if too few of the {@link #paths} reach the furthest level. */
  public List<Notice> onPaths() {
    double inTail = paths() * Tails.leastChance(plan.levels());
    return plan.steps() > 1 && Math.round(inTail) < PATHS_IN_TAIL
        ? List.of(Catalogue.FEW_TESTED_PATHS.notice(inTail))
        : List.of();
  }
}
