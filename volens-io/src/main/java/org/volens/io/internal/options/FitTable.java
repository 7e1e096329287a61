package org.volens.io.internal.options;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.volens.FitOptions;
import org.volens.InvalidInputException;
import org.volens.Mean;
import org.volens.ModelSpec;
import org.volens.PaperSettings;
import org.volens.Prior;
import org.volens.Priors;
import org.volens.SamplerSpec;
import org.volens.Season;
import org.volens.io.internal.Figures;

/** Declares the options of {@link FitOptions}. To add one, add it to one of the groups. */
public final class FitTable {
  public static final Key<String> MODEL =
      Key.text(
          "model",
          "MODEL",
          "sv, then any of -skew, -t, and one of -leverage or -jumps, in this order; or auto, which mixes several by how well they predicted the returns. For a panel, dynamic.");
  public static final Key<Integer> COMPONENTS =
      Key.integer(
          "components", "N", "2 splits the volatility into a slow and a fast part. Default: 1.");
  private static final Key<Map<String, String>> FIX =
      Key.pairs("fix", "NAME=VALUE", "Hold one parameter.", "phi=0.98");
  public static final Key<Integer> THREADS =
      Key.integer("threads", "N", "The results do not depend on it. Default: all cores.");
  public static final Key<Long> SEED =
      Key.longInteger("seed", "N", "Default: a fresh one, which is printed.");

  private static final Key<Map<String, String>> PRIOR =
      Key.pairs(
          "prior",
          "NAME=LAW",
          "Replace one prior. Laws: normal, beta, uniform, gamma, inverse-gamma, exponential.",
          "'phi=beta(20,1.5)'");
  private static final Key<Integer> ESS =
      Key.integer("ess", "N", "Sample until every parameter has this effective sample size.");
  private static final Key<Integer> DRAWS =
      Key.integer("draws", "N", "Instead, keep N draws per chain.");

  /** What is fitted, but for the choice of a model. */
  public static final OptionTable<FitOptions> TERMS = terms();

  /** How long to sample, on what, and from which seed. */
  private static final OptionTable<FitOptions> RUN = run();

  /** How the paper's samplers move, but for the sizes of their pools. */
  public static final OptionTable<FitOptions> TUNING = tuning();

  private static final OptionTable<FitOptions> PAPER = pools().and(TUNING);

  /** What a comparison of models leaves to the user. */
  public static final OptionTable<FitOptions> COMPARED = TERMS.and(RUN);

  public static final OptionTable<FitOptions> ALL = model().and(COMPARED).and(sampler()).and(PAPER);

  private FitTable() {}

  private static OptionTable<FitOptions> model() {
    OptionTable<FitOptions> table = new OptionTable<>(FitOptions.defaults());
    table.add(MODEL, (o, label) -> o.withModel(ModelSpec.parse(label)), o -> o.modelSpec().label());
    return table;
  }

  private static OptionTable<FitOptions> terms() {
    OptionTable<FitOptions> table = new OptionTable<>(FitOptions.defaults());
    table.add(
        COMPONENTS,
        FitOptions::withComponents,
        o -> o.components().isPresent() ? o.components().getAsInt() : null);
    table.add(
        Key.text(
            "mean",
            "MEAN",
            "robust (subtract the sample mean, unless a few wild returns make it), demean (always), zero, constant or ar:P. For --input values, robust is ar:P with as many lags as they need."),
        (o, label) -> o.withMean(Mean.parse(label)),
        o -> o.mean().label());
    table.add(
        Key.text(
            "season",
            "weekday|time-of-day|none",
            "A pattern in the volatility that repeats with the calendar. It needs dates. Default: time-of-day for bars within a day, else none."),
        (o, label) -> o.withSeason(Season.parse(label)),
        o -> o.season().isPresent() ? o.season().get().label() : null);
    table.add(
        Key.toggle("equal-steps", "Take every step as equally long, whatever the dates say."),
        FitOptions::withEqualSteps,
        FitOptions::equalSteps);
    table.add(
        Key.toggle(
            "keep-zeros", "Take every unchanged price as a trade, and none as a closed market."),
        FitOptions::withKeepZeros,
        FitOptions::keepZeros);
    table.add(
        Key.text("priors", "PRESET", "default, ksc1998 or sn2014."),
        (o, label) -> o.withPriors(Priors.parse(label)),
        o -> o.priors().label());
    table
        .add(PRIOR, FitTable::withPriors, o -> laws(o, false))
        .savedAs("prior_overrides", o -> laws(o, true));
    table.add(FIX, FitTable::withFixed, FitTable::fixed).savedAs("fix", null);
    return table;
  }

  private static OptionTable<FitOptions> run() {
    OptionTable<FitOptions> table = new OptionTable<>(FitOptions.defaults());
    table
        .add(ESS, FitOptions::withEss, o -> o.draws().isPresent() ? null : o.ess())
        .savedAs("ess", FitOptions::ess);
    table.add(
        DRAWS, FitOptions::withDraws, o -> o.draws().isPresent() ? o.draws().getAsInt() : null);
    table.add(Key.integer("chains", "N", ""), FitOptions::withChains, FitOptions::chains);
    table.add(THREADS, FitOptions::withThreads, o -> null).withoutEffectOnResults();
    table.add(SEED, FitOptions::withSeed, o -> o.seed().isPresent() ? o.seed().getAsLong() : null);
    return table;
  }

  private static OptionTable<FitOptions> sampler() {
    OptionTable<FitOptions> table = new OptionTable<>(FitOptions.defaults());
    table.add(
        Key.text("sampler", "SAMPLER", "lattice, ens1, ens2, kf, pmmh or pgas."),
        (o, label) -> o.withSampler(SamplerSpec.parse(label)),
        o -> o.samplerSpec().label());
    return table;
  }

  private static OptionTable<FitOptions> pools() {
    OptionTable<FitOptions> table = new OptionTable<>(FitOptions.defaults());
    table.add(
        Key.integer("pool-x", "N", "ens1, ens2: pool states for the latent state."),
        paper(PaperSettings::withPoolX),
        o -> o.paperSettings().poolX());
    table.add(
        Key.integer("pool-eta", "N", "ens1, ens2: pool states for log sigma^2."),
        paper(PaperSettings::withPoolEta),
        o -> o.paperSettings().poolEta());
    return table;
  }

  private static OptionTable<FitOptions> tuning() {
    OptionTable<FitOptions> table = new OptionTable<>(FitOptions.defaults());
    table.add(
        Key.number("pool-scale", "X", "ens1, ens2: the latent pool's sd, in stationary sds."),
        paper(PaperSettings::withPoolScale),
        o -> o.paperSettings().poolScale());
    table.add(
        Key.integer("updates", "N", "ens1, ens2, kf: Metropolis updates per sweep."),
        paper(PaperSettings::withUpdates),
        o -> o.paperSettings().updates());
    table.add(
        Key.toggle(
            "paper-tuning", "ens1, ens2, kf: the paper's starting values and proposal scales."),
        paper(PaperSettings::withPaperTuning),
        o -> o.paperSettings().paperTuning());
    return table;
  }

  /** What a user asked for with this part of the table, unless it contradicts itself. */
  public static FitOptions asked(OptionTable<FitOptions> part, Values values) {
    if (values.has(ESS) && values.has(DRAWS)) {
      throw new InvalidInputException(
          "«--ess» and «--draws» both say when to stop. Keep one of them.");
    }
    if (values.has(PRIOR) && values.has(FIX)) {
      for (String name : values.get(FIX).keySet()) {
        if (values.get(PRIOR).containsKey(name)) {
          throw new InvalidInputException(
              "Both «--prior» and «--fix» set " + name + ". Keep one of them.");
        }
      }
    }
    return part.apply(FitOptions.defaults(), values);
  }

  /** Whoever sizes a pool and forgets the sampler would believe that it had an effect. */
  public static FitOptions asked(Values values) {
    FitOptions options = asked(ALL, values);
    for (Key<?> key : PAPER.keys()) {
      if (values.has(key)
          && !Boolean.FALSE.equals(values.given(key))
          && !options.samplerSpec().usesPaperSettings()) {
        throw new InvalidInputException(
            "The %s sampler tunes itself, and takes no %s. Add «--sampler ens1», ens2 or kf, or leave it out."
                .formatted(options.samplerSpec().label(), key.mention()));
      }
    }
    return options;
  }

  private static <V> BiFunction<FitOptions, V, FitOptions> paper(
      BiFunction<PaperSettings, V, PaperSettings> setter) {
    return (o, value) -> o.withPaperSettings(setter.apply(o.paperSettings(), value));
  }

  private static FitOptions withPriors(FitOptions base, Map<String, String> laws) {
    FitOptions options = base;
    for (Map.Entry<String, String> law : laws.entrySet()) {
      options = options.withPrior(law.getKey(), Prior.parse(law.getValue()));
    }
    return options;
  }

  private static FitOptions withFixed(FitOptions base, Map<String, String> values) {
    FitOptions options = base;
    for (Map.Entry<String, Double> value : Conversions.numbers(FIX, values).entrySet()) {
      options = options.withFixed(value.getKey(), value.getValue());
    }
    return options;
  }

  private static Map<String, String> laws(FitOptions options, boolean fixedToo) {
    Map<String, String> laws = new LinkedHashMap<>();
    for (Map.Entry<String, Prior> entry : options.priorOverrides().entrySet()) {
      if (fixedToo || entry.getValue().family() != Prior.Family.FIXED) {
        laws.put(entry.getKey(), entry.getValue().toString());
      }
    }
    return laws;
  }

  private static Map<String, String> fixed(FitOptions options) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Map.Entry<String, Prior> entry : options.priorOverrides().entrySet()) {
      if (entry.getValue().family() == Prior.Family.FIXED) {
        values.put(entry.getKey(), Figures.exact(entry.getValue().arguments().get(0)));
      }
    }
    return values;
  }
}
