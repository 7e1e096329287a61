package org.volens.io.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.volens.InvalidInputException;
import org.volens.ParameterSummary;
import org.volens.Series;
import org.volens.StatePath;
import org.volens.factor.FactorFit;
import org.volens.internal.common.Words;
import org.volens.internal.factor.model.FactorNames;
import org.volens.internal.factor.result.Clustering;
import org.volens.internal.factor.result.FittedFactors;
import org.volens.internal.factor.result.PriorLaws;
import org.volens.internal.model.PriorLaw;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.FitFacts;
import org.volens.io.internal.Units;

/** What front ends need to plot a factor fit. */
public final class PanelPlots {
  private static final List<String> KINDS =
      List.of("factors", "mean_correlation", "volatility", "correlation", "loadings", "posterior");
  private static final int USUAL_PANELS = 4;
  private static final int MOST_PANELS = 12;

  private final FactorFit fit;
  private final boolean reliable;
  private final boolean exact;
  private final Series anyAsset;
  private final PlotData.Choice choice;
  private final List<String> factors;

  private PanelPlots(SavedFactorFit saved, PlotData.Choice choice) {
    this.choice = choice;
    fit = saved.fit();
    reliable = saved.reliable();
    exact = fit instanceof FittedFactors;
    anyAsset = fit.panel().series(fit.assets().get(0));
    factors = IntStream.range(0, fit.factors()).mapToObj(FactorNames::factor).toList();
  }

  public static PlotData of(SavedFactorFit saved, PlotData.Choice choice) {
    return new PanelPlots(saved, choice).plot();
  }

  private PlotData plot() {
    String kind = choice.kindAmong(KINDS, "factors", "A fit of many assets");
    choice.refuseSteps(kind);
    return switch (kind) {
      case "volatility" -> volatility();
      case "correlation" -> correlation();
      case "loadings" -> loadings();
      case "posterior" -> posterior();
      default -> {
        choice.refuseNames(kind);
        yield new PlotData(kind, title(""), timeLabel(), "Mean correlation", PlotData.NO_ROWS);
      }
    };
  }

  private String title(String what) {
    String model = exact ? Words.count(fit.factors(), "factor") : "approximate filter";
    return PlotData.title(what + fit.assets().size() + " assets, " + model, reliable);
  }

  private String timeLabel() {
    return fit.panel().timeline().isPresent() ? "" : "Step";
  }

  private boolean isFactor(String name) {
    return factors.contains(name) && !fit.assets().contains(name);
  }

  /** A panel for each asset or factor. Only their paths are worked out. */
  private PlotData volatility() {
    List<String> shown =
        choice.names().isEmpty()
            ? fit.assets().stream().limit(USUAL_PANELS).toList()
            : atMostPanels(choice.names().stream().distinct().toList());
    return new PlotData(
        "volatility",
        title(""),
        timeLabel(),
        "",
        table -> {
          table.row(List.of("name", "unit", "vol_q5", "vol_q50", "vol_q95"));
          for (String name : shown) {
            StatePath h =
                isFactor(name)
                    ? fit.factorLogVariance(factors.indexOf(name))
                    : fit.logVariance(name);
            String unit =
                isFactor(name)
                    ? "Relative volatility"
                    : SeriesPlots.volatilityLabel(Units.of(anyAsset));
            for (int t = 0; t < h.size(); t++) {
              table.text(name).text(unit).number(Math.exp(h.q5(t) / 2));
              table.number(Math.exp(h.q50(t) / 2)).number(Math.exp(h.q95(t) / 2)).endRow();
            }
          }
        });
  }

  private static List<String> atMostPanels(List<String> names) {
    if (names.size() > MOST_PANELS) {
      throw new InvalidInputException(
          "One plot holds at most %s panels. Give fewer names.".formatted(MOST_PANELS));
    }
    return names;
  }

  /** The named assets in their order, or else all of them, like beside like. */
  private int[] order(List<String> named) {
    return named.isEmpty()
        ? Clustering.order(fit.correlation(fit.panel().steps() - 1))
        : named.stream().mapToInt(fit.panel()::indexOf).distinct().toArray();
  }

  private PlotData correlation() {
    int[] order = order(choice.names());
    return new PlotData(
        "correlation",
        title(""),
        "",
        "Correlation " + FitFacts.lastTime(anyAsset),
        table -> {
          table.row(List.of("asset"));
          Arrays.stream(order).forEach(i -> table.text(fit.assets().get(i)).endRow());
        });
  }

  /** A filter's loadings have no interval, nor has one that is fixed at zero. */
  private PlotData loadings() {
    int[] order = order(choice.names().stream().filter(name -> !isFactor(name)).toList());
    List<String> named = choice.names().stream().filter(this::isFactor).distinct().toList();
    List<String> shown =
        named.isEmpty() ? factors.stream().limit(USUAL_PANELS).toList() : atMostPanels(named);
    Map<String, ParameterSummary> free = new HashMap<>();
    fit.parameters().forEach(each -> free.put(each.name(), each));
    double[][] loadings = fit.loadings();
    String sign = Units.of(anyAsset).sign();
    return new PlotData(
        "loadings",
        title(
                exact
                    ? "Loadings with 90% intervals: "
                    : "Rotated loadings " + FitFacts.lastTime(anyAsset) + ": ")
            + (shown.size() < factors.size()
                ? "; %s of %s factors".formatted(shown.size(), factors.size())
                : ""),
        "Loading" + (sign.isEmpty() ? "" : " (" + sign + ")"),
        "",
        table -> {
          table.row(List.of("factor", "asset", "mean", "q5", "q95"));
          for (String factor : shown) {
            int j = factors.indexOf(factor);
            for (int i : order) {
              String asset = fit.assets().get(i);
              ParameterSummary own = free.get(FactorNames.loading(FactorNames.asset(asset), j));
              table.text(factor).text(asset).number(loadings[i][j]);
              table.number(own == null ? Double.NaN : own.q5());
              table.number(own == null ? Double.NaN : own.q95()).endRow();
            }
          }
        });
  }

  private PlotData posterior() {
    if (!exact) {
      throw new InvalidInputException(
          "The dynamic model is a filter, and has no priors or draws to plot. Fit the exact model by leaving out «--model».");
    }
    Map<String, PriorLaw> priors = PriorLaws.of(fit);
    // The factors' own parameters come last, but matter to every asset.
    List<ParameterSummary> usual = new ArrayList<>(fit.parameters());
    usual.sort(Comparator.comparing(each -> !isOfFactor(each.name())));
    return Densities.plot(
        title(""),
        choice.names().stream().distinct().map(fit::parameter).toList(),
        usual,
        each -> Densities.of(fit.draws(), each, Objects.requireNonNull(priors.get(each.name()))),
        name -> name);
  }

  private boolean isOfFactor(String parameter) {
    return factors.stream().anyMatch(factor -> parameter.endsWith(FactorNames.of("", factor)));
  }
}
