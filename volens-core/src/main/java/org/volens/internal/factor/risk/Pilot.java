package org.volens.internal.factor.risk;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.volens.ForecastOptions;
import org.volens.Notice;
import org.volens.Risk;
import org.volens.internal.factor.model.ReturnKind;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.work.Workers;
import org.volens.internal.workflow.MeanDominance;

/**
 * A trial run of a forecast, always from the same seed. It decides the warnings, and which figures
 * are too noisy to give, so that neither depends on the user's seed.
 */
final class Pilot {
  private static final int FUTURES = 4096;
  private static final long SEED = 1;
  private static final double LARGEST_ERROR_OF_MOMENT = 0.04;
  private static final double LARGEST_ERROR_OF_LIMIT = 0.03;
  private static final double LARGEST_EFFECT_OF_CAP = 0.03;

  /** An expected variance beyond this times its 95% quantile comes from the rarest futures. */
  private static final double WILD = 4;

  /** The steps that are checked grow by this factor. */
  private static final double SPACING = 1.3;

  /** The figures to leave empty: the mean and sd, and the expected shortfalls at these levels. */
  record Unstable(boolean moments, Set<Double> levels) {
    static final Unstable NONE = new Unstable(false, Set.of());

    Risk blank(Risk risk) {
      Map<Double, Double> shortfall = new TreeMap<>(risk.expectedShortfall());
      levels.forEach(level -> shortfall.put(level, Double.NaN));
      return moments
          ? new Risk(Double.NaN, Double.NaN, risk.valueAtRisk(), shortfall)
          : new Risk(risk.mean(), risk.sd(), risk.valueAtRisk(), shortfall);
    }
  }

  private record Verdict(Unstable single, Unstable cumulative) {
    static final Verdict STABLE = new Verdict(Unstable.NONE, Unstable.NONE);
  }

  private final ForecastOptions options;

  /** Turns this run's errors into those of the forecast. */
  private final double errorScale;

  private final int[] wildAssets;
  private final List<Notice> notices = new ArrayList<>();

  /** Each holds from its step on. */
  private final NavigableMap<Integer, Verdict> verdicts = new TreeMap<>(Map.of(1, Verdict.STABLE));

  /** The paths are those of the forecast itself. */
  Pilot(
      Prospect prospect,
      @Nullable Holdings holdings,
      ForecastOptions options,
      int paths,
      Workers workers) {
    this.options = options;
    FactorFutures futures = new FactorFutures(prospect, Math.min(paths, FUTURES), SEED, workers);
    errorScale = Math.sqrt((double) futures.count() / paths);
    for (int step = 0; step < options.steps(); step++) {
      workers.announce("forecasting", 0, 0);
      futures.advance();
    }
    double[][] high = futures.volatilities(95);
    double[] expected = prospect.variances(options.steps(), options.steps()).ofAssets();
    wildAssets =
        IntStream.range(0, high.length)
            .filter(i -> !(expected[i] < WILD * Math.pow(high[i][0], 2)))
            .toArray();
    if (holdings == null || futures.isSure(holdings)) {
      return;
    }
    // The last step has the largest errors, so the others need a look only if it fails.
    PortfolioLaw whole = futures.cumulative(holdings);
    check(whole);
    Verdict last =
        new Verdict(
            unstable(futures.single(holdings), Unstable.NONE), unstable(whole, Unstable.NONE));
    notices.addAll(MeanDominance.of(options.steps(), aboutTrend(futures, holdings)));
    if (!last.equals(Verdict.STABLE)) {
      checkEarlierSteps(new FactorFutures(prospect, futures.count(), SEED, workers), holdings);
      notices.add(Catalogue.UNSTABLE_MOMENTS.notice(firstUnstable()));
    }
  }

  /** Compounding and given returns each add a mean of their own, which is not the estimated one. */
  private Risk aboutTrend(FactorFutures futures, Holdings holdings) {
    Risk sum = futures.cumulative(holdings.as(new ReturnKind(Double.NaN))).risk(options.levels());
    double trend = options.steps() * Vectors.dot(holdings.weights(), holdings.means());
    Map<Double, Double> limits = new TreeMap<>(sum.valueAtRisk());
    limits.replaceAll((level, limit) -> limit - sum.mean() + trend);
    return new Risk(trend, sum.sd(), limits, Map.of());
  }

  private void check(PortfolioLaw law) {
    if (!(law.effectOfCap(options.levels()) < LARGEST_EFFECT_OF_CAP)) {
      notices.add(Catalogue.WILD_FUTURES.notice());
    }
    double error =
        errorScale
            * options.levels().stream().mapToDouble(law::errorOfValueAtRisk).max().orElseThrow();
    if (error > LARGEST_ERROR_OF_LIMIT) {
      notices.add(Catalogue.NOISY_RISK.notice(100 * error));
    }
  }

  /** A figure that fails a check is left empty from the check before on. */
  private void checkEarlierSteps(FactorFutures futures, Holdings holdings) {
    Verdict verdict = Verdict.STABLE;
    for (int step = 1, from = 1; step <= options.steps(); step++) {
      futures.advance();
      if (futures.isSure(holdings)) {
        from = 2;
      } else if (step >= Math.floor(SPACING * from) || step == options.steps()) {
        verdict =
            new Verdict(
                unstable(futures.single(holdings), verdict.single),
                unstable(futures.cumulative(holdings), verdict.cumulative));
        verdicts.put(from, verdict);
        from = step + 1;
      }
    }
  }

  private Unstable unstable(PortfolioLaw law, Unstable before) {
    Set<Double> levels = new HashSet<>(before.levels);
    options.levels().stream()
        .filter(level -> isTooLarge(law.errorOfShortfall(level)))
        .forEach(levels::add);
    return new Unstable(before.moments || isTooLarge(law.errorOfSd()), levels);
  }

  private boolean isTooLarge(double error) {
    return !(errorScale * error < LARGEST_ERROR_OF_MOMENT);
  }

  private int firstUnstable() {
    return verdicts.entrySet().stream()
        .filter(entry -> !entry.getValue().equals(Verdict.STABLE))
        .findFirst()
        .orElseThrow()
        .getKey();
  }

  Unstable single(int step) {
    return at(step).single;
  }

  Unstable cumulative(int step) {
    return at(step).cumulative;
  }

  private Verdict at(int step) {
    return Objects.requireNonNull(verdicts.floorEntry(step)).getValue();
  }

  /** The assets whose expected variance at the last step rests on the rarest futures. */
  int[] wildAssets() {
    return wildAssets;
  }

  /** About the portfolio. */
  List<Notice> notices() {
    return notices;
  }
}
