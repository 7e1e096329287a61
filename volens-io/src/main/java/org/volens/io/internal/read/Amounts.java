package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.volens.InvalidInputException;
import org.volens.io.ReadOptions.DecimalMark;
import org.volens.io.internal.read.Lot.Unit;

/** Reads the sizes of holdings. Unlike a return, a size depends on what 25.000 is taken to be. */
final class Amounts {
  private final boolean decimalComma;
  private final boolean inPercent;

  /** The other cells of the same rows may show the decimal mark. */
  Amounts(String heading, List<String> cells, List<String> others, char separator) {
    decimalComma =
        shownBy(cells)
            .or(() -> shownBy(others))
            .orElseGet(() -> byCustom(heading, cells, separator));
    double sum =
        cells.stream()
            .mapToDouble(cell -> Math.abs(Numbers.parse(cell, decimalComma)))
            .filter(Double::isFinite)
            .sum();
    boolean bare =
        HoldingWords.saysPercent(heading) && cells.stream().noneMatch(cell -> cell.contains("%"));
    // A sheet stores 25% as 0.25.
    boolean stored = bare && separator == Grid.NO_SEPARATOR && sum <= 3;
    if (bare && !stored && Math.abs(sum - 1) < 0.02) {
      throw new InvalidInputException(
          "Column %s is named like percent, but sums to 1 like fractions. Call it weight, and give any percent as 25%%."
              .formatted(quote(heading)));
    }
    inPercent = HoldingWords.saysPercent(heading) && !stored;
  }

  /** NaN for what is no number. */
  double of(String cell) {
    double value = Numbers.parse(cell, decimalComma);
    return Double.isFinite(value) && (inPercent || cell.contains("%"))
        ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue()
        : value;
  }

  private static Optional<Boolean> shownBy(List<String> cells) {
    return cells.stream()
        .flatMap(cell -> Stream.ofNullable(DecimalMarks.shownBy(cell)))
        .findFirst()
        .map(DecimalMark.COMMA::equals);
  }

  /** Every mark here has three digits after it. Money has no third decimal, but shares may. */
  private static boolean byCustom(String heading, List<String> cells, char separator) {
    String marked =
        cells.stream()
            .filter(cell -> Math.abs(Numbers.parse(cell, false) - Numbers.parse(cell, true)) > 0)
            .findFirst()
            .orElse("");
    boolean comma = marked.contains(",");
    if (marked.isEmpty() || marked.contains("%") || HoldingWords.saysPercent(heading)) {
      return comma;
    }
    Unit unit = HoldingWords.unit(heading).orElse(Unit.WEIGHT);
    if (HoldingWords.hasCurrencySign(marked) || (unit == Unit.MONEY && separator != ',')) {
      return !comma;
    }
    if (separator == ',' || (separator == ';' && (comma || unit == Unit.SHARES))) {
      return separator == ';';
    }
    throw new InvalidInputException(
        "In %s the mark could start the decimals or group thousands. Write such numbers without a thousands mark, or with a fourth decimal."
            .formatted(quote(marked)));
  }
}
