package org.volens.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.volens.InvalidInputException;
import org.volens.factor.FactorFit;

/** On a fit of simulated returns, as format 3 saved it. It must open for good: never edit it. */
class SavedDynamicFitTest {
  private static final Path FIXTURE = Path.of("src/test/resources/format-3/dynamic");

  @TempDir Path folder;

  @Test
  void itOpensWhole() {
    FactorFit fit = SavedFactorFit.open(FIXTURE).fit();
    assertThat(fit.assets()).containsExactly("A", "B", "C");
    assertThat(fit.factors()).isEqualTo(1);
    assertThat(fit.parameter("own_nu").q95()).isCloseTo(12.872935499259007, within(1e-9));
    assertThat(fit.covariance(49)[0][2]).isCloseTo(0.4170209431809063, within(1e-9));
    assertThat(fit.diagnostics().get("size_ratio")).isCloseTo(0.986980303650101, within(1e-9));
    assertThat(fit.reliable()).isTrue();
  }

  @Test
  void savingAgainKeepsEveryBitAndReplacesAnExactFit() throws IOException {
    SavedFactorFit.open(Path.of("src/test/resources/format-2/factors")).save(folder);
    assertThat(folder.resolve("fit.json")).content().contains("\"format_version\": 2");
    SavedFactorFit.open(FIXTURE).replace(folder);
    assertThat(folder.resolve("fit.json")).content().contains("\"format_version\": 3");
    for (String name : List.of("filter.txt", "panel.csv", "spans.csv")) {
      assertThat(folder.resolve(name)).hasSameBinaryContentAs(FIXTURE.resolve(name));
    }
    assertThat(folder.resolve("draws.csv")).doesNotExist();
  }

  @Test
  void damageIsRefusedWithItsCause() throws IOException {
    SavedFactorFit.open(FIXTURE).save(folder);
    refused("filter.txt", text -> text.substring(100), "filter.txt has changed");
    refused("fit.json", text -> text.replace("steps\": 50", "steps\": 49"), "has changed");
    refused("fit.json", text -> text.replaceFirst("\"filter.txt\".*", ""), "no checksum");
    Files.delete(folder.resolve("filter.txt"));
    refused("fit.json", text -> text, "filter.txt is missing");
  }

  private void refused(String name, UnaryOperator<String> change, String cause) throws IOException {
    String whole = Files.readString(folder.resolve(name));
    Files.writeString(folder.resolve(name), change.apply(whole));
    assertThatThrownBy(() -> SavedFactorFit.open(folder))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("is damaged", cause);
    Files.writeString(folder.resolve(name), whole);
  }
}
