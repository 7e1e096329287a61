package org.volens.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.volens.Model;
import org.volens.Series;
import org.volens.Volens;
import org.volens.io.SavedFit;

/** A second command on a folder starts while an update has opened its fit but not yet saved. */
class WritersTest {
  private static final Series SERIES =
      Series.ofReturns(
          Volens.simulate(Model.SV, Map.of("mu", 0.0, "phi", 0.9, "sigma", 0.5), 104, 1)
              .observations());

  @TempDir Path folder;

  private Request fit(int steps) {
    return Request.of("fit")
        .from(Source.of(SERIES.slice(0, steps)))
        .with("draws", 20)
        .with("seed", 1)
        .with("fix", Map.of("phi", 0.9))
        .with("out", folder)
        .with("force", true);
  }

  private Request update(int steps) {
    return Request.of("update").from(Source.of(folder)).from(Source.of(SERIES.slice(0, steps)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"update", "fit", "report"})
  void theSecondWaitsAndNothingIsLost(String command) throws Exception {
    fit(100).run(Listener.SILENT);
    Request request =
        switch (command) {
          case "update" -> update(104);
          case "fit" -> fit(104);
          default -> Request.of("report").from(Source.of(folder));
        };
    CompletableFuture<String> firstWord = new CompletableFuture<>();
    Listener hearing =
        new Listener() {
          @Override
          public void note(String line) {
            firstWord.complete(line);
          }
        };
    FutureTask<Result> second =
        new FutureTask<>(() -> request.run(hearing)) {
          @Override
          protected void done() {
            firstWord.complete("");
          }
        };

    update(102)
        .run(
            new Listener() {
              @Override
              public void note(String line) {
                if (!firstWord.isDone()) {
                  new Thread(second).start();
                  firstWord.join();
                }
              }
            });
    second.get();

    assertThat(firstWord.get()).startsWith("Waiting for another command");
    assertThat(SavedFit.open(folder).fit().series().size())
        .isEqualTo(command.equals("report") ? 102 : 104);
    assertThat(folder.toFile().list()).hasSize(5);
  }
}
