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

class BacktestCommandTest {
  @TempDir Path scratch;
  private Path file;
  private Path folder;

  @BeforeEach
  void writePrices() throws IOException {
    file = Prices.file(scratch, 0, 201);
    folder = scratch.resolve("saved");
  }

  private List<String> column(String name) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("days.csv"));
    int place = List.of(lines.get(0).split(",", -1)).indexOf(name);
    return lines.stream().skip(1).map(line -> line.split(",", -1)[place]).toList();
  }

  private double sum(String name) throws IOException {
    return column(name).stream().filter(c -> !c.isEmpty()).mapToDouble(Double::parseDouble).sum();
  }

  @Test
  void withEverythingFixedScoresTheNormalLawAndItsFilesAgree() throws IOException {
    JsonObject json =
        volens("backtest", file, ALL_FIXED, "--last 40 --levels 0.1,1e-4 --json --out", folder)
            .json(scratch);

    double normal = 0;
    int hits = 0;
    for (String cell : column("return")) {
      double y = Double.parseDouble(cell);
      normal -= (y * y + Math.log(2 * Math.PI)) / 2;
      hits += y < -1.28155 ? 1 : 0;
    }
    assertThat(column("date")).hasSize(40).startsWith("2020-06-10").endsWith("2020-07-19");
    assertThat(json.number("log_score")).isCloseTo(normal, within(0.01));
    assertThat(sum("log_score")).isCloseTo(json.number("log_score"), within(1e-9));
    assertThat(json.object("coverage").names()).containsExactly("0.0001", "0.1");
    assertThat(json.object("coverage").object("0.1").count("hits")).isPositive().isEqualTo(hits);
    assertThat(sum("hit_0.1")).isEqualTo(hits);
    for (String name : List.of("ewma", "garch")) {
      assertThat(json.object("baselines").object(name).object("model_lead").number("value"))
          .isCloseTo(sum("log_score") - sum(name + "_log_score"), within(1e-9));
    }
    assertThat(JsonObject.read(folder.resolve("backtest.json")).text("verdict"))
        .isEqualTo(json.text("verdict"));
    assertThat(folder.resolve("report.html"))
        .content()
        .containsSubsequence(json.text("verdict"), "Kupiec p", "lead in log score", "(PIT)");
  }

  @Test
  void theUpperTailOfFiveDaySumsIsTestedSavedAndRepeated() throws IOException {
    JsonObject json =
        volens(
                "backtest",
                file,
                ALL_FIXED,
                "--last 103 --steps 5 --levels 0.8 --json --out",
                folder)
            .json(scratch);
    List<Double> sums = column("return").stream().map(Double::valueOf).toList();
    List<Double> limits = column("var_0.8").stream().map(Double::valueOf).toList();
    int hits = 0;
    double loss = 0;
    for (int i = 0; i < sums.size(); i++) {
      double excess = sums.get(i) - limits.get(i);
      hits += excess > 0 ? 1 : 0;
      loss += Math.max(0.8 * excess, -0.2 * excess) / 20;
    }
    JsonObject coverage = json.object("coverage").object("0.8");

    assertThat(column("t")).hasSize(20).startsWith("101", "106");
    assertThat(coverage.count("hits")).isPositive().isEqualTo(hits);
    assertThat(coverage.number("quantile_loss")).isCloseTo(loss, within(1e-9));
    assertThat(json.text("verdict"))
        .contains("5-step 80% value at risk (upper tail)", "4.0 expected");
    assertThat(JsonObject.read(folder.resolve("backtest.json")).text("command"))
        .contains("--steps 5");
    assertThat(folder.resolve("report.html")).content().contains("give the level 0.2");
    assertThat(volens("forecast", file, ALL_FIXED, "--levels 0.99").succeeded().out())
        .contains("99% is the upper tail", "give the level 0.01");
  }

  @Test
  void theSummaryIsNeverEmpty() {
    assertThat(volens("backtest", file, ALL_FIXED).succeeded().out())
        .contains("the last 66 returns", "Kupiec", "Christoffersen", "Basel", "5% GARCH(1,1)");
    assertThat(volens("backtest", file, ALL_FIXED, "--last 1 --out", folder).succeeded().out())
        .containsPattern("1% sv +0 +0.010 +0.00%")
        .contains("needs a longer test", "not clearly different from the strongest baseline")
        .doesNotContain("NaN");
  }

  @Test
  void aStepWithoutAReturnKeepsItsRowAndIsNotScored() throws IOException {
    String csv = volens("returns", file).out().replaceFirst("(2020-07-17),.*", "$1,");
    Path gap = Files.writeString(scratch.resolve("gap.csv"), csv);

    JsonObject json =
        volens("backtest", gap, ALL_FIXED, "--last 3 --json --out", folder).json(scratch);

    assertThat(json.count("scored")).isEqualTo(2);
    for (String name : List.of("hit_0.01", "pit", "garch_log_score")) {
      assertThat(column(name)).map(String::isEmpty).containsExactly(true, false, false);
    }
  }

  @Test
  void theSavedCommandRepeatsAMovingWindowWithAFreshSeed() throws IOException {
    volens("backtest", file, "--last 5 --window 150 --levels 0.025 --draws 20 --out", folder)
        .succeeded();
    JsonObject json = JsonObject.read(folder.resolve("backtest.json"));
    Path again = scratch.resolve("again");

    volens(json.text("command").substring("volens ".length()), "--out", again).succeeded();

    assertThat(json.count("window")).isEqualTo(150);
    JsonObject repeated = JsonObject.read(again.resolve("backtest.json"));
    assertThat(repeated.number("log_score")).isCloseTo(json.number("log_score"), within(1e-9));
    assertThat(repeated.object("coverage").names()).containsExactly("0.025");
  }

  @Test
  void writesOverNothingButAnEarlierBacktestAndOnlyByForce() throws IOException {
    Path fit = scratch.resolve("fit");
    volens("fit", file, ALL_FIXED, "--out", fit).succeeded();
    volens("backtest", file, ALL_FIXED, "--last 2 --out", folder).succeeded();

    volens("backtest absent.csv --out", folder).refused("earlier backtest", "--force");
    volens("backtest absent.csv --force --out", fit).refused("not a saved backtest");
    volens("backtest absent.csv --force --out", scratch).refused("not a saved backtest");
    volens("fit absent.csv --force --out", folder).refused("not a saved fit");
    volens("backtest", file, ALL_FIXED, "--last 3 --force --out", folder).succeeded();
    assertThat(column("t")).containsExactly("198", "199", "200");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --last 0               | steps to backtest
          --last 200             | Test fewer steps
          --last many            | whole number
          --window 10            | window
          --window 500           | shorten the window
          --last 60 --window 150 | shorten the window
          --levels 0             | level
          --steps 0              | number of steps
          --last 5 --steps 10    | forecast fewer
          --model garch          | sv-t
          """)
  void refusesBadFlags(String flags, String words) {
    volens("backtest", file, flags).refused(words);
  }

  @Test
  void theVerdictSaysWhenAFitFailedItsChecks(@TempDir Path room) throws IOException {
    Path saved = room.resolve("rough");
    Run run = volens("backtest", Run.simulated(room), "--last 3 --draws 10 --seed 1 --out", saved);
    assertThat(run.succeeded().out()).contains("failed its checks");
    assertThat(saved.resolve("report.html")).content().contains("failed its checks");
  }
}
