package org.volens.io.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.volens.StatePath;
import org.volens.factor.FactorFit;
import org.volens.internal.factor.model.FactorNames;
import org.volens.internal.factor.result.Clustering;
import org.volens.internal.factor.result.PanelFit;
import org.volens.internal.factor.result.VarianceShares;
import org.volens.io.internal.Figures;
import org.volens.io.internal.Units;

/** All that a report shows for each asset, always in one order: like beside like. */
final class AssetMaps {
  static final int MOST_MAPPED = 200;
  private static final int MOST_UNFOLDED = 12;
  private static final int MOST_MAPPED_FACTORS = 20;
  private static final int NAMED = 4;

  private final FactorFit fit;
  private final Inference.Reading reading;
  private final double[][] correlation;
  private final double[][] loadings;
  private final VarianceShares variance;
  private final double[][] meanShares;
  private final StatePath[] lastShares;
  private final int[] order;
  private final int[] mapped;
  private final List<String> mappedNames;

  AssetMaps(FactorFit fit, Inference.Reading reading) {
    this.reading = reading;
    this.fit = fit;
    int size = fit.assets().size();
    correlation = fit.correlation(fit.panel().steps() - 1);
    loadings = fit.loadings();
    variance = PanelFit.of(fit).varianceShares();
    meanShares = IntStream.range(0, size).mapToObj(variance::meanShares).toArray(double[][]::new);
    lastShares =
        IntStream.range(0, size).mapToObj(variance::lastCommonShare).toArray(StatePath[]::new);
    order = Clustering.order(correlation);
    int shown = Math.min(size, MOST_MAPPED);
    mapped = IntStream.range(0, shown).map(k -> order[k * size / shown]).toArray();
    mappedNames = Arrays.stream(mapped).mapToObj(fit.assets()::get).toList();
  }

  /** The mean over the assets of the share of variance that is common at the last step. */
  double lastCommonShare() {
    return Arrays.stream(lastShares).mapToDouble(share -> share.mean(0)).average().orElseThrow();
  }

  /** The mean over the assets and steps of the share of variance that comes from one factor. */
  double meanShare(int factor) {
    return Arrays.stream(meanShares).mapToDouble(shares -> shares[factor]).average().orElseThrow();
  }

  /** The assets that owe most of their variance to a factor, and which of them move against it. */
  String mostMovedBy(int factor) {
    List<String> names =
        IntStream.range(0, order.length)
            .filter(i -> loadings[i][factor] != 0)
            .boxed()
            .sorted((a, b) -> Double.compare(meanShares[b][factor], meanShares[a][factor]))
            .limit(NAMED)
            .map(i -> fit.assets().get(i) + (loadings[i][factor] < 0 ? " (against it)" : ""))
            .toList();
    return String.join(", ", names);
  }

  void addCorrelations(Page page, String when) {
    double[][] cells = new double[mapped.length][mapped.length];
    for (int a = 0; a < mapped.length; a++) {
      for (int b = 0; b < mapped.length; b++) {
        cells[a][b] = a == b ? Double.NaN : correlation[mapped[a]][mapped[b]];
      }
    }
    page.map(new HeatMap("Correlations " + when, mappedNames, mappedNames, cells, 1, 2, ""));
    page.note(
        extremePairs()
            + reading.correlations()
            + " Assets that move together stand together, so dark blocks are groups. Point at a cell for its names and value."
            + (mapped.length < order.length
                ? " The maps show an even spread of %s of the %s assets."
                    .formatted(mapped.length, Figures.count(order.length))
                : ""));
  }

  private String extremePairs() {
    int[] most = {0, 1};
    int[] least = {0, 1};
    for (int a = 0; a < order.length; a++) {
      for (int b = a + 1; b < order.length; b++) {
        most = correlation[a][b] > correlation[most[0]][most[1]] ? new int[] {a, b} : most;
        least = correlation[a][b] < correlation[least[0]][least[1]] ? new int[] {a, b} : least;
      }
    }
    return order.length == 2
        ? ""
        : "The highest is between " + pair(most) + ", and the lowest between " + pair(least) + ". ";
  }

  private String pair(int[] pair) {
    return "%s and %s (%s)"
        .formatted(
            fit.assets().get(pair[0]),
            fit.assets().get(pair[1]),
            Figures.fixed(correlation[pair[0]][pair[1]], 2));
  }

  void addLoadings(Page page) {
    double[][] cells = new double[Math.min(fit.factors(), MOST_MAPPED_FACTORS)][mapped.length];
    for (int j = 0; j < cells.length; j++) {
      for (int k = 0; k < mapped.length; k++) {
        double loading = loadings[mapped[k]][j];
        cells[j][k] = loading == 0 ? Double.NaN : loading;
      }
    }
    double limit = loadingLimit();
    List<String> factors = IntStream.range(0, cells.length).mapToObj(FactorNames::factor).toList();
    page.map(new HeatMap("Loadings", factors, mappedNames, cells, limit, decimals(limit), ""));
    page.note(
        reading.loadings()
            + (cells.length < fit.factors()
                ? " The map shows the first %s of the %s factors."
                    .formatted(cells.length, fit.factors())
                : ""));
  }

  /** A few wild assets must not wash out the colours of the rest. */
  private double loadingLimit() {
    double[] sizes =
        Arrays.stream(loadings)
            .mapToDouble(row -> Arrays.stream(row).map(Math::abs).max().orElseThrow())
            .sorted()
            .toArray();
    return Math.min(sizes[sizes.length - 1], 3 * sizes[sizes.length / 2]);
  }

  private static int decimals(double limit) {
    return (int) Math.max(0, Math.min(100, 1 - Math.floor(Math.log10(limit / 2))));
  }

  void addShares(Page page, Units units) {
    double[][] cells = new double[2][mapped.length];
    for (int k = 0; k < mapped.length; k++) {
      cells[0][k] = 100 * lastShares[mapped[k]].mean(0);
      cells[1][k] = 100 * Arrays.stream(meanShares[mapped[k]]).sum();
    }
    List<String> rows =
        reading.sharesAreAveraged() ? List.of("latest", "average") : List.of("latest");
    page.map(
        new HeatMap("Share of variance that is common", rows, mappedNames, cells, 100, 0, "%"));
    page.note("The rest is the asset's own, and is what holding many assets spreads away.");
    List<String> header =
        new ArrayList<>(
            List.of("asset", "volatility", "90% interval", "common share", "90% interval"));
    for (int j = 0; j < FactorCharts.shown(fit); j++) {
      header.add("loading " + (j + 1));
    }
    int decimals = decimals(loadingLimit());
    List<List<String>> table = Arrays.stream(order).mapToObj(i -> row(i, units, decimals)).toList();
    if (order.length > MOST_UNFOLDED) {
      page.foldedTable("Each asset's figures (" + order.length + ")", header, table);
    } else {
      page.table(header, table);
    }
    page.note(
        "The table's volatility is the last step's median, %s."
            .formatted(units.annual() ? "annualised" : "per step"));
  }

  private List<String> row(int asset, Units units, int decimals) {
    StatePath h = variance.lastLogVariance(asset);
    StatePath share = lastShares[asset];
    List<String> row =
        new ArrayList<>(
            List.of(
                fit.assets().get(asset),
                units.amount(units.volatility(h.q50(0))),
                units.amount(units.volatility(h.q5(0)))
                    + " to "
                    + units.amount(units.volatility(h.q95(0))),
                percent(share.mean(0)),
                percent(share.q5(0)) + " to " + percent(share.q95(0))));
    for (double loading : Arrays.copyOf(loadings[asset], FactorCharts.shown(fit))) {
      row.add(loading == 0 ? "0" : Figures.fixed(loading, decimals));
    }
    return row;
  }

  static String percent(double share) {
    return Figures.fixed(100 * share, 0) + "%";
  }
}
