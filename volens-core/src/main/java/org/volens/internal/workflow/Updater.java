package org.volens.internal.workflow;

import org.volens.Update;
import org.volens.internal.common.Words;

/** The update of every model: it moves a fit on if it can, and fits afresh if it must. */
public final class Updater {
  private Updater() {}

  /** The parts of an {@link Update}, for any kind of fit. */
  public record Updated<F>(F fit, Update.Outcome outcome, int newSteps, String description) {}

  public static <D, F> Updated<F> update(Updatable<D, F> old, D newer) {
    Splice<D> splice = old.splice(newer);
    Updated<F> done = bringUp(old, splice);
    return new Updated<>(
        done.fit, done.outcome, done.newSteps, done.description + splice.remarks());
  }

  private static <D, F> Updated<F> bringUp(Updatable<D, F> old, Splice<D> splice) {
    int steps = splice.newSteps();
    String added = "Added " + Words.count(steps, "step");
    if (splice.revised() > 0) {
      String description =
          "%s. The history is revised at %s, so all of it was fitted afresh."
              .formatted(added, Words.count(splice.revised(), "step"));
      return new Updated<>(old.refit(splice.data()), Update.Outcome.REVISED, steps, description);
    }
    if (steps == 0 && !splice.widened()) {
      return new Updated<>(
          old.fit(), Update.Outcome.UNCHANGED, 0, "The fit is up to date: there are no new steps.");
    }
    Updatable.Advanced<F> advanced = old.advance(splice.data()).orElse(null);
    return advanced == null
        ? new Updated<>(
            old.refit(splice.data()),
            Update.Outcome.REFRESHED,
            steps,
            added + ". " + old.whyRefitted())
        : new Updated<>(
            advanced.fit(), Update.Outcome.REWEIGHTED, steps, added + " " + advanced.how() + ".");
  }
}
