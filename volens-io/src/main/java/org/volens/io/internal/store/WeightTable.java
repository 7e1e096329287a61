package org.volens.io.internal.store;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.volens.InvalidInputException;
import org.volens.internal.factor.panel.AssetNames;
import org.volens.internal.factor.panel.Panels;
import org.volens.io.internal.read.Lot;

/**
 * A portfolio's weights by asset: lots summed, shares valued and cash left out.
 *
 * @param notes what was done, for the user
 */
public record WeightTable(Map<String, Double> weights, List<String> notes) {
  private static final Pattern SHARES = Pattern.compile("(?is)(.*)shares?\\s*");

  /** A name that is no asset stays, for the portfolio to refuse. */
  public static WeightTable of(List<Lot> lots, AssetNames assets, Map<String, Double> lastPrices) {
    Map<String, Double> weights = new LinkedHashMap<>();
    List<String> cash = new ArrayList<>();
    List<String> repeated = new ArrayList<>();
    List<String> valued = new ArrayList<>();
    for (Lot lot : lots) {
      Optional<String> asset = assets.find(lot.name());
      if (asset.isEmpty() && lot.cash()) {
        cash.add("'" + lot.name() + "'");
        continue;
      }
      String name = asset.orElse(lot.name());
      double weight = lot.size();
      if (lot.unit() == Lot.Unit.SHARES && asset.isPresent() && weight != 0) {
        weight *= lastPrice(name, lastPrices);
        valued.add(name + " at " + lastPrices.get(name));
      }
      if (weights.containsKey(name)) {
        repeated.add(name);
      }
      weights.merge(name, weight, Double::sum);
    }
    if (weights.isEmpty() && !cash.isEmpty()) {
      throw new InvalidInputException(
          "The portfolio holds only cash, which has no risk. Give an asset a weight other than 0.");
    }
    List<String> notes = new ArrayList<>();
    note("Shares are valued at the last prices, taken to be in one currency", valued, notes);
    note("Lots are summed", repeated, notes);
    note("Taken as cash, without risk", cash, notes);
    return new WeightTable(Collections.unmodifiableMap(weights), List.copyOf(notes));
  }

  private static void note(String what, List<String> items, List<String> notes) {
    if (!items.isEmpty()) {
      notes.add(what + ": " + Panels.some(items.stream().distinct().toList(), ", ") + ".");
    }
  }

  private static double lastPrice(String asset, Map<String, Double> lastPrices) {
    Double price = lastPrices.get(asset);
    if (price == null) {
      throw new InvalidInputException(
          "The shares of '%s' cannot be valued without its last price, which a fit lacks if it was made from returns, by an earlier release, or without that asset. Give each holding's value in money, or make a new fit from prices."
              .formatted(asset));
    }
    return price;
  }

  /** A holding as it is typed: a weight such as 25%, or "100 shares". */
  public static Lot typed(String name, String size) {
    Matcher shares = SHARES.matcher(size);
    double value =
        number(shares.matches() ? shares.group(1) : size)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "«--weights»: '%s' is no weight for '%s'. Give a number such as 0.25, -0.25 or 25%%."
                            .formatted(size, name)));
    return new Lot(
        name, value, shares.matches() ? Lot.Unit.SHARES : Lot.Unit.WEIGHT, AssetNames.isCash(name));
  }

  /** Such as -0.25 or 25%. */
  public static Optional<Double> number(String text) {
    String digits = text.strip().replace('\u2212', '-');
    boolean percent = digits.endsWith("%");
    try {
      BigDecimal value =
          new BigDecimal(percent ? digits.substring(0, digits.length() - 1).strip() : digits);
      return Optional.of(value.scaleByPowerOfTen(percent ? -2 : 0).doubleValue());
    } catch (NumberFormatException | ArithmeticException notANumber) {
      return Optional.empty();
    }
  }
}
