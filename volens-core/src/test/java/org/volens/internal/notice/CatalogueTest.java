package org.volens.internal.notice;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.volens.internal.notice.Catalogue.Topic;

class CatalogueTest {
  private static final Map<String, Topic> HEADINGS =
      Map.of(
          "## The file", Topic.FILE,
          "## The data", Topic.DATA,
          "## The sampling", Topic.SAMPLING,
          "## Forecasts and backtests", Topic.FORECAST,
          "## From elsewhere", Topic.UNKNOWN);

  @Test
  void theManualListsEveryCodeWithItsTopicSeverityAndFacts() throws IOException {
    List<String> documented = new ArrayList<>();
    Topic topic = null;
    for (String line : Files.readAllLines(Path.of("../docs/warnings.md"))) {
      topic = line.startsWith("## ") ? HEADINGS.get(line) : topic;
      if (topic != null && line.startsWith("| `")) {
        String[] cells = line.replace("`", "").split(" *\\| *", -1);
        assertThat(cells[3]).as("the meaning of %s", cells[1]).isNotEmpty();
        assertThat(cells[4]).as("the cure of %s", cells[1]).isNotEmpty();
        documented.add(String.join("; ", topic.name(), cells[1], cells[2], cells[5]));
      }
    }
    assertThat(documented)
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(Catalogue.values()).map(CatalogueTest::row).toList());
  }

  private static String row(Catalogue entry) {
    return String.join(
        "; ",
        entry.topic().name(),
        entry.code(),
        entry.severity().name().toLowerCase(Locale.ROOT),
        String.join(", ", entry.factNames()));
  }

  @Test
  void wordsFollowTheFacts() {
    assertThat(Catalogue.ZERO_RETURNS.notice(500, 1, 0, 0).text())
        .startsWith("1 of 500 returns is")
        .doesNotContain("no trade", "halt");
    assertThat(Catalogue.ZERO_RETURNS.notice(500, 2, 30, 1).text())
        .contains("32 of 500 returns are", "digit, and 30 taken", "halt: 1 return.");
    assertThat(Catalogue.LOW_ESS.notice(211.6, true, 3000).text()).contains("212", "cap of 3000");
    assertThat(Catalogue.HIGH_RHAT.notice(1.2, 1.01, false, 10, false).text()).contains("--ess");
    assertThat(Catalogue.COLLAPSED_WEIGHTS.notice(400, 1.0, Double.NaN).text())
        .doesNotContain("Pareto");
  }
}
