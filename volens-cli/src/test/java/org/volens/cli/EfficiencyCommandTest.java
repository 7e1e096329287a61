package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.cli.Run.volens;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.io.internal.store.JsonObject;

class EfficiencyCommandTest {
  private static final String SHORT =
      "--iterations 100 --pool-x 16 --updates 10 --priors sn2014 --seed 1";

  @TempDir Path folder;

  private Path returns() throws IOException {
    String csv =
        volens("simulate --steps 30 --fix phi=0.8 --fix sigma=0.6 --seed 1").succeeded().out();
    return Files.writeString(folder.resolve("returns.csv"), csv);
  }

  @Test
  void comparesEverySamplerOverTheGrid() throws IOException {
    Path file = returns();
    List<JsonObject> results =
        volens("efficiency", file, SHORT, "--pool-eta 1,5 --json")
            .json(folder)
            .elements("results", JsonObject.class);
    assertThat(results)
        .extracting(result -> result.text("sampler"))
        .containsExactly("kf", "ens1", "ens1", "ens2", "ens2", "lattice", "pmmh", "pgas");
    for (JsonObject result : results) {
      JsonObject c = result.object("parameters").object("c");
      // Many standard errors.
      assertThat(c.number("mean"))
          .isCloseTo(results.get(5).object("parameters").object("c").number("mean"), within(0.2));
      assertThat(c.number("seconds_per_effective_draw"))
          .isCloseTo(
              c.number("autocorrelation_time") * result.number("seconds_per_iteration"),
              within(1e-9));
    }

    JsonObject alone =
        volens("efficiency", file, SHORT, "--samplers ens2 --pool-eta 5 --threads 1 --json")
            .json(folder)
            .elements("results", JsonObject.class)
            .get(0);
    assertThat(alone.object("parameters").object("eta").number("mean"))
        .isEqualTo(results.get(4).object("parameters").object("eta").number("mean"));
  }

  @Test
  void printsTablesOfTheFreeParameters() throws IOException {
    Run run = volens("efficiency", returns(), SHORT, "--samplers ens1 --pool-eta 5 --fix phi=0.9");
    assertThat(run.succeeded().out())
        .contains("ens1 (16, 5)", "ACT eta", "Acceptance rates")
        .doesNotContain("ACT gamma");
  }

  @Test
  void anotherModelGetsTheSamplersThatFitIt() throws IOException {
    Path file = returns();
    assertThat(volens("efficiency", file, SHORT, "--model sv-leverage").succeeded().out())
        .contains("lattice", "pmmh (", "pgas (", "ACT rho", "non-centred")
        .doesNotContain("ens1", "ensemble");
    volens("efficiency", file, "--model sv-t --samplers kf").refused("kf cannot fit", "pgas");
    volens("efficiency", file, "--model auto").refused("single model");
  }

  @Test
  void refusesWhatItCannotMeasure() throws IOException {
    Path file = returns();
    volens("efficiency", file, "--iterations 5").refused("iterations", "100");
    volens("efficiency", file, "--pool-x 50,1").refused("2 or more");
    volens("efficiency", file, "--samplers gibbs").refused("gibbs", "ens1");
    volens("efficiency", file, "--samplers ,").refused("at least one");
    volens("efficiency", file, "--mean constant").refused("lattice");
    volens("efficiency", file, "--fix mu=0 --fix phi=0.9 --fix sigma=1")
        .refused("nothing to compare");
  }
}
