package org.volens.io.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.volens.Notice.Severity.DOUBT;
import static org.volens.Notice.Severity.NOTE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.volens.Fit;
import org.volens.Monitor;
import org.volens.Notice;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.Update;
import org.volens.Volens;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Notices;
import org.volens.internal.notice.Warnings;
import org.volens.io.SavedFit;

class Version1WarningsTest {
  private static final String ZEROS =
      "1 of 500 returns is exactly zero (an unchanged price): 1 taken as a move smaller than the last digit.";
  private static final String HALT =
      "The price has not moved in the last 12 steps, as under a peg or a halt, so the current volatility and risk are guesses from older moves. End the series at its last trade.";

  @ParameterizedTest
  @CsvFileSource(resources = "/format-1-warnings.tsv", delimiter = '\t')
  void everyReleasedTextGetsItsCode(
      String maker, String code, Notice.Severity severity, String text) {
    Warnings migrated =
        maker.equals("reader")
            ? Version1Warnings.ofReader(List.of(text))
            : Version1Warnings.ofFit(List.of(text), severity == NOTE);
    assertThat(migrated.notices())
        .extracting(Notice::code, Notice::severity, Notice::text)
        .containsExactly(tuple(code, severity, text));
    assertThat(Catalogue.find(code)).isPresent();
  }

  @Test
  void anUnknownTextIsALastingDoubtOnlyIfNothingElseExplainsTheVerdict() {
    List<Notice> alone = Version1Warnings.ofFit(List.of("Odd.", ZEROS), false).notices();
    assertThat(alone)
        .extracting(Notice::code, Notice::severity)
        .containsExactly(tuple("other", DOUBT), tuple("zero-returns", NOTE));
    assertThat(Notices.afterUpdate(alone, List.of())).containsExactly(alone.get(0));

    assertThat(Version1Warnings.ofFit(List.of("Odd.", HALT), false).notices())
        .extracting(Notice::severity)
        .containsExactly(NOTE, DOUBT);
    assertThat(Version1Warnings.ofFit(List.of("Odd."), true).notices())
        .extracting(Notice::severity, Notice::text)
        .containsExactly(tuple(NOTE, "Odd."));
    assertThat(Version1Warnings.ofFit(List.of(ZEROS), false).notices())
        .extracting(Notice::code)
        .containsExactly("zero-returns", "unexplained");
  }

  @Test
  void aUsersTextInsideAWarningCannotPassForAnother() {
    String footer = "From line 9 on ('" + HALT + "'), the file was taken as a footer and left out.";
    assertThat(Version1Warnings.ofReader(List.of(footer, HALT)).notices())
        .extracting(Notice::code, Notice::severity)
        .containsExactly(tuple("footer", NOTE), tuple("other", NOTE));
  }

  @Test
  void aReleasedFitOfAHaltedSeriesIsReliableOnceTradingResumes(@TempDir Path copy)
      throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/format-1/halted"))) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
    SavedFit saved = SavedFit.open(copy);
    Fit halted = saved.fit();
    assertThat(saved.origin().notices())
        .extracting(Notice::code)
        .containsExactly("named-like-prices");
    assertThat(halted.notices())
        .extracting(Notice::code)
        .containsExactly("unchanged-at-end", "zero-returns");
    assertThat(halted.warnings()).startsWith(HALT);
    assertThat(halted.reliable()).isFalse();

    Update resumed = Volens.update(halted, withOneMore(halted.series(), 0.4), Monitor.NONE);
    assertThat(resumed.outcome()).isEqualTo(Update.Outcome.REWEIGHTED);
    assertThat(resumed.fit().reliable()).isTrue();
    assertThat(resumed.fit().notices())
        .singleElement()
        .satisfies(zeros -> assertThat(zeros.facts()).containsEntry("steps", 121));
  }

  private static Series withOneMore(Series series, double value) {
    int size = series.size();
    double[] returns = Arrays.copyOf(series.returns(), size + 1);
    returns[size] = value;
    Timeline old = series.timeline().orElseThrow();
    long next = old.epochMillis(size - 1) + 3 * 86_400_000L;
    long[] times =
        LongStream.rangeClosed(0, size)
            .map(t -> t < size ? old.epochMillis((int) t) : next)
            .toArray();
    return Series.ofReturns(returns).withTimeline(Timeline.of(times, old.precision()));
  }
}
