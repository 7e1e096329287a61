package org.volens.io.internal.read;

/** The conventions of CRSP's files, which are known by their columns' names. */
final class Crsp {
  private Crsp() {}

  /** In such a column, a minus marks the midpoint of bid and ask on a day without a trade. */
  static boolean isPrice(String label) {
    return Vocabulary.hasWord(label, " prc dlyprc mthprc altprc bidlo askhi ");
  }

  static boolean isReturn(String label) {
    return " ret retx dlret dlyret dlyretx mthret mthretx "
        .contains(" " + Vocabulary.key(label) + " ");
  }

  /** A letter or an impossible value says why a return is missing. */
  static boolean isMissingReturn(String cell) {
    if (cell.length() == 1) {
      return "ABCDEPST".contains(cell);
    }
    double value = cell.startsWith("-") ? TimeColumn.number(cell) : 0;
    return value <= -44 && value >= -99 && value % 11 == 0;
  }
}
