package org.volens.factor;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import org.volens.FitOptions;
import org.volens.InvalidInputException;

/** What factor model to fit. Immutable: each {@code with} method gives a changed copy. */
public final class FactorOptions {
  private static final FactorOptions DEFAULTS =
      new FactorOptions(OptionalInt.empty(), List.of(), FitOptions.defaults());

  private final OptionalInt factors;
  private final List<String> leaders;
  private final FitOptions fit;

  private FactorOptions(OptionalInt factors, List<String> leaders, FitOptions fit) {
    this.factors = factors;
    this.leaders = leaders;
    this.fit = fit;
  }

  /** The number of factors and their leaders are chosen from the data. */
  public static FactorOptions defaults() {
    return DEFAULTS;
  }

  public FactorOptions withFactors(int factors) {
    if (factors < 1) {
      throw new InvalidInputException(
          "The number of factors must be at least 1, but is %s.".formatted(factors));
    }
    return new FactorOptions(OptionalInt.of(factors), leaders, fit);
  }

  /** One asset for each factor. It loads positively on that factor, and on no later one. */
  public FactorOptions withLeaders(List<String> leaders) {
    if (Set.copyOf(leaders).size() < leaders.size()) {
      throw new InvalidInputException(
          "The leaders %s name an asset twice. Give each factor its own.".formatted(leaders));
    }
    return new FactorOptions(factors, List.copyOf(leaders), fit);
  }

  /**
   * The mean, priors, effective sample size, draws, chains, threads and seed. Priors named {@code
   * mu}, {@code phi}, {@code sigma2} or {@code loading} apply to every such parameter, and those
   * named like {@code phi[DAX]} to one. Chains run in teams of eight, and in two teams at least.
   */
  public FactorOptions withFit(FitOptions fit) {
    return new FactorOptions(factors, leaders, Objects.requireNonNull(fit, "fit"));
  }

  public OptionalInt factors() {
    return factors;
  }

  /** Empty if they are to be chosen. */
  public List<String> leaders() {
    return leaders;
  }

  public FitOptions fit() {
    return fit;
  }
}
