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
import org.volens.io.internal.store.JsonObject;

class DynamicCommandTest {
  private static final String DYNAMIC = "--input returns --model dynamic --seed 1";
  private static final String AHEAD = "--weights equal --steps 3 --paths 1000 --json";

  @TempDir static Path scratch;
  private static Path older;
  private static Path newer;
  private static Path folder;
  private static JsonObject result;

  @BeforeAll
  static void fit() throws IOException {
    List<String> lines = simulated("--assets 5 --factors 2 --steps 205").lines().toList();
    newer = Files.write(scratch.resolve("newer.csv"), lines);
    older = Files.write(scratch.resolve("older.csv"), lines.subList(0, lines.size() - 2));
    folder = scratch.resolve("fit");
    result = volens("factors", older, DYNAMIC, "--json --out", folder).json(scratch);
  }

  private static String simulated(String flags) {
    return volens("simulate --seed 1", flags).succeeded().out();
  }

  @Test
  void theResultSaysThatItIsAFilterAndWhatItsChecksFound() throws IOException {
    assertThat(result.text("factor_model")).isEqualTo("dynamic");
    assertThat(result.flag("filter")).isTrue();
    assertThat(result.texts("leaders")).isEmpty();
    assertThat(result.object("diagnostics").number("size_ratio")).isBetween(0.7, 1.3);
    assertThat(volens("factors", older, "--input returns --model auto").succeeded().out())
        .contains("approximate filter", "degrees of freedom of the factors", "Size of its moves")
        .doesNotContain("ESS", "NaN");
    assertThat(volens("correlation", folder, "--pair asset1,asset2").succeeded().out())
        .hasLineCount(204);
  }

  @Test
  void aReopenedFitForecastsAndUpdatesToTheSameBytes() throws IOException {
    assertThat(volens("forecast", folder, AHEAD).succeeded().out())
        .isEqualTo(volens("forecast", older, DYNAMIC, AHEAD).succeeded().out());
    Path updated = scratch.resolve("updated");
    Path fresh = scratch.resolve("fresh");
    volens("factors", older, DYNAMIC, "--out", updated).succeeded();
    assertThat(volens("update", updated, newer).succeeded().out()).contains("moving the filter");
    volens("factors", newer, DYNAMIC, "--out", fresh).succeeded();
    for (String name :
        List.of("filter.txt", "panel.csv", "volatility.csv", "mean_correlation.csv")) {
      assertThat(updated.resolve(name)).hasSameBinaryContentAs(fresh.resolve(name));
    }
  }

  @Test
  void theModelMakesAFileAPanel() throws IOException {
    assertThat(volens("forecast", older, DYNAMIC, "--json").json(scratch).texts("assets"))
        .hasSize(5);
    JsonObject test = volens("backtest", folder, "--last 2 --json").json(scratch);
    assertThat(test.flag("filter")).isTrue();
    assertThat(test.count("factors")).isPositive().isEqualTo(result.count("factors"));
  }

  @Test
  void whatAFilterLacksIsRefused() {
    for (String flag :
        List.of(
            "--chains 4",
            "--draws 100",
            "--ess 1000",
            "--leaders asset1",
            "--priors default",
            "--prior mu=normal(0,1)")) {
      volens("forecast", older, DYNAMIC, flag)
          .refused(flag.substring(0, flag.indexOf(' ')) + " is for the exact model");
    }
    volens("simulate --like", folder).refused("dynamic fit", "exact model");
  }

  @Test
  void aLargePanelHasAShortSummaryAndFolder() throws IOException {
    Path wide =
        Files.writeString(scratch.resolve("wide.csv"), simulated("--assets 101 --steps 60"));
    Path saved = scratch.resolve("wide");
    String summary = volens("factors", wide, DYNAMIC, "--factors 8 --out", saved).succeeded().out();
    assertThat(summary.lines()).hasSizeLessThan(60).allMatch(line -> line.length() < 130);
    assertThat(saved.resolve("volatility.csv")).doesNotExist();
    assertThat(volens("update", saved, wide, "--json").json(scratch).has("correlation")).isTrue();
    assertThat(saved.resolve("factor_volatility.csv")).doesNotExist();
    assertThat(saved.resolve("report.html"))
        .content()
        .contains("Mean correlation of all pairs", "volens report adds")
        .doesNotContain("Volatility of factor1");
    volens("report", saved).succeeded();
    assertThat(saved.resolve("report.html")).content().contains("Volatility of factor1");
  }
}
