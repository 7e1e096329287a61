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
import org.volens.internal.factor.hmc.HmcWarmup;
import org.volens.internal.factor.hmc.WarmupState;
import org.volens.internal.factor.model.FactorPriors;
import org.volens.internal.factor.model.ScaledPanel;
import org.volens.internal.factor.search.FactorModeSearch;
import org.volens.internal.factor.search.Mode;
import org.volens.internal.law.RandomStream;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.work.Workers;

/** Burns in at each mode and ranks them by posterior mass. Close ones are weighed again. */
final class ModeComparison {
  /** A rival this much lower in log mass holds under 5% of the posterior. */
  private static final double DECISIVE_LEAD = 3;

  private static final int QUICK_TEMPERATURES = 24;
  private static final int CAREFUL_TEMPERATURES = 200;
  private static final int NAMED_ASSETS = 3;

  private record WeighedMode(WarmupState state, Estimate logMass) {}

  /** In falling order of mass. */
  private final List<WeighedMode> weighed = new ArrayList<>();

  ModeComparison(
      ScaledPanel panel,
      FactorPriors priors,
      FactorModeSearch.Result found,
      Workers workers,
      long seed) {
    // Tempering needs an N(0, I) reference for every unknown, and the split of a return
    // among its steps has none.
    ScaledPanel withoutSpans = panel.withoutSpans();
    RandomStream seeds = new RandomStream(seed);
    for (Mode mode : found.modes()) {
      HmcWarmup warmup =
          HmcWarmup.burnIn(withoutSpans, priors, mode, found.leaders(), workers, seeds.nextLong());
      WarmupState state = warmup.state();
      if (state.isDistinctFrom(weighed.stream().map(WeighedMode::state).toList())) {
        Estimate mass =
            found.modes().size() > 1 ? warmup.logMass(QUICK_TEMPERATURES) : new Estimate(0, 0);
        weighed.add(new WeighedMode(state, mass));
      }
    }
    rank();
    if (mayMatter(1, 4)) {
      if (!mayMatter(2, 4)) {
        weighed.subList(2, weighed.size()).clear();
      }
      weighed.replaceAll(
          mode -> {
            HmcWarmup tuned =
                HmcWarmup.tune(withoutSpans, priors, mode.state, 0, workers, seeds.nextLong());
            return new WeighedMode(mode.state, tuned.logMass(CAREFUL_TEMPERATURES));
          });
      rank();
    }
  }

  private void rank() {
    weighed.sort(Comparator.comparingDouble(mode -> -mode.logMass.value()));
  }

  /** Whether the mode at this rank (0 is best) may hold 5%, within this many standard errors. */
  private boolean mayMatter(int rival, double errors) {
    return rival < weighed.size()
        && lead(rival).value() < DECISIVE_LEAD + errors * lead(rival).standardError();
  }

  WarmupState best() {
    return weighed.get(0).state;
  }

  Map<String, Double> diagnostics() {
    Map<String, Double> diagnostics = new LinkedHashMap<>();
    diagnostics.put("modes_weighed", (double) weighed.size());
    if (weighed.size() > 1) {
      diagnostics.put("log_mass_lead", lead(1).value());
    }
    return diagnostics;
  }

  /** By how much the best mode's log mass exceeds the rival's. */
  private Estimate lead(int rival) {
    Estimate first = weighed.get(0).logMass;
    Estimate second = weighed.get(rival).logMass;
    return new Estimate(
        first.value() - second.value(), Math.hypot(first.standardError(), second.standardError()));
  }

  List<Notice> doubts(List<String> assets) {
    if (!mayMatter(1, 2)) {
      return List.of();
    }
    double[][] first = best().loadings();
    double[][] second = weighed.get(1).state.loadings();
    return List.of(
        Catalogue.SEVERAL_MODES.notice(
            distinguishingAssets(second, first, assets),
            distinguishingAssets(first, second, assets),
            lead(1).value(),
            lead(1).standardError(),
            first[0].length + 1));
  }

  /** The assets that set one mode apart from the other. */
  private static String distinguishingAssets(
      double[][] one, double[][] other, List<String> assets) {
    double[] shares = Mode.distanceByAsset(one, other);
    return IntStream.range(0, shares.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -shares[i]))
        .limit(Math.min(NAMED_ASSETS, shares.length / 2))
        .map(assets::get)
        .collect(Collectors.joining(", "));
  }
}
