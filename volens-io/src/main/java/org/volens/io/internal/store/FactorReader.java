package org.volens.io.internal.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.InputKind;
import org.volens.Notice;
import org.volens.Timeline;
import org.volens.factor.FactorOptions;
import org.volens.factor.Panel;
import org.volens.internal.factor.panel.FittedPanel;
import org.volens.internal.notice.Warnings;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.options.FactorTable;

/**
 * Builds a factor fit again from its manifest, its panel and its model's files.
 *
 * <p>Beside the result, fit.json has these fields:
 *
 * <ul>
 *   <li>{@code format}, {@code format_version}: {@code volens-factor-fit} and 2.
 *   <li>{@code of_data}, {@code of_sampler}: the fit's own warnings, with their facts.
 *   <li>{@code subtracted_means}: for each asset, per step.
 *   <li>{@code last_prices}: by name, for the assets that were made from prices. Fits of earlier
 *       releases lack it.
 *   <li>{@code chains}, {@code draws_per_chain}: the shape of {@code draws.csv}.
 *   <li>{@code options}: {@code factors} and {@code leaders} if they were given, and {@code mean},
 *       {@code priors}, {@code prior_overrides}, {@code ess}, {@code draws}, {@code chains} and
 *       {@code seed}.
 *   <li>{@code volens_version}, {@code dates}, {@code origin}, {@code checksums}, {@code
 *       field_checksums}: as for {@link FitReader}.
 * </ul>
 */
final class FactorReader {
  private FactorReader() {}

  static SavedFactorFit read(JsonObject manifest, FolderView folder) throws IOException {
    FactorOptions options = FactorTable.fromFields(manifest.object("options").asMap());
    if (options.fit().seed().isEmpty()) {
      throw new IOException("it has no seed");
    }
    Panel panel = panel(manifest, folder);
    Map<String, String> setAside = new LinkedHashMap<>();
    for (String asset : manifest.object("set_aside").names()) {
      setAside.put(asset, manifest.object("set_aside").text(asset));
    }
    double[] means =
        manifest.elements("subtracted_means", Number.class).stream()
            .mapToDouble(Number::doubleValue)
            .toArray();
    if (means.length != panel.assets().size()) {
      throw new IOException("its means are not those of its assets");
    }
    FittedPanel fitted = new FittedPanel(panel, means, setAside, notices(manifest, "of_data"));
    return new SavedFactorFit(
        ModelFiles.read(manifest, folder, fitted, options),
        Manifest.origin(manifest.object("origin")));
  }

  private static Panel panel(JsonObject manifest, FolderView folder) throws IOException {
    List<String> assets = manifest.texts("assets");
    JsonObject json = manifest.object("panel");
    int steps = json.count("n");
    List<String> dates = new ArrayList<>();
    double[][] returns =
        SavedColumns.read(folder.get(FactorFiles.PANEL), steps, 1, assets.size(), dates);
    int[][] spans =
        Arrays.stream(
                SavedColumns.read(folder.get(FactorFiles.SPANS), steps, 1, assets.size(), null))
            .map(column -> Arrays.stream(column).mapToInt(span -> (int) span).toArray())
            .toArray(int[][]::new);
    Panel panel =
        Panel.ofReturns(assets, returns)
            .withSpans(spans)
            .withInput(InputKind.parse(json.text("input")))
            .withReturnScale(json.number("return_scale"))
            .withLastPrices(lastPrices(manifest));
    if (manifest.has("stated_periods_per_year")) {
      panel = panel.withPeriodsPerYear(manifest.number("stated_periods_per_year"));
    }
    return manifest.has("dates")
        ? panel.withTimeline(
            SavedColumns.timeline(dates, manifest.constant("dates", Timeline.Precision.values())))
        : panel;
  }

  /** Fits of earlier releases have none. */
  private static Map<String, Double> lastPrices(JsonObject manifest) throws IOException {
    Map<String, Double> prices = new LinkedHashMap<>();
    if (manifest.has("last_prices")) {
      for (String asset : manifest.object("last_prices").names()) {
        prices.put(asset, manifest.object("last_prices").number(asset));
      }
    }
    return prices;
  }

  static List<Notice> notices(JsonObject manifest, String whose) throws IOException {
    return Warnings.copyOf(Manifest.warnings(manifest.object(whose))).notices();
  }
}
