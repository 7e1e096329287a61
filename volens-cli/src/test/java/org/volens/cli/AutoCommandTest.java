package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.cli.Run.volens;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.io.SavedFit;
import org.volens.io.internal.store.JsonObject;

/** The model auto and the measure, in each command. */
class AutoCommandTest {
  private static final String QUICK = "--draws 30 --chains 2 --fix phi=0.9 --seed 1";

  @TempDir Path folder;

  @Test
  void fitForecastAndUpdateSayWhatWasChosen() throws IOException {
    Path out = folder.resolve("fit");
    Run fit = volens("fit", Prices.file(folder, 0, 120), "--model auto", QUICK, "--out", out);
    assertThat(fit.succeeded().out()).contains("Forecasts mix", "those of the heaviest");
    assertThat(volens("forecast", out, "--steps 1").succeeded().out()).contains("Forecasts mix");

    JsonObject json = volens("update", out, Prices.file(folder, 100, 121), "--json").json(folder);
    List<JsonObject> pool = json.elements("pool", JsonObject.class);
    assertThat(json.text("model")).isEqualTo("auto");
    assertThat(json.text("choice")).contains("120 returns", pool.get(0).text("label"));
    assertThat(pool.get(0).number("weight") + pool.get(1).number("weight"))
        .isCloseTo(1, within(1e-9));
    assertThat(json.object("parameters").object("mu").number("mean"))
        .isEqualTo(pool.get(0).object("parameters").object("mu").number("mean"));
    assertThat(volens("forecast", out, "--steps 1 --threads 1 --json").json(folder).text("choice"))
        .isEqualTo(json.text("choice"));
  }

  private Path measured() throws IOException {
    String csv =
        volens("simulate --steps 120 --fix phi=0.9 --fix sigma=0.5 --measure rv --seed 1")
            .succeeded()
            .out();
    return Files.writeString(folder.resolve("measured.csv"), csv);
  }

  /** Daily bars of one endless series, from {@code from} up to {@code to}. */
  private Path bars(int from, int to) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("date,open,high,low,close"));
    double price = 100;
    double h = 0;
    for (int day = 0; day < to; day++) {
      h = 0.9 * h + 0.4 * random.nextGaussian();
      double[] ticks = new double[25];
      for (int k = 0; k < ticks.length; k++) {
        price *= Math.exp(Math.exp(h / 2) * random.nextGaussian() / 500);
        ticks[k] = price;
      }
      DoubleSummaryStatistics bar = Arrays.stream(ticks).summaryStatistics();
      if (day >= from) {
        lines.add(
            LocalDate.of(2020, 1, 1).plusDays(day)
                + ","
                + ticks[0]
                + ","
                + bar.getMax()
                + ","
                + bar.getMin()
                + ","
                + price);
      }
    }
    return Files.write(folder.resolve("bars-" + from + "-" + to + ".csv"), lines);
  }

  @Test
  void anUpdatedPoolWithTheRangeIsRepeatedFromItsOwnSeries() throws IOException {
    Path out = folder.resolve("fit");
    volens("fit", bars(0, 120), "--model auto", QUICK, "--out", out).succeeded();
    JsonObject updated = volens("update", out, bars(110, 121), "--json").json(folder);
    assertThat(updated.object("update").text("outcome")).isEqualTo("reweighted");
    assertThat(updated.text("measure")).isEqualTo("range");

    Path own = out.resolve("series.csv");
    assertThat(SavedFit.open(out).origin().command())
        .contains("series.csv", "--measure range_variance");
    assertThat(volens("returns", own, "--measure range_variance").succeeded().out())
        .isEqualTo(Files.readString(own))
        .isEqualTo(volens("returns", bars(0, 121), "--measure range").out());
  }

  @Test
  void aSimulatedMeasureIsFittedAndComparedButNotTimed() throws IOException {
    Path file = measured();
    JsonObject fit = volens("fit", file, "--measure rv --json", QUICK).json(folder);
    assertThat(fit.text("measure")).isEqualTo("rv");
    assertThat(fit.has("pool")).isFalse();
    assertThat(fit.object("parameters").names()).contains("xi", "sigma_x");

    assertThat(volens("compare", file, "--measure rv --models sv", QUICK).succeeded().out())
        .contains("'rv' together", "sv without the measure");
    List<JsonObject> scores =
        volens("compare", file, "--measure rv --models sv --json", QUICK)
            .json(folder)
            .elements("return_scores", JsonObject.class);
    assertThat(scores).hasSize(3);
    assertThat(scores.get(0).number("log_score")).isGreaterThan(scores.get(2).number("log_score"));

    volens("efficiency", file, "--measure rv").refused("Leave out --measure");
  }

  @Test
  void aBatchFitsAgainWhenOnlyTheMeasureChanges() throws IOException {
    Path file = measured();
    Path out = folder.resolve("batch");
    volens("batch", file, "--measure rv", QUICK, "--out", out).succeeded();
    Map<String, String> before = BatchTables.rows(out).values().iterator().next();
    assertThat(before).containsEntry("measure", "rv").doesNotContainKey("choice");

    Files.writeString(file, Files.readString(file).replaceFirst("(?m)^(5,.*,).*$", "$19"));
    volens("batch", file, "--measure rv", QUICK, "--out", out).succeeded();
    assertThat(BatchTables.rows(out).values().iterator().next().get("sigma_x_mean"))
        .isNotEmpty()
        .isNotEqualTo(before.get("sigma_x_mean"));
  }

  @Test
  void autoIsRefusedWhereOneModelIsNeeded() throws IOException {
    volens("simulate --model auto").refused("Name one model");
    volens("compare", Run.simulated(folder), "--models sv,auto")
        .refused("auto is a mix", "backtest");
  }

  @Test
  void simulateAddsAMeasure() {
    assertThat(volens("simulate --steps 3 --path --measure rv5").succeeded().out())
        .startsWith("t,return,h,rv5\n");
    assertThat(volens("simulate --steps 3 --fix xi=1").succeeded().out())
        .startsWith("t,return,rv\n");
    volens("simulate --measure range").refused("such as rv");
  }

  @Test
  void compareWeighsTheSeason() throws IOException {
    Path file = Prices.file(folder, 0, 120);
    JsonObject with =
        volens("compare", file, "--models sv --season weekday --json", QUICK).json(folder);
    JsonObject without = volens("compare", file, "--models sv --json", QUICK).json(folder);

    assertThat(without.has("season_evidence")).isFalse();
    assertThat(with.object("season_evidence").object("log_bayes_factor").number("value"))
        .isCloseTo(evidence(with) - evidence(without), within(1e-9));
  }

  private static double evidence(JsonObject comparison) throws IOException {
    for (JsonObject model : comparison.elements("models", JsonObject.class)) {
      if (model.text("model").equals("sv")) {
        return model.object("log_marginal_likelihood").number("value");
      }
    }
    throw new AssertionError("sv is missing");
  }

  @Test
  void aBatchHasTheChoiceInEachRow() throws IOException {
    Path table = Files.writeString(folder.resolve("wide.csv"), BatchTables.wide("A", "B"));
    Path out = folder.resolve("batch");
    volens("batch", table, "--model auto --fits", QUICK, "--out", out).succeeded();

    assertThat(BatchTables.rows(out)).hasSize(2);
    for (Map<String, String> row : BatchTables.rows(out).values()) {
      assertThat(row)
          .containsKeys("rho_mean", "xi_mean", "next_season")
          .doesNotContainKey("phi_mean");
      assertThat(row.get("choice")).contains(row.get("parameters_of"), "sv-t");
      assertThat(Double.parseDouble(row.get("var_01"))).isNegative();
    }
  }
}
