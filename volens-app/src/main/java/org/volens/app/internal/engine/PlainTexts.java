package org.volens.app.internal.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.volens.app.App;
import org.volens.app.Option;
import org.volens.internal.notice.Mentions;

/**
 * Finds the options and commands in a text that has no marks: a saved warning, a summary or the
 * help. What stands in quotes or inside a path is the user's own text.
 */
final class PlainTexts {
  private static final Pattern MENTION =
      Pattern.compile(
          "'volens [a-z]+(?: [^' ]+)*'|(?<![^\\s(])--([a-z]+(?:-[a-z]+)*)(?![\\w/-]|\\.\\w)"
              + "(?: (?!\\(?--|'volens )('[^']*'|[^\\s']*[^\\s.,;:)']))?");

  /** Values that messages suggest, beside those in an option's label. */
  private static final Pattern VALUE =
      Pattern.compile(
          "['\\d].*|[A-Z]+|.+[=:,].+|sv(-.+)?|auto|dynamic|none|all|ens\\d|kf|lattice|pmmh|pgas");

  private PlainTexts() {}

  static String mark(String text) {
    return text.contains("--") || text.contains("'volens ")
        ? MENTION.matcher(text).replaceAll(found -> Matcher.quoteReplacement(mark(found)))
        : text;
  }

  private static String mark(MatchResult found) {
    if (found.group(1) == null) {
      return Mentions.mark(found.group());
    }
    Option option = Known.OPTIONS.get(found.group(1));
    if (option == null) {
      return found.group();
    }
    String next = found.group(2);
    return next == null || isValue(option, next)
        ? Mentions.mark(found.group())
        : Mentions.mark("--" + option.name()) + " " + next;
  }

  static boolean isSwitch(String name) {
    Option option = Known.OPTIONS.get(name);
    return option != null && option.type() == Option.Type.SWITCH;
  }

  private static boolean isValue(Option option, String word) {
    return option.type() != Option.Type.SWITCH
        && (VALUE.matcher(word).matches()
            || List.of(option.label().split("\\|", -1)).contains(word));
  }

  /** Built on first use, as most fits have nothing to respell. */
  private static final class Known {
    static final Map<String, Option> OPTIONS = new HashMap<>();

    static {
      App.operations()
          .forEach(
              each -> each.options().forEach(option -> OPTIONS.putIfAbsent(option.name(), option)));
    }

    private Known() {}
  }
}
