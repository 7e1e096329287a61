package org.volens.io.internal.store;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.volens.InvalidInputException;

/** A portfolio's weights by name, gathered from text. */
public final class WeightTable {
  /** In order of preference. */
  private static final List<String> NAME_HEADS = List.of("asset", "ticker", "symbol", "id", "name");

  private final Map<String, Double> weights = new LinkedHashMap<>();

  /**
   * A row for each holding, perhaps under a header, which must have the column {@code weight} if
   * there are more than two. Or one row of names and one of weights.
   */
  public static Map<String, Double> read(Path file) {
    SmallCsv csv = SmallCsv.read(file, "weights");
    List<CsvRecord> rows =
        csv.rows().stream().filter(row -> !String.join("", row.getFields()).isBlank()).toList();
    if (rows.isEmpty() || rows.get(0).getFieldCount() < 2) {
      throw shapeless(file);
    }
    List<String> header = cells(rows.get(0), csv);
    List<String> heads = header.stream().map(head -> head.toLowerCase(Locale.ROOT)).toList();
    int column =
        IntStream.range(0, heads.size())
            .filter(k -> heads.get(k).matches("weights?\\W*"))
            .findFirst()
            .orElse(-1);
    WeightTable table = new WeightTable();
    if (column < 0 && rows.size() == 2 && isWide(header, cells(rows.get(1), csv))) {
      for (int k = 0; k < header.size(); k++) {
        table.add(
            rows.get(0).getField(k), cells(rows.get(1), csv).get(k), place(file, rows.get(1)));
      }
      return table.weights();
    }
    if (column < 0 && header.size() > 2) {
      throw shapeless(file);
    }
    int name =
        NAME_HEADS.stream()
            .map(heads::indexOf)
            .filter(k -> k >= 0 && column >= 0)
            .findFirst()
            .orElse(column == 0 ? 1 : 0);
    boolean headed = column >= 0 || isHeading(heads);
    int at = column < 0 ? 1 : column;
    boolean inPercent = headed && heads.get(at).contains("%");
    for (CsvRecord row : rows.subList(headed ? 1 : 0, rows.size())) {
      if (row.getFieldCount() != header.size()) {
        throw shapeless(file);
      }
      String weight = cells(row, csv).get(at);
      boolean bare = inPercent && !weight.isEmpty() && !weight.endsWith("%");
      table.add(row.getField(name), bare ? weight + "%" : weight, place(file, row));
    }
    return table.weights();
  }

  /** Any other first row is a holding, so that one with a faulty weight is not passed over. */
  private static boolean isHeading(List<String> heads) {
    return heads.get(0).isEmpty()
        || (NAME_HEADS.contains(heads.get(0)) && number(heads.get(1)).isEmpty());
  }

  private static boolean isWide(List<String> first, List<String> second) {
    return first.size() == second.size()
        && number(second.get(0)).isPresent()
        && !first.get(0).isEmpty()
        && (first.size() > 2 || number(first.get(1)).isEmpty())
        && !NAME_HEADS.contains(first.get(0).toLowerCase(Locale.ROOT));
  }

  private static List<String> cells(CsvRecord row, SmallCsv csv) {
    return row.getFields().stream()
        .map(cell -> (csv.decimalComma() ? cell.replace(',', '.') : cell).strip())
        .toList();
  }

  private static String place(Path file, CsvRecord row) {
    return "%s, line %s".formatted(file, row.getStartingLineNumber());
  }

  private static InvalidInputException shapeless(Path file) {
    return new InvalidInputException(
        "Cannot find the weights in %s. Give the header asset,weight and a row for each holding, such as DAX,0.25."
            .formatted(file));
  }

  /** The place tells the user where the weight stands. */
  public void add(String name, String weight, String place) {
    String asset = name.strip();
    double value =
        number(weight)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "%s: '%s' is no weight for '%s'. Give a number such as 0.25, -0.25 or 25%%."
                            .formatted(place, weight, asset)));
    if (weights.put(asset, value) != null) {
      throw new InvalidInputException("%s: '%s' is named twice. Keep one.".formatted(place, asset));
    }
  }

  public Map<String, Double> weights() {
    return new LinkedHashMap<>(weights);
  }

  /** Such as -0.25 or 25%. */
  public static Optional<Double> number(String text) {
    String digits = text.strip().replace('\u2212', '-');
    boolean percent = digits.endsWith("%");
    try {
      BigDecimal value =
          new BigDecimal(percent ? digits.substring(0, digits.length() - 1).strip() : digits);
      return Optional.of(value.scaleByPowerOfTen(percent ? -2 : 0).doubleValue());
    } catch (NumberFormatException | ArithmeticException notANumber) {
      return Optional.empty();
    }
  }
}
