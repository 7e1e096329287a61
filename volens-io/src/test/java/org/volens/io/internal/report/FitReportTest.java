package org.volens.io.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.volens.Draws;
import org.volens.FitOptions;
import org.volens.Mean;
import org.volens.Parameter;
import org.volens.Prior;
import org.volens.Series;
import org.volens.internal.diagnostics.Summaries;
import org.volens.internal.model.PriorLaw;
import org.volens.internal.result.DrawTable;
import org.volens.io.MadeFits;
import org.volens.io.Origin;
import org.volens.io.ReadOptions;
import org.volens.io.SavedFit;

class FitReportTest {
  private static final FitOptions OPTIONS = FitOptions.defaults().withSeed(1);

  private static String html(SavedFit saved) throws IOException {
    StringWriter out = new StringWriter();
    saved.writeReport(out);
    return out.toString();
  }

  @Test
  void opensWithTheVerdictAndCarriesItsLibraryWithTheLicence() throws IOException {
    assertThat(html(MadeFits.plain(1)))
        .containsSubsequence(
            "Volatility on 1970-03-01 was",
            "Half-life",
            "Checks passed",
            "A doubt of the fit.",
            "Volatility, annualised",
            "phi: persistence",
            "phi: trace",
            "phi: autocorrelation",
            "One-step residuals",
            "(phi+1)/2 ~ beta(5,1.5), sigma2 ~ gamma",
            "seed 1",
            "Permission is hereby granted",
            "var uPlot")
        .doesNotContain(" src=", "href=\"http", "@import");
  }

  @Test
  void usersTextIsNeverMarkupAndAFailedFitSaysSo() throws IOException {
    String hostile = "<!--</script></title><evil>&lt;";
    Series series =
        MadeFits.series(60, 1)
            .withName(hostile)
            .withRegressor(hostile, MadeFits.normals(60, new Random(2), 0, 1));
    Origin origin = new Origin(hostile, ReadOptions.defaults(), hostile, List.of(hostile), hostile);

    assertThat(html(MadeFits.of(series, OPTIONS, true, origin)))
        .doesNotContain("<evil", "<!--", "Checks passed")
        .contains("&lt;evil&gt;&amp;lt;", "\\u003Cevil", "do not rely on it");
  }

  @Test
  void staysUnderTwoMegabytesWithEveryLimitReached() throws IOException {
    Series series = MadeFits.series(80_000, 1);
    for (int k = 0; k < 6; k++) {
      series =
          series.withRegressor("x" + k, MadeFits.normals(series.size(), new Random(k + 2), 0, 1));
    }
    FitOptions options = OPTIONS.withMean(Mean.ar(30)).withChains(8);
    for (int lag = 1; lag <= 2; lag++) {
      options = options.withFixed("ar" + lag, 0);
    }

    String html = html(MadeFits.of(series, options, false, Origin.NONE));

    assertThat(html).contains("of the 80,000 steps", "Only the first 36");
    assertThat(html.getBytes(StandardCharsets.UTF_8).length).isLessThan(1_800_000);
  }

  @Property(seed = "1", tries = 30)
  void thinningKeepsTheEndsAndEverySpike(
      @ForAll @IntRange(min = 100, max = 300_000) int size, @ForAll long seed) {
    Random random = new Random(seed);
    double[] values = MadeFits.normals(size, random, 0, 1);
    int peak = random.nextInt(size / 2);
    int trough = size - 1 - random.nextInt(size / 2);
    Arrays.fill(values, peak / 2, peak, Double.NaN);
    values[peak] = 50;
    values[trough] = -50;

    assertThat(Downsampling.steps(new double[size], values))
        .isSorted()
        .hasSizeLessThanOrEqualTo(Downsampling.MOST_STEPS)
        .contains(0, peak, trough, size - 1);
  }

  /**
   * Weights exp(x) turn N(0, 1) into N(1, 1). The margin is 8 standard errors; no weights miss by
   * 1.
   */
  @Test
  void posteriorsUseTheWeights() {
    double[] x = MadeFits.normals(40_000, new Random(1), 0, 1);
    Draws draws = new DrawTable(List.of("mu"), 1, x.length, new double[][] {x}, x);
    PriorLaw prior = new PriorLaw(Parameter.real("mu", Prior.normal(0, 10)), false);

    KernelDensity density = ParameterCharts.density(draws, Summaries.of(draws).get(0), prior);

    double cell = density.x()[1] - density.x()[0];
    double mass = 0;
    double mean = 0;
    for (int k = 0; k < density.x().length; k++) {
      mass += cell * density.height()[k];
      mean += cell * density.height()[k] * density.x()[k];
    }
    assertThat(mass).isCloseTo(1, within(0.01));
    assertThat(mean).isCloseTo(1, within(0.1));
  }

  @Test
  void aDensityKeepsItsHeightAtTheEndsOfTheRange() {
    double[] even = new double[10_000];
    Arrays.setAll(even, i -> (i + 0.5) / even.length);
    double[] weights = new double[even.length];
    Arrays.fill(weights, 1.0 / even.length);

    for (double height : KernelDensity.of(even, weights, 1000, 0, 1).height()) {
      assertThat(height).isCloseTo(1, within(1e-3));
    }
  }

  @Test
  void theWordsFollowTheFigures() {
    assertThat(Verdict.level(0.99, 3)).isEqualTo("very high");
    assertThat(Verdict.level(0.99, 1.01)).isEqualTo("in its usual range");
    assertThat(Verdict.level(0.1, 0.6)).isEqualTo("low");
    assertThat(TailCounts.of(new double[] {-3, -2.4, Double.NaN, 2.3, 4}))
        .isEqualTo(new TailCounts(4, 2, 1));
    assertThat(new TailCounts(5000, 80, 50).judgement()).contains("understates", "falls");
    assertThat(new TailCounts(5000, 50, 10).judgement()).contains("overstates", "rises");
    assertThat(new TailCounts(5000, 60, 40).judgement()).contains("about as often");
    assertThat(new TailCounts(50, 1, 0).judgement()).contains("too short");
  }
}
