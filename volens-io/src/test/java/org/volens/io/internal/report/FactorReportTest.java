package org.volens.io.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.volens.FitOptions;
import org.volens.ForecastOptions;
import org.volens.ModelSpec;
import org.volens.Notice;
import org.volens.StatePath;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.Factors;
import org.volens.factor.Panel;
import org.volens.factor.Portfolio;
import org.volens.factor.PortfolioForecast;
import org.volens.internal.factor.model.FactorSetting;
import org.volens.internal.factor.result.Clustering;
import org.volens.internal.factor.result.FittedSetting;
import org.volens.internal.factor.result.PanelFit;
import org.volens.internal.factor.result.VarianceShares;
import org.volens.internal.notice.Notices;
import org.volens.io.Origin;
import org.volens.io.ReadOptions;
import org.volens.io.ReportOptions;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.Figures;

class FactorReportTest {
  private static FactorFit made(int assets, int factors, int steps) {
    FactorSetting truth = FactorSetting.typical(MadeFactorFit.names(assets), factors);
    return MadeFactorFit.of(truth, steps, Map.of(), List.of());
  }

  private static String html(FactorFit fit, Origin origin) throws IOException {
    return html(fit, origin, ReportOptions.defaults());
  }

  private static String html(FactorFit fit, Origin origin, ReportOptions options)
      throws IOException {
    StringWriter out = new StringWriter();
    new SavedFactorFit(fit, origin).writeReport(out, options);
    return out.toString();
  }

  @Test
  void opensWithTheVerdictAndShowsTheFitsOwnFigures() throws IOException {
    FactorFit fit = made(6, 2, 200);

    assertThat(html(fit, Origin.NONE))
        .containsSubsequence(
            "6 assets over 200 steps",
            "at the last step was " + Figures.fixed(fit.meanCorrelation().q50(199), 2),
            "Checks passed",
            "Chosen for A0.",
            "Led by A1",
            "Correlations at the last step",
            "Mean correlation of all pairs",
            "Loadings",
            "Volatility of factor2, led by A1",
            "<td>" + Figures.significant(Math.exp(fit.logVariance("A3").q50(199) / 2), 3) + "<",
            "<td>" + Figures.fixed(100 * fit.commonShare("A3").mean(199), 0) + "%<",
            "sigma[factor2]",
            "seed 1")
        .containsPattern("Led by A1.* most to A[135], A[135], A[135], ")
        .doesNotContain(" src=", "href=\"http", "Set aside");
  }

  private static FactorFit filtered(int assets, int factors) {
    List<String> names = MadeFactorFit.names(assets);
    Panel panel = Factors.simulate(names, FactorSetting.typical(names, 2).values(), 200, 1).panel();
    double[][] returns = panel.returns();
    Arrays.fill(returns[1], 0, 60, Double.NaN);
    FitOptions dynamic = FitOptions.defaults().withModel(ModelSpec.dynamic()).withSeed(1);
    return Factors.fit(
        Panel.ofReturns(panel.assets(), returns),
        FactorOptions.defaults().withFit(dynamic).withFactors(factors));
  }

  @Test
  void aFilterSaysThatItIsOneAndShowsItsChecksAndConstants() throws IOException {
    FactorFit fit = filtered(9, 7);

    assertThat(html(fit, Origin.NONE))
        .containsSubsequence(
            "Dynamic factor model",
            "at the last step was " + Figures.fixed(fit.meanCorrelation().q50(199), 2),
            "is a filter",
            "the other 2",
            "shown rotated",
            "<td>" + Figures.fixed(fit.diagnostics().get("size_ratio"), 2) + "<",
            "(own_nu)",
            "(loading_drift)")
        .doesNotContain("Led by", "chains", "n/a", "Volatility of factor6", "posterior means");
  }

  @Test
  void leadsWithThePortfoliosRiskInMoneyOrInPercent() throws IOException {
    FactorFit fit = filtered(13, 2);
    ForecastOptions ahead =
        ForecastOptions.defaults().withSteps(3).withLevels(List.of(0.025, 0.1)).withPaths(1000);
    ReportOptions options = ReportOptions.defaults().withForecast(ahead).withTitle("<evil> %s");
    Portfolio money = Portfolio.of(Map.of("A0", 1e5, "A2", 9e5)).withReturnKind("log-percent");
    PortfolioForecast risk = Factors.forecast(fit, money, ahead).portfolio().orElseThrow();

    assertThat(html(fit, Origin.NONE, options.withPortfolio(money)))
        .containsSubsequence(
            "<h1>&lt;evil&gt; %s</h1>",
            "2.5% level, the portfolio's value at risk is "
                + Figures.count(risk.single(1).valueAtRisk().get(0.025) / 100)
                + " over the next step",
            Figures.count(risk.cumulative(3).expectedShortfall().get(0.025) / 100),
            "1,000,000 long",
            "<td>A2<",
            Figures.count(risk.contributions().get("A2").expectedShortfall().get(0.025) / 100),
            "<td>A0<",
            "grow with the horizon",
            "mean correlation")
        .doesNotContain("<evil");
    assertThat(html(fit, Origin.NONE, options.withPortfolio(Portfolio.equalWeights())))
        .containsPattern("is -[0-9.]+% over the next step")
        .contains("(the other 3)", "All 13 holdings", "<td>100.0%<");
    Portfolio millions = Portfolio.of(Map.of("A0", 2.5)).asMoney();
    assertThat(html(fit, Origin.NONE, options.withPortfolio(millions)))
        .containsPattern("is -0[.][0-9]+ over the next step");
  }

  @Test
  void warningsKeepTheirFindingAndLoseTheirAdviceOnFlags() throws IOException {
    List<String> warnings =
        List.of(
            "Two sheets hold numbers. The first was read; --sheet chooses another.",
            "Asset --x is odd. Use --input levels; or leave it. Check its dates. Try 'volens compare'.");
    Origin origin = new Origin("", ReadOptions.defaults(), "", warnings, "");

    assertThat(html(made(3, 1, 40), origin))
        .contains(
            "<li>Two sheets hold numbers. The first was read.</li>",
            "<li>Asset --x is odd. Check its dates.</li>");
  }

  @Test
  void usersTextIsNeverMarkupAndAFailedFitSaysSo() throws IOException {
    String hostile = "<!--</script></title><evil>&lt;%s";
    List<Notice> doubts = Notices.behind(List.of(hostile), false);
    FactorSetting truth = FactorSetting.typical(List.of(hostile, "B", hostile + 2), 1);
    FactorFit fit = MadeFactorFit.of(truth, 50, Map.of(hostile + 3, hostile), doubts);
    Origin origin = new Origin(hostile, ReadOptions.defaults(), hostile, List.of(hostile), hostile);

    assertThat(html(fit, origin))
        .doesNotContain("<evil", "<!--", "Checks passed")
        .contains("&lt;evil&gt;&amp;lt;%s3: ", "\\u003Cevil", "do not rely on it");
  }

  @Test
  void staysSmallWithManyAssetsOrSteps() throws IOException {
    assertThat(html(made(260, 3, 40), Origin.NONE))
        .contains("200 of the 260 assets", "The 1,500 of the 1,565 parameters")
        .hasSizeLessThan(800_000);
    assertThat(html(made(2, 1, 25_000), Origin.NONE))
        .contains("Of the 25,000 steps")
        .hasSizeLessThan(800_000);
  }

  @Test
  void theSharesAgreeWithTheWholePaths() {
    FactorFit fit = made(5, 2, 900);
    VarianceShares shares = PanelFit.of(fit).varianceShares();
    for (int i = 0; i < 5; i++) {
      StatePath whole = fit.commonShare("A" + i);
      double mean = IntStream.range(0, 900).mapToDouble(whole::mean).average().orElseThrow();
      assertThat(Arrays.stream(shares.meanShares(i)).sum()).isCloseTo(mean, within(0.005));
      assertThat(shares.lastCommonShare(i).q5(0)).isCloseTo(whole.q5(899), within(1e-6));
      assertThat(shares.lastLogVariance(i).q95(0))
          .isCloseTo(fit.logVariance("A" + i).q95(899), within(1e-6));
    }
  }

  @Test
  void aFitSimulatesAtItsPosteriorMeans() {
    FactorFit fit = made(4, 2, 30);
    Map<String, Double> values = FittedSetting.of(fit).values();

    assertThat(values.get("phi[factor2]")).isEqualTo(fit.parameter("phi[factor2]").mean());
    assertThat(values.get("loading[A0,2]")).isZero();
    assertThat(Factors.simulate(fit, 20, 3).panel().returns())
        .isDeepEqualTo(Factors.simulate(fit.assets(), values, 20, 3).panel().returns());
  }

  @Property(tries = 100, seed = "1")
  void clusteringKeepsEachGroupTogether(
      @ForAll @IntRange(min = 1, max = 40) int size, @ForAll long seed) {
    Random random = new Random(seed);
    int[] group = random.ints(size, 0, 5).toArray();
    double[][] correlation = new double[size][size];
    for (int a = 0; a < size; a++) {
      correlation[a][a] = 1;
      for (int b = 0; b < a; b++) {
        correlation[a][b] = (group[a] == group[b] ? 0.5 : -0.1) + 0.4 * random.nextDouble();
        correlation[b][a] = correlation[a][b];
      }
    }

    int[] order = Clustering.order(correlation);

    assertThat(order).containsExactlyInAnyOrder(IntStream.range(0, size).toArray());
    assertThat(IntStream.range(1, size).filter(k -> group[order[k]] != group[order[k - 1]]).count())
        .isEqualTo(Arrays.stream(group).distinct().count() - 1);
  }
}
