package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.cli.Run.volens;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.InputKind;
import org.volens.Series;
import org.volens.io.ReadOptions;
import org.volens.io.SavedFit;
import org.volens.io.SeriesReader;

/** The commands on inflation and rates, which are modelled as they are. */
class ValuesCommandTest {
  private static final Path MACRO = Path.of("../examples/macro.csv");
  private static final String QUICK =
      "--input values --fix mu=-1 --fix phi=0.9 --fix sigma=0.5 --ess 200 --seed 1";

  @TempDir Path scratch;

  @Test
  void aFitLeadsWithItsFanAndLastsThroughAnUpdate() throws IOException {
    Path folder = scratch.resolve("saved");
    Run fit = volens("fit", MACRO, QUICK, "--column unemployment --end 2008 --out", folder);
    assertThat(fit.succeeded().out())
        .containsSubsequence("199 values", "ar:2", "The value in each quarter ahead", "parameter")
        .contains("passed")
        .doesNotContain("return", "value at risk", "a year");
    assertThat(Files.readString(folder.resolve("report.html")))
        .containsSubsequence("The next 20 quarters", "Volatility and values")
        .doesNotContain("value at risk", "annualised");

    assertThat(volens("update", folder, MACRO, "--json").json(scratch).flag("reliable")).isTrue();
    Series saved = SavedFit.open(folder).fit().series();
    assertThat(saved.inputKind()).isEqualTo(InputKind.values());
    assertThat(saved.returns()).hasSize(202).startsWith(5.1).endsWith(9.6);
    assertThat(volens("forecast", folder, "--paths 10000").succeeded().out())
        .contains("after 9.6")
        .doesNotContain("return", "annualised");
  }

  @Test
  void aBatchGivesEachNextValueAndAPanelRefuses() throws IOException {
    Path batch = scratch.resolve("batch");
    volens("batch", MACRO, QUICK, "--column unemployment --out", batch).succeeded();
    Map<String, String> row = BatchTables.rows(batch).values().iterator().next();
    assertThat(row).containsEntry("mean", "ar:2").containsEntry("vol_annual", "");
    assertThat(Double.parseDouble(row.get("next_q50"))).isCloseTo(9.7, within(0.3));
    volens("factors", MACRO, "--input values").refused("--input levels", "batch");
  }

  @Test
  void theReaderPointsToTheFlag() {
    for (String column : List.of("inflation", "unemployment")) {
      assertThat(volens("returns", MACRO, "--column", column).err()).contains("--input values");
    }
  }

  @Test
  void weekendsOfZeroAreValuesAndAWeekIsTheirMean() throws IOException {
    List<String> lines = new ArrayList<>(List.of("date,rate"));
    for (int day = 0; day < 70; day++) {
      lines.add(LocalDate.of(2024, 1, 1).plusDays(day) + "," + (day % 7 < 5 ? 7 : 0));
    }
    Path file = Files.write(scratch.resolve("rate.csv"), lines);
    ReadOptions values = ReadOptions.defaults().withInput(InputKind.values());
    assertThat(SeriesReader.read(file, values).series().size()).isEqualTo(70);
    assertThat(SeriesReader.read(file, values.withEvery(ChronoUnit.WEEKS)).series().returns())
        .hasSize(10)
        .containsOnly(5);
  }
}
