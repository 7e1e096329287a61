package org.volens.internal.factor.sampler;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.ParameterSummary;
import org.volens.factor.FactorOptions;
import org.volens.internal.factor.hmc.FactorChains;
import org.volens.internal.factor.model.FactorData;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.factor.model.FactorPriors;
import org.volens.internal.factor.model.FactorSample;
import org.volens.internal.factor.model.PathDraws;
import org.volens.internal.factor.model.ScaledPanel;
import org.volens.internal.factor.model.Vectors;
import org.volens.internal.factor.search.FactorCount;
import org.volens.internal.factor.search.FactorModeSearch;
import org.volens.internal.law.RandomStream;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Notices;
import org.volens.internal.result.DrawTable;
import org.volens.internal.sampler.SamplingLoop;
import org.volens.internal.work.Memory;
import org.volens.internal.work.Workers;

/**
 * Fits the factor model: chooses the number of factors and their leaders, finds the posterior's
 * modes, and samples the one with the most mass.
 */
public final class FactorSampler {
  /** If less of an asset's variance is its own, the priors and not the data decide that part. */
  private static final double LEAST_OWN_SHARE = 0.005;

  /** Below this share, an asset is named as the likely cause of poor mixing. */
  private static final double SUSPECT_OWN_SHARE = 0.03;

  private final FactorData data;
  private final ScaledPanel panel;
  private final FitOptions options;
  private final Workers workers;
  private final long seed;
  private final long start = System.nanoTime();

  private FactorSampler(FactorData data, FactorOptions options, Monitor monitor) {
    this.data = data;
    this.options = options.fit();
    // Each asset has three parameters of its own, and at least one loading.
    Memory.requireRoomForDraws(
        this.options.draws().orElse(0), this.options.chains(), 4 * data.assets().size());
    panel = ScaledPanel.of(data);
    workers = new Workers(this.options.threads(), monitor);
    seed = this.options.seed().orElseThrow();
  }

  /** The options must hold a seed. */
  public static FactorSample sample(FactorData data, FactorOptions options, Monitor monitor) {
    int[] leaders = leaderIndices(options, data.assets());
    FactorSampler sampler = new FactorSampler(data, options, monitor);
    FactorModeSearch search = sampler.search();
    List<String> reasons = new ArrayList<>();
    int factors = options.factors().orElse(leaders.length);
    if (factors == 0) {
      FactorCount count = search.count();
      factors = count.factors();
      reasons.add(
          String.format(
              Locale.ROOT,
              "Chose %s: on an ordinary step %s %.0f%% of the variance, and %s.",
              factors == 1 ? "1 factor" : factors + " factors",
              factors == 1 ? "it carries" : "they carry",
              100 * count.commonShare(),
              count.reason()));
    }
    FactorPriors priors = sampler.priors(factors);
    sampler.announce(factors);
    FactorModeSearch.Result found = search.find(factors, leaders);
    if (leaders.length == 0) {
      String names = String.join(", ", sampler.names(found.leaders()));
      reasons.add(
          factors == 1
              ? names + " leads, as it loads most firmly."
              : names + " lead, as each loads firmly on its own factor and little on later ones.");
    }
    return sampler.run(priors, found, String.join(" ", reasons), List.of());
  }

  /** Fits newer data of the same assets in the earlier fit's mode, with its leaders. */
  public static FactorSample resample(
      FactorData data, FactorSample earlier, FactorOptions options, Monitor monitor) {
    if (!data.assets().equals(earlier.assets())) {
      throw new IllegalArgumentException("The assets differ from those of the earlier fit.");
    }
    FactorSampler sampler = new FactorSampler(data, options, monitor);
    sampler.announce(earlier.factors());
    double[][] loadings = new double[data.assets().size()][earlier.factors()];
    List<FactorDraw> draws = earlier.spread(100);
    for (FactorDraw draw : draws) {
      for (int i = 0; i < loadings.length; i++) {
        Vectors.add(
            loadings[i], 1 / (draws.size() * sampler.panel.scales()[i]), draw.loadings()[i]);
      }
    }
    int[] leaders = earlier.leaders().stream().mapToInt(data.assets()::indexOf).toArray();
    // There is no new search, so an earlier warning about rival modes still holds.
    List<Notice> inherited =
        earlier.notices().stream()
            .filter(notice -> notice.code().equals(Catalogue.SEVERAL_MODES.code()))
            .toList();
    return sampler.run(
        sampler.priors(leaders.length),
        sampler.search().follow(loadings, leaders),
        earlier.choice(),
        inherited);
  }

  private static int[] leaderIndices(FactorOptions options, List<String> assets) {
    List<String> leaders = options.leaders();
    int factors = options.factors().orElse(leaders.size());
    if (!leaders.isEmpty() && leaders.size() != factors) {
      throw new InvalidInputException(
          "The number of leaders, %s, must be that of the factors, %s. Name one for each factor, or none."
              .formatted(leaders.size(), factors));
    }
    if (Math.max(1, factors) >= assets.size()) {
      throw new InvalidInputException(
          "A factor model needs more series than factors, but has %s usable series for %s. Add series, or ask for fewer factors."
              .formatted(assets.size(), Math.max(1, factors)));
    }
    for (String leader : leaders) {
      if (!assets.contains(leader)) {
        throw new InvalidInputException(
            "The leader '%s' is not among the usable series. Choose from %s."
                .formatted(leader, String.join(", ", assets)));
      }
    }
    return leaders.stream().mapToInt(assets::indexOf).toArray();
  }

  private void announce(int factors) {
    ExpectedTime.announce(panel.assets(), panel.steps(), factors, options, workers.monitor());
  }

  private FactorModeSearch search() {
    return new FactorModeSearch(panel, workers, RandomStream.seedFor(seed, 0));
  }

  private FactorPriors priors(int factors) {
    return new FactorPriors(data.assets(), panel.scales(), factors, options);
  }

  private List<String> names(int[] indices) {
    return Arrays.stream(indices).mapToObj(data.assets()::get).toList();
  }

  private FactorSample run(
      FactorPriors priors, FactorModeSearch.Result found, String choice, List<Notice> inherited) {
    ModeComparison comparison =
        new ModeComparison(panel, priors, found, workers, RandomStream.seedFor(seed, 1));
    FactorChains chains =
        new FactorChains(
            panel,
            data.assets(),
            priors,
            comparison.best(),
            options.chains(),
            workers,
            RandomStream.seedFor(seed, 2));
    long warm = System.nanoTime();
    List<ParameterSummary> summaries = SamplingLoop.sample(chains, options);
    DrawTable draws = chains.draws();
    PathDraws paths = chains.paths();

    List<Notice> mixing = new ArrayList<>(SamplingLoop.mixingDoubts(summaries, draws, options));
    if (chains.divergences() > FactorChains.MOST_DIVERGENCES) {
      mixing.add(Catalogue.DIVERGENCES.notice(100 * chains.divergences()));
    }
    int factors = found.leaders().length;
    List<Notice> notices = new ArrayList<>(inherited);
    notices.addAll(comparison.doubts(data.assets()));
    boolean mixedPoorly = !mixing.isEmpty() && options.draws().isEmpty();
    notices.addAll(
        NearFactors.among(
            data.assets(),
            medians(summaries),
            paths,
            mixedPoorly ? SUSPECT_OWN_SHARE : LEAST_OWN_SHARE));
    notices.addAll(mixing);
    if (!Notices.reliable(notices)) {
      notices.add(Catalogue.DYNAMIC_ADVISED.notice());
    }
    int identified = (panel.assets() - 1) / 2;
    if (factors > identified) {
      notices.add(Catalogue.UNIDENTIFIED_FACTORS.notice(panel.assets(), identified, factors));
    }
    Map<String, Double> diagnostics = chains.diagnostics();
    diagnostics.putAll(comparison.diagnostics());
    return new FactorSample(
        data.assets(),
        names(found.leaders()),
        choice,
        draws,
        summaries,
        chains.lastStates(),
        paths,
        Collections.unmodifiableMap(diagnostics),
        Notices.doubtsFirst(notices),
        Duration.ofNanos(warm - start),
        Duration.ofNanos(System.nanoTime() - warm));
  }

  private static Map<String, Double> medians(List<ParameterSummary> summaries) {
    Map<String, Double> medians = new LinkedHashMap<>();
    summaries.forEach(summary -> medians.put(summary.name(), summary.q50()));
    return medians;
  }
}
