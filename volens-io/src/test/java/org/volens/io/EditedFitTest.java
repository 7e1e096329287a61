package org.volens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditedFitTest {
  private static final Path RELEASED = Path.of("src/test/resources/format-2");

  @TempDir Path folder;

  private void edit(String pattern, String replacement) throws IOException {
    Path manifest = folder.resolve("fit.json");
    String text = Files.readString(manifest);
    assertThat(text).containsPattern(pattern);
    Files.writeString(manifest, text.replaceAll(pattern, replacement));
  }

  @ParameterizedTest
  @CsvSource({
    "'\"A\"', '\"Z\"', assets",
    "-0.3224, -0.4224, subtracted_means",
    "'(\"return_scale\": )1', $12, panel"
  })
  void anEditOfAFactorFitIsNamed(String pattern, String replacement, String field)
      throws IOException {
    SavedFactorFit.open(RELEASED.resolve("factors")).save(folder);
    edit(pattern, replacement);
    assertThatThrownBy(() -> SavedFactorFit.open(folder))
        .hasMessageContaining("'" + field + "' of fit.json has changed");
  }

  @ParameterizedTest
  @CsvSource({
    "'(\"subtracted_mean\": -?0\\.)', $19",
    "'\"reliable\": (true|false)', '\"reliable\": null'",
    "'(\"seed\": \\d)', $11"
  })
  void soIsOneOfAPool(String pattern, String replacement) throws IOException {
    SavedFit.open(RELEASED.resolve("pool")).save(folder);
    edit(pattern, replacement);
    assertThatThrownBy(() -> SavedFit.open(folder)).hasMessageContaining("fit.json has changed");
  }

  @Test
  void anotherLayoutANoteAndAnotherSourceAreNoDamage() throws IOException {
    SavedFactorFit.open(RELEASED.resolve("factors")).save(folder);
    edit("\\.0(,?\n)", "$1");
    edit("\n *", "");
    edit("\"source\": \"", "\"source\": \"moved/");
    edit("^\\{", "{\"note\": \"mine\",");
    assertThat(SavedFactorFit.open(folder).origin().source()).startsWith("moved/");
  }

  @Test
  void anEarlierReleasesAssetsAreHeldToItsTables() throws IOException {
    try (Stream<Path> files = Files.list(RELEASED.resolve("factors"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    edit("\"A\",(\\s*)\"B, Inc.\"", "\"B, Inc.\",$1\"A\"");
    assertThatThrownBy(() -> SavedFactorFit.open(folder)).hasMessageContaining("'assets'");
  }
}
