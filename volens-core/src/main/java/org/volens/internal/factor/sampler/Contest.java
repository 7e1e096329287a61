package org.volens.internal.factor.sampler;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.volens.Estimate;
import org.volens.Notice;
import org.volens.internal.factor.hmc.Camp;
import org.volens.internal.factor.hmc.Warmup;
import org.volens.internal.factor.model.FactorPriors;
import org.volens.internal.factor.model.ScaledPanel;
import org.volens.internal.factor.search.Mode;
import org.volens.internal.factor.search.ModeSearch;
import org.volens.internal.law.RandomStream;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.work.Workers;

/** Settles chains in each peak that may matter, and weighs the modes against each other. */
final class Contest {
  /** A rival this much lower in log mass holds under 5% of the posterior. */
  private static final double DECISIVE = 3;

  private static final int QUICK_HEATS = 24;
  private static final int CAREFUL_HEATS = 200;
  private static final int NAMED_ASSETS = 3;

  private record Entry(Camp camp, Estimate logMass) {}

  /** The heaviest first. */
  private final List<Entry> entries = new ArrayList<>();

  Contest(
      ScaledPanel panel, FactorPriors priors, ModeSearch.Found found, Workers workers, long seed) {
    // The split of a return among closed steps has no N(0, I) to anneal towards.
    ScaledPanel plain = panel.withoutSpans();
    RandomStream seeds = new RandomStream(seed);
    for (Mode mode : found.modes()) {
      Warmup warmup =
          Warmup.settle(plain, priors, mode, found.leaders(), workers, seeds.nextLong());
      Camp camp = warmup.camp();
      if (camp.isApartFrom(entries.stream().map(Entry::camp).toList())) {
        Estimate mass = found.modes().size() > 1 ? warmup.weigh(QUICK_HEATS) : new Estimate(0, 0);
        entries.add(new Entry(camp, mass));
      }
    }
    rank();
    if (matters(1, 4)) {
      if (!matters(2, 4)) {
        entries.subList(2, entries.size()).clear();
      }
      entries.replaceAll(
          entry -> {
            Warmup tuned = Warmup.tune(plain, priors, entry.camp, 0, workers, seeds.nextLong());
            return new Entry(entry.camp, tuned.weigh(CAREFUL_HEATS));
          });
      rank();
    }
  }

  private void rank() {
    entries.sort(Comparator.comparingDouble(entry -> -entry.logMass.value()));
  }

  /** Whether a mode may hold 5% of the posterior, allowing for these standard errors. */
  private boolean matters(int rival, double errors) {
    return rival < entries.size()
        && lead(rival).value() < DECISIVE + errors * lead(rival).standardError();
  }

  Camp winner() {
    return entries.get(0).camp;
  }

  Map<String, Double> diagnostics() {
    Map<String, Double> diagnostics = new LinkedHashMap<>();
    diagnostics.put("modes_weighed", (double) entries.size());
    if (entries.size() > 1) {
      diagnostics.put("log_mass_lead", lead(1).value());
    }
    return diagnostics;
  }

  private Estimate lead(int rival) {
    Estimate first = entries.get(0).logMass;
    Estimate second = entries.get(rival).logMass;
    return new Estimate(
        first.value() - second.value(), Math.hypot(first.standardError(), second.standardError()));
  }

  List<Notice> doubts(List<String> assets) {
    if (!matters(1, 2)) {
      return List.of();
    }
    double[][] first = winner().loadings();
    double[][] second = entries.get(1).camp.loadings();
    return List.of(
        Catalogue.SEVERAL_MODES.notice(
            marks(second, first, assets),
            marks(first, second, assets),
            lead(1).value(),
            lead(1).standardError(),
            first[0].length + 1));
  }

  /** The assets that set one mode apart from the other. */
  private static String marks(double[][] one, double[][] other, List<String> assets) {
    double[] shares = Mode.shareOutside(one, other);
    return IntStream.range(0, shares.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -shares[i]))
        .limit(Math.min(NAMED_ASSETS, shares.length / 2))
        .map(assets::get)
        .collect(Collectors.joining(", "));
  }
}
