package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.volens.cli.Run.volens;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.Fit;
import org.volens.ModelSpec;
import org.volens.Volens;
import org.volens.io.SavedFit;
import org.volens.io.internal.store.JsonObject;

/** Skew, seasons and variance regressors, through every command. */
class PartsCommandTest {
  private static final String QUICK =
      "--draws 40 --chains 2 --fix phi=0.9 --fix sigma=0.05 --seed 1";
  private static final String TERMS = "--season weekday --variance-regressors event";
  private static final int DAYS = 500;

  @TempDir Path scratch;

  /**
   * Returns on weekdays from a Monday, so that 500 end on a Friday. Their sd is 1, tripled on
   * Mondays and again at each event. Either estimate has an error of about 10%, so the tests'
   * margins of 50% give a false alarm for under one seed in 10,000, and no effect at all would fail
   * them.
   */
  private Path file(int days) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("date,return,Event"));
    for (int t = 0; t < days; t++) {
      int event = t % 7 == 3 ? 1 : 0;
      double sd = (t % 5 == 0 ? 3 : 1) * (event == 1 ? 3 : 1);
      lines.add(
          LocalDate.of(2021, 1, 4).plusDays(t / 5 * 7 + t % 5)
              + ","
              + sd * random.nextGaussian()
              + ","
              + event);
    }
    return Files.write(scratch.resolve("days-" + days + ".csv"), lines);
  }

  private static double median(JsonObject step) throws IOException {
    return step.object("volatility").number("q50");
  }

  @Test
  void everyCompositionIsSimulatedFittedSavedAndForecast() throws IOException {
    for (ModelSpec model : ModelSpec.all()) {
      String csv = volens("simulate --steps 60 --seed 1 --model", model.label()).succeeded().out();
      Path folder = scratch.resolve(model.label());
      List<String> fixed = new ArrayList<>();
      model.typicalValues().forEach((name, value) -> fixed.add("--fix " + name + "=" + value));
      Run fit =
          Run.withInput(
              csv,
              "fit - --seed 1 --model",
              model.label(),
              String.join(" ", fixed),
              "--out",
              folder);

      assertThat(fit.succeeded().out()).contains(model.label() + ": " + model.description());
      assertThat(fit.out().contains("infinite in theory")).isEqualTo(!model.hasFiniteMoments());
      assertThat(SavedFit.open(folder).fit().options().modelSpec()).isEqualTo(model);
      assertThat(volens("forecast", folder, "--steps 1 --json").json(scratch).text("model"))
          .isEqualTo(model.label());
    }
  }

  @Test
  void compareTakesFiveModelsUnlessAskedForAll() throws IOException {
    String flags =
        "--draws 10 --chains 1 --fix mu=0 --fix phi=0.9 --fix sigma=0.2 --fix nu=8 --fix nu_h=5 --fix rho=0 --seed 1 --json";
    Path file = file(40);
    assertThat(volens("compare", file, flags).json(scratch).elements("models", JsonObject.class))
        .hasSize(6);
    assertThat(
            volens("compare", file, flags, "--models all --fix skew=0.1")
                .json(scratch)
                .elements("models", JsonObject.class))
        .hasSize(13);
  }

  @Test
  void aFitShowsItsSeasonsAndWhatItAssumed() throws IOException {
    Path file = file(DAYS);
    JsonObject json = volens("fit", file, QUICK, TERMS, "--json").json(scratch);
    List<JsonObject> pattern = json.elements("seasonal_pattern", JsonObject.class);
    JsonObject next = json.object("next_step");

    assertThat(json.text("season")).isEqualTo("weekday");
    assertThat(pattern).hasSize(5);
    assertThat(pattern.get(0).text("label")).isEqualTo("Mon");
    assertThat(pattern.get(0).number("q50") / pattern.get(2).number("q50")).isBetween(1.5, 4.5);
    assertThat(Math.exp(json.object("parameters").object("delta_Event").number("q50") / 2))
        .isBetween(1.5, 4.5);
    assertThat(next.text("season")).isEqualTo("Mon");
    assertThat(median(next)).isBetween(1.5, 4.5);
    assertThat(next.object("assumed").number("Event")).isZero();
    assertThat(next.elements("notices", JsonObject.class).get(0).text("code"))
        .isEqualTo("regressors-assumed");
    // The year has Mondays in it, although the last day is a Friday: sqrt((9 + 4) / 5) = 1.6 a day.
    assertThat(
            json.object("annual_volatility").number("q50")
                / Math.sqrt(json.number("periods_per_year")))
        .isBetween(1.2, 2.2);
    assertThat(volens("fit", file, QUICK, TERMS).out())
        .contains(
            "season weekday; regressor Event",
            "season_Mon to season_Thu each ~ normal(0,1)",
            "\nMon ",
            "with the season averaged out",
            "Event = 0")
        .containsPattern("Volatility, next trading day \\(Mon\\) +[0-9.]+ per step");
  }

  @Test
  void aForecastLabelsItsStepsAndNeedsTheEvents() throws IOException {
    Path folder = scratch.resolve("fit");
    volens("fit", file(DAYS), QUICK, TERMS, "--out", folder).succeeded();
    volens("forecast", folder).refused("'Event'", "--future");
    volens("forecast", folder, "--season none").refused("saved fit", "--season");

    String ahead = "--future event=0,0,1 --paths 4000";
    Run saved = volens("forecast", folder, ahead, "--json");
    List<JsonObject> steps = saved.json(scratch).elements("steps", JsonObject.class);
    assertThat(steps.get(1).text("season")).isEqualTo("Tue");
    assertThat(median(steps.get(0)) / median(steps.get(1))).isBetween(1.5, 4.5);
    assertThat(median(steps.get(2)) / median(steps.get(1))).isBetween(1.5, 6.0);
    assertThat(volens("forecast", file(DAYS), QUICK, TERMS, ahead, "--json").out())
        .isEqualTo(saved.out());
    Path future = Files.writeString(scratch.resolve("future.csv"), "event\n0\n0\n1\n");
    assertThat(volens("forecast", folder, "--paths 4000 --future-file", future).out())
        .containsPattern("\n +3 +Wed ");
  }

  @Test
  void aSavedFitKeepsItsThreePathsThroughAnUpdateAndItsCommandRepeatsIt() throws IOException {
    Path folder = scratch.resolve("fit");
    volens("fit", file(DAYS), QUICK, TERMS, "--regressors event --out", folder).succeeded();
    SavedFit saved = SavedFit.open(folder);
    Fit fresh = Volens.fit(saved.fit().series(), saved.fit().options());
    assertThat(
            List.of(saved.fit().states(), saved.fit().logVariance(), saved.fit().deseasonalised()))
        .usingRecursiveComparison()
        .withComparatorForType(
            (a, b) -> Arrays.equals(rounded(a), rounded(b)) ? 0 : 1, double[].class)
        .isEqualTo(List.of(fresh.states(), fresh.logVariance(), fresh.deseasonalised()));
    assertThat(Files.readAllLines(folder.resolve("series.csv"))).startsWith("date,return,Event");

    Path again = scratch.resolve("again");
    volens(saved.origin().command().substring("volens ".length()), "--out", again).succeeded();
    assertThat(again.resolve("volatility.csv"))
        .hasSameBinaryContentAs(folder.resolve("volatility.csv"));

    JsonObject updated = volens("update", folder, file(DAYS + 1), "--json").json(scratch);
    assertThat(updated.object("next_step").text("season")).isEqualTo("Tue");
    Fit fit = SavedFit.open(folder).fit();
    assertThat(fit.volatility(DAYS) / fit.volatility(DAYS - 1)).isGreaterThan(1.5);
  }

  private static double[] rounded(double[] values) {
    return Arrays.stream(values).map(value -> Math.rint(1e9 * value) + 0.0).toArray();
  }

  @Test
  void aBacktestUsesTheTerms() throws IOException {
    Path file = file(DAYS);
    JsonObject with = volens("backtest", file, QUICK, TERMS, "--last 100 --json").json(scratch);
    JsonObject without = volens("backtest", file, QUICK, "--last 100 --json").json(scratch);
    assertThat(with.text("season")).isEqualTo("weekday");
    assertThat(with.number("log_score")).isGreaterThan(without.number("log_score") + 10);
    assertThat(with.elements("notices", JsonObject.class))
        .anySatisfy(notice -> assertThat(notice.text("code")).isEqualTo("regressors-known"));
  }

  @Test
  void aBatchStatesItsAssumptionAndRefitsWhenAnEventChanges() throws IOException {
    Path file = file(DAYS);
    Path out = scratch.resolve("out");
    Object[] command = {"batch", file, "--out", out, QUICK, TERMS, "--json"};
    volens(command).succeeded();
    Map<String, String> row = BatchTables.rows(out).get("days-500");

    assertThat(row).containsEntry("next_season", "Mon");
    assertThat(Math.exp(Double.parseDouble(row.get("delta_event_mean")) / 2)).isBetween(1.5, 4.5);
    assertThat(Double.parseDouble(row.get("next_sd"))).isBetween(1.5, 4.5);
    assertThat(row.get("message")).contains("assume Event = 0");
    assertThat(row.get("codes")).contains("regressors-assumed");
    assertThat(BatchTables.summary(out).lines().findFirst().orElseThrow()).endsWith(",codes");

    assertThat(volens(command).json(scratch).integer("reused")).isOne();
    Files.writeString(file, Files.readString(file).replaceFirst(",0\n", ",1\n"));
    assertThat(volens(command).json(scratch).integer("reused")).isZero();
    command[5] = "--season none --variance-regressors event";
    assertThat(volens(command).json(scratch).integer("reused")).isZero();
  }

  @Test
  void whatCannotWorkIsRefused() throws IOException {
    volens("fit", Run.simulated(scratch), "--season weekday").refused("dates");
    volens("fit", file(60), "--season monthly").refused("time-of-day");
    volens("fit", file(60), "--model sv-t-skew").refused("sv-skew-t");
    volens("batch", file(60), "--season weekday --sampler kf --out", scratch.resolve("out"))
        .refused("kf");
  }
}
