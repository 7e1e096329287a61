package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.cli.Prices.ALL_FIXED;
import static org.volens.cli.Run.volens;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.volens.io.internal.store.JsonObject;

class ForecastCommandTest {
  @TempDir Path scratch;
  private Path file;
  private Path folder;

  @BeforeEach
  void writePrices() throws IOException {
    file = Prices.file(scratch, 0, 201);
    folder = scratch.resolve("saved");
  }

  private List<JsonObject> steps(Object... parts) throws IOException {
    return volens(parts).json(scratch).elements("steps", JsonObject.class);
  }

  /** The returns are standard normal. Simulated figures get 6 standard errors: 1 alarm in 10^8. */
  @Test
  void withEverythingFixedGivesTheNormalLawUnderPlainDecimalKeys() throws IOException {
    List<JsonObject> steps =
        steps("forecast", file, ALL_FIXED, "--steps 4 --levels 0.01,1e-4 --paths 50000 --json");

    JsonObject first = steps.get(0);
    assertThat(first.object("var").names()).containsExactly("0.0001", "0.01");
    assertThat(first.object("var").number("0.01")).isCloseTo(-2.326, within(0.002));
    assertThat(first.object("es").number("0.01")).isCloseTo(-2.665, within(0.002));
    JsonObject last = steps.get(3);
    assertThat(last.count("step")).isEqualTo(4);
    assertThat(last.object("volatility").number("q50")).isCloseTo(1, within(0.001));
    assertThat(last.number("sd")).isCloseTo(1, within(0.02));
    assertThat(last.object("cumulative").number("sd")).isCloseTo(2, within(0.04));
    assertThat(volens("forecast", file, ALL_FIXED, "--paths 1000").succeeded().out())
        .containsPattern("\n +1 +0.999 +1.000 +1.001 +0.000 +1.000 +-2.326")
        .contains("VaR 1%", "ES 5%", "The sum of the returns", "\n  10 ");
  }

  @Test
  void aFileASavedFitAndTheFitsSummaryAgree() throws IOException {
    String flags = "--draws 30 --seed 3 --json";
    String ahead = "--steps 3 --paths 2000";
    JsonObject next = volens("fit", file, flags, "--out", folder).json(scratch).object("next_step");
    String saved = volens("forecast", folder, ahead, "--threads 1 --json").succeeded().out();

    assertThat(volens("forecast", file, ahead, flags).out()).isEqualTo(saved);
    assertThat(steps("forecast", folder, ahead, "--json").get(0).object("var").number("0.01"))
        .isCloseTo(next.object("var").number("0.01"), within(1e-9));
    assertThat(steps("forecast", folder, ahead, "--seed 4 --json").get(2).number("sd"))
        .isNotEqualTo(steps("forecast", folder, ahead, "--json").get(2).number("sd"));
    volens("forecast", folder, "--model sv-t").refused("saved fit", "--model");
    volens("forecast", folder, "--column close").refused("saved fit", "--column");
  }

  @Test
  void theFitsSummaryAndReportShowTheNextRisk() throws IOException {
    assertThat(volens("fit", file, ALL_FIXED, "--out", folder).succeeded().out())
        .containsPattern("Risk, next day +1% value at risk -2.33%, expected shortfall -2.67%");
    assertThat(folder.resolve("report.html"))
        .content()
        .containsSubsequence("Risk, next day", "-2.33%", "The next 20 days", "forecast interval");
  }

  @Test
  void aFitWarnsOfItsNextRiskAsAForecastDoes() throws IOException {
    List<String> rows = Prices.rows(0, 201);
    rows.set(200, rows.get(200).replaceFirst("[^,]*$", "NA"));
    String flags = "--column market --input returns --mean ar:2 --draws 30 --seed 1 --json";
    Run run = volens("fit", Files.write(file, rows), flags, "--out", folder);

    assertThat(run.json(scratch).object("next_step").texts("warnings"))
        .singleElement()
        .asString()
        .contains("taken as 0");
    assertThat(run.err()).contains("taken as 0");
    assertThat(folder.resolve("report.html")).content().contains("taken as 0");
  }

  @Test
  void aFitWithJumpsLeavesOutWhatIsInfinite() throws IOException {
    String flags = ALL_FIXED + " --model sv-jumps --fix nu_h=4";
    JsonObject next =
        volens("fit", file, flags, "--json --out", folder).json(scratch).object("next_step");

    assertThat(next.object("var").number("0.01")).isCloseTo(-2.326, within(0.01));
    assertThat(next.object("es").number("0.01")).isNaN();
    assertThat(folder.resolve("report.html")).content().contains("infinite in theory");
  }

  @Test
  void regressorsNeedTheirFutureValues() throws IOException {
    String flags = ALL_FIXED + " --regressors market --fix beta_market=2";
    JsonObject next =
        volens("fit", file, flags, "--json --out", folder).json(scratch).object("next_step");
    assertThat(next.has("var")).isFalse();
    assertThat(next.object("volatility").number("q50")).isCloseTo(1, within(0.01));
    assertThat(volens("fit", file, flags).out()).contains("left out", "regressors' next values");
    assertThat(folder.resolve("report.html")).content().contains("Left out", "The next 20 days");

    volens("forecast", folder).refused("'market'", "--future");
    volens("forecast", file, flags).refused("'market'", "--future");
    volens("forecast", folder, "--future market=1 --steps 2").refused("1 of the 2 steps");
    volens("forecast", folder, "--future oil=1").refused("no regressor 'oil'");
    volens("forecast", folder, "--future market=1,NaN").refused("'NaN' is no value");
    Path future = Files.writeString(scratch.resolve("future.csv"), "market\n1\n\n2\n");
    volens("forecast", folder, "--future-file", future).refused("line 3");
    Files.writeString(future, "day,oil\n1,2\n");
    volens("forecast", folder, "--future-file", future).refused("'market'");

    Files.writeString(future, "\uFEFFMarket;day\r\n1,5;1\r\n-2;2\r\n\r\n");
    List<JsonObject> steps = steps("forecast", folder, "--json --future-file", future);
    assertThat(steps).hasSize(2);
    assertThat(steps.get(0).number("mean")).isCloseTo(3, within(1e-6));
    // 9 standard errors of 200,000 futures.
    assertThat(steps.get(1).number("mean")).isCloseTo(-4, within(0.02));
    assertThat(volens("forecast", folder, "--future MARKET=1.5,-2").succeeded().out())
        .isEqualTo(volens("forecast", folder, "--future-file", future).out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --steps 0                                    | steps
          --steps 1.5                                  | whole number
          --levels 99                                  | give 0.01
          --levels 1%                                  | not a number
          --paths 10                                   | paths
          --future x=1                                 | no regressors
          --regressors market --future-file absent.csv | absent.csv
          --out there                                  | --out
          """)
  void refusesBadFlags(String flags, String words) {
    volens("forecast", file, flags).refused(words);
  }
}
