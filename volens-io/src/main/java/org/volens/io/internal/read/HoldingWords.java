package org.volens.io.internal.read;

import java.util.List;
import java.util.Optional;
import org.volens.io.internal.read.Lot.Unit;

/** What the headings and the labels of a list of holdings mean. */
final class HoldingWords {
  private static final String CURRENCY = "(in)?(usd|eur|gbp|chf|jpy|cad|aud|cny|hkd|sek|nok|dkk)";

  /** In order of preference. */
  private static final List<String> NAMES =
      List.of(
          "asset|(issuer|holding|stock)?(ticker|symbol)(symbol|cusip)?|tic|ric|epic|code|kurzel|代码",
          "id|identifier|isin|cusip|sedol|wkn|permno",
          "(security|holding|company)?name|stock|security|(financial)?instrument|holdings?|company"
              + "|fund|product|investment|wertpapier|titel|bezeichnung|名称");

  private static final String WEIGHT =
      "(portfolio|target|current|index|fund|net|market)?(weights?|weighting|wt|wgt|allocation)"
          + "(in)?(pct|percent(age)?)?|(gewicht(ung)?|anteil)(in)?|poids|ponderation|peso|权重"
          + "|(percent(age)?|pct)?of(total)?(net)?(account|acct|portfolio|assets|fund|nav)";
  private static final String MONEY =
      "((market|mkt|current|position|total|net)?(value|val|exposure)|amount|mv|betrag"
          + "|(markt|kurs|depot)?wert|valeur|valorisation|montant|valor|importe|waarde|市值|金额)("
          + CURRENCY
          + ")?";
  private static final String SHARES =
      "(no|num|number)?(of)?(shares|units)(held|owned|parvalue)?|quantity|qty|sharecount"
          + "|stuck(e|zahl)?|stueck(e|zahl)?|stk|anzahl|menge|bestand|stucknominale?|quantite"
          + "|cantidad|quantita|quantidade|aantal|antal|数量|股数|株数";

  private HoldingWords() {}

  /** Without what follows in brackets, as in "Qty (Quantity)". */
  private static String key(String heading) {
    return Vocabulary.key(heading.replaceAll("\\([^()]*\\)", ""));
  }

  /** 0 for the best heading of the assets' names, more for others, and -1 for none. */
  static int nameRank(String heading) {
    String key = key(heading);
    return NAMES.stream().filter(key::matches).findFirst().map(NAMES::indexOf).orElse(-1);
  }

  static Optional<Unit> unit(String heading) {
    String key = key(heading);
    if (key.matches(WEIGHT) || heading.equals("%") || key.matches("percent(age)?|pct")) {
      return Optional.of(Unit.WEIGHT);
    }
    return key.matches(MONEY)
        ? Optional.of(heading.contains("%") ? Unit.WEIGHT : Unit.MONEY)
        : key.matches(SHARES) ? Optional.of(Unit.SHARES) : Optional.empty();
  }

  /** Brokers use these for money, for shares, and for multiples of shares. */
  static boolean isVague(String heading) {
    return key(heading).matches("(net)?(pos|positions?)|holdings?|nominale?|lots|contracts|size");
  }

  static boolean saysPercent(String heading) {
    return heading.contains("%") || Vocabulary.key(heading).matches(".*(percent|pct).*");
  }

  static boolean namesCurrency(String heading) {
    return hasCurrencySign(heading) || Vocabulary.key(heading).matches(".*" + CURRENCY);
  }

  static boolean hasCurrencySign(String text) {
    return text.matches("(?s).*(\\p{Sc}|\\b[A-Z]{3}\\b).*");
  }

  static boolean isCurrency(String heading) {
    return key(heading).matches("currency|ccy|wahrung|devise");
  }

  /** Not "Type", under which a broker calls every holding of a cash account cash. */
  static boolean describes(String heading) {
    return nameRank(heading) >= 0
        || key(heading).matches("description|sector|asset(class|type)|securitytype");
  }

  static boolean isSide(String heading) {
    return key(heading).matches("side|longshort|ls|direction|position(type)?");
  }

  static boolean isShort(String cell) {
    return key(cell).matches("short|sell|s");
  }

  static boolean isTotal(String cell) {
    return key(cell)
        .matches(
            "(grand|sub|account|portfolio|positions|net)?totals?"
                + "(portfolio|account|holdings|positions|(market)?value|(net)?assets|stocks|equit(y|ies))?("
                + CURRENCY
                + ")?|sum|(zwischen|gesamt)?summe|gesamt(wert)?|totale|totaal|合计|总计|合計");
  }
}
