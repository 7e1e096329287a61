package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.volens.cli.BatchTables.QUICK;
import static org.volens.cli.BatchTables.rows;
import static org.volens.cli.BatchTables.summary;
import static org.volens.cli.BatchTables.wide;
import static org.volens.cli.Run.volens;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.Fit;
import org.volens.ForecastOptions;
import org.volens.Risk;
import org.volens.Volens;
import org.volens.io.SavedFit;
import org.volens.io.internal.store.JsonObject;

class BatchCommandTest {
  @TempDir Path scratch;
  private Path out;

  @BeforeEach
  void chooseFolder() {
    out = scratch.resolve("out");
  }

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(scratch.resolve(name).getParent());
    return Files.writeString(scratch.resolve(name), text);
  }

  private Run batch(Path file, String flags) {
    return volens("batch", file, "--out", out, (QUICK + " --json " + flags).strip());
  }

  private long reused(Path file, String flags) throws IOException {
    return batch(file, flags).json(scratch).integer("reused");
  }

  @Test
  void aRowHoldsTheNumbersOfAFitWithItsSeed() throws IOException {
    Path file = file("wide.csv", wide("AA", "BB"));
    volens("batch", file, "--out", out, "--ess 200 --seed 1 --fits --levels 0.025").succeeded();
    Map<String, String> row = rows(out).get("BB");
    JsonObject alone =
        volens("fit", file, "--column BB --ess 200 --json --seed", row.get("seed")).json(scratch);
    Fit saved = SavedFit.open(out.resolve(row.get("folder"))).fit();
    Risk risk =
        Volens.forecast(saved, ForecastOptions.defaults().withLevels(List.of(0.025)))
            .steps()
            .get(0)
            .single();

    assertThat(row).containsEntry("status", "ok").containsEntry("last_date", "2020-04-29");
    assertThat(Double.parseDouble(row.get("phi_mean")))
        .isEqualTo(alone.object("parameters").object("phi").number("mean"));
    assertThat(Double.parseDouble(row.get("var_025"))).isEqualTo(risk.valueAtRisk().get(0.025));
    assertThat(Double.parseDouble(row.get("es_025")))
        .isEqualTo(risk.expectedShortfall().get(0.025));
  }

  @Test
  void layoutOrderAndThreadsChangeNoByte() throws IOException {
    batch(file("wide.csv", wide("AA", "BB", "CC")), "--seed 1 --threads 1").succeeded();
    List<String> lines = new ArrayList<>();
    for (String id : List.of("CC", "AA", "BB")) {
      wide(id).lines().skip(1).forEach(line -> lines.add(id + "," + line));
      file("many/" + id + ".csv", wide(id).replace(id, "Return"));
    }
    Collections.shuffle(lines, new Random(1));
    Path tall = file("long.csv", "ticker,date,value\n" + String.join("\n", lines));
    String flags = QUICK + " --seed 1 --threads 3 --out";

    volens("batch", tall, "--id-column ticker", flags, scratch.resolve("a")).succeeded();
    volens("batch", scratch.resolve("many"), flags, scratch.resolve("b")).succeeded();
    Run.withInput(wide("BB", "CC", "AA"), "batch -", flags, scratch.resolve("c")).succeeded();

    for (String other : List.of("a", "b", "c")) {
      assertThat(summary(scratch.resolve(other))).isEqualTo(summary(out));
    }
  }

  @Test
  void badSeriesAndFilesGetRowsAndStopNothing() throws IOException {
    Path good = file("good.csv", wide("=good"));
    Path flat = file("flat.csv", "close\n" + "7\n".repeat(50));
    Path typo = file("typo.csv", "close\n" + "7.1\n7.2\n".repeat(25) + "7,2x\n7.3\n");
    Path absent = scratch.resolve("absent.csv");

    Run run = volens("batch", good, flat, typo, absent, "--out", out, QUICK);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("3 of 4 series");
    Map<String, Map<String, String>> rows = rows(out);
    assertThat(rows).containsOnlyKeys("'=good", "flat", "typo", "absent");
    assertThat(rows.get("'=good").get("var_01")).startsWith("-");
    assertThat(rows.get("flat")).containsEntry("status", "set-aside").containsEntry("var_01", "");
    assertThat(rows.get("flat").get("message")).contains("never changes");
    assertThat(rows.get("absent").get("message")).contains("no such file");
  }

  @Test
  void aSeriesThatEndsInAPegIsDoubtful() throws IOException {
    StringBuilder text = new StringBuilder(wide("PEG"));
    for (int day = 1; day <= 25; day++) {
      text.append("2020-05-").append(day < 10 ? "0" : "").append(day).append(",0\n");
    }
    batch(file("peg.csv", text.toString()), "--seed 1").succeeded();

    assertThat(rows(out).get("PEG"))
        .containsEntry("status", "doubtful")
        .containsEntry("var_01", "");
    assertThat(rows(out).get("PEG").get("message")).contains("not moved in the last 25 steps");
  }

  @Test
  void aNewRunRedoesOnlyWhatChanged() throws IOException {
    Path file = file("wide.csv", wide("AA", "BB", "CC"));
    long seed = batch(file, "").json(scratch).integer("seed");
    String first = summary(out);

    assertThat(reused(file, "--threads 1")).isEqualTo(3);
    assertThat(summary(out)).isEqualTo(first);
    file("wide.csv", wide("AA", "BB", "CC") + "2020-04-30,,0.5,\n");
    assertThat(reused(file, "--seed " + seed)).isEqualTo(2);
    assertThat(rows(out).get("BB")).containsEntry("last_date", "2020-04-30");
    assertThat(reused(file, "--priors ksc1998")).isZero();
    assertThat(reused(file, "--priors ksc1998 --seed " + (seed + 1))).isZero();
  }

  @Test
  void tornRowsAreRedone() throws IOException {
    Path file = file("wide.csv", wide("AA", "BB", "CC"));
    batch(file, "--seed 1").succeeded();
    String whole = summary(out);
    List<Path> stored = BatchTables.storedRows(out);
    Files.write(stored.get(0), new byte[0]);
    Files.write(stored.get(1), Arrays.copyOf(Files.readAllBytes(stored.get(1)), 200));

    assertThat(reused(file, "")).isEqualTo(1);
    assertThat(summary(out)).isEqualTo(whole);
  }

  @Test
  void fullFitsFollowTheInputAndOthersFilesStay() throws IOException {
    Path file = file("wide.csv", wide("../x", "CON", "con"));
    batch(file, "--seed 1").succeeded();
    assertThat(reused(file, "--fits")).isZero();
    Path gone = out.resolve(rows(out).get("CON").get("folder"));
    Path mine = Files.writeString(gone.resolve("notes.txt"), "mine");
    try (Stream<Path> fits = Files.list(out.resolve("fits"))) {
      assertThat(fits).hasSize(3).allMatch(fit -> Files.exists(fit.resolve("fit.json")));
    }

    assertThat(reused(file("wide.csv", wide("../x", "con")), "--fits")).isEqualTo(2);

    assertThat(rows(out)).containsOnlyKeys("../x", "con");
    assertThat(gone.resolve("fit.json")).doesNotExist();
    assertThat(mine).hasContent("mine");
  }

  @Test
  void aFileThatIsAwayForOneRunLosesNothing() throws IOException {
    Path first = file("first.csv", wide("AA"));
    Path second = file("second.csv", wide("BB", "CC"));
    Path named = file("DD.csv", wide("DD").replace("DD", "return"));
    Object[] command = {"batch", first, second, named, "--out", out, QUICK, "--json --fits"};
    volens(command).succeeded();
    Path away = Files.move(second, scratch.resolve("away"));
    String text = Files.readString(named);
    file("DD.csv", "");
    assertThat(volens(command).status()).isEqualTo(2);
    assertThat(rows(out).get("DD")).containsEntry("status", "set-aside");
    Files.move(away, second);
    file("DD.csv", text);

    assertThat(volens(command).json(scratch).integer("reused")).isEqualTo(4);
  }

  @Test
  void refusalsWriteNothing() throws IOException {
    Path file = file("wide.csv", wide("AA", "BB"));

    batch(scratch.resolve("absent.csv"), "").refused("no such file");
    batch(file, "--id-column ticker").refused("ticker");
    batch(file, "--fix nu=5").refused("nu");
    batch(file, "--sampler kf --model sv-jumps").refused("kf");
    batch(file, "--levels 99").refused("0.01");
    batch(file, "--regressors AA").refused("--regressors");
    assertThat(out).doesNotExist();
    Path theirs = file("out/summary.csv", "theirs");
    batch(file, "").refused("summary.csv", "another folder");
    assertThat(theirs).hasContent("theirs");
  }
}
