package org.volens.app.internal.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.volens.app.App;
import org.volens.app.Operation;
import org.volens.app.Option;

/** Puts messages, which name flags and commands, into a language's own terms. */
enum Spelling {
  SHELL("", "", ""),
  PYTHON("=", "True", "volens."),
  R(" = ", "TRUE", "volens_");

  private static final Pattern MARKED =
      Pattern.compile("\0([a-z-]+)\0(?: ('[^']*'|[^\0\\s']*[^\0\\s.,;:)']))?");
  private static final Pattern COMMAND = Pattern.compile("'volens ([a-z]+)((?: [^' ]+)*)'");
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
  private static final Pattern PLACEHOLDER = Pattern.compile("[A-Z]+");

  /** Values that messages suggest, beside those in an option's label. */
  private static final Pattern VALUE =
      Pattern.compile("\\d.*|.+[=:].+|sv(-.+)?|auto|none|all|ens\\d|kf|lattice|pmmh|pgas");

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

  String apply(String message) {
    if (this == SHELL) {
      return message;
    }
    String text = COMMAND.matcher(message).replaceAll(m -> Matcher.quoteReplacement(call(m)));
    if (!text.contains("--")) {
      return text;
    }
    return MARKED
        .matcher(App.reword(text, name -> "\0" + name + "\0"))
        .replaceAll(m -> Matcher.quoteReplacement(argument(m.group(1), m.group(2))));
  }

  /** The same JSON value, with its sentences reworded. */
  @Nullable Object apply(@Nullable Object json, boolean sentence) {
    if (json instanceof Map<?, ?> fields) {
      Map<Object, @Nullable Object> reworded = new LinkedHashMap<>();
      fields.forEach((name, value) -> reworded.put(name, apply(value, SENTENCES.contains(name))));
      return reworded;
    }
    if (json instanceof List<?> elements) {
      return elements.stream().map(each -> apply(each, sentence)).toList();
    }
    return sentence && json instanceof String text ? apply(text) : json;
  }

  private String call(MatchResult command) {
    String name = command.group(1);
    String called = this == R && name.equals("forecast") ? "predict" : function + name;
    return called + "(" + command.group(2).strip().replace(" --", ", --") + ")";
  }

  private String argument(String name, @Nullable String next) {
    Option option = Known.OPTIONS.get(name);
    String keyword = keyword(name);
    String rest = next == null ? "" : " " + next;
    if (option != null && option.type() == Option.Type.SWITCH) {
      return keyword + equals + yes + rest;
    }
    if (option == null || next == null || !isValue(option, next)) {
      return "`" + keyword + "`" + rest;
    }
    String value = next.startsWith("'") ? next.substring(1, next.length() - 1) : next;
    boolean bare = NUMBER.matcher(value).matches() || PLACEHOLDER.matcher(value).matches();
    return keyword + equals + (bare ? value : '"' + value + '"');
  }

  private static boolean isValue(Option option, String word) {
    return word.startsWith("'")
        || VALUE.matcher(word).matches()
        || PLACEHOLDER.matcher(word).matches()
        || List.of(option.label().split("\\|", -1)).contains(word);
  }

  /** Built on first use, as most fits have nothing to reword. */
  private static final class Known {
    static final Map<String, Option> OPTIONS = new LinkedHashMap<>();

    static {
      for (Operation operation : App.operations()) {
        operation.options().forEach(option -> OPTIONS.putIfAbsent(option.name(), option));
      }
    }

    private Known() {}
  }
}
