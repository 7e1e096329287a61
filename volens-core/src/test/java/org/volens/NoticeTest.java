package org.volens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.volens.Notice.Severity.DOUBT;
import static org.volens.Notice.Severity.NOTE;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.volens.internal.notice.Worded;
import org.volens.internal.result.RunDiagnostics;
import org.volens.internal.result.Sample;
import org.volens.internal.result.VolatilityFit;

class NoticeTest {
  private static final Series RESUMED = halted();
  private static final Fit HALTED = Volens.fit(RESUMED.slice(0, 400), Fixtures.AS_IS);
  private static final Fit ROUGH = Volens.fit(RESUMED.slice(0, 400), Fixtures.AS_IS.withDraws(10));

  private static Series halted() {
    double[] y = Fixtures.returns(Model.SV, 402, 8);
    Arrays.fill(y, 388, 400, 0);
    return Series.ofReturns(y);
  }

  private static Fit with(Fit fit, UnaryOperator<Notice> change) {
    Sample sample =
        new Sample(
            fit.options(),
            fit.parameters(),
            fit.draws(),
            fit.states(),
            null,
            RunDiagnostics.of(fit),
            fit.notices().stream().map(change).toList(),
            fit.warmupTime(),
            fit.samplingTime(),
            null);
    return new VolatilityFit(fit.series(), fit.subtractedMean(), sample);
  }

  private static Notice reworded(Notice notice) {
    return new Worded(notice.code(), notice.severity(), Map.of(), "Other words.");
  }

  private static Fit updated(Fit fit) {
    Update update = Volens.update(fit, RESUMED, Monitor.NONE);
    assertThat(update.outcome()).isEqualTo(Update.Outcome.REWEIGHTED);
    return update.fit();
  }

  @Test
  void eachWarningHasACodeASeverityAndFacts() {
    assertThat(HALTED.notices())
        .extracting(Notice::code, Notice::severity)
        .containsExactly(tuple("unchanged-at-end", DOUBT), tuple("zero-returns", NOTE));
    assertThat(HALTED.notices().get(0).facts()).isEqualTo(Map.of("steps", 12));
    assertThat(HALTED.notices()).extracting(Notice::text).isEqualTo(HALTED.warnings());
    assertThat(HALTED.reliable()).isFalse();
    assertThat(Volens.forecast(HALTED, ForecastOptions.defaults()).notices())
        .extracting(Notice::code)
        .startsWith("doubtful-fit");
  }

  @Test
  void rewordingChangesNothingAboutAnUpdate() {
    Fit resumed = updated(with(HALTED, NoticeTest::reworded));
    assertThat(resumed.reliable()).isTrue();
    assertThat(resumed.notices()).isEqualTo(updated(HALTED).notices());

    Fit stillRough = updated(with(ROUGH, NoticeTest::reworded));
    assertThat(stillRough.reliable()).isFalse();
    assertThat(stillRough.notices().stream().map(Notice::code))
        .containsExactlyElementsOf(updated(ROUGH).notices().stream().map(Notice::code).toList())
        .contains("low-ess")
        .doesNotContain("unchanged-at-end");
  }

  @Test
  void aDoubtWithAnUnknownCodeOutlastsAnUpdateWhateverItsWords() {
    Fit foreign =
        with(
            HALTED,
            own -> new Worded("from-a-later-release", own.severity(), Map.of(), own.text()));
    assertThat(updated(foreign).reliable()).isFalse();
  }

  @Test
  void plainTextsTakeTheirSeverityFromTheirResult() {
    Estimate any = new Estimate(0, 0);
    assertThat(new Forecast(List.of(), List.of("Mine.")).notices())
        .extracting(Notice::code, Notice::severity, Notice::text)
        .containsExactly(tuple("other", NOTE, "Mine."));
    assertThat(new Comparison.Entry("sv", any, 1, false, List.of("Mine.")).notices())
        .extracting(Notice::severity)
        .containsExactly(DOUBT);
    assertThat(new Comparison.Entry("sv", any, 1, false, HALTED.warnings()).notices())
        .isEqualTo(HALTED.notices());
  }

  @Test
  void warningsStillActAsAnImmutableListOfTexts() throws Exception {
    List<String> warnings = HALTED.warnings();
    List<String> plain = List.copyOf(warnings);
    assertThat(new Forecast(List.of(), warnings))
        .isEqualTo(new Forecast(List.of(), plain))
        .hasSameHashCodeAs(new Forecast(List.of(), plain));
    assertThatThrownBy(() -> warnings.add("")).isInstanceOf(UnsupportedOperationException.class);

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(warnings);
    }
    assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
        .isEqualTo(plain);
  }
}
