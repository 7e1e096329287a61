package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.volens.cli.Run.volens;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.ForecastOptions;
import org.volens.Scenarios;
import org.volens.Volens;
import org.volens.io.SavedFit;

class ScenariosCommandTest {
  @TempDir static Path folder;
  private static Path fit;

  @BeforeAll
  static void fitTooFewDraws() throws IOException {
    fit = folder.resolve("fit");
    volens("fit", Run.simulated(folder), "--draws 20 --seed 1 --out", fit).succeeded();
  }

  @Test
  void printsTheLibrarysDrawsOnAnyNumberOfThreads() {
    Run run = volens("scenarios", fit, "--steps 2 --paths 3 --seed 5 --threads 1").succeeded();
    ForecastOptions options = ForecastOptions.defaults().withSteps(2).withSeed(5);
    Scenarios.Scenario first =
        Volens.scenarios(SavedFit.open(fit).fit(), options, 3).iterator().next();
    List<String> rows = run.out().lines().toList();

    assertThat(rows).hasSize(7).startsWith("path,step,return,volatility");
    assertThat(rows.get(2).split(",", -1))
        .extracting(Double::valueOf)
        .containsExactly(1.0, 2.0, first.returns(0)[1], first.volatility().orElseThrow()[1]);
    assertThat(volens("scenarios", fit, "--steps 2 --paths 3 --seed 5 --threads 3").out())
        .isEqualTo(run.out());
    assertThat(volens("scenarios", fit, "--steps 2 --paths 3 --seed 5 --json").out())
        .contains("\"reliable\": false", rows.get(6).split(",", -1)[2]);
    assertThat(run.err()).contains("Warning:", "doubtful", "seed 5");
  }

  @Test
  void refusesWhatDoesNotFit() {
    volens("scenarios", fit, "--paths 0").refused("--paths must be at least 1");
    volens("scenarios", fit, "--steps 1000 --paths 1000000000").refused("--paths to 5000000");
    volens("scenarios", fit, "--given A=-5").refused("--given is for many assets");
    volens("scenarios", fit, "--future x=1").refused("no regressors");
    volens("simulate --model sv-t --like", fit).refused("takes the model from the fit");
    volens("simulate --fix nu=4 --like", fit).refused("no parameter 'nu'");
  }

  @Test
  void noTwoColumnsShareAName() throws IOException {
    Run drawn = volens("simulate --assets path,T,STEP --steps 80 --seed 1").succeeded();
    assertThat(drawn.out()).startsWith("index,path,T,STEP");
    Path panel = folder.resolve("panel");
    Path file = Files.writeString(folder.resolve("panel.csv"), drawn.out());
    volens("factors", file, "--model dynamic --factors 1 --seed 1 --out", panel).succeeded();

    assertThat(volens("scenarios", panel, "--paths 1").out()).startsWith("path,step,'path',T,STEP");
  }

  @Test
  void aHistoryLikeAFitsCanBeFitted() throws IOException {
    Run run = volens("simulate --seed 1 --path --fix sigma=0.001 --fix mu=3 --like", fit);
    List<String> rows = run.succeeded().out().lines().toList();

    assertThat(rows).hasSize(201).startsWith("t,return,h");
    assertThat(Double.parseDouble(rows.get(200).split(",", -1)[2])).isBetween(2.9, 3.1);
    assertThat(run.err()).contains("Warning:");
    volens("returns", Files.writeString(folder.resolve("like.csv"), run.out())).succeeded();
  }
}
