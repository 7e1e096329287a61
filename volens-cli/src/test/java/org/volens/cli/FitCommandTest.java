package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.cli.Run.volens;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.volens.io.SavedFit;
import org.volens.io.internal.store.JsonObject;

class FitCommandTest {
  private static final String ALL_FIXED = "--fix mu=0 --fix phi=0.5 --fix sigma=0.001";

  @TempDir Path scratch;
  private Path file;
  private Path folder;

  @BeforeEach
  void simulate() throws IOException {
    file = Run.simulated(scratch);
    folder = scratch.resolve("fit");
  }

  /** Weekly prices that move by about 1%, and a column that explains most of each move. */
  private Path weeklyPrices() throws IOException {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("date,close,market\n");
    double price = 100;
    for (int week = 0; week <= 150; week++) {
      double market = random.nextGaussian();
      price *= Math.exp((0.9 * market + 0.3 * random.nextGaussian()) / 100);
      csv.append(LocalDate.of(2020, 1, 3).plusWeeks(week) + "," + price + "," + market + "\n");
    }
    return Files.writeString(scratch.resolve("weekly.csv"), csv);
  }

  @Test
  void printsOneJsonObjectAndSavesTheSame() throws IOException {
    Run run = volens("fit", file, "--draws 20 --seed 7 --json --out", folder);
    JsonObject json = run.json(scratch);

    assertThat(json.object("series").count("n")).isEqualTo(200);
    assertThat(json.object("series").text("input")).isEqualTo("returns");
    assertThat(json.integer("seed")).isEqualTo(7);
    assertThat(json.object("parameters").names()).containsExactly("mu", "phi", "sigma");
    assertThat(json.object("parameters").object("phi").number("q50"))
        .isEqualTo(SavedFit.open(folder).fit().parameter("phi").q50());
    assertThat(json.flag("reliable")).isFalse();
    assertThat(json.texts("warnings"))
        .isNotEmpty()
        .allMatch(warning -> run.err().contains(warning));
    assertThat(Files.readAllLines(folder.resolve("draws.csv")))
        .hasSize(81)
        .startsWith(".chain,.iteration,mu,phi,sigma");
    assertThat(Files.readAllLines(folder.resolve("volatility.csv")))
        .hasSize(201)
        .startsWith(
            "t,date,return,h_mean,h_sd,vol_q5,vol_q50,vol_q95,"
                + "filtered_mean,filtered_sd,filtered_vol_q5,filtered_vol_q50,filtered_vol_q95");
    assertThat(run.err()).doesNotContain("\r");
  }

  @Test
  void theSavedCommandRepeatsAFitWithAFreshSeedOnOtherThreads() throws IOException {
    String flags = "--priors ksc1998 --fix mu=0.1 --mean zero --column 2 --chains 2 --draws 50";
    volens("fit", file, flags, "--threads 3 --out", folder).succeeded();
    String command = SavedFit.open(folder).origin().command();
    Path again = scratch.resolve("again");

    volens(command.substring("volens ".length()), "--threads 1 --out", again).succeeded();

    for (String name : List.of("draws.csv", "volatility.csv", "report.html")) {
      assertThat(again.resolve(name)).hasSameBinaryContentAs(folder.resolve(name));
    }
  }

  /** With h held at 0 the volatility is 1% a week, which is sqrt(365.25 / 7) = 7.22% a year. */
  @Test
  void withEverythingFixedSummarisesSavesAndReports() throws IOException {
    Run run = volens("fit", weeklyPrices(), ALL_FIXED, "--seed 1 --out", folder).succeeded();

    assertThat(run.out())
        .contains("close: 150 returns from prices", "Every parameter is fixed", "seed 1")
        .containsPattern("Volatility on 2022-11-18 +7.22% a year")
        .contains("1.0 weeks (at phi = 0.5)", "Log likelihood");
    String report = Files.readString(folder.resolve("report.html"));
    Files.delete(folder.resolve("report.html"));
    assertThat(volens("report", folder).succeeded().out()).endsWith("report.html\n");
    assertThat(folder.resolve("report.html")).hasContent(report);
  }

  /** The slope's posterior sd is 0.025, so a sound fit fails about once in a million seeds. */
  @Test
  void passesOnTheModelTheMeanAndTheRegressors() throws IOException {
    JsonObject parameters =
        volens(
                "fit",
                weeklyPrices(),
                "--model sv-t --mean ar:1 --regressors market --draws 50 --seed 1 --json")
            .json(scratch)
            .object("parameters");

    assertThat(parameters.names()).contains("nu", "intercept", "ar1", "beta_market");
    assertThat(parameters.object("beta_market").number("q50")).isCloseTo(0.9, within(0.125));
  }

  @Test
  void refusesAFolderBeforeItReadsOrSamples() throws IOException {
    volens("fit", file, ALL_FIXED, "--seed 1 --out", folder).succeeded();

    volens("fit absent.csv --out", folder).refused("earlier fit", "--force");
    volens("fit absent.csv --force --out", scratch).refused("not a saved fit");
    volens("fit absent.csv --out", file).refused("not a folder");
    volens("fit absent.csv --force --out", folder).refused("absent.csv");
    assertThat(SavedFit.open(folder).fit().options().seed()).hasValue(1);

    volens("fit", file, ALL_FIXED, "--seed 2 --force --out", folder).succeeded();
    assertThat(SavedFit.open(folder).fit().options().seed()).hasValue(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --modle sv                          | --model
          --model garch                       | sv-t-leverage
          --sampler nuts                      | lattice
          --mean ar:0                         | lags
          --ess many                          | whole number
          --ess 100 --draws 100               | Keep one
          --chains 0                          | chains
          --seed                              | --seed
          --seed 1 --seed 2                   | only once
          --fix phi                           | phi=0.98
          --fix phi=0,9                       | decimal point
          --fix phi=1.2                       | between
          --fix phi=NaN                       | finite
          --fix nu=5                          | no parameter
          --fix phi=0.1 --fix phi=0.2         | twice
          --fix phi=0.1 --prior phi=beta(2,2) | Both
          --prior phi=beta(-1,2)              | impossible
          --pool-x 20                         | --sampler
          --input yields                      | prices
          --separator ab                      | one character
          --encoding klingon                  | utf-8
          second.csv                          | Unexpected argument
          """)
  void refusesBadFlags(String flags, String words) {
    volens("fit", file, flags).refused(words);
  }

  @Test
  void refusesBadData() {
    volens("fit").refused("FILE");
    Run.withInput("", "fit -").refused("standard input");
    Run.withInput("return\n0.1\n-0.2\n0.3\n", "fit -").refused("Too few");
    Run.withInput("close\n" + "2.5\n".repeat(50), "fit -").refused("never changes");
    Run.withInput("return\n0.1\n-0.2\nInf\n0.3\n", "fit -").refused("ine 4");
  }
}
