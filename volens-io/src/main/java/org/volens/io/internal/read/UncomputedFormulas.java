package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import org.volens.InvalidInputException;

/**
 * The marks that stand for formulas without stored values. A mark counts as the kind of value that
 * its formula would give, so columns are chosen as if it had one. Using it is refused.
 *
 * <p>XlsxWriter stores 0 in place of a result, so in a workbook marked for recalculation, a column
 * whose formulas all give 0 or nothing counts as having no values.
 */
final class UncomputedFormulas {
  private static final String NUMBER = "=(formula)";
  private static final String DATE = "=(date formula)";
  private static final String CLOCK = "=(time formula)";

  private UncomputedFormulas() {}

  static String mark(CellKind shown) {
    return shown == CellKind.DATE ? DATE : shown == CellKind.CLOCK ? CLOCK : NUMBER;
  }

  /** TEXT for anything but a mark. */
  static CellKind kind(String cell) {
    return switch (cell) {
      case NUMBER -> CellKind.NUMBER;
      case DATE -> CellKind.DATE;
      case CLOCK -> CellKind.CLOCK;
      default -> CellKind.TEXT;
    };
  }

  static boolean is(String cell) {
    return cell.startsWith("=") && kind(cell) != CellKind.TEXT;
  }

  static void refuse(Row row, int column, Header header) {
    if (is(row.cell(column))) {
      throw refusal("Line " + row.line + " of column " + quote(header.name(column)));
    }
  }

  static void refuseTimes(Row row, TimeColumn times, Header header) {
    refuse(row, times.column, header);
    refuse(row, times.month, header);
    refuse(row, times.day, header);
    refuse(row, times.clock, header);
  }

  /** Where a formula's value could have changed which columns are read. */
  static void refuseHiddenChoices(FileTable table) {
    boolean undated = table.axis() == TimeAxis.STEPS && table.options.dateColumn().isEmpty();
    for (int column = 0; column < table.header.size(); column++) {
      String label = table.header.label(column);
      int filled = 0;
      for (Row row : table.layout.sample) {
        filled += row.cell(column).isEmpty() ? 0 : 1;
        if (undated && is(row.cell(column)) && Vocabulary.hint(label).isTime()) {
          refuse(row, column, table.header);
        }
      }
      if (label.contains(NUMBER)
          && 2 * filled > table.layout.sample.size()
          && table.options.column().isEmpty()) {
        throw refusal("The name of column " + (column + 1));
      }
    }
  }

  private static InvalidInputException refusal(String place) {
    return new InvalidInputException(
        place
            + " is a formula without a stored value. Open the workbook in a spreadsheet, recalculate"
            + " and save it, or read other columns with «--column» or «--date-column».");
  }
}
