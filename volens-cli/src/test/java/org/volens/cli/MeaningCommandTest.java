package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.cli.Run.volens;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.Notice;
import org.volens.Series;
import org.volens.io.ReadOptions;
import org.volens.io.SavedFit;
import org.volens.io.SeriesReader;

/** What the reader makes of a file reaches every output, and lasts through an update. */
class MeaningCommandTest {
  @TempDir Path scratch;
  private Path folder;

  @BeforeEach
  void nameTheFolder() {
    folder = scratch.resolve("saved");
  }

  /** Daily prices from 2020-01-01, divided by the ratio from day 50 on. */
  private Path prices(String name, int from, int to, double ratio) throws IOException {
    List<String> lines = new ArrayList<>(List.of("date," + name));
    List<String> rows = Prices.rows(0, to);
    for (int day = from; day < to; day++) {
      String[] cells = rows.get(day + 1).split(",", -1);
      lines.add(cells[0] + "," + Double.parseDouble(cells[1]) / (day < 50 ? 1 : ratio));
    }
    return Files.write(scratch.resolve(name + from + "-" + to + ".csv"), lines);
  }

  private boolean reliable(Object... command) throws IOException {
    return volens(command).json(scratch).flag("reliable");
  }

  private Series saved() {
    return SavedFit.open(folder).fit().series();
  }

  @Test
  void aDoubtOfTheReaderShowsEverywhereUntilItIsAnswered() throws IOException {
    Path file = prices("close", 0, 150, 10);
    String fixed = "--fix mu=0 --fix phi=0.9 --fix sigma=1.5 --mean zero --seed 1";
    assertThat(reliable("fit", file, fixed, "--real-jumps --json")).isTrue();
    assertThat(volens("fit", file, fixed, "--out", folder).succeeded().out()).contains("FAILED");
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("Not yet")
        .doesNotContain("Checks passed");
    assertThat(SavedFit.open(folder).reliable()).isFalse();
    assertThat(SavedFit.open(folder).fit().reliable()).isTrue();
    assertThat(reliable("forecast", folder, "--steps 1 --json")).isFalse();
    assertThat(reliable("backtest", file, fixed, "--last 5 --json")).isFalse();
    Path batch = scratch.resolve("batch");
    for (String cure : List.of("--input prices", "--real-jumps")) {
      volens("batch", file, fixed, cure, "--out", batch).succeeded();
      assertThat(BatchTables.rows(batch).values())
          .extracting(row -> row.get("status"))
          .containsExactly(cure.contains("real") ? "ok" : "doubtful");
    }
    assertThat(reliable("update", folder, prices("close", 140, 152, 10), "--json")).isFalse();
    assertThat(reliable("update", folder, prices("close", 0, 152, 10), "--real-jumps --json"))
        .isTrue();
    assertThat(SavedFit.open(folder).reliable()).isTrue();
  }

  @Test
  void aYieldStaysInDoubtAsPricesAndStaysLevelsAsLevels() throws IOException {
    Path file = prices("yield", 0, 100, 1);
    Path newer = prices("yield", 0, 102, 1);
    volens("fit", file, Prices.ALL_FIXED, "--out", folder).succeeded();
    assertThat(reliable("update", folder, newer, "--json")).isFalse();

    Run levels = volens("fit", file, Prices.ALL_FIXED, "--input levels --force --out", folder);
    assertThat(levels.succeeded().out())
        .contains("changes in level", "levels' own units")
        .doesNotContain("% a year");
    assertThat(reliable("update", folder, newer, "--json")).isTrue();
    assertThat(saved().inputKind().label()).isEqualTo("levels");
  }

  @Test
  void anUpdatePassesTheEndAndRevisesAnUnfinishedWeek() throws IOException {
    Path file = prices("close", 0, 400, 1);
    String flags = "--start 2020-02 --every week --periods-per-year 50";
    volens("fit", file, Prices.ALL_FIXED, flags, "--end 2020-12-30 --out", folder).succeeded();
    volens("update", folder, prices("close", 360, 400, 1)).refused("unfinished");

    Run update = volens("update", folder, prices("close", 345, 400, 1)).succeeded();

    assertThat(update.err()).contains("--end 2020-12-30");
    ReadOptions read = SavedFit.open(folder).origin().readOptions();
    assertThat(read.start()).contains(LocalDate.of(2020, 2, 1));
    Series afresh = SeriesReader.read(file, read).series();
    assertThat(saved().returns()).containsExactly(afresh.returns(), within(1e-9));
    assertThat(saved().timeline()).isEqualTo(afresh.timeline());
    assertThat(saved().periodsPerYear()).isEqualTo(50);
  }

  @Test
  void aConditionIsSavedWithTheFit() throws IOException {
    List<String> lines = new ArrayList<>(List.of("kind,date,close,market"));
    for (String row : Prices.rows(0, 100).subList(1, 101)) {
      lines.addAll(List.of("A," + row, "B," + row.substring(0, 10) + ",5.5,0"));
    }
    Path file = Files.write(scratch.resolve("two.csv"), lines);
    volens("fit", file, Prices.ALL_FIXED, "--where kind=A --end 2020-03 --out", folder).succeeded();
    volens("update", folder, file).succeeded();
    assertThat(saved().size()).isEqualTo(99);
    assertThat(SavedFit.open(folder).origin().command())
        .contains("--where kind=A")
        .doesNotContain("--end");
  }

  @Test
  void aFitOfTheReleaseKeepsItsReadingAndIsWarnedOfIt() throws IOException {
    Files.createDirectory(folder);
    try (FileSystem zip = FileSystems.newFileSystem(Release.ALL.get(0).file("fits.zip"))) {
      for (String name : List.of("fit.json", "draws.csv", "volatility.csv", "series.csv")) {
        Files.copy(zip.getPath("sv_zero", name), folder.resolve(name));
      }
    }
    List<String> rows = Files.readAllLines(Release.ALL.get(0).file("prices.csv"));
    List<String> lines = new ArrayList<>(List.of("date,close,pre_close"));
    String[] last = rows.get(1).split(",", -1);
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split(",", -1);
      lines.add(cells[0] + "," + cells[1] + "," + last[1]);
      last = cells;
    }
    double split = Double.parseDouble(last[1]) / 1.25;
    lines.add(LocalDate.parse(last[0]).plusDays(3) + "," + split + "," + split);

    assertThat(
            reliable("update", folder, Files.write(scratch.resolve("split.csv"), lines), "--json"))
        .isFalse();

    assertThat(saved().returns()[saved().size() - 1]).isCloseTo(-22.314, within(1e-3));
    assertThat(SavedFit.open(folder).origin().readOptions().literal()).isTrue();
    assertThat(SavedFit.open(folder).origin().notices())
        .extracting(Notice::code)
        .contains("splits-kept");
  }

  @Test
  void aBatchOfBarsNamesTheirSeasonAndTakesAPriorOnItsNodes() throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("time,return"));
    for (int t = 0; t < 120; t++) {
      LocalDateTime time = LocalDateTime.of(2022, 1, 3, 10, 20).plusDays(t / 4).plusHours(t % 4);
      lines.add(time + "," + random.nextGaussian());
    }
    Path file = Files.write(scratch.resolve("bars.csv"), lines);
    String quick = Prices.ALL_FIXED + " --draws 50 --chains 2";
    String node =
        volens("fit", file, quick, "--json").json(scratch).object("parameters").names().stream()
            .filter(name -> name.matches("season_\\d.*"))
            .findFirst()
            .orElseThrow();

    volens("batch", file, quick, "--prior", node + "=normal(0,0.5)", "--out", folder).succeeded();

    Map<String, String> row = BatchTables.rows(folder).get("bars");
    assertThat(row.get("codes")).contains("season-by-default");
    assertThat(row.get("message")).contains("time-of-day", "overnight");
  }
}
