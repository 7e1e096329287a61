package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.volens.InputKind;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.Series;
import org.volens.internal.common.Words;
import org.volens.internal.notice.Catalogue;

/**
 * How one series gets its measure of variance from the cells beside it.
 *
 * @param columns the places of those cells in a table's row
 * @param names their names. For a range: the high, the low, and any open and close, in this order
 * @param offered whether it was found and not asked for, so that it must never stop the reading
 */
record MeasureReader(Form form, List<Integer> columns, List<String> names, boolean offered) {
  enum Form {
    NONE,
    /** A range was asked for, but the table has none. */
    LACKING,
    VARIANCE,
    VOLATILITY,
    /** What Volens itself wrote for a range. */
    WRITTEN_RANGE,
    RANGE
  }

  static final MeasureReader NONE = new MeasureReader(Form.NONE, List.of(), List.of(), true);
  static final String RANGE = "range";

  /** Keeps a volatility from being squared again when the series is written and read back. */
  static final String SQUARED = "_squared";

  /** An update's few rows may all lack a measure. */
  private static final int FEWEST_TO_EXPECT_ONE = 20;

  /** Whether a cell that is no number just counts as missing. */
  boolean isLenient() {
    return offered || form == Form.RANGE;
  }

  /** The series' name for it. */
  String name() {
    return switch (form) {
      case VARIANCE -> names.get(0);
      case VOLATILITY -> names.get(0) + SQUARED;
      default -> RANGE;
    };
  }

  /** NaN unless the cell is a finite number. */
  static double parse(String cell, boolean decimalComma) {
    double value = Numbers.parse(cell, decimalComma);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /**
   * Each row's variance, or an empty array for none. The rows hold their returns, and this
   * measure's cells come last beside them.
   *
   * @param levels the rows' values before they became returns
   */
  double[] variances(
      TimedValues rows,
      double[] levels,
      InputKind input,
      TimeAxis axis,
      List<String> notes,
      List<Notice> notices) {
    if (form == Form.NONE) {
      return new double[0];
    }
    if (!input.addsUp() && offered) {
      return new double[0];
    }
    if (!input.addsUp() && form == Form.RANGE) {
      throw new InvalidInputException(
          "A range measures the variance of a change, so it does not go with «--input values». Use «--input levels», or leave «--measure» out.");
    }
    boolean closeless =
        form == Form.RANGE
            && input == Series.Input.RETURNS
            && columns.get(RangeVariances.CLOSE) < 0;
    if (form == Form.LACKING || closeless) {
      if (offered) {
        return new double[0];
      }
      throw new InvalidInputException(
          "«--measure range» needs the series' own high, low and close, but they were not found. Name those columns so, give «--measure» a column of realised variance, or leave it out.");
    }
    int first = rows.beside.length - columns.size();
    List<Notice> ofRanges = new ArrayList<>();
    double[] variances =
        form == Form.RANGE
            ? new RangeVariances(
                    rows, first, columns.get(RangeVariances.CLOSE) < 0 ? levels : null, input)
                .variances(axis, ofRanges)
            : ofColumn(rows, rows.beside[first], axis, notices);
    boolean any = Arrays.stream(variances).anyMatch(variance -> variance > 0);
    if (!any && offered) {
      return new double[0];
    }
    if (!any && rows.size >= FEWEST_TO_EXPECT_ONE) {
      throw new InvalidInputException(
          "No row has a usable measure in %s. Give «--measure» another column, or leave it out."
              .formatted(sources()));
    }
    notices.addAll(ofRanges);
    notes.add(
        (form == Form.RANGE ? "the range from " : "")
            + sources()
            + (form == Form.VOLATILITY ? ", a volatility, squared" : "")
            + " as the measure");
    return variances;
  }

  /** The names of the columns that are read. */
  List<String> inputs() {
    return names.stream().filter(name -> !name.isEmpty()).toList();
  }

  private String sources() {
    return Messages.list(inputs());
  }

  private double[] ofColumn(TimedValues rows, double[] cells, TimeAxis axis, List<Notice> notices) {
    double[] variances = new double[rows.size];
    int negative = 0;
    int first = 0;
    for (int i = 0; i < rows.size; i++) {
      double variance = form == Form.VOLATILITY ? cells[i] * cells[i] : cells[i];
      variances[i] = cells[i] >= 0 && Double.isFinite(variance) ? variance : Double.NaN;
      if (cells[i] < 0 && negative++ == 0) {
        first = i;
      }
    }
    if (negative == 0) {
      return variances;
    }
    String fault =
        "%s is %s at %s, but a variance or a volatility cannot be negative. If the column holds logarithms, give their exponentials; if the value is an error, leave it empty."
            .formatted(quote(names.get(0)), Words.number(cells[first]), axis.place(rows, first));
    if (!offered) {
      throw new InvalidInputException("The measure " + fault);
    }
    if (10 * negative > rows.size) {
      notices.add(Catalogue.MEASURE_LEFT_OUT.notice(Messages.shown(name()), fault));
      return new double[0];
    }
    notices.add(Catalogue.MEASURE_GAPS.notice(negative, axis.place(rows, first), 0, negative));
    return variances;
  }
}
