package org.volens.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.volens.io.internal.read.Samples.DETECT;
import static org.volens.io.internal.read.Samples.read;
import static org.volens.io.internal.read.Samples.rows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.volens.Notice;
import org.volens.io.Origin;
import org.volens.io.Reading;

class ReaderNoticesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          later-tables ¦ line ¦ 4 ¦ d,close~2021-03-12,5.5~2021-03-15,5.6~2021-03-16,5.7~~d,other~2021-03-12,5.5~2021-03-15,5.6
          footer ¦ text ¦ Total 16.8 ¦ d,close~2021-03-12,5.5~2021-03-15,5.6~2021-03-16,5.7~Total,16.8
          short-last-line ¦ line ¦ 4 ¦ d,close,a,b~2021-02-01,55.5,1,1~2021-02-02,55.6,1,1~2021-02-03,55
          number-as-name ¦ cell ¦ 0 ¦ 0~0.5~0.0~-0.25
          unread-dates ¦ cell ¦ 12 led 2021 ¦ When;Close~12 led 2021;5,5~15 led 2021;5,6~16 led 2021;5,7
          id-changes ¦ to ¦ NEW ¦ d,ticker,close~2021-03-12,OLD,5.5~2021-03-15,OLD,5.6~2021-03-16,NEW,5.7
          suspension ¦ gaps ¦ 1 ¦ close~5~6~NA~NA~NA~NA~NA~NA~NA~NA~NA~NA~NA~7~8
          """)
  void aWarningHasItsCodeAndFacts(String code, String fact, String value, String text) {
    Reading reading = read(text);
    assertThat(reading.notices()).extracting(Notice::code).containsExactly(code);
    Notice notice = reading.notices().get(0);
    assertThat(notice.severity()).isEqualTo(Notice.Severity.NOTE);
    assertThat(notice.facts().get(fact)).hasToString(value);
    assertThat(reading.warnings()).containsExactly(notice.text());
  }

  @Test
  void manySplitsAreCountedAndTheFirstOnesNamed() {
    Notice notice =
        read(rows("close", 120, i -> "" + (i / 20 % 2 == 1 ? 100.5 : 10.05))).notices().get(0);
    assertThat(notice.code()).isEqualTo("likely-split");
    assertThat(notice.facts()).containsEntry("jumps", 5).containsEntry("at_3", "line 62");
    assertThat((double) notice.facts().get("return_2")).isCloseTo(-230.26, within(0.01));
  }

  @Test
  void anOriginKeepsTheCodesAndCallsPlainTextsOther() {
    Reading reading = read("0~0.5~0.0~-0.25");
    assertThat(new Origin("", DETECT, "", reading.warnings(), "").notices())
        .isEqualTo(reading.notices());
    assertThat(new Origin("", DETECT, "", List.of("Mine."), "").notices())
        .extracting(Notice::code)
        .containsExactly("other");
  }
}
