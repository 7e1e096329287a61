package org.volens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.Notice;
import org.volens.Prior;
import org.volens.Series;
import org.volens.factor.FactorFit;

/** On a fit of simulated prices, as format 2 saved it. It must open for good: never edit it. */
class SavedFactorFitTest {
  private static final Path FIXTURE = Path.of("src/test/resources/format-2/factors");

  @TempDir Path folder;
  private List<Path> files;

  @BeforeEach
  void copyFixture() throws IOException {
    try (Stream<Path> listed = Files.list(FIXTURE)) {
      files = listed.map(Path::getFileName).toList();
    }
    for (Path file : files) {
      Files.copy(FIXTURE.resolve(file), folder.resolve(file));
    }
  }

  private void edit(String name, UnaryOperator<String> change) throws IOException {
    Files.writeString(folder.resolve(name), change.apply(Files.readString(FIXTURE.resolve(name))));
  }

  @Test
  void itOpensWhole() {
    SavedFactorFit saved = SavedFactorFit.open(folder);
    FactorFit fit = saved.fit();
    assertThat(fit.assets()).containsExactly("A", "B, Inc.", "factor1");
    assertThat(fit.leaders()).containsExactly("A");
    assertThat(fit.choice()).contains("A leads, as it loads most firmly.");
    assertThat(fit.setAside()).containsOnlyKeys("twice");
    assertThat(fit.options().factors()).hasValue(1);
    assertThat(fit.options().fit().priorOverrides())
        .isEqualTo(Map.of("loading", Prior.normal(0, 2)));
    assertThat(saved.origin().readOptions().idColumn()).contains("name");
    assertThat(fit.panel().timeline().orElseThrow().label(39)).isEqualTo("2021-04-26");
    assertThat(fit.panel().inputKind()).isEqualTo(Series.Input.PRICES);
    assertThat(fit.panel().periodsPerYear()).isEqualTo(260);
    assertThat(fit.panel().spans()[1][20]).isEqualTo(2);
    assertThat(fit.subtractedMeans()).startsWith(-0.3224048542900326);
    assertThat(fit.draws().values("loading['factor1',1]")).hasSize(20).startsWith(-1.0737484);
    assertThat(fit.loadings()[2][0]).isCloseTo(-1.09, within(0.005));
    assertThat(fit.covariance(39)[0][2]).isCloseTo(-1.466717422329084, within(1e-6));
    assertThat(fit.meanCorrelation().q95(39)).isCloseTo(-0.038931642690917305, within(1e-6));
    assertThat(fit.commonShare("B, Inc.").q50(39)).isCloseTo(0.5576900581593416, within(1e-6));
    assertThat(saved.reliable()).isFalse();
    assertThat(fit.notices())
        .extracting(Notice::code)
        .containsExactly(
            "low-ess", "high-rhat", "assets-set-aside", "panel-spans", "assets-start-late");
  }

  @Test
  void savingAgainLosesNothingAndSparesOtherFiles() throws IOException {
    SavedFactorFit saved = SavedFactorFit.open(folder);
    Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
    assertThatThrownBy(() -> saved.save(folder)).hasMessageContaining("earlier factor fit");
    saved.replace(folder);
    SavedFactorFit again = SavedFactorFit.open(folder);
    assertThat(notes).hasContent("mine");
    assertThat(folder.resolve("report.html")).isNotEmptyFile();
    for (String name : List.of("draws.csv", "panel.csv", "spans.csv")) {
      assertThat(folder.resolve(name)).hasSameBinaryContentAs(FIXTURE.resolve(name));
    }
    assertThat(again.fit().correlation(7)).isEqualTo(saved.fit().correlation(7));
    assertThat(again.fit().notices()).isEqualTo(saved.fit().notices());
    assertThat(again.fit().parameters()).isEqualTo(saved.fit().parameters());
    assertThat(again.origin()).usingRecursiveComparison().isEqualTo(saved.origin());
  }

  @Test
  void windowsLineEndsAreNoDamage() throws IOException {
    for (Path file : files) {
      edit(file.toString(), text -> text.replace("\n", "\r\n"));
    }
    assertThat(SavedFactorFit.open(folder).fit().covariance(39)[0][2])
        .isCloseTo(-1.467, within(1e-3));
  }

  @Test
  void damageAndTheOtherKindOfFitAreRefused() throws IOException {
    assertThatThrownBy(() -> SavedFit.open(folder)).hasMessageContaining("holds a factor fit");
    assertThatThrownBy(() -> SavedFactorFit.open(FIXTURE.resolveSibling("weekday")))
        .hasMessageContaining("not a factor fit");
    for (Map.Entry<String, String> change :
        Map.of(
                "\"n\": 40", "\"n\": 41",
                "\"chains\": 2", "\"chains\": 3",
                "\"leaders\": [", "\"leaders\": [\"factor1\",",
                "\"subtracted_means\": [", "\"subtracted_means\": [1,")
            .entrySet()) {
      edit("fit.json", text -> text.replace(change.getKey(), change.getValue()));
      assertThatThrownBy(() -> SavedFactorFit.open(folder)).hasMessageContaining("is damaged");
    }
    edit("fit.json", text -> text.replace("\"format_version\": 2", "\"format_version\": 99"));
    assertThatThrownBy(() -> SavedFactorFit.open(folder)).hasMessageContaining("Upgrade");
    edit("fit.json", text -> text);
    edit("paths.txt", text -> text.substring(100));
    assertThatThrownBy(() -> SavedFactorFit.open(folder))
        .hasMessageContaining("paths.txt has changed");
  }
}
