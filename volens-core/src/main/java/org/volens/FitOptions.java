package org.volens;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** What to fit, and for how long. Immutable: each {@code with} method gives a changed copy. */
public final class FitOptions {
  private static final FitOptions DEFAULTS = new FitOptions(new Values());

  // Reached through a final field and never changed once wrapped, so safe to share.
  private static final class Values {
    ModelSpec model = Model.SV; // Older programs compare it with this constant.
    SamplerSpec sampler = SamplerSpec.LATTICE;
    Optional<Season> season = Optional.empty();
    Mean mean = Mean.ROBUST;
    boolean equalSteps;
    boolean keepZeros;
    Priors priors = Priors.DEFAULT;
    Map<String, Prior> overrides = Map.of();
    PaperSettings paper = PaperSettings.defaults();
    int ess = 1000;
    int chains = 4;
    OptionalInt draws = OptionalInt.empty();
    OptionalInt threads = OptionalInt.empty();
    OptionalLong seed = OptionalLong.empty();

    Values copy() {
      Values copy = new Values();
      copy.model = model;
      copy.sampler = sampler;
      copy.season = season;
      copy.mean = mean;
      copy.equalSteps = equalSteps;
      copy.keepZeros = keepZeros;
      copy.priors = priors;
      copy.overrides = overrides;
      copy.paper = paper;
      copy.ess = ess;
      copy.chains = chains;
      copy.draws = draws;
      copy.threads = threads;
      copy.seed = seed;
      return copy;
    }
  }

  private final Values values;

  private FitOptions(Values values) {
    this.values = values;
  }

  /**
   * Model sv, less a robust mean, by the lattice sampler: 4 chains to an ESS of 1000, on all cores.
   */
  public static FitOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Takes a model that has a constant.
   *
   * @deprecated Use {@link #withModel(ModelSpec)}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // Its annotation would be a new dependency.
  public FitOptions withModel(Model model) {
    return withModel((ModelSpec) model);
  }

  public FitOptions withModel(ModelSpec model) {
    Values changed = values.copy();
    changed.model = Objects.requireNonNull(model, "model");
    return new FitOptions(changed);
  }

  /**
   * Takes a sampler that has a constant.
   *
   * @deprecated Use {@link #withSampler(SamplerSpec)}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // Its annotation would be a new dependency.
  public FitOptions withSampler(Sampler sampler) {
    return withSampler((SamplerSpec) sampler);
  }

  public FitOptions withSampler(SamplerSpec sampler) {
    Values changed = values.copy();
    changed.sampler = Objects.requireNonNull(sampler, "sampler");
    return new FitOptions(changed);
  }

  /** Without one Volens decides, and the fit's own options then hold its choice. */
  public FitOptions withSeason(Season season) {
    Values changed = values.copy();
    changed.season = Optional.of(season);
    return new FitOptions(changed);
  }

  /** Whether to take every step as equally long, whatever the dates say. */
  public FitOptions withEqualSteps(boolean equalSteps) {
    Values changed = values.copy();
    changed.equalSteps = equalSteps;
    return new FitOptions(changed);
  }

  /** Whether every return of exactly zero is a trade at an unchanged price, and none a closure. */
  public FitOptions withKeepZeros(boolean keepZeros) {
    Values changed = values.copy();
    changed.keepZeros = keepZeros;
    return new FitOptions(changed);
  }

  public FitOptions withMean(Mean mean) {
    Values changed = values.copy();
    changed.mean = Objects.requireNonNull(mean, "mean");
    return new FitOptions(changed);
  }

  /** The preset for the parameters that {@link #withPrior} does not name. */
  public FitOptions withPriors(Priors priors) {
    Values changed = values.copy();
    changed.priors = Objects.requireNonNull(priors, "priors");
    return new FitOptions(changed);
  }

  /** Replaces one parameter's prior. The name {@code sigma2} puts it on sigma squared. */
  public FitOptions withPrior(String parameter, Prior prior) {

    Map<String, Prior> overrides = new LinkedHashMap<>(values.overrides);
    overrides.put(
        Objects.requireNonNull(parameter, "parameter"), Objects.requireNonNull(prior, "prior"));
    Values changed = values.copy();
    changed.overrides = Collections.unmodifiableMap(overrides);
    return new FitOptions(changed);
  }

  /** Back to the preset for every parameter. */
  public FitOptions withoutPriorOverrides() {
    return withPriorOverrides(Map.of());
  }

  FitOptions withPriorOverrides(Map<String, Prior> overrides) {
    Values changed = values.copy();
    changed.overrides = Collections.unmodifiableMap(new LinkedHashMap<>(overrides));
    return new FitOptions(changed);
  }

  /** Holds one parameter at a value. */
  public FitOptions withFixed(String parameter, double value) {
    return withPrior(parameter, Prior.fixed(value));
  }

  public FitOptions withPaperSettings(PaperSettings paper) {
    Values changed = values.copy();
    changed.paper = Objects.requireNonNull(paper, "paper");
    return new FitOptions(changed);
  }

  /** Samples until every parameter's bulk and tail effective sample size reach {@code ess}. */
  public FitOptions withEss(int ess) {
    Values changed = values.copy();
    changed.ess = Ranges.requireWithin("The effective sample size", ess, 10, 1_000_000);
    changed.draws = OptionalInt.empty();
    return new FitOptions(changed);
  }

  /** Keeps exactly this many draws per chain, whatever their effective sample size. */
  public FitOptions withDraws(int drawsPerChain) {
    Values changed = values.copy();
    changed.draws =
        OptionalInt.of(Ranges.requireWithin("The number of draws", drawsPerChain, 10, 10_000_000));
    return new FitOptions(changed);
  }

  public FitOptions withChains(int chains) {
    Values changed = values.copy();
    changed.chains = Ranges.requireWithin("The number of chains", chains, 1, 100);
    return new FitOptions(changed);
  }

  /** The most threads to use. The draws do not depend on it. */
  public FitOptions withThreads(int threads) {
    Values changed = values.copy();
    changed.threads =
        OptionalInt.of(Ranges.requireWithin("The number of threads", threads, 1, 4096));
    return new FitOptions(changed);
  }

  /**
   * A seed repeats a fit bit for bit on the same type of processor and the same Java, and elsewhere
   * within Monte Carlo error. Without a seed each fit takes a fresh one, which its own options then
   * hold.
   */
  public FitOptions withSeed(long seed) {
    Values changed = values.copy();
    changed.seed = OptionalLong.of(seed);
    return new FitOptions(changed);
  }

  public ModelSpec modelSpec() {
    return values.model;
  }

  /**
   * The model as a constant.
   *
   * @throws InvalidInputException if {@link Model} has none for it
   * @deprecated Use {@link #modelSpec()}.
   */
  @Deprecated
  public Model model() {
    return constant(Model.class, values.model, values.model.label(), "modelSpec()");
  }

  public SamplerSpec samplerSpec() {
    return values.sampler;
  }

  /**
   * The sampler as a constant.
   *
   * @throws InvalidInputException if {@link Sampler} has none for it
   * @deprecated Use {@link #samplerSpec()}.
   */
  @Deprecated
  public Sampler sampler() {
    return constant(Sampler.class, values.sampler, values.sampler.label(), "samplerSpec()");
  }

  private static <E> E constant(Class<E> type, Object choice, String label, String instead) {
    if (!type.isInstance(choice)) {
      throw new InvalidInputException(
          "%s has no constant for %s. Call %s instead."
              .formatted(type.getSimpleName(), label, instead));
    }
    return type.cast(choice);
  }

  public Optional<Season> season() {
    return values.season;
  }

  public boolean equalSteps() {
    return values.equalSteps;
  }

  public boolean keepZeros() {
    return values.keepZeros;
  }

  public Mean mean() {
    return values.mean;
  }

  public Priors priors() {
    return values.priors;
  }

  /** The priors and fixed values that replace the preset's, by name. */
  public Map<String, Prior> priorOverrides() {
    return values.overrides;
  }

  public PaperSettings paperSettings() {
    return values.paper;
  }

  /** The effective sample size to reach, unless {@link #draws()} is set. */
  public int ess() {
    return values.ess;
  }

  public OptionalInt draws() {
    return values.draws;
  }

  public int chains() {
    return values.chains;
  }

  public int threads() {
    return values.threads.orElse(Runtime.getRuntime().availableProcessors());
  }

  public OptionalLong seed() {
    return values.seed;
  }
}
