package org.volens.internal.factor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.volens.InputKind;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.Series;
import org.volens.factor.Panel;
import org.volens.factor.Portfolio;
import org.volens.internal.factor.model.ReturnKind;
import org.volens.internal.factor.panel.AssetNames;
import org.volens.internal.factor.panel.Panels;
import org.volens.internal.notice.Catalogue;

/** A portfolio, matched to the assets of a panel. */
public final class Positions {
  private final Panel panel;
  private final Portfolio portfolio;
  private final Map<String, Double> weights = new HashMap<>();
  private final ReturnKind kind;

  /** Refuses a holding that the panel lacks. The assets that were set aside have their reasons. */
  public Positions(Portfolio portfolio, Panel panel, Map<String, String> setAside) {
    this.panel = panel;
    this.portfolio = portfolio;
    kind =
        portfolio
            .returnKind()
            .map(ReturnKind::parse)
            .orElseGet(() -> new ReturnKind(panel.returnScale()));
    if (!panel.inputKind().equals(Series.Input.RETURNS)
        && !kind.equals(new ReturnKind(panel.returnScale()))) {
      throw new InvalidInputException(
          "The returns were made from %s, so their kind is known, and is not %s. Leave it out."
              .formatted(panel.inputKind().label(), kind.label()));
    }
    List<String> known = new ArrayList<>(panel.assets());
    known.addAll(setAside.keySet());
    AssetNames names = new AssetNames(known);
    portfolio
        .weights()
        .forEach(
            (given, weight) -> {
              Optional<String> asset = names.find(given);
              if (asset.isPresent()) {
                add(asset.get(), weight, setAside);
              } else if (!AssetNames.isCash(given)) {
                throw new InvalidInputException(
                    "The weights name '%s', but there is no such asset. Choose from %s."
                        .formatted(given, Panels.choices(panel.assets())));
              }
            });
    if (!portfolio.weights().isEmpty() && weights.keySet().stream().noneMatch(this::names)) {
      throw new InvalidInputException(
          "The portfolio holds only cash, which has no risk. Give an asset a weight other than 0.");
    }
  }

  /** Refuses what a forecast would, so that no fit is wasted. */
  public static Portfolio checked(Portfolio portfolio, Panel panel, Map<String, String> setAside) {
    return new Positions(portfolio, panel, setAside).portfolio;
  }

  private void add(String asset, double weight, Map<String, String> setAside) {
    if (weights.put(asset, weight) != null) {
      throw new InvalidInputException("The weights name '%s' twice. Keep one.".formatted(asset));
    }
    if (weight != 0 && setAside.containsKey(asset)) {
      throw new InvalidInputException(
          "The weights hold '%s', which was set aside: %s. Leave it out, or move its weight to an asset like it."
              .formatted(asset, setAside.get(asset).replaceFirst("\\.$", "")));
    }
  }

  ReturnKind kind() {
    return kind;
  }

  /** The weights that were given, in the panel's order. */
  Map<String, Double> weights() {
    List<String> assets = panel.assets();
    Holdings all = among(assets, new double[assets.size()], i -> true);
    return byName(assets, all.assets(), all.weights());
  }

  boolean isEqual() {
    return weights.isEmpty();
  }

  /** Whether the asset was given a weight of its own. */
  boolean names(String asset) {
    return weights.getOrDefault(asset, 0.0) != 0;
  }

  /** The holdings among these assets, as far as they are open. There may be none. */
  Holdings among(List<String> assets, double[] means, IntPredicate open) {
    int[] held =
        IntStream.range(0, assets.size())
            .filter(i -> open.test(i) && (isEqual() || names(assets.get(i))))
            .toArray();
    double[] sizes =
        Arrays.stream(held)
            .mapToDouble(i -> weights.getOrDefault(assets.get(i), 1.0 / held.length))
            .toArray();
    return new Holdings(held, sizes, Covariances.among(means, held), kind);
  }

  static Map<String, Double> byName(List<String> assets, int[] chosen, double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int k = 0; k < chosen.length; k++) {
      named.put(assets.get(chosen[k]), values[k]);
    }
    return Collections.unmodifiableMap(named);
  }

  /** Says what the returns were taken to be, unless that is known. */
  List<Notice> assumptions() {
    InputKind input = panel.inputKind();
    if (portfolio.returnKind().isPresent() || !input.equals(Series.Input.RETURNS)) {
      return List.of();
    }
    return List.of(Catalogue.RETURN_KIND_ASSUMED.notice(kind.label()));
  }
}
