package org.volens.app.internal.operation;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.volens.InvalidInputException;
import org.volens.factor.FactorFit;
import org.volens.factor.Panel;
import org.volens.factor.Portfolio;
import org.volens.internal.factor.risk.Positions;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.Values;
import org.volens.io.internal.store.WeightTable;

/** The options that name a portfolio. */
final class Weights {
  static final Key<List<String>> WEIGHTS =
      Key.texts(
          "weights",
          "A=X,...|FILE",
          "A portfolio of a panel's assets: DAX=0.6,SMI=-0.4, a CSV file of asset,weight, or equal.");
  static final Key<String> KIND =
      Key.text(
          "return-kind",
          "KIND",
          "What given returns are, to sum a portfolio: log-percent, log-fraction or simple. Default: log returns, in the unit that their size shows.");
  static final List<Key<?>> KEYS = List.of(WEIGHTS, KIND);

  private Weights() {}

  static Optional<Portfolio> of(Call call, FactorFit fit) {
    return of(call, fit.panel(), fit.setAside());
  }

  static Optional<Portfolio> of(Call call, Panel panel, Map<String, String> setAside) {
    Values values = call.values;
    if (values.has(KIND) && !values.has(WEIGHTS)) {
      throw new InvalidInputException(
          "--return-kind has no effect without --weights. Add those, or leave it out.");
    }
    return values.has(WEIGHTS) ? Optional.of(orEqual(call, panel, setAside)) : Optional.empty();
  }

  /** Checked against the panel, and against the assets that were set aside from it. */
  static Portfolio orEqual(Call call, Panel panel, Map<String, String> setAside) {
    Values values = call.values;
    List<String> words = values.has(WEIGHTS) ? values.get(WEIGHTS) : List.of("equal");
    Portfolio portfolio =
        words.size() == 1 && words.get(0).equalsIgnoreCase("equal")
            ? Portfolio.equalWeights()
            : Portfolio.of(weights(words, setAside.isEmpty() ? panel.assets() : List.of()));
    portfolio = values.has(KIND) ? portfolio.withReturnKind(values.get(KIND)) : portfolio;
    return Positions.checked(portfolio, panel, setAside);
  }

  /** The flags that repeat the portfolio. */
  static List<String> words(Values values) {
    Map<String, Object> given = new HashMap<>();
    KEYS.stream().filter(values::has).forEach(key -> given.put(key.name(), values.get(key)));
    return Values.of(KEYS, given).words();
  }

  /** Weights without names go to these assets, in order. */
  private static Map<String, Double> weights(List<String> words, List<String> assets) {
    String whole = String.join(",", words);
    if (isFile(whole)) {
      return WeightTable.read(Path.of(whole));
    }
    boolean unnamed = words.stream().allMatch(word -> WeightTable.number(word).isPresent());
    if (unnamed && words.size() != assets.size()) {
      throw new InvalidInputException(
          "Weights without names need one for each asset, and no asset set aside. Name them, as in --weights A=0.6,B=0.4.");
    }
    WeightTable table = new WeightTable();
    for (int k = 0; k < words.size(); k++) {
      String pair = unnamed ? assets.get(k) + "=" + words.get(k) : words.get(k);
      // A name may hold an equals sign, as EURUSD=X does.
      int equals = pair.lastIndexOf('=');
      if (equals < 1) {
        throw new InvalidInputException(
            "Cannot read --weights '%s': it is no file, and not of the form NAME=WEIGHT. Check the path, or write it like --weights A=0.6,B=-0.4."
                .formatted(pair));
      }
      table.add(pair.substring(0, equals), pair.substring(equals + 1), WEIGHTS.flag());
    }
    return table.weights();
  }

  private static boolean isFile(String word) {
    try {
      return !word.isEmpty() && Files.exists(Path.of(word));
    } catch (InvalidPathException notAPath) {
      return false;
    }
  }
}
