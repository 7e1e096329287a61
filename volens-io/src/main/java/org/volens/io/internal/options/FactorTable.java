package org.volens.io.internal.options;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.volens.FitOptions;
import org.volens.factor.FactorOptions;

/** Declares the options of {@link FactorOptions}: its own, and those of a fit that apply. */
public final class FactorTable {
  public static final Key<Integer> FACTORS =
      Key.integer("factors", "N", "The number of factors. Default: chosen from the data.");
  public static final Key<List<String>> LEADERS =
      Key.texts(
          "leaders",
          "ASSET",
          "One asset for each factor. It loads positively on that factor, and on no later one. Default: chosen from the data.");

  private static final OptionTable<FactorOptions> OWN = own();
  private static final OptionTable<FitOptions> FIT =
      FitTable.ALL.without(
          Set.of(
              "components",
              "season",
              "fix",
              "equal-steps",
              "sampler",
              "pool-x",
              "pool-eta",
              "pool-scale",
              "updates",
              "paper-tuning"));

  private static final Map<String, String> OWN_HELP =
      Map.of(
          "model",
          "dynamic (or auto): a filter with drifting loadings and heavy tails, for risk. Default: the exact factor model, for inference.",
          "mean",
          "robust (subtract each asset's mean, unless a few wild returns make it), demean (always) or zero.",
          "prior",
          "Replace a prior: mu, phi, sigma2 or loading for all, or one such as phi[DAX]."
              + Conversions.EXAMPLE
              + "'loading=normal(0,1)'.");

  private FactorTable() {}

  private static OptionTable<FactorOptions> own() {
    OptionTable<FactorOptions> table = new OptionTable<>(FactorOptions.defaults());
    table.add(
        FACTORS,
        FactorOptions::withFactors,
        o -> o.factors().isPresent() ? o.factors().getAsInt() : null);
    table.add(LEADERS, FactorOptions::withLeaders, o -> o.leaders().isEmpty() ? null : o.leaders());
    return table;
  }

  public static List<Key<?>> keys() {
    List<Key<?>> keys = new ArrayList<>(OWN.keys());
    for (Key<?> key : FIT.keys()) {
      keys.add(key.withHelp(OWN_HELP.getOrDefault(key.name(), key.help())));
    }
    return keys;
  }

  /** What a user asked for. A leader's name may be in pieces, as it was split at its commas. */
  public static FactorOptions asked(Values values, List<String> assets) {
    FactorOptions options = FactorOptions.defaults().withFit(FitTable.asked(FIT, values));
    options = values.has(FACTORS) ? options.withFactors(values.get(FACTORS)) : options;
    return values.has(LEADERS)
        ? options.withLeaders(Names.among(values.get(LEADERS), assets))
        : options;
  }

  /** The fewest words that give these options on a command line. */
  public static List<String> words(FactorOptions options) {
    List<String> words = new ArrayList<>(OWN.changes(options).words());
    words.addAll(FIT.changes(options.fit()).words());
    return words;
  }

  /** As a saved fit holds them. */
  public static Map<String, Object> fields(FactorOptions options) {
    Map<String, Object> fields = OWN.fields(options);
    fields.putAll(FIT.fields(options.fit()));
    return fields;
  }

  public static FactorOptions fromFields(Map<String, ?> fields) {
    Map<String, Object> own = new LinkedHashMap<>(fields);
    Map<String, Object> ofFit = new LinkedHashMap<>(fields);
    own.keySet().retainAll(OWN.keys().stream().map(Key::name).toList());
    ofFit.keySet().removeAll(own.keySet());
    return OWN.fromFields(own).withFit(FIT.fromFields(ofFit));
  }
}
