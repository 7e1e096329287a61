package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Scripts written for the {@link Release}, and the fits that it saved, still work. */
class ReleaseContractTest {
  @TempDir Path scratch;

  @BeforeEach
  void writeInputs() throws IOException {
    Release.writeInputs(scratch);
  }

  /** In order, as later commands use what earlier ones saved. */
  @TestFactory
  Stream<DynamicTest> everyCommandKeepsItsPromises() throws IOException {
    return Release.contract().stream()
        .map(promise -> dynamicTest(promise.command(), () -> assertKept(promise)));
  }

  private void assertKept(Release.Promise promise) throws IOException {
    List<String> arguments = promise.arguments(scratch);
    Run run = Run.volens(arguments.stream().map(StringBuilder::new).toArray());
    assertThat(promise.facts()).isNotEmpty();
    assertThat(Surface.broken(promise.facts(), Surface.of(arguments, run)))
        .as("broken by 'volens %s', which said: %s", promise.command(), run.err())
        .isEmpty();
  }

  static Set<String> savedFits() {
    return Release.fits().keySet();
  }

  @ParameterizedTest
  @MethodSource("savedFits")
  void aSavedFitOpensForecastsReportsAndUpdates(String name) throws IOException {
    Path fit = unpack(name);
    Map<String, Object> saved = Surface.values(Files.readString(fit.resolve("fit.json")));

    Map<String, Object> reopened = json("update", fit, scratch.resolve("prices.csv"), "--json");
    assertThat(reopened).containsEntry("/update/outcome", "unchanged");
    saved
        .keySet()
        .removeIf(
            field ->
                !field.matches(
                    "/(series|model|sampler|seed|parameters|log_marginal_likelihood|diagnostics|reliable)(/.*)?"));
    assertThat(reopened).containsAllEntriesOf(saved);

    Map<String, Object> forecast = json("forecast", fit, Release.forecastFlags(name));
    Map<String, Object> released = Surface.values(Files.readString(fit.resolve("forecast.json")));
    released.keySet().removeIf(field -> !field.startsWith("/steps/"));
    assertThat(released).hasSizeGreaterThan(10);
    released.forEach(
        (field, value) -> {
          if (value instanceof Double number) {
            assertThat((Double) forecast.get(field))
                .as(field)
                .isCloseTo(number, within(0.02 * Math.abs(number) + 1e-3));
          }
        });

    Run.volens("report", fit).succeeded();
    assertThat(fit.resolve("report.html")).content().contains((String) saved.get("/model"));

    assertThat(json("update", fit, scratch.resolve("newer.csv"), "--json"))
        .containsEntry("/update/new_steps", 2.0)
        .containsEntry("/model", saved.get("/model"))
        .containsEntry("/series/n", (Double) saved.get("/series/n") + 2);
    Run.volens("forecast", fit, Release.forecastFlags(name)).succeeded();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"n": 1, "warnings": ["a"], "se": 2, "new": 3}   | true
          {"count": 1, "warnings": [], "se": null}         | false
          {"n": "1", "warnings": [], "se": null}           | false
          {"n": null, "warnings": [], "se": null}          | false
          {"n": 1, "warnings": [{"code": 1}], "se": null}  | false
          {"n": 1, "warnings": []}                         | false
          """)
  void onlyAdditionsToJsonPass(String later, boolean passes) throws IOException {
    Set<String> promised = new HashSet<>();
    Set<String> facts = new HashSet<>();
    Surface.addFields("output", "{\"n\": 1, \"warnings\": [], \"se\": null}", promised);
    Surface.addFields("output", later, facts);
    assertThat(Surface.broken(promised, facts).isEmpty()).isEqualTo(passes);
  }

  @Test
  void aColumnMayBeAddedOnlyAtTheEnd() throws IOException {
    Set<String> promised = columns("t,return\n1,0.5\n");
    assertThat(Surface.broken(promised, columns("t,return,h\n1,0.5,0\n"))).isEmpty();
    assertThat(Surface.broken(promised, columns("t,h,return\n1,0,0.5\n")))
        .containsExactly("output column 2 return number");
  }

  private static Set<String> columns(String csv) throws IOException {
    Set<String> facts = new HashSet<>();
    Surface.addColumns("output", csv, facts);
    return facts;
  }

  private static Map<String, Object> json(Object... parts) throws IOException {
    return Surface.values(Run.volens(parts).succeeded().out());
  }

  private Path unpack(String name) throws IOException {
    Path folder = Files.createDirectory(scratch.resolve(name));
    try (FileSystem zip = FileSystems.newFileSystem(Release.RECORDS.resolve("fits.zip"));
        Stream<Path> files = Files.list(zip.getPath(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName().toString()));
      }
    }
    return folder;
  }
}
