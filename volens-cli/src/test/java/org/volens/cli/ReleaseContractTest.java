package org.volens.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Scripts written for each {@link Release}, and the fits that it saved, still work. */
class ReleaseContractTest {
  /** The fields of a saved fit that reopening it must give back to the last digit. */
  private static final Pattern KEPT =
      Pattern.compile(
          "/((series|model|season|measure|choice|sampler|seed|parameters|log_marginal_likelihood"
              + "|diagnostics|reliable|assets|factors|leaders|set_aside|panel|periods_per_year)"
              + "|pool/\\d+/(label|weight|model|season|measure|parameters|reliable))(/.*)?");

  @TempDir Path scratch;

  /** In order, as later commands use what earlier ones saved. */
  @TestFactory
  List<DynamicTest> everyCommandKeepsItsPromises() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Release release : Release.ALL) {
      Path folder = Files.createDirectory(scratch.resolve(release.commit()));
      release.writeInputs(folder);
      for (Release.Promise promise : release.contract()) {
        tests.add(
            dynamicTest(
                release.commit() + ": " + promise.command(), () -> assertKept(promise, folder)));
      }
    }
    return tests;
  }

  @Test
  void everyNamedReleaseIsRecorded() throws IOException {
    assertThat(
            Files.readAllLines(Path.of("../.ci/release")).stream()
                .map(line -> line.substring(0, 7)))
        .containsExactlyElementsOf(Release.ALL.stream().map(Release::commit).toList());
  }

  private static void assertKept(Release.Promise promise, Path folder) throws IOException {
    List<String> arguments = promise.arguments(folder);
    Run run = Run.volens(arguments.stream().map(StringBuilder::new).toArray());
    assertThat(promise.facts()).isNotEmpty();
    assertThat(Surface.broken(promise.facts(), Surface.of(arguments, run)))
        .as("broken by 'volens %s', which said: %s", promise.command(), run.err())
        .isEmpty();
  }

  static Stream<Arguments> savedFits() {
    return Release.ALL.stream()
        .flatMap(
            release ->
                release.fits().stream()
                    .map(fit -> Arguments.of(Named.of(release.commit(), release), fit)));
  }

  @ParameterizedTest
  @MethodSource("savedFits")
  void aSavedFitOpensForecastsReportsAndUpdates(Release release, Release.Saved made)
      throws IOException {
    release.writeInputs(scratch);
    Path fit = unpack(release, made.name());
    Map<String, Object> saved = Surface.values(Files.readString(fit.resolve("fit.json")));

    Map<String, Object> reopened = json("update", fit, scratch.resolve(made.file()), "--json");
    assertThat(reopened).containsEntry("/update/outcome", "unchanged");
    saved.keySet().removeIf(field -> !KEPT.matcher(field).matches());
    assertThat(reopened).containsAllEntriesOf(saved);

    Map<String, Object> forecast = json("forecast", fit, made.forecastFlags());
    Map<String, Object> released = Surface.values(Files.readString(fit.resolve("forecast.json")));
    released.keySet().removeIf(field -> !field.matches("/(steps|covariance)/.*"));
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
    boolean panel = saved.containsKey("/panel");
    assertThat(fit.resolve("report.html"))
        .content()
        .contains(panel ? "loading[d,1]" : (String) saved.get("/model"));

    String shape = panel ? "/factors" : "/model";
    String length = panel ? "/panel/n" : "/series/n";
    assertThat(json("update", fit, scratch.resolve(made.newerFile()), "--json"))
        .containsEntry("/update/new_steps", 2.0)
        .containsEntry(shape, saved.get(shape))
        .containsEntry(length, (Double) saved.get(length) + 2);
    Run.volens("forecast", fit, made.forecastFlags()).succeeded();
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

  private Path unpack(Release release, String name) throws IOException {
    Path folder = Files.createDirectory(scratch.resolve(name));
    try (FileSystem zip = FileSystems.newFileSystem(release.file("fits.zip"));
        Stream<Path> files = Files.list(zip.getPath(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName().toString()));
      }
    }
    return folder;
  }
}
