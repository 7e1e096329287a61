package org.volens.app.internal.operation;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.volens.InvalidInputException;
import org.volens.factor.FactorFit;
import org.volens.factor.Panel;
import org.volens.factor.Portfolio;
import org.volens.internal.factor.panel.AssetNames;
import org.volens.internal.factor.risk.Positions;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.Values;
import org.volens.io.internal.read.HoldingsFile;
import org.volens.io.internal.read.Lot;
import org.volens.io.internal.store.WeightTable;

/** The options that name a portfolio. */
final class PortfolioFlags {
  static final Key<List<String>> WEIGHTS =
      Key.texts(
          "weights",
          "A=X,...|FILE",
          "A portfolio of a panel's assets: DAX=0.6,SMI=-0.4, a file of weights, values or shares, or equal.");
  static final Key<String> KIND =
      Key.text(
          "return-kind",
          "KIND",
          "What given returns are, to sum a portfolio: log-percent, log-fraction or simple. Default: log returns, in the unit that their size shows.");
  static final List<Key<?>> KEYS = List.of(WEIGHTS, KIND);

  private PortfolioFlags() {}

  static Optional<Portfolio> of(Call call, FactorFit fit) {
    return of(call, fit.panel(), fit.setAside());
  }

  static Optional<Portfolio> of(Call call, Panel panel, Map<String, String> setAside) {
    return of(call.values, panel, setAside, call::note);
  }

  private static Optional<Portfolio> of(
      Values values, Panel panel, Map<String, String> setAside, Consumer<String> notes) {
    if (values.has(KIND) && !values.has(WEIGHTS)) {
      throw new InvalidInputException(
          "«--return-kind» has no effect without «--weights». Add those, or leave it out.");
    }
    return values.has(WEIGHTS)
        ? Optional.of(orEqual(values, panel, setAside, notes))
        : Optional.empty();
  }

  /** Refuses what no newer prices could mend, and says nothing. */
  static void check(Call call, FactorFit fit) {
    Map<String, Double> anyPrices = new HashMap<>();
    fit.assets().forEach(asset -> anyPrices.put(asset, 1.0));
    of(call.values, fit.panel().withLastPrices(anyPrices), fit.setAside(), note -> {});
  }

  /** Checked against the panel, and against the assets that were set aside from it. */
  static Portfolio orEqual(Call call, Panel panel, Map<String, String> setAside) {
    return orEqual(call.values, panel, setAside, call::note);
  }

  private static Portfolio orEqual(
      Values values, Panel panel, Map<String, String> setAside, Consumer<String> notes) {
    List<String> words = values.has(WEIGHTS) ? values.get(WEIGHTS) : List.of("equal");
    Portfolio portfolio =
        words.size() == 1 && words.get(0).equalsIgnoreCase("equal")
            ? Portfolio.equalWeights()
            : holdings(words, panel, setAside, notes);
    portfolio = values.has(KIND) ? portfolio.withReturnKind(values.get(KIND)) : portfolio;
    return Positions.checked(portfolio, panel, setAside);
  }

  /** The flags that repeat the portfolio. */
  static List<String> words(Values values) {
    Map<String, Object> given = new HashMap<>();
    KEYS.stream().filter(values::has).forEach(key -> given.put(key.name(), values.get(key)));
    return Values.of(KEYS, given).words();
  }

  private static Portfolio holdings(
      List<String> words, Panel panel, Map<String, String> setAside, Consumer<String> notes) {
    List<String> known = new ArrayList<>(panel.assets());
    known.addAll(setAside.keySet());
    AssetNames names = new AssetNames(known);
    String whole = String.join(",", words);
    List<Lot> lots =
        isFile(whole)
            ? HoldingsFile.read(Path.of(whole), names)
            : typed(words, setAside.isEmpty() ? panel.assets() : List.of(), names);
    WeightTable table = WeightTable.of(lots, names, panel.lastPrices());
    table.notes().forEach(notes);
    Portfolio portfolio = Portfolio.of(table.weights());
    boolean money = lots.stream().anyMatch(lot -> lot.unit() != Lot.Unit.WEIGHT);
    return money ? portfolio.asMoney() : portfolio;
  }

  /**
   * Weights without names go to these assets, in order. A name typed twice is a slip, not a lot.
   */
  private static List<Lot> typed(List<String> words, List<String> assets, AssetNames names) {
    boolean unnamed = words.stream().allMatch(word -> WeightTable.number(word).isPresent());
    if (unnamed && words.size() != assets.size()) {
      throw new InvalidInputException(
          "Weights without names need one for each asset, and no asset set aside. Name them, as in «--weights A=0.6,B=0.4».");
    }
    Map<String, Lot> lots = new LinkedHashMap<>();
    for (int k = 0; k < words.size(); k++) {
      String pair = unnamed ? assets.get(k) + "=" + words.get(k) : words.get(k);
      // A name may hold an equals sign, as EURUSD=X does.
      int equals = pair.lastIndexOf('=');
      if (equals < 1) {
        throw new InvalidInputException(
            "Cannot read «--weights '%s'»: it is no file, and not of the form NAME=WEIGHT. Check the path, or write it like «--weights A=0.6,B=-0.4»."
                .formatted(pair));
      }
      String name = pair.substring(0, equals).strip();
      Lot lot = WeightTable.typed(name, pair.substring(equals + 1));
      if (lots.put(names.find(name).orElse(name), lot) != null) {
        throw new InvalidInputException(
            "«--weights»: '%s' is named twice. Keep one.".formatted(name));
      }
    }
    return List.copyOf(lots.values());
  }

  private static boolean isFile(String word) {
    try {
      return !word.isEmpty() && Files.exists(Path.of(word));
    } catch (InvalidPathException notAPath) {
      return false;
    }
  }
}
