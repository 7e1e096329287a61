package org.volens.internal.factor.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.volens.InvalidInputException;

/** Values for the factor model's parameters, by their fitted names, to simulate from. Immutable. */
public final class FactorSetting {
  /** An asset's mean return per step. A fit subtracts it, so it is no parameter there. */
  public static final String INTERCEPT = "intercept";

  private static final int MOST_ASSETS = 10_000;
  private static final int MOST_FACTORS = 100;
  private static final Pattern FACTOR_NUMBER =
      Pattern.compile("(?s)(?:loading\\[.*,|(?:phi|sigma)\\[factor)(\\d{1,6})]");

  private final List<String> assets;
  private final int factors;

  /** Every parameter, with NaN while it has no value. */
  private final Map<String, Double> values;

  private FactorSetting(List<String> assets, int factors, Map<String, Double> values) {
    this.assets = assets;
    this.factors = factors;
    this.values = values;
  }

  /** Loadings and intercepts are zero, and the rest have no value yet. */
  public static FactorSetting blank(List<String> assets, int factors) {
    requireSize(assets.size(), factors);
    List<String> processes = processes(assets, factors);
    Set<String> seen = new HashSet<>();
    for (String name : assets) {
      if (name.isBlank() || !seen.add(name)) {
        throw new InvalidInputException(
            "An asset cannot be named '%s' here. Give each a name of its own.".formatted(name));
      }
    }
    Map<String, Double> values = new LinkedHashMap<>();
    for (int p = 0; p < processes.size(); p++) {
      String process = processes.get(p);
      if (p < assets.size()) {
        for (int j = 0; j < factors; j++) {
          values.put(FactorNames.loading(process, j), 0.0);
        }
        values.put(FactorNames.of(INTERCEPT, process), 0.0);
        values.put(FactorNames.of("mu", process), Double.NaN);
      }
      values.put(FactorNames.of("phi", process), Double.NaN);
      values.put(FactorNames.of("sigma", process), Double.NaN);
    }
    return new FactorSetting(List.copyOf(assets), factors, values);
  }

  /**
   * Like shares' daily returns in percent. The first factor moves them all, and each later one is a
   * sector, so the first assets can be the leaders.
   */
  public static FactorSetting typical(List<String> assets, int factors) {
    Map<String, Double> values = new LinkedHashMap<>(Map.of("mu", -0.5, "phi", 0.95, "sigma", 0.2));
    FactorSetting blank = blank(assets, factors);
    List<String> names = blank.processes();
    double[] market = {1, 0.8, 1.2, 0.6, 0.9};
    for (int i = 0; i < assets.size(); i++) {
      values.put(FactorNames.loading(names.get(i), i % factors), 0.7);
      values.put(FactorNames.loading(names.get(i), 0), market[i % market.length]);
    }
    for (int j = 0; j < factors; j++) {
      values.put(FactorNames.of("phi", FactorNames.factor(j)), 0.98);
      values.put(FactorNames.of("sigma", FactorNames.factor(j)), 0.15);
    }
    return blank.with(values);
  }

  /** The highest factor that these parameters name, and at least 1. */
  public static int factorsIn(Collection<String> names) {
    int factors = 1;
    for (String name : names) {
      Matcher number = FACTOR_NUMBER.matcher(name);
      factors = number.matches() ? Math.max(factors, Integer.parseInt(number.group(1))) : factors;
    }
    return factors;
  }

  public static void requireSize(long assets, int factors) {
    if (assets < 2 || assets > MOST_ASSETS) {
      throw new InvalidInputException(
          "A simulation of the factor model takes 2 to %s assets, but got %s."
              .formatted(MOST_ASSETS, assets));
    }
    long most = Math.min(assets, MOST_FACTORS);
    if (factors < 1 || factors > most) {
      throw new InvalidInputException(
          "A simulation of %s assets takes 1 to %s factors, but got %s."
              .formatted(assets, most, factors));
    }
  }

  /** A name without brackets, such as phi, sets all of its kind that are not named singly. */
  public FactorSetting with(Map<String, Double> given) {
    Map<String, Double> changed = new LinkedHashMap<>(values);
    // Sorted, so that phi comes before phi[DAX].
    for (Map.Entry<String, Double> entry : new TreeMap<>(given).entrySet()) {
      String name = entry.getKey();
      List<String> meant =
          values.containsKey(name)
              ? List.of(name)
              : values.keySet().stream().filter(each -> kind(each).equals(name)).toList();
      if (meant.isEmpty()) {
        throw unknown(name);
      }
      requireInRange(name, entry.getValue());
      meant.forEach(each -> changed.put(each, entry.getValue()));
    }
    return new FactorSetting(assets, factors, changed);
  }

  private InvalidInputException unknown(String name) {
    String asset = processes().get(0);
    return new InvalidInputException(
        "This model of %s assets and %s has no parameter '%s'. They are named like %s, mu[%s], phi[%s] and sigma[factor1]. A factor has no mu."
            .formatted(
                assets.size(),
                factors == 1 ? "1 factor" : factors + " factors",
                name,
                FactorNames.loading(asset, 0),
                asset,
                asset));
  }

  private static void requireInRange(String name, double value) {
    String range =
        switch (kind(name)) {
          case "phi" -> Math.abs(value) < 1 ? "" : "between -1 and 1";
          case "sigma" -> value >= 0 && Double.isFinite(value) ? "" : "0 or more, and finite";
          default -> Double.isFinite(value) ? "" : "finite";
        };
    if (!range.isEmpty()) {
      throw new InvalidInputException("%s must be %s, but is %s.".formatted(name, range, value));
    }
  }

  private static String kind(String name) {
    int bracket = name.indexOf('[');
    return bracket < 0 ? name : name.substring(0, bracket);
  }

  public List<String> assets() {
    return assets;
  }

  public int factors() {
    return factors;
  }

  public Map<String, Double> values() {
    return Collections.unmodifiableMap(values);
  }

  /** The assets as parameters call them, and then the factors. */
  public List<String> processes() {
    return processes(assets, factors);
  }

  private static List<String> processes(List<String> assets, int factors) {
    List<String> processes = new ArrayList<>(assets.stream().map(FactorNames::asset).toList());
    for (int j = 0; j < factors; j++) {
      processes.add(FactorNames.factor(j));
    }
    return processes;
  }

  /** The simulated returns include the intercepts. */
  public FactorSimulator simulate(int steps, long seed) {
    List<String> names = processes();
    double[][] loadings = new double[assets.size()][factors];
    for (int i = 0; i < loadings.length; i++) {
      for (int j = 0; j < factors; j++) {
        loadings[i][j] = value(FactorNames.loading(names.get(i), j));
      }
    }
    double[] mu = column("mu");
    FactorSimulator simulated =
        FactorSimulator.of(
            new FactorDraw(loadings, mu, column("phi"), column("sigma"), mu), steps, seed);
    double[] intercepts = column(INTERCEPT);
    for (int i = 0; i < loadings.length; i++) {
      for (int t = 0; t < steps; t++) {
        simulated.returns()[i][t] += intercepts[i];
      }
    }
    return simulated;
  }

  private double[] column(String kind) {
    return processes().stream().mapToDouble(name -> value(FactorNames.of(kind, name))).toArray();
  }

  /** What the model lacks, such as a factor's mu, is zero. */
  private double value(String name) {
    double value = values.getOrDefault(name, 0.0);
    if (Double.isNaN(value)) {
      throw new InvalidInputException(
          "A simulation needs a value for every parameter. Give one for %s, or for %s to set all of its kind."
              .formatted(name, kind(name)));
    }
    return value;
  }
}
