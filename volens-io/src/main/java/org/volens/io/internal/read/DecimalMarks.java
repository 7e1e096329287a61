package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.io.ReadOptions.DecimalMark;

/** Settles whether 1.234 is near one or above a thousand, from the numbers that show it. */
final class DecimalMarks {
  private final List<Integer> columns;
  private final List<Integer> others;
  private @Nullable DecimalMark ofOthers;
  private @Nullable DecimalMark shown;
  private @Nullable Row example;
  private String exampleCell = "";
  private boolean unmarked;
  private boolean signed;

  /** The other columns count only if the wanted ones show nothing. */
  DecimalMarks(List<Integer> columns, List<Integer> others) {
    this.columns = columns;
    this.others = others;
  }

  /** Takes one row into account. True once the mark is certain. */
  boolean observe(Row row) {
    for (int column : columns) {
      String cell = row.cell(column);
      shown = shownBy(cell);
      if (shown != null) {
        return true;
      }
      double value = Numbers.parse(cell, false);
      if (!Double.isNaN(value) && !Numbers.isMissingCode(value)) {
        boolean marked = value != Numbers.parse(cell, true);
        unmarked |= !marked;
        signed |= value < 0;
        if (marked && example == null) {
          example = row;
          exampleCell = cell;
        }
      }
    }
    for (int i = 0; ofOthers == null && i < others.size(); i++) {
      ofOthers = shownBy(row.cell(others.get(i)));
    }
    return false;
  }

  /** The mark, if only one of the two makes the cell a number. */
  static @Nullable DecimalMark shownBy(String cell) {
    boolean point = !Double.isNaN(Numbers.parse(cell, false));
    boolean comma = !Double.isNaN(Numbers.parse(cell, true));
    return point == comma ? null : point ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  DecimalMark result(char separator, boolean returns) {
    if (shown != null) {
      return shown;
    }
    if (ofOthers != null || example == null) {
      return ofOthers == null ? DecimalMark.POINT : ofOthers;
    }
    boolean point = exampleCell.contains(".");
    // If every price has the mark, both readings give the same returns.
    if (!unmarked && ((point && separator != ';') || (!signed && !returns))) {
      return point ? DecimalMark.POINT : DecimalMark.COMMA;
    }
    throw new InvalidInputException(
        "In numbers such as "
            + quote(exampleCell)
            + " on line "
            + example.line
            + ", the mark could start the decimals or group thousands. Name the decimal mark with «--decimal point» or «--decimal comma».");
  }
}
