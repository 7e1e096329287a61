package org.volens.spark;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.FitOptions;
import org.volens.Mean;
import org.volens.Model;
import org.volens.PaperSettings;
import org.volens.Prior;
import org.volens.Priors;
import org.volens.Sampler;
import org.volens.Series;
import org.volens.app.internal.batch.Summariser;
import org.volens.io.ReadOptions;

/** A run's options in a form that Java serialisation can carry to the executors. */
final class Settings implements Serializable {
  private static final long serialVersionUID = 1;

  final long seed;
  private final Model model;
  private final Sampler sampler;
  private final String mean;
  private final Priors priors;
  private final Map<String, String> overrides = new LinkedHashMap<>();
  private final int ess;
  private final @Nullable Integer draws;
  private final int chains;
  private final int poolX;
  private final int poolEta;
  private final double poolScale;
  private final int updates;
  private final boolean paperTuning;
  private final Series.@Nullable Input input;
  private final List<Double> levels;

  /** The options hold the run's seed. */
  Settings(FitOptions options, Series.@Nullable Input input, List<Double> levels) {
    seed = options.seed().orElseThrow();
    model = options.model();
    sampler = options.sampler();
    mean = options.mean().label();
    priors = options.priors();
    options.priorOverrides().forEach((name, prior) -> overrides.put(name, prior.toString()));
    ess = options.ess();
    draws = options.draws().isPresent() ? options.draws().getAsInt() : null;
    chains = options.chains();
    PaperSettings paper = options.paperSettings();
    poolX = paper.poolX();
    poolEta = paper.poolEta();
    poolScale = paper.poolScale();
    updates = paper.updates();
    paperTuning = paper.paperTuning();
    this.input = input;
    this.levels = List.copyOf(levels);
  }

  Summariser summariser() {
    FitOptions options =
        FitOptions.defaults()
            .withSeed(seed)
            .withModel(model)
            .withSampler(sampler)
            .withMean(Mean.parse(mean))
            .withPriors(priors)
            .withEss(ess)
            .withChains(chains)
            .withPaperSettings(
                PaperSettings.defaults()
                    .withPoolX(poolX)
                    .withPoolEta(poolEta)
                    .withPoolScale(poolScale)
                    .withUpdates(updates)
                    .withPaperTuning(paperTuning));
    for (Map.Entry<String, String> override : overrides.entrySet()) {
      options = options.withPrior(override.getKey(), Prior.parse(override.getValue()));
    }
    return new Summariser(draws == null ? options : options.withDraws(draws), levels);
  }

  ReadOptions readOptions() {
    return input == null ? ReadOptions.defaults() : ReadOptions.defaults().withInput(input);
  }
}
