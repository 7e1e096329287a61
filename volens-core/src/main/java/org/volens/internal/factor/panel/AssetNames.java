package org.volens.internal.factor.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.volens.InvalidInputException;

/** Finds the asset that a user means by a name. */
public final class AssetNames {
  private static final String FIELD =
      "(adj(usted)?[ ._]*)?(close|closing|last|settle|open|high|low)([ ._]?price)?|adjusted|price"
          + "|nav|(log[ ._]?)?ret(urns?)?|px_(last|close|settle|mid|bid|ask|open|high|low)|tot_return\\w*";
  private static final String GAP = "[\\s._:,'\"()\\[\\]|-]";
  private static final Pattern FIELD_FIRST = pattern("^%s*(%s)%s+|['\")\\]]+$", GAP, FIELD, GAP);
  private static final Pattern FIELD_LAST = pattern("^['\"(\\[]+|%s+(%s)%s*$", GAP, FIELD, GAP);

  /** Bloomberg follows a ticker with its market, and perhaps with its exchange before that. */
  private static final String MARKET = " (equity|index|curncy|comdty|govt|corp|pfd)$";

  private static final List<Pattern> ENDINGS =
      List.of(pattern("%s", MARKET), pattern("( [a-z]{2,4})?%s", MARKET));

  private static final String CASH_WORD =
      "cash|money market|pending activity|bargeld|barbestand|kasse|liquidit(y|\u00e4t|\u00e9s?)"
          + "|liquide mittel|efectivo|\u73b0\u91d1|\u73fe\u91d1";
  private static final String BESIDE_CASH =
      "and|or|in|held|net|total|other|balances?|equivalents?|investments?|derivatives|funds?|sweep"
          + "|account|usd|eur|gbp|chf|jpy|cad|aud|cny|hkd|sek|nok|dkk|us|dollars?|euro";
  private static final Pattern CASH =
      pattern("(?:(?:%2$s) ){0,4}(?:%1$s)(?: (?:%1$s|%2$s)){0,6}", CASH_WORD, BESIDE_CASH);

  private final Set<String> known;
  private final Map<String, List<String>> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, List<String>> byTicker = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  public AssetNames(List<String> names) {
    known = new LinkedHashSet<>(names);
    List<String> shared = new ArrayList<>(known.size() > 1 ? words(names.get(0)) : List.of());
    known.forEach(name -> shared.retainAll(words(name)));
    for (String name : known) {
      byName.computeIfAbsent(name, key -> new ArrayList<>()).add(name);
      for (String ticker : tickers(name, shared)) {
        byTicker.computeIfAbsent(ticker, key -> new ArrayList<>()).add(name);
      }
    }
  }

  /**
   * The name itself, or else the one that differs only in case, or else the one with this ticker,
   * as "Close AAA" has. Refuses a name that fits several.
   */
  public Optional<String> find(String typed) {
    if (known.contains(typed)) {
      return Optional.of(typed);
    }
    List<String> found = byName.getOrDefault(typed, byTicker.getOrDefault(typed, List.of()));
    if (found.size() > 1) {
      throw new InvalidInputException(
          "'%s' could mean %s. Give the whole name.".formatted(typed, Panels.some(found, " or ")));
    }
    return found.stream().findFirst();
  }

  /** Whether the name fits any asset. */
  public boolean has(String typed) {
    return byName.containsKey(typed) || byTicker.containsKey(typed);
  }

  /**
   * Whether the words say cash and nothing else, as "USD Cash" does and "Cash America" does not.
   */
  public static boolean isCash(String name) {
    return CASH.matcher(name.replaceAll("[^\\p{L}\\p{N}]+", " ").strip()).matches();
  }

  /**
   * The tickers that a name may stand for: it without a field such as "Close", or without the words
   * that all names share.
   */
  private static List<String> tickers(String name, List<String> shared) {
    List<String> own = words(name).stream().filter(word -> !shared.contains(word)).toList();
    List<String> tickers = new ArrayList<>();
    for (String rest :
        List.of(
            FIELD_FIRST.matcher(name).replaceAll(""),
            FIELD_LAST.matcher(name).replaceAll(""),
            String.join(" ", own))) {
      tickers.add(rest);
      ENDINGS.forEach(ending -> tickers.add(ending.matcher(rest).replaceFirst("")));
    }
    return tickers.stream().filter(ticker -> !ticker.isEmpty()).distinct().toList();
  }

  private static List<String> words(String name) {
    return Arrays.asList(name.split(" ", -1));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static Pattern pattern(String form, Object... parts) {
    return Pattern.compile(form.formatted(parts), Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }
}
