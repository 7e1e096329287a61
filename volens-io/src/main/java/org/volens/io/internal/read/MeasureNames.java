package org.volens.io.internal.read;

import java.util.ArrayList;
import java.util.List;
import org.volens.io.internal.read.Vocabulary.Role;

/** What a column's name says of a measure, and of the instrument that it belongs to. */
public final class MeasureNames {
  private static final String FILLERS = " adj adjusted px value log daily total pct percent ";

  private static final String REALISED =
      " rv rv1 rv5 rv10 rv15 rv30 rv1min rv5min rv10min rv5ss rv10ss rk rkparzen rkth2 rktwoscale medrv rvar"
          + " realizedvariance realizedvar realizedkernel rangevariance"
          + " rvol realizedvol realizedvolatility realisiertevarianz realisiertevolatilitat"
          + " variancerealisee volatiliterealisee varianzarealizada volatilidadrealizada 已实现方差 已实现波动率 ";

  private static final String VOLATILITIES =
      " vol vola rvol ivol iv vix sd std stdev stddev sigma sqrt realizedvol ";

  private MeasureNames() {}

  /** The words of a name, apart at capitals too, and without a number as in "2. high". */
  static List<String> words(String name) {
    StringBuilder apart = new StringBuilder();
    for (int i = name.startsWith(". ", 1) ? 3 : 0; i < name.length(); i++) {
      boolean hump =
          i > 0
              && Character.isUpperCase(name.charAt(i))
              && Character.isLowerCase(name.charAt(i - 1));
      apart.append(hump ? " " : "").append(name.charAt(i));
    }
    return Vocabulary.words(Vocabulary.fold(apart.toString()).replace("realised", "realized"));
  }

  /** The words that tell one instrument from another: "spy" in "SPY.Adj Close". */
  static List<String> ticker(List<String> words) {
    List<String> ticker = new ArrayList<>();
    Role whole = Vocabulary.role(String.join("", words));
    for (String word : whole.isPrice() || whole == Role.RETURN ? List.<String>of() : words) {
      Role role = Vocabulary.role(word);
      if (!role.isPrice() && role != Role.RETURN && !FILLERS.contains(" " + word + " ")) {
        ticker.add(word);
      }
    }
    return ticker;
  }

  static boolean isAdjusted(List<String> words) {
    String key = String.join("", words);
    Role role = Vocabulary.role(key);
    boolean says = words.contains("adj") || words.contains("adjusted") || key.startsWith("adj");
    return role == Role.ADJUSTED_CLOSE || (says && role != Role.CLOSE);
  }

  /** Whether these words, and no more, name one step's realised variance or volatility. */
  static boolean isRealised(List<String> words) {
    String key = String.join("", words);
    return REALISED.contains(" " + key.replace("squared", "") + " ");
  }

  public static boolean isVolatility(String name) {
    boolean volatility = false;
    for (String word : words(name)) {
      if (word.equals("var") || word.contains("varian") || word.contains("squared")) {
        return false;
      }
      int letters = word.length();
      while (letters > 0 && Numbers.isDigit(word.charAt(letters - 1))) {
        letters--;
      }
      volatility |=
          VOLATILITIES.contains(" " + word.substring(0, letters) + " ")
              || word.contains("volatil")
              || word.contains("波动率");
    }
    return volatility;
  }

  static boolean isLogarithm(String name) {
    List<String> words = words(name);
    String key = String.join("", words);
    int prefix = key.startsWith("log") ? 3 : key.startsWith("ln") ? 2 : 0;
    boolean ofReturns = key.contains("ret");
    return ((words.contains("log") || words.contains("ln")) && !ofReturns)
        || (prefix > 0 && isRealised(List.of(key.substring(prefix))));
  }
}
