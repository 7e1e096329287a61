package org.volens.app.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Mentions;
import org.volens.internal.notice.Worded;

class SpellingTest {
  @Test
  void eachFrontEndSpellsWhatAMessageRefersTo() {
    var refusal =
        new InvalidInputException(
            "For --input, '«--end»' or «prix», use «--input prices», «--real-jumps», «--column 'a «b»'» or «'volens fit FILE --out DIR'».");
    assertThat(refusal.getMessage())
        .isEqualTo(Spelling.SHELL.spell(refusal))
        .isEqualTo(
            "For --input, '«--end»' or «prix», use --input prices, --real-jumps, --column 'a «b»' or 'volens fit FILE --out DIR'.");
    assertThat(Spelling.PYTHON.spell(refusal))
        .isEqualTo(
            "For --input, '«--end»' or «prix», use input=\"prices\", real_jumps=True, column=\"a «b»\" or volens.fit(FILE, out=DIR).");
  }

  @Test
  void usersTextInANoticeStays() {
    Notice notice = Catalogue.SEVERAL_SHEETS.notice("a --input b");
    assertThat(notice.text()).contains("a --input b", "; --sheet chooses");
    assertThat(Spelling.R.spell(notice)).contains("a --input b", "; `sheet` chooses");
  }

  @Test
  void aSavedNoticeReadsAsANewOne() {
    Notice notice = Catalogue.NAMED_LIKE_PRICES.notice("--input");
    Notice saved = new Worded(notice.code(), notice.severity(), notice.facts(), notice.text());
    assertThat(saved).isEqualTo(notice);
    assertThat(Spelling.R.spell(saved))
        .isEqualTo(Spelling.R.spell(notice))
        .contains("'--input' is", "input = \"returns\" confirms");
  }

  /** The search of plain texts goes by the option tables, so it finds only what they hold. */
  @Test
  void everyMentionInTheSourceIsInTheOptionTables() throws IOException {
    Path root = Path.of(Files.exists(Path.of("volens-core")) ? "." : "..");
    List<String> mentions = new ArrayList<>();
    for (String module : List.of("core", "io", "app")) {
      try (Stream<Path> files = Files.walk(root.resolve("volens-" + module + "/src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Pattern.compile("«--[^»\"]+»")
              .matcher(Files.readString(file))
              .results()
              .forEach(found -> mentions.add(found.group().replace("%s", "X")));
        }
      }
    }
    assertThat(mentions)
        .hasSizeGreaterThan(100)
        .allSatisfy(each -> assertThat(PlainTexts.mark(Mentions.plain(each))).isEqualTo(each));
    assertThat(PlainTexts.mark("--inputs, --input price")).isEqualTo("--inputs, «--input» price");
  }
}
