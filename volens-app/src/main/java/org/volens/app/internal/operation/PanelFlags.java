package org.volens.app.internal.operation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.volens.InvalidInputException;
import org.volens.ModelSpec;
import org.volens.factor.FactorFit;
import org.volens.factor.Panel;
import org.volens.internal.factor.result.PanelFit;
import org.volens.io.SavedFit;
import org.volens.io.internal.options.FactorTable;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.store.FitFolder;

/** For an operation that takes one series or a panel: which it was given, and which flags apply. */
final class PanelFlags {
  /** The flags of reading that only a panel has. */
  static final List<Key<?>> READING =
      ReadTable.PANEL.keys().stream().filter(key -> !isAmong(key, ReadTable.ALL.keys())).toList();

  /** Any of these makes a file a panel. */
  static final List<Key<?>> ALL =
      BuiltIn.join(PortfolioFlags.KEYS, List.of(FactorTable.FACTORS, FactorTable.LEADERS), READING);

  static final String HELP =
      "With --model dynamic, --weights, --factors, --leaders or --columns, FILE is a panel of many assets.";

  private static final Set<String> OF_SAMPLER =
      Set.of("leaders", "prior", "priors", "ess", "draws", "chains");

  private PanelFlags() {}

  /** Whether the first source is a factor fit or a panel. */
  static boolean meanPanel(Call call) {
    List<Key<?>> ofPanel = BuiltIn.join(ALL, PanelForecastFlags.KEYS);
    Object content = call.source().content();
    if (call.source().isFactorFit() || content instanceof Panel) {
      return true;
    }
    if (content instanceof SavedFit
        || (content instanceof Path folder && Files.exists(folder.resolve(FitFolder.MANIFEST)))) {
      refuse(
          call,
          ofPanel,
          "%s is for many assets, and this fit is of one. Leave it out, or use a fit made by 'volens factors'.");
      return false;
    }
    return ofPanel.stream().anyMatch(call.values::has)
        || (call.values.has(FitTable.MODEL)
            && call.values
                .get(FitTable.MODEL)
                .strip()
                .equalsIgnoreCase(ModelSpec.dynamic().label()));
  }

  /** Refuses the flags of fitting and reading that only a single series has. */
  static void refuseThoseOfASeries(Call call) {
    List<Key<?>> ofPanel = BuiltIn.join(FactorTable.keys(), ReadTable.PANEL.keys());
    refuse(
        call,
        BuiltIn.join(FitTable.ALL.keys(), ReadTable.ALL.keys(), FutureValues.KEYS).stream()
            .filter(key -> !isAmong(key, ofPanel))
            .toList(),
        "%s is for a single series, and would have no effect on a panel. Leave it out.");
  }

  /** Refuses the flags of the exact model's sampler, which a filter does not have. */
  static void refuseThoseOfASampler(Call call) {
    refuse(
        call,
        FactorTable.keys().stream().filter(key -> OF_SAMPLER.contains(key.name())).toList(),
        "%s is for the exact model. The dynamic model is a filter, with no draws, leaders or priors to set. Leave it out, or leave out «--model».");
  }

  /** Refuses the flags whose choices a saved fit has made already. */
  static void refuseThoseOfAFit(Call call) {
    refuse(
        call,
        BuiltIn.join(FactorTable.keys(), ReadTable.PANEL.keys()).stream()
            .filter(key -> !isAmong(key, List.of(FitTable.SEED, FitTable.THREADS)))
            .toList(),
        "%s would have no effect on a saved fit. Leave it out, or give the data in place of the fit.");
  }

  /** The fit, with the call's threads and seed for what is done with it next. */
  static FactorFit under(Call call, FactorFit fit) {
    PanelFit ours = PanelFit.of(fit);
    return ours.with(
        ours.fitted(), fit.options().withFit(FitTable.ALL.apply(fit.options().fit(), call.values)));
  }

  /** Refuses the first of these flags that was given, in words that have a place for its name. */
  static void refuse(Call call, List<Key<?>> keys, String words) {
    for (Key<?> key : keys) {
      if (call.values.has(key)) {
        throw new InvalidInputException(words.formatted(key.mention()));
      }
    }
  }

  private static boolean isAmong(Key<?> key, List<Key<?>> keys) {
    return keys.stream().anyMatch(other -> other.name().equals(key.name()));
  }
}
