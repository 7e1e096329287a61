package org.volens.io.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.ModelSpec;
import org.volens.Season;
import org.volens.SeasonalPattern;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.Volens;
import org.volens.internal.model.Problem;
import org.volens.io.MadeFits;
import org.volens.io.Origin;
import org.volens.io.SavedFit;
import org.volens.io.internal.Units;

class VarianceReportTest {
  private static final FitOptions OPTIONS = FitOptions.defaults().withSeed(1);
  private static final String HOSTILE = "</script><evil>";

  record Effect(String label, int steps, double q5, double q50, double q95)
      implements SeasonalPattern.Effect {}

  private static String html(SavedFit saved) throws IOException {
    StringWriter out = new StringWriter();
    saved.writeReport(out);
    return out.toString();
  }

  private static double figureAfter(String words, String html) {
    Matcher found = Pattern.compile(Pattern.quote(words) + "([0-9.]+)").matcher(html);
    assertThat(found.find()).as(words).isTrue();
    return Double.parseDouble(found.group(1));
  }

  /**
   * The margins are over 4 standard errors, a false alarm in 10,000; a factor on the variance
   * misses by far.
   */
  @Test
  void tellsAPlantedSeasonAndEventAsFactorsOnTheVolatility() throws IOException {
    // The epoch was a Thursday, so step 4 is a Monday, and so is the last.
    int size = 7 * 200 + 5;
    Series plain = MadeFits.series(size, 3);
    double[] returns = plain.returns();
    double[] event = new double[size];
    for (int t = 0; t < size; t++) {
      event[t] = t % 10 == 0 ? 1 : 0;
      returns[t] *= (t % 7 == 4 ? 3 : 1) * (1 + event[t]);
    }
    Series series =
        Series.ofReturns(returns)
            .withTimeline(plain.timeline().orElseThrow())
            .withVarianceRegressor(HOSTILE, event);
    Fit fit =
        Volens.fit(series, OPTIONS.withSeason(Season.WEEKDAY).withFixed("phi", 0.9).withEss(400));

    String html = html(new SavedFit(fit, Origin.NONE));

    assertThat(figureAfter("The most volatile season is Mon, at ", html))
        .isCloseTo(3 / Math.sqrt(15 / 7.0), within(0.2));
    assertThat(
            figureAfter("141 steps where '&lt;/script&gt;&lt;evil&gt;' is 1, volatility is ", html))
        .isCloseTo(2, within(0.55));
    Units units = Units.of(series);
    assertThat(html)
        .containsSubsequence(
            "With the season averaged out",
            ": " + units.amount(units.volatility(fit.deseasonalised().q50(size - 1))) + " a year",
            "Risk, next day (Tue)",
            "Volatility without the season, annualised",
            "Volatility per day, with and without the season",
            "Volatility forecast per step with the season",
            "Volatility by season",
            "<td>Sun</td>",
            "What the variance regressors do",
            "<details>",
            "<td>season_",
            "</details>",
            "mu: trace",
            "season weekday; regressor")
        .doesNotContain("<evil")
        .doesNotContainPattern("season_\\w+: trace");
  }

  @Test
  void aPlainFitSaysNothingOfSeasons() throws IOException {
    String html = html(MadeFits.plain(1));
    assertThat(html.substring(0, html.indexOf("</main>")))
        .doesNotContain("season", "<details>", "variance regressors");
  }

  @Test
  void everyCompositionIsDescribedAndCaptioned() throws IOException {
    ModelSpec model = ModelSpec.parse("sv-skew-t-jumps");
    assertThat(
            html(MadeFits.of(MadeFits.series(60, 1), OPTIONS.withModel(model), false, Origin.NONE)))
        .contains(model.description(), "skew: asymmetry");
    for (ModelSpec any : ModelSpec.all()) {
      Problem problem = Problem.of(MadeFits.series(60, 1), OPTIONS.withModel(any));
      assertThat(any.parameters()).allMatch(name -> problem.caption(name).startsWith(name + ": "));
    }
  }

  @Test
  void aDayOfMinutesIsFoldedAwayAndStaysSmall() throws IOException {
    long[] times = new long[20_000];
    Arrays.setAll(times, t -> t * 60_000L);
    Series series =
        Series.ofReturns(MadeFits.normals(times.length, new Random(1), 0, 1))
            .withTimeline(Timeline.of(times, Timeline.Precision.TIME));

    String html =
        html(MadeFits.of(series, OPTIONS.withSeason(Season.TIME_OF_DAY), false, Origin.NONE));

    assertThat(html).containsPattern("<details><summary>The multiples of [0-9,]{3,} seasons");
    assertThat(html.getBytes(StandardCharsets.UTF_8).length).isLessThan(1_600_000);
  }

  @Test
  void theWordsOnSeasonsFollowTheIntervals() {
    Effect calm = new Effect("Sat", 9, 0.7, 0.9, 1.1);
    assertThat(SeasonChart.reading(List.of(calm, new Effect("Mon", 9, 0.9, 1.1, 1.3))))
        .startsWith("No season differs clearly");
    assertThat(SeasonChart.reading(List.of(calm, new Effect("Mon", 9, 1.05, 1.1, 1.3))))
        .startsWith("The most volatile season is Mon, at 1.10 times")
        .endsWith("The calmest is Sat, at 0.900 times (90% interval 0.700 to 1.10).");
  }

  @Test
  void theWordsOnRegressorsSuitTheirValues() {
    double doubling = 2 * Math.log(2);
    assertThat(
            RegressorEffects.sentence(
                "x", new double[] {-1, 1, -1}, new double[] {doubling, doubling, doubling}))
        .isEqualTo(
            "On the one step where 'x' is 1, volatility is 4.00 times what it would be at -1 (fixed).");
    assertThat(
            RegressorEffects.sentence(
                "x", new double[] {0, 2, 4}, new double[] {-doubling, 0, doubling}))
        .isEqualTo(
            "When 'x' is higher by 2.00, its standard deviation, volatility is 1.00 times as high (90% interval 0.250 to 4.00). That is no clear effect.");
    assertThat(RegressorEffects.sentence("x", new double[] {1, 1}, new double[3]))
        .contains("never changes");
  }
}
