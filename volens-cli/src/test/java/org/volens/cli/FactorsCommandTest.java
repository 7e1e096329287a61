package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.cli.Run.volens;

import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.factor.FactorFit;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.store.JsonObject;

class FactorsCommandTest {
  private static final String ODD = "=<b>[x], y";
  private static final String QUICK = "--factors 1 --leaders factor1 --draws 20 --seed 1";

  @TempDir static Path scratch;
  private static Path file;
  private static Path folder;
  private static JsonObject result;

  /** Three assets with correlations of 0.8, a copy, and a column that cannot be read. */
  @BeforeAll
  static void fit() throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("date,factor1,\"" + ODD + "\",C,copy,broken\n");
    for (int t = 0; t < 80; t++) {
      double common = 2 * random.nextGaussian();
      double first = common + random.nextGaussian();
      text.append(
          "%s,%s,%s,%s,%s,%s\n"
              .formatted(
                  LocalDate.of(2020, 1, 3).plusWeeks(t),
                  first,
                  t == 30 ? 0 : common + random.nextGaussian(),
                  t < 15 ? "" : -common + random.nextGaussian(),
                  first,
                  t == 70 ? "oops" : random.nextGaussian()));
    }
    file = Files.writeString(scratch.resolve("panel.csv"), text);
    folder = scratch.resolve("fit");
    result = volens("factors", file, QUICK, "--threads 1 --json --out", folder).json(scratch);
  }

  @Test
  void theResultNamesItsAssetsAndFindsTheirCorrelations() throws IOException {
    assertThat(result.texts("assets")).containsExactly("factor1", ODD, "C");
    assertThat(result.texts("leaders")).containsExactly("factor1");
    assertThat(result.object("set_aside").names()).containsExactly("copy", "broken");
    assertThat(result.object("parameters").names())
        .hasSize(14)
        .contains("phi[factor1]", "phi['factor1']", "loading[" + ODD + ",1]", "mu[C]");
    List<?> first = result.elements("correlation", List.class).get(0);
    assertThat((double) first.get(1)).isCloseTo(0.8, within(0.3));
    assertThat((double) first.get(2)).isCloseTo(-0.8, within(0.3));
    assertThat(Files.readString(folder.resolve("loadings.csv"))).contains("\"'" + ODD + "\"");
    assertThat(Files.readString(folder.resolve("report.html"))).doesNotContain(ODD);
  }

  @Test
  void simulateDrawsAtTheFitsPosteriorMeans() throws IOException {
    JsonObject drawn =
        volens("simulate --steps 3 --fix phi[C]=0.5 --json --like", folder).json(scratch);

    assertThat(drawn.texts("assets")).isEqualTo(result.texts("assets"));
    assertThat(drawn.object("parameters").number("phi[C]")).isEqualTo(0.5);
    for (String name : List.of("phi[factor1]", "phi['factor1']", "loading[" + ODD + ",1]")) {
      assertThat(drawn.object("parameters").number(name))
          .isEqualTo(result.object("parameters").object(name).number("mean"));
    }
    volens("simulate --assets 3 --like", folder).refused("Leave out --assets");
  }

  @Test
  void oneSeedGivesTheSameBytesOnAnyThreads() throws IOException {
    Path other = scratch.resolve("other");
    Run run = volens("factors", file, QUICK, "--threads 3 --out", other).succeeded();
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files.filter(each -> each.toString().matches(".*\\.(csv|txt)")))
          .hasSize(11)
          .allSatisfy(
              each -> assertThat(each).hasSameBinaryContentAs(other.resolve(each.getFileName())));
    }
    assertThat(run.out()).contains("3 assets over 80 weeks", "copy, broken", "Mean correlation on");
    assertThat(run.err()).contains("multiple of 'factor1'", "oops", "Starting late: C");
  }

  @Test
  void theFolderReopensAsItWasFitted() throws IOException {
    SavedFactorFit saved = SavedFactorFit.open(folder);
    FactorFit fit = saved.fit();
    assertThat(saved.warnings()).isEqualTo(result.texts("warnings"));
    assertThat(saved.origin().command()).endsWith("panel.csv " + QUICK);
    assertThat(fit.panel().spans()[1][31]).isEqualTo(2);
    assertThat(fit.covariance(79)[0][2])
        .isCloseTo((double) result.elements("covariance", List.class).get(0).get(2), within(1e-5));
    assertThat(fit.meanCorrelation().q95(79))
        .isCloseTo(result.object("mean_correlation").number("q95"), within(1e-6));
  }

  @Test
  void aPairsCorrelationComesWithBands() throws IOException {
    // A String would be split at its spaces.
    Object pair = CharBuffer.wrap("c," + ODD);
    List<String> lines =
        volens("correlation", folder, "--pair", pair).succeeded().out().lines().toList();
    assertThat(lines).hasSize(81);
    assertThat(lines.get(0)).startsWith("t,date,correlation_mean,correlation_q5,");
    assertThat(lines.get(80))
        .startsWith(
            "80,2021-07-09," + SavedFactorFit.open(folder).fit().correlation("C", ODD).mean(79));
    JsonObject mean = volens("correlation", folder, "--json").json(scratch);
    assertThat(mean.object("correlation").elements("q50", Double.class)).hasSize(80);
    volens("correlation", folder, "--pair C").refused("two different assets");
    volens("correlation", folder, "--pair C,copy").refused("set aside", "multiple");
    volens("correlation", folder, "--pair C,D").refused("no asset 'D'");
  }

  @Test
  void reportMakesThePageAgain() throws IOException {
    String page = Files.readString(folder.resolve("report.html"));
    Files.delete(folder.resolve("report.html"));
    volens("report", folder).succeeded();
    assertThat(folder.resolve("report.html")).content().startsWith(page.substring(0, 500));
  }

  @Test
  void whatCannotWorkIsRefusedBeforeSampling() {
    volens("factors", file, "--out", folder).refused("earlier factor fit", "--force");
    volens("fit", file, "--column C --force --out", folder).refused("not a saved fit");
    volens("factors", file, "--mean ar:1").refused("robust, demean or zero");
    volens("factors", file, "--columns C").refused("at least two assets");
    volens("factors", file, "--leaders D").refused("no asset 'D'");
    volens("factors", file, "--leaders broken").refused("'broken'", "oops");
    volens("factors", file, "--factors 3").refused("fewer factors");
    volens("factors", file, "--model sv-t").refused("--model");
  }
}
