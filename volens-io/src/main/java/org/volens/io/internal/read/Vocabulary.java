package org.volens.io.internal.read;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What columns' names mean, in the languages of the usual sources. */
final class Vocabulary {
  /**
   * The first four are in the order in which a default column is chosen. An aside is derived from a
   * row's price or date.
   */
  enum Role {
    ADJUSTED_CLOSE(
        "adjclose adjustedclose adjusted closeadj closeadjusted adjprice adjustedprice adjclosingprice adjustedclosingprice"
            + " adjcloseadjustedclosepriceadjustedforsplitsanddividendandorcapitalgaindistributions"
            + " 調整後終値 終値調整値 调整后收盘价 复权收盘价 調整後收盤價 수정종가"),
    CLOSE(
        "close closing closelast closeprice closingprice pxlast trdprc1 schluss schlusskurs zamkniecie cierre cloture chiusura fechamento slot slotkoers 收盘 收盘价 終値"
            + " 收盤 收盤價 收市 收市價 종가 закрытие ценазакрытия kapanıs stangning stangningskurs slutkurs sluttkurs lukkekurs zaro zaroar"
            + " prccd prccm dlyclose closeclosepriceadjustedforsplits"),
    PRICE(
        "last price prices lastprice prc settle settlement nav zuletzt letzter kurs preis ultimo dernier prix cours precio prezzo preco ostatnio cena laatste"
            + " dlyprc mthprc цена курс simdi fiyat senaste terakhir 基準価額 单位净值 현재가"),
    RETURN(
        "return returns ret retx logreturn logreturns logret rendite rendement rendimiento retorno"
            + " dlyret mthret 收益率 对数收益率 収益率 リターン 수익률 доходность"),
    VALUE("obsvalue"),
    OPEN_HIGH_LOW(
        "open high low pxopen pxhigh pxlow openprc bidlo askhi eroffnung eroffn erster hoch tief otwarcie najwyzszy najnizszy apertura maximo minimo ouverture ouv plushaut plusbas massimo minimo abertura maxima minima"
            + " 始値 高値 安値 开盘 开盘价 最高 最高价 最低 最低价 開盤 開盤價 最高價 最低價 시가 고가 저가 откр макс мин"),
    VOLUME(
        "volume volumes vol totalvolume pxvolume tickvol volumen wolumen umsatz turnover openint marketcap"
            + " volym 出来高 成交量 거래량 объем объём"),
    ASIDE(
        "change chg pctchange pctchg changepct changepercent netchange weekday dayofweek dividends stocksplits"),
    DATE(
        "date dates datetime timestamp observationdate timeperiod tradedate caldt dlycaldt mthcaldt datadate datum data fecha snappedat opentime unix epoch yyyymm yyyymmdd dt ds 日期 日付"
            + " 年月日 データ日付 交易日期 날짜 일자 дата tarih dato tanggal"),
    TIME("time zeit uhrzeit czas hora heure"),
    YEAR("year yr jahr annee ano rok"),
    MONTH("month monat mois mes"),
    DAY("day tag jour dia"),
    STEP("t step period week"),
    INDEX("index idx row rownames obs no nr unnamed0"),
    ID("id ticker symbol permno permco gvkey cusip isin ric tscode"),
    OTHER("");

    private final String names;

    Role(String names) {
      this.names = " " + names + " ";
    }

    boolean isPrice() {
      return this == ADJUSTED_CLOSE || this == CLOSE || this == PRICE;
    }

    boolean isTime() {
      return this == DATE
          || this == TIME
          || this == YEAR
          || this == MONTH
          || this == DAY
          || this == STEP;
    }
  }

  private static final Role[] ROLES = Role.values();
  private static final String NOT_A_LEVEL = " prev previous change chg diff factor ratio ";

  private static final String LEVELS =
      " yield yields yld ytm spread spreads oas libor euribor sofr sonia eonia estr shibor hibor tibor stibor nibor wibor pribor saron fedfunds dff effr dprime daaa dbaa tedrate dfii dgs dtb zins zinssatz umlaufrendite ставка ";

  private static final String RATE_WORDS =
      " inflation infl unemployment unemp unrate rate cpi core headline annual yoy pct ";

  private static final String OPENS =
      " open opening o openprice pxopen openprc dlyopen prcod adjopen eroffnung eroffnungskurs eroffn erster otwarcie apertura ouverture ouv abertura acılıs oppning 始値 开盘 开盘价 開盤 開盤價 시가 откр открытие ";
  private static final String HIGHS =
      " high h highprice pxhigh askhi dlyhigh prchd prchm adjhigh max hoch tageshoch hochst hochstkurs najwyzszy maximo maxima maximum plushaut haut massimo hoog hoogste hogsta yuksek 高値 最高 最高价 最高價 고가 макс максимум ";
  private static final String LOWS =
      " low l lowprice pxlow bidlo dlylow prcld prclm adjlow min tief tagestief tiefst tiefstkurs najnizszy minimo minima minimum plusbas bas laag laagste lagsta dusuk 安値 最低 最低价 最低價 저가 мин минимум ";

  private Vocabulary() {}

  /** "open", "high" or "low" for the {@link #key} of one of their names; else null. */
  static @Nullable String partOfBar(String key) {
    String padded = " " + key + " ";
    return OPENS.contains(padded)
        ? "open"
        : HIGHS.contains(padded) ? "high" : LOWS.contains(padded) ? "low" : null;
  }

  /** The role that the whole name has: "Adj. Close", "&lt;CLOSE&gt;". */
  static Role role(String name) {
    return lookUp(key(name));
  }

  /** The role that the name has or hints at: "SPY.Close", "Gold price", "Exchange Date". */
  static Role hint(String name) {
    Role whole = role(name);
    if (whole != Role.OTHER) {
      return whole;
    }
    EnumSet<Role> found = EnumSet.noneOf(Role.class);
    for (String word : words(name)) {
      if (NOT_A_LEVEL.contains(" " + word + " ")) {
        return Role.OTHER;
      }
      found.add(
          word.equals("adj")
              ? Role.ADJUSTED_CLOSE
              : word.equals("data") ? Role.OTHER : lookUp(word));
    }
    if (found.contains(Role.RETURN) && found.contains(Role.INDEX)) {
      return Role.OTHER;
    }
    for (Role role :
        List.of(
            Role.DATE,
            Role.TIME,
            Role.VOLUME,
            Role.RETURN,
            Role.OPEN_HIGH_LOW,
            Role.ADJUSTED_CLOSE,
            Role.CLOSE,
            Role.PRICE)) {
      if (found.contains(role)) {
        return role == Role.TIME && found.contains(Role.OTHER) ? Role.OTHER : role;
      }
    }
    return Role.OTHER;
  }

  /** "Vol" alone is not enough: it may be a volatility. */
  static boolean isVolume(String name) {
    String folded = fold(name);
    return folded.contains("volum") || (role(name) == Role.VOLUME && !folded.startsWith("vol"));
  }

  /** "log_price" and "lnClose", but not "LNG price". */
  static boolean isLogOfPrices(String name) {
    String key = key(name);
    int prefix = key.startsWith("log") ? 3 : key.startsWith("ln") ? 2 : 0;
    return prefix > 0 && lookUp(key.substring(prefix)).isPrice();
  }

  private static Role lookUp(String key) {
    String padded = " " + key + " ";
    for (Role role : ROLES) {
      if (role.names.contains(padded)) {
        return role;
      }
    }
    return Role.OTHER;
  }

  /** The name in one word, without case, accents or marks. */
  static String key(String name) {
    return String.join("", words(name));
  }

  /**
   * Whether it names a yield, an interest rate or a spread, and not the price of a fund of them.
   */
  static boolean isLevel(String name) {
    if (RateCodes.matches(key(name))) {
      return true;
    }
    boolean level =
        words(name).stream()
                .anyMatch(word -> LEVELS.contains(" " + RateCodes.withoutTenor(word) + " "))
            || Stream.of("interestrate", "policyrate", "利率", "利回り", "金利", "利差", "到期收益率", "금리")
                .anyMatch(key(name)::contains);
    return level && !hasWord(name, " high index fund etf nav ") && !hint(name).isPrice();
  }

  /** Whether the whole name is that of a macroeconomic rate. */
  static boolean isRate(String name) {
    return hasWord(name, " inflation infl unemployment unemp unrate ")
        && words(name).stream().allMatch(word -> RATE_WORDS.contains(" " + word + " "));
  }

  /** "Yield change" and "spread_diff". */
  static boolean isChange(String name) {
    return hasWord(name, " change changes chg diff difference delta ");
  }

  static List<String> words(String name) {
    String text = fold(name);
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || !Character.isLetterOrDigit(text.charAt(i))) {
        if (i > start) {
          words.add(text.substring(start, i));
        }
        start = i + 1;
      }
    }
    return words;
  }

  /** In lower case and without accents. */
  static String fold(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    StringBuilder folded = new StringBuilder(lower.length());
    for (int i = 0; i < lower.length(); i++) {
      char c = lower.charAt(i);
      if (c >= 0xC0 && c < 0x250) {
        folded.append(Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFD).charAt(0));
      } else if (c < 0x300 || c > 0x36F) {
        folded.append(c);
      }
    }
    return folded.toString();
  }

  /** Whether a word of the name is in the list, which has a space on each side of every word. */
  static boolean hasWord(String name, String list) {
    return words(name).stream().anyMatch(word -> list.contains(" " + word + " "));
  }
}
