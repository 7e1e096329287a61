package org.volens.io.internal.read;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.io.internal.read.Vocabulary.Role;

/** A column beside the prices that shows what a holder gained, and so reveals a split. */
record AdjustmentColumn(String name, Form form, boolean crsp, Standing standing)
    implements Comparable<AdjustmentColumn> {
  AdjustmentColumn(String name, Form form, Standing standing) {
    this(name, form, Crsp.isReturn(name), standing);
  }

  /** Why the column is heard. */
  enum Standing {
    /** Small numbers of one sign in a file too short to show both. */
    GUESSED,
    FOUND,
    NAMED
  }

  /** What the column holds, with its usual names. */
  enum Form {
    /** A return that its publisher adjusts, so that it also vouches for a real crash. */
    ADJUSTED_RETURN("pctchg 涨跌幅 漲跌幅"),
    /** A return or a plain change, which may have been worked out from the raw prices. */
    CHANGE(
        "change chg pctchange pchange changepct changepercent percentchange netchange variation variacion variacao var"
            + " veranderung 涨跌额 涨跌 漲跌價差 前日比 騰落率 등락률 대비 изм"),
    ADJUSTED_PREVIOUS_CLOSE("preclose precloseprice 前收盘 前收盘价 昨收 昨收价 昨收盘 기준가 基準値"),
    PREVIOUS_CLOSE(
        "prevclose previousclose prevcloseprice previouscloseprice previousclosingprice prvsclsgpric priorclose"
            + " prevprice previousprice dlyprevprc vortag schlussvortag vortagesschluss cierreanterior fechamentoanterior"
            + " clotureprecedente coursveille veille chiusuraprecedente 前日終値 前收盤價 전일종가"),
    /** A split's ratio on its day, or the product of all the ratios so far. */
    FACTOR(
        "split splits stocksplit stocksplits splitratio splitfactor splitcoefficient 8splitcoefficient adjfactor"
            + " adjustmentfactor adjustfactor factor cumadjfactor cfacpr dlycumfacpr dlyfacprc ajexdi ajexm splitfaktor"
            + " bereinigungsfaktor factordeajuste fatordeajuste facteurdajustement 复权因子 調整係数 分割比率 수정계수"),
    /** CRSP's new shares for each old one. */
    NEW_SHARES("facpr");

    private final String names;

    Form(String names) {
      this.names = " " + names + " ";
    }
  }

  /** More columns than this belong to several instruments. */
  private static final int MOST = 6;

  /** Stands for a cell that marks a split in words that give no ratio. */
  static final double UNREADABLE = Double.POSITIVE_INFINITY;

  /** Up to this many rows, returns may well have one sign. */
  private static final int FEW_ROWS = 12;

  /** In percent, a large return for one row. */
  private static final double LARGE_RETURN = 50;

  /**
   * The order in which such columns are consulted, which must not depend on their order in a file.
   */
  @Override
  public int compareTo(AdjustmentColumn other) {
    return form == other.form ? name.compareTo(other.name) : form.compareTo(other.form);
  }

  /** Null unless the name tells. */
  static @Nullable Form formOf(String label) {
    String key = " " + Vocabulary.key(label) + " ";
    for (Form form : Form.values()) {
      if (form.names.contains(key)) {
        return form;
      }
    }
    return Crsp.isReturn(label)
        ? Form.ADJUSTED_RETURN
        : Vocabulary.hint(label) == Role.RETURN ? Form.CHANGE : null;
  }

  boolean isKnown() {
    return formOf(name) != null;
  }

  /** A column is tried in every form, unless its name tells. */
  static List<AdjustmentColumn> named(String name, Standing standing) {
    Form form = formOf(name);
    return form != null
        ? List.of(new AdjustmentColumn(name, form, standing))
        : List.of(
            new AdjustmentColumn(name, Form.ADJUSTED_RETURN, standing),
            new AdjustmentColumn(name, Form.ADJUSTED_PREVIOUS_CLOSE, standing),
            new AdjustmentColumn(name, Form.FACTOR, standing));
  }

  /** Whether a column of values under this name may hold prices that are not yet adjusted. */
  static boolean suits(String label) {
    Role role = Vocabulary.hint(label);
    return role != Role.ADJUSTED_CLOSE && role != Role.RETURN && formOf(label) == null;
  }

  /** Such a column with its place in a table. */
  record Placed(AdjustmentColumn adjustment, int column) {}

  /** Those with a known name, and in any language those that have both signs, as returns do. */
  static List<Placed> in(FileTable table) {
    List<Placed> found = new ArrayList<>();
    for (String name : table.options.adjustBy()) {
      int column = table.header.find(name, "«--adjust-by»");
      for (AdjustmentColumn adjustment : named(table.header.label(column), Standing.NAMED)) {
        found.add(new Placed(adjustment, column));
      }
    }
    for (int column = 0;
        column < table.header.size() && table.options.adjustBy().isEmpty();
        column++) {
      Form form = formOf(table.header.label(column));
      Standing standing = Standing.FOUND;
      if (form == null && table.kind(column) == CellKind.NUMBER) {
        ColumnSample numbers = new ColumnSample(table.layout.sample, column);
        if (numbers.least < 0 && numbers.most > 0) {
          form = Form.CHANGE;
        } else if (table.layout.sample.size() <= FEW_ROWS && mayBeReturns(numbers)) {
          form = Form.CHANGE;
          standing = Standing.GUESSED;
        }
      }
      if (form != null && !table.isTime(column)) {
        found.add(
            new Placed(new AdjustmentColumn(table.header.name(column), form, standing), column));
      }
    }
    return found;
  }

  /** Small, and not as steady as another instrument's prices. */
  private static boolean mayBeReturns(ColumnSample numbers) {
    boolean steady = numbers.least > 0.5 && numbers.most < 1.25 * numbers.least;
    return Math.max(-numbers.least, numbers.most) < LARGE_RETURN && !steady;
  }

  /** The ones for a column of prices. Among many, those whose names share its ticker. */
  static List<Placed> of(FileTable table, int prices) {
    List<Placed> own = new ArrayList<>();
    List<Placed> all = table.adjustmentColumns();
    if (table.options.adjustBy().isEmpty()
        && (!suits(table.header.label(prices)) || isAmong(all, prices))) {
      return own;
    }
    List<String> ticker = new ArrayList<>(Vocabulary.words(table.header.name(prices)));
    ticker.removeIf(word -> Vocabulary.role(word) != Role.OTHER);
    List<Placed> matching = new ArrayList<>();
    for (Placed placed : all) {
      // In a wide table, some guess would agree by chance.
      boolean guessed = placed.adjustment().standing() == Standing.GUESSED;
      if (placed.column() != prices
          && (!guessed || all.size() <= 3 * MOST)
          && table.timesOf(placed.column()).equals(table.timesOf(prices))) {
        own.add(placed);
        if (!ticker.isEmpty() && Vocabulary.words(placed.adjustment().name()).containsAll(ticker)) {
          matching.add(placed);
        }
      }
    }
    List<Placed> chosen = matching.isEmpty() ? own : matching;
    long count =
        chosen.stream().filter(each -> each.adjustment().standing() == Standing.FOUND).count();
    return count <= (ticker.isEmpty() ? 2 * MOST : MOST) ? chosen : List.of();
  }

  private static boolean isAmong(List<Placed> adjustmentColumns, int column) {
    for (Placed placed : adjustmentColumns) {
      // CRSP's prices have both signs too.
      if (placed.column() == column
          && placed.adjustment().standing() != Standing.GUESSED
          && !Crsp.isPrice(placed.adjustment().name())) {
        return true;
      }
    }
    return false;
  }

  /** Reads 3:2, 3/2, 5-for-4 and "5 to 4". */
  private static double ratio(String cell) {
    String[] sides = cell.split("(?i)[ -]*(?:for|to|[:/])[ -]*", -1);
    double ratio =
        sides.length == 2 ? TimeColumn.number(sides[0]) / TimeColumn.number(sides[1]) : Double.NaN;
    return Double.isNaN(ratio) && !cell.matches("[^1-9]*") ? UNREADABLE : ratio;
  }

  /** NaN for whatever is neither a number nor a ratio: such a cell never stops the reading. */
  double parse(String cell, boolean decimalComma) {
    double value = Numbers.parse(cell, decimalComma);
    value = Double.isNaN(value) ? Numbers.parse(cell, !decimalComma) : value;
    if (form == Form.FACTOR && Double.isNaN(value) && !Numbers.isMissing(cell)) {
      return ratio(cell);
    }
    return Numbers.isMissingCode(value) || (crsp && value <= -44 && Crsp.isMissingReturn(cell))
        ? Double.NaN
        : value;
  }
}
