package org.volens.io.internal.store;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.volens.InvalidInputException;

/** A small CSV file of regressors' future values: a header, then a row for each step ahead. */
public record FutureTable(Path file, boolean decimalComma, List<CsvRecord> rows) {

  public static FutureTable read(Path file) {
    // A blank line inside is kept, as skipping it would move the later values a step forward.
    SmallCsv csv = SmallCsv.read(file, "future values");
    return new FutureTable(file, csv.decimalComma(), csv.rows());
  }

  /** The values under this name, whatever its case; none if there is no such column. */
  public List<Double> column(String name) {
    List<Double> values = new ArrayList<>();
    for (int k = 0; !rows.isEmpty() && k < rows.get(0).getFieldCount(); k++) {
      if (!rows.get(0).getField(k).strip().equalsIgnoreCase(name)) {
        continue;
      }
      if (!values.isEmpty()) {
        throw new InvalidInputException(
            "%s has two columns '%s'. Keep one of them.".formatted(file, name));
      }
      for (CsvRecord row : rows.subList(1, rows.size())) {
        String cell = k < row.getFieldCount() ? row.getField(k) : "";
        String place = "%s, line %s".formatted(file, row.getStartingLineNumber());
        values.add(number(decimalComma ? cell.replace(',', '.') : cell, name, place));
      }
    }
    return values;
  }

  /** One future value of a regressor; {@code place} tells the user where it stands. */
  public static double number(String text, String name, String place) {
    String refusal = "%s: '%s' is no value for '%s'. Give a number such as 0.5 for each step.";
    try {
      double value = new BigDecimal(text.strip()).doubleValue();
      if (Double.isFinite(value)) {
        return value;
      }
      throw new InvalidInputException(refusal.formatted(place, text, name));
    } catch (NumberFormatException notANumber) {
      throw new InvalidInputException(refusal.formatted(place, text, name), notANumber);
    }
  }
}
