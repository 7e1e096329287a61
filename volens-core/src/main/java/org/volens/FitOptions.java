package org.volens;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.volens.internal.common.Fields;
import org.volens.internal.part.Composition;

/** What to fit, and for how long. Immutable: each {@code with} method gives a changed copy. */
public final class FitOptions {
  private static final FitOptions DEFAULTS = new FitOptions(new Values());

  // Reached through a final field and never changed once wrapped, so safe to share.
  private static final class Values extends Fields<Values> {
    ModelSpec model = Model.SV; // Older programs compare it with this constant.
    OptionalInt components = OptionalInt.empty();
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
  }

  private final Values values;

  private FitOptions(Values values) {
    this.values = values;
  }

  private FitOptions changed(Consumer<Values> change) {
    return new FitOptions(values.changed(change));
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
    Objects.requireNonNull(model, "model");
    boolean asGiven =
        values.components.isEmpty()
            || model instanceof Automatic
            || Composition.of(model).components() == values.components.getAsInt();
    return changed(
        v ->
            v.model =
                asGiven ? model : Composition.of(model).withComponents(v.components.getAsInt()));
  }

  /**
   * Gives the model, and any named later, one volatility component or a slow and a fast one. With
   * two, its label starts with {@code sv2}.
   */
  public FitOptions withComponents(int count) {
    Ranges.requireWithin("The number of components", count, 1, 2);
    return changed(v -> v.components = OptionalInt.of(count)).withModel(values.model);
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
    return changed(v -> v.sampler = Objects.requireNonNull(sampler, "sampler"));
  }

  /** Without one Volens decides, and the fit's own options then hold its choice. */
  public FitOptions withSeason(Season season) {
    return changed(v -> v.season = Optional.of(season));
  }

  /** Whether to take every step as equally long, whatever the dates say. */
  public FitOptions withEqualSteps(boolean equalSteps) {
    return changed(v -> v.equalSteps = equalSteps);
  }

  /** Whether every return of exactly zero is a trade at an unchanged price, and none a closure. */
  public FitOptions withKeepZeros(boolean keepZeros) {
    return changed(v -> v.keepZeros = keepZeros);
  }

  public FitOptions withMean(Mean mean) {
    return changed(v -> v.mean = Objects.requireNonNull(mean, "mean"));
  }

  /** The preset for the parameters that {@link #withPrior} does not name. */
  public FitOptions withPriors(Priors priors) {
    return changed(v -> v.priors = Objects.requireNonNull(priors, "priors"));
  }

  /** Replaces one parameter's prior. The name {@code sigma2} puts it on sigma squared. */
  public FitOptions withPrior(String parameter, Prior prior) {

    Map<String, Prior> overrides = new LinkedHashMap<>(values.overrides);
    overrides.put(
        Objects.requireNonNull(parameter, "parameter"), Objects.requireNonNull(prior, "prior"));
    return changed(v -> v.overrides = Collections.unmodifiableMap(overrides));
  }

  /** Back to the preset for every parameter. */
  public FitOptions withoutPriorOverrides() {
    return withPriorOverrides(Map.of());
  }

  FitOptions withPriorOverrides(Map<String, Prior> overrides) {
    return changed(v -> v.overrides = Collections.unmodifiableMap(new LinkedHashMap<>(overrides)));
  }

  /** Holds one parameter at a value. */
  public FitOptions withFixed(String parameter, double value) {
    return withPrior(parameter, Prior.fixed(value));
  }

  public FitOptions withPaperSettings(PaperSettings paper) {
    return changed(v -> v.paper = Objects.requireNonNull(paper, "paper"));
  }

  /** Samples until every parameter's bulk and tail effective sample size reach {@code ess}. */
  public FitOptions withEss(int ess) {
    return changed(
        v -> {
          v.ess = Ranges.requireWithin("The effective sample size", ess, 10, 1_000_000);
          v.draws = OptionalInt.empty();
        });
  }

  /** Keeps exactly this many draws per chain, whatever their effective sample size. */
  public FitOptions withDraws(int drawsPerChain) {
    return changed(
        v ->
            v.draws =
                OptionalInt.of(
                    Ranges.requireWithin("The number of draws", drawsPerChain, 10, 10_000_000)));
  }

  public FitOptions withChains(int chains) {
    return changed(v -> v.chains = Ranges.requireWithin("The number of chains", chains, 1, 100));
  }

  /** The most threads to use. The draws do not depend on it. */
  public FitOptions withThreads(int threads) {
    return changed(
        v ->
            v.threads =
                OptionalInt.of(Ranges.requireWithin("The number of threads", threads, 1, 4096)));
  }

  /**
   * A seed repeats a fit bit for bit on the same type of processor and the same Java, and elsewhere
   * within Monte Carlo error. Without a seed each fit takes a fresh one, which its own options then
   * hold.
   */
  public FitOptions withSeed(long seed) {
    return changed(v -> v.seed = OptionalLong.of(seed));
  }

  public ModelSpec modelSpec() {
    return values.model;
  }

  /** Empty if the model decides. */
  public OptionalInt components() {
    return values.components;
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
