package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.cli.Prices.ALL_FIXED;
import static org.volens.cli.Run.volens;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.Fit;
import org.volens.io.SavedFit;
import org.volens.io.internal.store.JsonObject;

class UpdateCommandTest {
  @TempDir Path scratch;
  private Path file;
  private Path folder;

  @BeforeEach
  void writePrices() throws IOException {
    file = Prices.file(scratch, 0, 201);
    folder = scratch.resolve("saved");
  }

  private JsonObject update(Path newer) throws IOException {
    return volens("update", folder, newer, "--json").json(scratch).object("update");
  }

  /** Every name in the folder, hidden ones too, with its text. */
  private Map<String, String> contents() throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path path : files.toList()) {
        contents.put(
            path.getFileName().toString(), Files.isDirectory(path) ? "" : Files.readString(path));
      }
    }
    return contents;
  }

  /** Runs the saved command, and gives its fit. */
  private Fit repeated() {
    Path again = scratch.resolve("again");
    String command = SavedFit.open(folder).origin().command();
    volens(command.substring("volens ".length()), "--force --out", again).succeeded();
    return SavedFit.open(again).fit();
  }

  @Test
  void weightedDrawsAreSavedReopenedReportedAndUpdatedAgain() throws IOException {
    volens("fit", file, "--mean zero --draws 100 --seed 1 --out", folder).succeeded();
    assertThat(update(Prices.file(scratch, 0, 202)).text("outcome")).isEqualTo("reweighted");
    double[] once = SavedFit.open(folder).fit().draws().logWeights().orElseThrow();

    Run second = volens("update", folder, Prices.file(scratch, 200, 204), "--seed 9 --threads 1");

    assertThat(second.succeeded().out()).startsWith("Added 2 steps by reweighting");
    Fit fit = SavedFit.open(folder).fit();
    assertThat(fit.series().size()).isEqualTo(203);
    assertThat(fit.options().seed()).hasValue(1);
    assertThat(fit.draws().logWeights().orElseThrow()).hasSameSizeAs(once).isNotEqualTo(once);
    assertThat(contents().get("draws.csv"))
        .startsWith(".chain,.iteration,mu,phi,sigma,.log_weight");
    String report = contents().get("report.html");
    assertThat(report).contains("importance weights", "within Monte Carlo error", "series.csv");
    volens("report", folder).succeeded();
    assertThat(contents().get("report.html")).isEqualTo(report);
    assertThat(volens("forecast", folder, "--steps 1").succeeded().out()).contains("203 returns");
    assertThat(repeated().series().returns()).isEqualTo(fit.series().returns());
  }

  @Test
  void aShortFileTakesItsColumnAndDateOrderFromTheFit() throws IOException {
    StringBuilder old = new StringBuilder("Date,Mine\n");
    for (int day = 1; day <= 28; day++) {
      old.append("%02d/02/2022,%d\n".formatted(day, 500 + day + day * day % 7));
    }
    Path first =
        Files.writeString(scratch.resolve("old.csv"), old + "01/03/2022,530\n02/03/2022,534\n");
    volens("fit", first, ALL_FIXED, "--out", folder).succeeded();
    Path newer = scratch.resolve("new.csv");

    Files.writeString(newer, "Date,Mine\n04/03/2022,531\n05/03/2022,533\n");
    assertThat(volens("update", folder, newer).err()).contains("--date-order");

    Files.writeString(
        newer, "Date,Other,Mine\n01/03/2022,71,530\n02/03/2022,73,534\n03/03/2022,72,531\n");
    update(newer);
    assertThat(contents().get("series.csv")).contains("2022-03-02,0.75", "2022-03-03,-0.56");
  }

  @Test
  void withEverythingFixedGivesTheLikelihoodOfAFreshFit() throws IOException {
    volens("fit", file, ALL_FIXED, "--regressors market --fix beta_market=0.3 --out", folder)
        .succeeded();

    assertThat(update(Prices.file(scratch, 190, 221)).count("new_steps")).isEqualTo(20);

    assertThat(SavedFit.open(folder).fit().logMarginalLikelihood().orElseThrow().value())
        .isCloseTo(repeated().logMarginalLikelihood().orElseThrow().value(), within(0.01));
    assertThat(contents().get("report.html")).contains("220 returns");
  }

  @Test
  void writesNothingWhenNothingIsNew() throws IOException {
    volens("fit", file, ALL_FIXED, "--out", folder).succeeded();
    Files.setLastModifiedTime(folder, FileTime.fromMillis(0));

    assertThat(update(file).text("outcome")).isEqualTo("unchanged");

    assertThat(Files.getLastModifiedTime(folder).toMillis()).isZero();
  }

  @Test
  void revisedHistoryIsFittedAfreshAndTheSavedCommandRepeatsIt() throws IOException {
    volens("fit", file, "--draws 20 --seed 1 --out", folder).succeeded();
    List<String> rows = Prices.rows(0, 203);
    rows.set(100, rows.get(100).substring(0, 11) + rows.get(99).substring(11) + "1");
    rows.remove(150);

    JsonObject update = update(Files.write(scratch.resolve("revised.csv"), rows));

    assertThat(update.text("outcome")).isEqualTo("revised");
    assertThat(update.text("description")).contains("revised");
    assertThat(SavedFit.open(folder).fit().draws().values("phi"))
        .isEqualTo(repeated().draws().values("phi"));
    assertThat(contents().get("report.html")).doesNotContain("within Monte Carlo error");
  }

  @Test
  void readsTheFileAsTheFitsOwnWasUnlessAFlagSaysOtherwise() throws IOException {
    volens("fit", file, ALL_FIXED, "--column market --input returns --out", folder).succeeded();
    assertThat(update(Prices.file(scratch, 0, 205)).count("new_steps")).isEqualTo(4);

    volens("fit", file, ALL_FIXED, "--force --out", folder).succeeded();
    List<String> rows = Prices.rows(0, 205);
    rows.set(0, "date,last,volume");
    Path renamed = Files.write(scratch.resolve("renamed.csv"), rows);
    volens("update", folder, renamed).refused("'close'", "'last'", "--column");
    assertThat(volens("update", folder, renamed, "--column last").succeeded().out())
        .startsWith("Added 4 steps");
  }

  @Test
  void anInterruptionLeavesTheEarlierFit() throws IOException {
    volens("fit", file, ALL_FIXED, "--out", folder).succeeded();
    Map<String, String> before = contents();
    InputStream newer = new ByteArrayInputStream(Files.readAllBytes(Prices.file(scratch, 0, 205)));
    // The first note, on how the file was read, comes just before the update starts.
    ByteArrayOutputStream err =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int offset, int length) {
            if (size() == 0) {
              Thread.currentThread().interrupt();
            }
            super.write(bytes, offset, length);
          }
        };
    Console console = new Console(newer, new ByteArrayOutputStream(), err, false);

    assertThat(Commands.run(new String[] {"update", folder.toString(), "-"}, console))
        .isEqualTo(Failures.INTERRUPTED);

    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void aFailureAfterTheFilesAreWrittenLeavesTheEarlierFitAndClaimsNothing() throws IOException {
    volens("fit", file, ALL_FIXED, "--out", folder).succeeded();
    Files.delete(folder.resolve("report.html"));
    Files.createDirectory(folder.resolve("report.html"));
    Map<String, String> before = contents();

    volens("update", folder, Prices.file(scratch, 0, 205)).refused("report.html");

    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void refusesWhatDoesNotContinueTheFit() throws IOException {
    volens("update", folder, file).refused("no saved fit");
    volens("fit", file, ALL_FIXED, "--out", folder).succeeded();
    Map<String, String> before = contents();

    volens("update", folder).refused("FILE");
    volens("update", folder, file, "--model sv-t").refused("--model");
    volens("update", folder, file, "--threads 0").refused("threads");
    volens("update", folder, Prices.file(scratch, 0, 150)).refused("end before");
    volens("update", folder, Prices.file(scratch, 210, 220)).refused("may be lost");
    volens("update", folder, file, "--column market --input returns").refused("another series");
    assertThat(contents()).isEqualTo(before);
  }
}
