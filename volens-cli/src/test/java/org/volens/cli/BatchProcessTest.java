package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.volens.cli.BatchTables.QUICK;
import static org.volens.cli.BatchTables.rows;
import static org.volens.cli.BatchTables.summary;
import static org.volens.cli.Run.volens;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.volens.io.SavedFit;
import org.volens.io.internal.store.JsonObject;

/** A batch in a process of its own, which can be killed or starved. */
@DisabledOnOs(OS.WINDOWS)
class BatchProcessTest {
  @TempDir Path scratch;

  private Process start(String heap, Object... parts) throws IOException {
    ProcessBuilder builder =
        Jvm.of(heap, "--add-modules=jdk.incubator.vector", Main.class.getName());
    builder.command().addAll(Run.arguments(parts));
    return builder
        .redirectErrorStream(true)
        .redirectOutput(scratch.resolve("log").toFile())
        .start();
  }

  @Test
  void aKilledRunResumesToTheBytesOfAnUnbrokenOne() throws Exception {
    String[] names = IntStream.range(0, 24).mapToObj(i -> "S" + i).toArray(String[]::new);
    Path file = Files.writeString(scratch.resolve("wide.csv"), BatchTables.wide(names));
    Path out = scratch.resolve("broken");
    Object[] command = {"batch", file, QUICK, "--fits --json --threads 2 --out", out};
    Process process = start("-Xmx256m", command);
    try {
      while (process.isAlive() && BatchTables.storedRows(out).size() < 5) {
        Thread.sleep(2);
      }
      // Frozen, it holds its lock for as long as the second run takes.
      new ProcessBuilder("sh", "-c", "kill -STOP " + process.pid()).start().waitFor();
      volens(command).refused("Another batch is running");
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(out.resolve("summary.csv")).doesNotExist();

    JsonObject resumed = volens(command).json(scratch);
    Path whole = scratch.resolve("whole");
    volens("batch", file, QUICK, "--fits --out", whole, "--seed", resumed.integer("seed"))
        .succeeded();

    assertThat(resumed.integer("reused")).isBetween(3L, 23L);
    assertThat(summary(out)).isEqualTo(summary(whole));
    for (String name : names) {
      String folder = rows(out).get(name).get("folder");
      assertThat(SavedFit.open(out.resolve(folder)).fit().series().name()).isEqualTo(name);
      assertThat(out.resolve(folder).resolve("draws.csv"))
          .hasSameBinaryContentAs(whole.resolve(folder).resolve("draws.csv"));
    }
  }

  @Test
  void aSeriesTooLargeForMemoryFailsAlone() throws Exception {
    Path small = Files.writeString(scratch.resolve("small.csv"), BatchTables.wide("AA", "ZZ"));
    String returns = volens("simulate --steps 200000 --seed 1").succeeded().out();
    Path huge = Files.writeString(scratch.resolve("huge.csv"), returns);
    Path out = scratch.resolve("out");
    String flags = "--input returns --threads 2 --out";

    Process process = start("-Xmx32m", "batch", small, huge, QUICK, flags, out);

    assertThat(process.waitFor()).as(Files.readString(scratch.resolve("log"))).isEqualTo(1);
    assertThat(rows(out).get("huge")).containsEntry("status", "failed");
    assertThat(rows(out).get("huge").get("message")).contains("Out of memory");
    assertThat(rows(out).get("AA").get("var_01")).startsWith("-");
    assertThat(rows(out).get("ZZ").get("var_01")).startsWith("-");
  }
}
