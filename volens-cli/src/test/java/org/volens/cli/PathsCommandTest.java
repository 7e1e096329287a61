package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.volens.cli.Run.volens;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.volens.Fit;
import org.volens.PosteriorPaths;
import org.volens.Volens;
import org.volens.io.SavedFit;

class PathsCommandTest {
  private static final Path SAVED = Path.of("../volens-io/src/test/resources");

  private static List<String[]> rows(Run run) {
    return run.succeeded().out().lines().map(line -> line.split(",", -1)).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-1/kf", "format-1/updated", "format-2/weekday", "format-2/pool"})
  void theShellPrintsTheLibrarysDrawsOfAnySavedFit(String name) {
    Path folder = SAVED.resolve(name);
    Fit fit = SavedFit.open(folder).fit();
    int steps = fit.series().size();
    PosteriorPaths.Path second = Volens.paths(fit, 2, 7).get(1);

    List<String[]> rows = rows(volens("paths", folder, "--paths 3 --seed 7 --threads 1"));
    assertThat(rows).hasSize(1 + 3 * steps);
    assertThat(rows.get(0)).containsExactly("path", "t", "date", "h", "volatility");
    String[] last = rows.get(2 * steps);
    assertThat(last).startsWith("2", "" + steps);
    assertThat(Double.parseDouble(last[3])).isEqualTo(second.states(0)[steps - 1]);
    assertThat(Double.parseDouble(last[4]))
        .isEqualTo(StrictMath.exp(second.logVariances(0)[steps - 1] / 2));

    assertThat(
            volens("paths", folder, "--paths 2 --seed 7 --parameters")
                .succeeded()
                .out()
                .lines()
                .toList()
                .get(2))
        .contains(fit.members().get(second.member()).label(), "" + second.parameters().get("phi"));
    assertThat(Double.parseDouble(rows(volens("residuals", folder)).get(steps)[7]))
        .isEqualTo(Volens.residuals(fit)[steps - 1]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-2/factors", "format-3/dynamic"})
  void aPanelHasARowForEachAssetAndFactor(String name) {
    Path folder = SAVED.resolve(name);
    Run run = volens("paths", folder, "--paths 3 --threads 1");
    List<String[]> rows = rows(run);
    assertThat(rows.get(0))
        .containsExactly("path", "t", "date", "asset", "h", "volatility", "own_h");
    assertThat(rows.get(rows.size() - 1)[3]).startsWith("factor");
    assertThat(volens("paths", folder, "--paths 3 --threads 3").out()).isEqualTo(run.out());
    assertThat(rows(volens("residuals", folder)).get(0))
        .containsExactly(
            "t", "date", "asset", "return", "mean", "sd", "standardised", "pit", "residual");
  }

  @Test
  void aRequestPastTheLimitIsRefused() {
    Run run = volens("paths", SAVED.resolve("format-1/kf"), "--paths 2000000000");
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("too many");
  }
}
