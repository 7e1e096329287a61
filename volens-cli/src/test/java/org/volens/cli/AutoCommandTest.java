package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.cli.Run.volens;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
