package org.volens.app.internal.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.volens.Notice;
import org.volens.internal.notice.Mentions;
import org.volens.internal.notice.Worded;

/** How each front end spells the options and commands that messages refer to. */
enum Spelling {
  SHELL("", "", ""),
  PYTHON("=", "True", "volens."),
  R(" = ", "TRUE", "volens_");

  /** A number, or a placeholder such as DIR. */
  private static final Pattern BARE = Pattern.compile("-?\\d+(\\.\\d+)?|[A-Z]+");

  /** The fields of a result that are sentences, and not the user's names. */
  private static final Set<String> SENTENCES =
      Set.of("warnings", "text", "verdict", "choice", "description", "reason");

  private final String equals;
  private final String yes;
  private final String function;

  Spelling(String equals, String yes, String function) {
    this.equals = equals;
    this.yes = yes;
    this.function = function;
  }

  static Spelling of(@Nullable Object language) {
    return "python".equals(language) ? PYTHON : "r".equals(language) ? R : SHELL;
  }

  static String keyword(String option) {
    return option.replace('-', '_');
  }

  /** A text that has its {@link Mentions} marked. */
  String spell(String marked) {
    return Mentions.spell(marked, this::mention);
  }

  String spell(Notice notice) {
    return notice instanceof Worded worded && worded.marked() != null
        ? spell(worded.marked())
        : apply(notice.text());
  }

  String spell(Throwable failure) {
    return spell(Mentions.marked(failure));
  }

  /** A text that has no marks, such as a saved warning or the help. */
  String apply(String plain) {
    return this == SHELL ? plain : spell(PlainTexts.mark(plain));
  }

  /** The same JSON value, with its sentences put in other words. */
  static @Nullable Object inSentences(
      @Nullable Object json, boolean sentence, UnaryOperator<String> words) {
    if (json instanceof Map<?, ?> fields) {
      Map<Object, @Nullable Object> reworded = new LinkedHashMap<>();
      fields.forEach(
          (name, value) -> reworded.put(name, inSentences(value, SENTENCES.contains(name), words)));
      return reworded;
    }
    if (json instanceof List<?> elements) {
      return elements.stream().map(each -> inSentences(each, sentence, words)).toList();
    }
    return sentence && json instanceof String text ? words.apply(text) : json;
  }

  private String mention(String shell) {
    if (this == SHELL) {
      return shell;
    }
    if (shell.startsWith("--")) {
      return argument(shell);
    }
    String[] command = shell.substring("'volens ".length(), shell.length() - 1).split(" ", 2);
    List<String> arguments = new ArrayList<>();
    for (String each : command.length == 1 ? new String[0] : command[1].split(" (?=--)", -1)) {
      arguments.add(each.startsWith("--") ? argument(each) : each);
    }
    String called = this == R && command[0].equals("forecast") ? "predict" : function + command[0];
    return called + "(" + String.join(", ", arguments) + ")";
  }

  private String argument(String shell) {
    String[] words = shell.substring(2).split(" ", 2);
    String keyword = keyword(words[0]);
    if (words.length == 1) {
      return PlainTexts.isSwitch(words[0]) ? keyword + equals + yes : "`" + keyword + "`";
    }
    String value = words[1].replaceFirst("(?s)^'(.*)'$", "$1");
    return keyword + equals + (BARE.matcher(value).matches() ? value : '"' + value + '"');
  }
}
