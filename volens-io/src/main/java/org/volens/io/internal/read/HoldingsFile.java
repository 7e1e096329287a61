package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.volens.InvalidInputException;
import org.volens.internal.factor.panel.AssetNames;
import org.volens.io.ReadOptions;
import org.volens.io.internal.read.Lot.Unit;

/** A file of weights or a broker's list of holdings: a row for each, or a column for each. */
public final class HoldingsFile {
  private static final int MOST_ROWS = 100_000;

  private final AssetNames assets;
  private final char separator;
  private final Row header;
  private final List<Row> dataRows;
  private final int sizeColumn;
  private final int nameColumn;

  /** Without a header, its row is blank. */
  private HoldingsFile(Row header, List<Row> dataRows, char separator, AssetNames assets) {
    this.assets = assets;
    this.separator = separator;
    this.header = header;
    this.dataRows = dataRows;
    sizeColumn =
        columns(heading -> HoldingWords.unit(heading).isPresent()).stream()
            .min(Comparator.comparing(k -> HoldingWords.unit(header.cell(k)).orElseThrow()))
            .or(() -> columns(HoldingWords::isVague).stream().filter(k -> k > 0).findFirst())
            .orElse(1);
    nameColumn =
        IntStream.range(0, Math.max(2, header.width()))
            .filter(k -> k != sizeColumn)
            .boxed()
            .min(
                Comparator.<Integer>comparingLong(
                        k -> -dataRows.stream().filter(row -> assets.has(row.cell(k))).count())
                    .thenComparing(
                        k -> HoldingWords.nameRank(header.cell(k)), Integer::compareUnsigned))
            .orElseThrow();
  }

  /** The assets tell which column has the names, and a holding from a footnote. */
  public static List<Lot> read(Path file, AssetNames assets) {
    ReadOptions usual = ReadOptions.defaults();
    try (ByteSource source = ByteSource.of(file)) {
      List<Grid> grids = new ArrayList<>();
      if (source.unpack()) {
        grids.add(new SheetGrid(source.workbook(), null));
      } else {
        grids.add(new TextGrid(source, usual));
        // A few numbers under a long title may not show their separator.
        for (char separator : new char[] {';', '\t', ','}) {
          grids.add(new TextGrid(source, usual.withSeparator(separator)));
        }
      }
      for (Grid grid : grids) {
        Optional<HoldingsFile> table = tableIn(rows(grid), grid.separator(), assets);
        if (table.isPresent()) {
          return table.get().lots();
        }
      }
      throw new InvalidInputException(
          "Cannot find the weights. Give a row for each holding, such as DAX,0.25, under the header asset,weight or asset,value or asset,shares.");
    } catch (IOException | InvalidInputException e) {
      throw SeriesFile.refusal(file.toString(), e);
    }
  }

  private static List<Row> rows(Grid grid) throws IOException {
    List<Row> rows = new ArrayList<>();
    try (Rows all = grid.open()) {
      for (Row row; (row = all.next()) != null; ) {
        if (rows.size() == MOST_ROWS) {
          throw new InvalidInputException("It is too long for a list of holdings. Check the path.");
        }
        if (!row.isBlank()) {
          rows.add(row);
        }
      }
    }
    return rows;
  }

  private static Optional<HoldingsFile> tableIn(List<Row> rows, char separator, AssetNames assets) {
    Row none = new Row(0, new String[0], false);
    if (rows.size() == 2 && isWide(rows.get(0), rows.get(1))) {
      List<Row> turned = new ArrayList<>();
      for (int k = 0; k < rows.get(0).width(); k++) {
        String[] cells = {rows.get(0).cell(k), rows.get(1).cell(k)};
        turned.add(new Row(rows.get(1).line, cells, false));
      }
      return Optional.of(new HoldingsFile(none, turned, separator, assets));
    }
    // The last of the best, as a title such as "Fund,Value" comes before the header.
    int top = -1;
    int best = 1;
    for (int r = 0; r + 1 < rows.size() && (top < 0 || !namesAsset(rows.get(r), assets)); r++) {
      int score = headerScore(rows.get(r), r == 0, assets);
      top = score >= best ? r : top;
      best = Math.max(best, score);
    }
    if (top >= 0) {
      return Optional.of(
          new HoldingsFile(rows.get(top), rows.subList(top + 1, rows.size()), separator, assets));
    }
    // Any other first row is a holding, so that one with a faulty weight is not passed over.
    return rows.stream().anyMatch(row -> row.kind(1) == CellKind.NUMBER)
            && rows.stream().allMatch(row -> row.width() <= 2)
        ? Optional.of(new HoldingsFile(none, rows, separator, assets))
        : Optional.empty();
  }

  private static boolean namesAsset(Row row, AssetNames assets) {
    return CellKind.NUMBER.firstIn(row) >= 0 && has(row, assets::has);
  }

  private static boolean isWide(Row first, Row second) {
    return first.width() == second.width()
        && first.width() > 1
        && second.kind(0) == CellKind.NUMBER
        && !first.cell(0).isEmpty()
        && (first.width() > 2 || first.kind(1) != CellKind.NUMBER)
        && !has(
            first, cell -> HoldingWords.nameRank(cell) >= 0 || HoldingWords.unit(cell).isPresent());
  }

  /** 0 for a row that is no header. */
  private static int headerScore(Row row, boolean first, AssetNames assets) {
    if (first && row.width() == 2 && row.cell(0).isEmpty()) {
      // pandas heads a Series with its name, or with 0.
      return 1;
    }
    if (row.width() < 2 || CellKind.NUMBER.firstIn(row) >= 0 || CellKind.DATE.firstIn(row) >= 0) {
      return 0;
    }
    boolean names = has(row, cell -> HoldingWords.nameRank(cell) >= 0);
    boolean sizes =
        has(row, cell -> HoldingWords.unit(cell).isPresent() || HoldingWords.isVague(cell));
    if (sizes) {
      return names ? 3 : 2;
    }
    return names && row.width() == 2 && !assets.has(row.cell(0)) ? 1 : 0;
  }

  private static boolean has(Row row, Predicate<String> test) {
    return Arrays.stream(row.cells).anyMatch(test);
  }

  private List<Integer> columns(Predicate<String> heading) {
    return IntStream.range(0, header.width())
        .filter(k -> heading.test(header.cell(k)))
        .boxed()
        .toList();
  }

  private List<Lot> lots() {
    String heading = header.cell(sizeColumn);
    List<Row> held = dataRows.stream().filter(this::isHolding).toList();
    List<String> cells = held.stream().map(row -> row.cell(sizeColumn)).toList();
    List<String> others =
        held.stream()
            .flatMap(
                row ->
                    IntStream.range(0, row.width())
                        .filter(k -> k != nameColumn)
                        .mapToObj(row::cell))
            .toList();
    Unit unit = HoldingWords.unit(heading).orElse(Unit.WEIGHT);
    if (HoldingWords.isVague(heading)
        && cells.stream()
            .noneMatch(cell -> cell.contains("%") || HoldingWords.hasCurrencySign(cell))) {
      throw new InvalidInputException(
          "Column %s could hold shares or money. Call it shares, value or weight."
              .formatted(quote(heading)));
    }
    requireOnePortfolio(held, unit);
    Amounts amounts = new Amounts(heading, cells, others, separator);
    List<Lot> lots = new ArrayList<>();
    double sum = 0;
    for (Row row : held) {
      Lot lot = lot(row, amounts, unit);
      boolean total = lot.name().isEmpty() && Math.abs(lot.size() - sum) <= 1e-3 * Math.abs(sum);
      if (lot.name().isEmpty() && !total && !lot.cash()) {
        throw new InvalidInputException(
            "Line %s has no name for its holding. Fill it in, or remove the line."
                .formatted(row.line));
      }
      if (!total) {
        lots.add(lot);
        sum += lot.size();
      }
    }
    return lots;
  }

  /** Not a total, a repeated header, a section's title or a footnote. */
  private boolean isHolding(Row row) {
    String name = row.cell(nameColumn);
    if (assets.has(name)) {
      return true;
    }
    if (Arrays.equals(row.cells, header.cells) || row.isComment()) {
      return false;
    }
    if (!header.isBlank() && headerScore(row, false, assets) == 3) {
      throw new InvalidInputException(
          "Another table starts on line %s. Keep only the holdings, under one header."
              .formatted(row.line));
    }
    boolean unnamed = Numbers.isMissing(name);
    if (unnamed ? has(row, HoldingWords::isTotal) : HoldingWords.isTotal(name)) {
      return false;
    }
    return header.isBlank()
        || CellKind.NUMBER.firstIn(row) >= 0
        || (!unnamed && !name.contains(" ") && row.cells.length >= header.width());
  }

  private Lot lot(Row row, Amounts amounts, Unit unit) {
    String name = row.cell(nameColumn);
    String cell = row.cell(sizeColumn);
    // With these separators, a cell too many may be half of a number.
    if (row.width() > Math.max(2, header.cells.length) && (separator == ',' || separator == ' ')) {
      throw new InvalidInputException(
          "Line %s has more cells than the header. Put quotes around a number such as \"25,000\"."
              .formatted(row.line));
    }
    boolean cash =
        AssetNames.isCash(name)
            || columns(HoldingWords::describes).stream()
                .map(row::cell)
                .anyMatch(AssetNames::isCash);
    double size = amounts.of(cell);
    if (Double.isNaN(size) && (assets.has(name) || !cash)) {
      throw new InvalidInputException(
          "On line %s: %s is no weight for %s. Give a number such as 0.25, -0.25 or 25%%."
              .formatted(row.line, quote(cell), quote(name)));
    }
    boolean sold =
        columns(HoldingWords::isSide).stream().map(row::cell).anyMatch(HoldingWords::isShort);
    return new Lot(name, Double.isNaN(size) ? 0 : sold ? -Math.abs(size) : size, unit, cash);
  }

  /** Refuses rows that cannot be added up. */
  private void requireOnePortfolio(List<Row> held, Unit unit) {
    List<Row> risky = held.stream().filter(row -> assets.has(row.cell(nameColumn))).toList();
    boolean converted = unit == Unit.WEIGHT || HoldingWords.namesCurrency(header.cell(sizeColumn));
    for (int column : columns(HoldingWords::isCurrency)) {
      if (!converted && distinct(risky, column) > 1) {
        throw new InvalidInputException(
            "The holdings are in several currencies. Give their values in one, under a heading such as 'Value (USD)'.");
      }
    }
    // Lots have dates too, but they are shares or money.
    for (int column : columns(heading -> Vocabulary.hint(heading) == Vocabulary.Role.DATE)) {
      if (unit == Unit.WEIGHT
          && distinct(risky, column) > 1
          && distinct(risky, nameColumn) < risky.size()) {
        throw new InvalidInputException(
            "It has weights for several dates in column %s. Keep those of one."
                .formatted(quote(header.cell(column))));
      }
    }
  }

  private static long distinct(List<Row> rows, int column) {
    return rows.stream().map(row -> row.cell(column)).filter(c -> !c.isEmpty()).distinct().count();
  }
}
