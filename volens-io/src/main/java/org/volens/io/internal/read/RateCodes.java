package org.volens.io.internal.read;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names of yields that are made of a tenor: "10 Yr", "US10Y", "EURIBOR3M", but not "3M". */
final class RateCodes {
  private RateCodes() {}

  /** Whether the whole of a {@link Vocabulary#key} is such a name. */
  static boolean matches(String key) {
    return Numbers.digits(key) > 0 && Patterns.CODE.matcher(key).matches();
  }

  /** "euribor" for "euribor3m", "3meuribor" and "euribor3". */
  static String withoutTenor(String word) {
    if (Numbers.digits(word) == 0) {
      return word;
    }
    Matcher matcher = Patterns.WORD.matcher(word);
    return matcher.matches() ? matcher.group(1) : word;
  }

  /** Compiled only for a name with a digit. */
  private static final class Patterns {
    static final String PLAIN_TENOR = "\\d{1,2}(?:y|yrs?|years?|mos?|months?|wks?|weeks?)";
    static final String TENOR = "(?:" + PLAIN_TENOR + "|\\d{1,2}[mw])";
    static final String ISSUER =
        "(?:us|uk|gb|de|eu|fr|it|es|pt|nl|be|at|gr|ch|se|no|pl|jp|cn|kr|in|au|nz|ca|br|mx|za|tr"
            + "|t|ust|usgg|tsy|treasury|tbill|cmt|bund|gilt|jgb|btp|oat|swap|irs|ois|cds|aaa|baa)";
    static final String VENDORS =
        "(?:gs|gdbr|gukg|gjgb|gfrn|gbtpgr|ussw|eusa)\\d{1,2}|tb\\dms|mortgage\\d\\dus"
            + "|(?:us|eur|bp)0+\\d{1,2}[mw]|baml(?!.*triv)[a-z0-9]+";

    static final Pattern CODE =
        Pattern.compile(
            "(?:"
                + String.join(
                    "|",
                    PLAIN_TENOR + ISSUER + "{0,2}",
                    ISSUER + "{1,2}" + TENOR + "{1,2}(?:t|trr|ie|ff)?",
                    VENDORS)
                + ")(?:rate)?|(?:usgg"
                + TENOR
                + "|"
                + VENDORS
                + ")index");
    static final Pattern WORD = Pattern.compile(TENOR + "?(\\D+)(?:" + TENOR + "|\\d+)?");
  }
}
