package org.volens.internal.factor.update;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.Update.Outcome;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorUpdate;
import org.volens.factor.Panel;
import org.volens.internal.factor.panel.Closures;
import org.volens.internal.factor.panel.Panels;
import org.volens.internal.factor.result.PanelFit;
import org.volens.internal.workflow.Overlap;
import org.volens.internal.workflow.Splice;
import org.volens.internal.workflow.Updatable;
import org.volens.internal.workflow.Updater;

/** Sets a factor fit up for the {@link Updater}. */
public record PanelUpdate(@Override PanelFit fit, Monitor monitor)
    implements Updatable<Panel, FactorFit> {
  private record Result(
      @Override FactorFit fit,
      @Override Outcome outcome,
      @Override int newSteps,
      @Override String description)
      implements FactorUpdate {}

  /** With fewer shared returns, a few corrected prices would make an asset look like another. */
  private static final int FEWEST_TO_JUDGE_AN_ASSET = 10;

  public FactorUpdate to(Panel newer) {
    Updater.Updated<FactorFit> done = Updater.update(this, newer);
    return new Result(done.fit(), done.outcome(), done.newSteps(), done.description());
  }

  @Override
  public Splice<Panel> splice(Panel newer) {
    Panel old = fit.panel();
    List<String> joiners = fit.joiners(newer);
    Panel given = PanelSplice.of(old, newer, joiners);
    Panel joined = Closures.of(given, fit.options().fit().keepZeros()).panel();
    long[] before = PanelSplice.times(old);
    long[] after = PanelSplice.times(joined);
    if (old.timeline().isEmpty()) {
      // The fit's steps are counted without the closed ones.
      String asset = old.assets().get(0);
      Overlap.requireContinued("panel", old.series(asset), joined.series(asset));
    }
    int revised = revisedSteps(old, joined, PanelSplice.times(newer)[0], newer.assets());
    if (old.timeline().isPresent()) {
      Continuity.check(old, newer);
    }
    int added = (int) Arrays.stream(after).filter(t -> t > before[before.length - 1]).count();
    return new Splice<>(given, revised, added, !joiners.isEmpty(), otherAssets(newer, joiners));
  }

  @Override
  public Optional<Advanced<FactorFit>> advance(Panel longer) {
    return fit.advance(longer, monitor);
  }

  @Override
  public FactorFit refit(Panel joined) {
    return fit.refresh(joined, monitor);
  }

  @Override
  public String whyRefitted() {
    return fit.whyRefreshed();
  }

  private String otherAssets(Panel newer, List<String> joiners) {
    List<String> lacking = PanelSplice.lacking(fit.panel(), newer);
    List<String> unused =
        PanelSplice.lacking(newer, fit.panel()).stream()
            .filter(asset -> !fit.setAside().containsKey(asset) && !joiners.contains(asset))
            .toList();
    return (lacking.isEmpty() ? "" : " The new data lack %s.".formatted(Panels.some(lacking, ", ")))
        + (unused.isEmpty()
            ? ""
            : " Only a new fit can take in %s.".formatted(Panels.some(unused, ", ")));
  }

  /** The old steps, from this time on, at which a return has changed, come or gone. */
  private static int revisedSteps(Panel old, Panel joined, long from, List<String> offered) {
    long[] before = PanelSplice.times(old);
    long[] after = PanelSplice.times(joined);
    double[][] was = old.returns();

    int[] places = Arrays.stream(before).mapToInt(t -> Arrays.binarySearch(after, t)).toArray();
    BitSet revised = new BitSet();
    int allShared = 0;
    int allChanged = 0;
    for (int i = 0; i < was.length; i++) {
      double tolerance = Overlap.tolerance(was[i]);
      int compared = offered.contains(old.assets().get(i)) ? before.length : 0;
      int shared = 0;
      int changed = 0;
      for (int t = 0; t < compared; t++) {
        double value = places[t] < 0 ? Double.NaN : joined.returnAt(i, places[t]);
        boolean differs = before[t] >= from && Math.abs(move(was[i][t]) - move(value)) > tolerance;
        boolean both = before[t] >= from && !Double.isNaN(was[i][t] + value);
        if (differs) {
          revised.set(t);
        }
        shared += both ? 1 : 0;
        changed += both && differs ? 1 : 0;
      }
      if (shared >= FEWEST_TO_JUDGE_AN_ASSET) {
        requireAlike("'" + old.assets().get(i) + "'", changed, shared);
      }
      allShared += shared;
      allChanged += changed;
    }
    requireAlike("the assets", allChanged, allShared);
    long inserted =
        Arrays.stream(after)
            .filter(t -> t < before[before.length - 1] && Arrays.binarySearch(before, t) < 0)
            .count();
    return revised.cardinality() + (int) inserted;
  }

  /** A zero and a closed market are the same news. */
  private static double move(double value) {
    return Double.isNaN(value) ? 0 : value;
  }

  private static void requireAlike(String whose, int changed, int shared) {
    if (changed > shared / 2) {
      throw new InvalidInputException(
          "The new data differ from the fit's in %s of the %s returns of %s that they share, so they look like other series. Check the file and its units, give more of the history, or make a new fit."
              .formatted(changed, shared, whose));
    }
  }
}
