package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.cli.Run.volens;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.io.SavedFactorFit;
import org.volens.io.internal.store.JsonObject;

class PortfolioCommandTest {
  private static final String HEADER = "date,A,EUR=X,<b>,copy";
  private static final String QUICK = "--steps 2 --paths 1000";
  private static final List<String> ROWS = new ArrayList<>();

  @TempDir static Path scratch;
  private static Path folder;

  @BeforeAll
  static void fit() throws IOException {
    Random random = new Random(1);
    double[] prices = {100, 20, 5};
    for (int t = 0; t < 70; t++) {
      double common = 2 * random.nextGaussian();
      for (int i = 0; i < 3; i++) {
        prices[i] *= Math.exp((common + random.nextGaussian()) / 100);
      }
      LocalDate date = LocalDate.of(2020, 1, 3).plusWeeks(t);
      ROWS.add("%s,%s,%s,%s,%s".formatted(date, prices[0], prices[1], prices[2], prices[0]));
    }
    folder = scratch.resolve("fit");
    volens("factors", rows(0, 64), "--factors 1 --draws 20 --seed 1 --out", folder).succeeded();
  }

  private static Path rows(int from, int to) throws IOException {
    return file(HEADER + "\n" + String.join("\n", ROWS.subList(from, to)) + "\n");
  }

  private static Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(scratch, "table", ".csv"), text);
  }

  @Test
  void weightsMayBeInlineOrInAFileAndTheirPartsSumToTheRisk() throws IOException {
    Run inline = volens("forecast", folder, QUICK, "--json --weights a=60%,EUR=X=-0.4");
    JsonObject portfolio = inline.json(scratch).object("portfolio");
    assertThat(portfolio.text("return_kind")).isEqualTo("log-percent");
    JsonObject parts = portfolio.object("contributions");
    assertThat(parts.names()).containsExactly("A", "EUR=X");
    assertThat(
            parts.object("A").object("es").number("0.01")
                + parts.object("EUR=X").object("es").number("0.01"))
        .isCloseTo(portfolio.object("es").number("0.01"), within(1e-9));
    Path weights = file("asset;weight\nEUR=X;-0,4\nA;0,6\n");
    assertThat(volens("forecast", folder, QUICK, "--json --threads 1 --weights", weights).out())
        .isEqualTo(inline.out());
    assertThat(volens("forecast", folder, QUICK).succeeded().out())
        .contains("least variance", "Add --weights");
  }

  @Test
  void sharesAreValuedAtTheLastPriceThatAnUpdateLeaves() throws IOException {
    Path own = scratch.resolve("valued");
    SavedFactorFit.open(folder).save(own);
    Path shares = file("Ticker,Shares\nA,5\nA,5\nCash,100\n");
    assertThat(heldOfA(volens("forecast", own, QUICK, "--json --weights", shares)))
        .isEqualTo(10 * Double.parseDouble(ROWS.get(63).split(",", -1)[1]));
    assertThat(heldOfA(volens("update", own, rows(62, 70), "--json --weights A=10shares")))
        .isEqualTo(10 * Double.parseDouble(ROWS.get(69).split(",", -1)[1]))
        .isEqualTo(heldOfA(volens("forecast", own, QUICK, "--json --weights", shares)));
  }

  private static double heldOfA(Run run) throws IOException {
    return run.json(scratch).object("portfolio").object("weights").number("A");
  }

  @Test
  void faultyWeightsAndFlagsAreRefused() throws IOException {
    volens("forecast", folder, "--weights B=1").refused("'B'", "Choose from A, EUR=X, <b>");
    volens("forecast", folder, "--weights copy=1").refused("set aside", "a copy");
    volens("forecast", folder, "--weights A=1,A=2").refused("named twice");
    volens("forecast", folder, "--weights A=NaN").refused("'NaN' is no weight for 'A'");
    volens("forecast", folder, "--weights absent.csv").refused("it is no file");
    volens("forecast", folder, "--weights 1,2,3").refused("Name them");
    volens("forecast", folder, "--return-kind simple").refused("without --weights");
    volens("forecast", folder, "--factors 2").refused("--factors", "saved fit");
    volens("backtest", rows(0, 70), "--weights equal --model sv-t")
        .refused("does not apply to a panel");
    volens("backtest", rows(0, 70), "--weights equal --last 30").refused("too few to learn from");
    volens("update", folder, rows(0, 70), "--weights B=1").refused("'B'");
  }

  @Test
  void aStressAndBoundsReachTheForecast() throws IOException {
    String asked = "--given a=-5,EUR=X=2 --weights A=1 --long-only --max-weight 0.34";
    JsonObject result = volens("forecast", folder, QUICK, asked, "--json").json(scratch);
    assertThat(result.object("given").names()).containsExactly("A", "EUR=X");
    assertThat(result.object("stressed_returns").object("<b>").number("sd")).isPositive();
    assertThat(result.object("portfolio").object("es").number("0.01"))
        .isCloseTo(100 * Math.expm1(-0.05), within(1e-6));
    assertThat(result.object("minimum_variance_weights").number("A")).isBetween(0.319, 0.34);
    assertThat(volens("forecast", folder, QUICK, asked).succeeded().out())
        .contains("A (given)")
        .doesNotContain("NaN");
    volens("forecast", folder, "--given B=1").refused("'B'", "Choose from");
    volens("forecast", folder, "--given A=1,A=2").refused("twice");
    volens("forecast", folder, "--given A=-5,5").refused("Cannot read");
    volens("forecast", folder, "--given A=low").refused("needs a number");
    volens("forecast", folder, "--max-weight 0.3").refused("cannot sum to 1");
    volens("forecast", folder, "--long-only --min-weight -0.1").refused("Keep one");
  }

  @Test
  void anUpdateReadsAShortOverlapAndARefusedOneKeepsTheFit() throws IOException {
    Path own = scratch.resolve("updated");
    SavedFactorFit.open(folder).save(own);
    volens("update", own, rows(66, 70)).refused("may be lost");
    JsonObject result = volens("update", own, rows(62, 70), "--weights equal --json").json(scratch);
    assertThat(result.object("update").integer("new_steps")).isEqualTo(6);
    assertThat(result.object("portfolio").object("var").number("0.01")).isBetween(-9.0, -3.0);
    assertThat(SavedFactorFit.open(own).fit().panel().steps()).isEqualTo(69);
    assertThat(Files.readString(own.resolve("report.html"))).contains("Value at risk, next ");
    assertThat(volens("update", own, rows(0, 70)).succeeded().out()).contains("up to date");
    volens("report", own, "--weights <b>=2000 --title Fund --levels 0.025 --steps 2").succeeded();
    assertThat(Files.readString(own.resolve("report.html")))
        .contains("<h1>Fund<", "2.5% chance", "Value at risk, next 2 ", "2,000 long", "&lt;b&gt;");
    volens("report", own, "--steps 2").refused("--weights");
  }

  @Test
  void aBacktestStandsBesideEwmaAndDcc() throws IOException {
    Path out = scratch.resolve("backtest");
    JsonObject result = volens("backtest", folder, "--last 3 --json --out", out).json(scratch);
    assertThat(result.object("baselines").names()).containsExactly("ewma", "dcc", "dcc_t");
    assertThat(result.object("portfolio").object("weights").number("A")).isEqualTo(1.0 / 3);
    List<String> rows = Files.readAllLines(out.resolve("joint.csv"));
    assertThat(rows).hasSize(4);
    int column = List.of(rows.get(0).split(",")).indexOf("dcc_log_score");
    assertThat(
            rows.stream()
                .skip(1)
                .mapToDouble(r -> Double.parseDouble(r.split(",", -1)[column]))
                .sum())
        .isCloseTo(result.object("joint").object("dcc").number("log_score"), within(1e-9));
    assertThat(Files.readString(out.resolve("report.html"))).contains("all the assets together");
  }
}
