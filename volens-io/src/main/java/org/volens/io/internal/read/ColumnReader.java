package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.volens.InputKind;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.Series;
import org.volens.internal.notice.Catalogue;
import org.volens.internal.notice.Warnings;
import org.volens.internal.notice.Worded;
import org.volens.io.ReadOptions.DecimalMark;
import org.volens.io.Reading;

/** Collects one series from the rows of a table. */
final class ColumnReader {
  private static final long NEARLY_A_CENTURY = 95 * 365 * DateText.DAY;

  private final FileTable table;
  private final int column;
  private final DecimalMark mark;
  private final TimeColumn times;
  private final SeriesBuilder builder;
  private final double[] beside;
  private final boolean crsp;
  private final List<AdjustmentColumn.Placed> adjustmentColumns;
  private final MeasureReader measure;
  private final @Nullable Rolls rolls;
  private final List<Notice> ofRows = new ArrayList<>();
  private long lastTime = DateText.INVALID;
  private int lastWidth;
  private int cutLine;

  ColumnReader(FileTable table, int column, String name, DecimalMark mark) {
    this.table = table;
    this.column = column;
    this.mark = mark;
    times = table.timesOf(column);
    for (int r = 0; r < table.regressors.size(); r++) {
      int from = table.regressorColumns.get(r);
      if (from == column || !table.timesOf(from).equals(times)) {
        throw new InvalidInputException(
            "Column %s is the series itself, or has dates of its own. Remove it from %s."
                .formatted(quote(table.header.name(from)), table.regressors.get(r).term().flag));
      }
    }
    String label = table.header.label(column);
    InputKind input = table.options.inputKind().orElse(Series.Input.PRICES);
    adjustmentColumns =
        input == Series.Input.PRICES ? AdjustmentColumn.of(table, column) : List.of();
    List<AdjustmentColumn> named =
        adjustmentColumns.stream().map(AdjustmentColumn.Placed::adjustment).toList();
    measure = table.measureOf(column);
    int contracts = table.contracts.of(column);
    rolls = contracts < 0 ? null : new Rolls(table, contracts);
    builder =
        new SeriesBuilder(name, label, table.options, table.regressors, named, rolls, measure);
    if (table.grid.isExact()) {
      builder.nameMayBeInherited();
    }
    if (Vocabulary.hint(label) == Vocabulary.Role.ADJUSTED_CLOSE) {
      builder.offerRawClose(this::rawClose);
    }
    builder.suggest(() -> table.filter.example(table, times));
    beside =
        new double
            [table.regressors.size()
                + adjustmentColumns.size()
                + (rolls == null ? 0 : 1)
                + measure.columns().size()];
    crsp = Crsp.isReturn(label);
  }

  void add(Row row) {
    long time = times.time(row);
    if (time == DateText.INVALID) {
      String cell = row.cell(times.column);
      if (Numbers.isMissing(row.cell(column))
          && (Numbers.isMissing(cell) || Numbers.digits(cell) == 0)) {
        return; // The shorter of two tables side by side has ended.
      }
      // A spreadsheet add-in keeps its formula in the place of the first date.
      if (Numbers.isError(cell) && lastTime == DateText.INVALID && ofRows.isEmpty()) {
        ofRows.add(Catalogue.UNDATED_FIRST_ROW.notice(row.line, Messages.shown(cell)));
        return;
      }
      String order =
          times.order == null ? "" : " in the order " + times.order.name().toLowerCase(Locale.ROOT);
      throw refusal(
          row,
          times.column,
          "which is not a date" + order + ". Correct it, or set «--date-order».");
    }
    if (times.isWritten()
        && times.date.hasShortYear()
        && lastTime != DateText.INVALID
        && Math.abs(time - lastTime) > NEARLY_A_CENTURY) {
      throw refusal(row, times.column, "whose century is unclear. Write years with four digits.");
    }
    lastTime = time;
    if (times.isInstant() && !Numbers.isMissing(row.cell(column))) {
      builder.sawOffset(time, times.date.offset);
    }
    int next = 0;
    for (int from : table.regressorColumns) {
      beside[next++] = regressor(row, from);
    }
    for (AdjustmentColumn.Placed placed : adjustmentColumns) {
      beside[next++] =
          placed.adjustment().parse(row.cell(placed.column()), mark == DecimalMark.COMMA);
    }
    if (rolls != null) {
      beside[next++] = rolls.contract(row, time);
    }
    for (int from : measure.columns()) {
      beside[next++] =
          measure.isLenient()
              ? MeasureReader.parse(row.cell(from), mark == DecimalMark.COMMA)
              : finite(row, from);
    }
    if (row.cell(column).endsWith("%")) {
      builder.sawPercentSign();
    }
    cutLine = row.cells.length == column + 1 && lastWidth > column + 2 ? row.line : 0;
    lastWidth = row.width();
    builder.add(time, number(row, column), row.line, beside);
  }

  private @Nullable String rawClose() {
    int raw = new ColumnChoice(table, table.taken()).rawClose(column);
    return raw < 0 ? null : table.header.name(raw);
  }

  private double regressor(Row row, int from) {
    double truth = Regressor.truth(row.cell(from));
    return Double.isNaN(truth) ? finite(row, from) : truth;
  }

  private double finite(Row row, int from) {
    double value = number(row, from);
    if (Double.isInfinite(value)) {
      throw refusal(row, from, "which is infinite. Correct it, or leave it empty.");
    }
    return value;
  }

  private double number(Row row, int from) {
    String cell = row.cell(from);
    double value = Numbers.parse(cell, mark == DecimalMark.COMMA);
    if (crsp && from == column && Crsp.isMissingReturn(cell)) {
      return Double.NaN;
    }
    if (!Double.isNaN(value) || Numbers.isMissing(cell)) {
      return value;
    }
    if (Numbers.isNumber(cell)) {
      throw refusal(
          row,
          from,
          "which is not a number with a decimal "
              + mark.name().toLowerCase(Locale.ROOT)
              + ". Write all numbers alike, or set «--decimal».");
    }
    throw refusal(
        row,
        from,
        "which is not a number. "
            + (cell.indexOf('\ufffd') >= 0
                ? "Name the file's encoding with «--encoding»."
                : "Correct it, or leave it empty if it is missing."));
  }

  private InvalidInputException refusal(Row row, int from, String problem) {
    UncomputedFormulas.refuse(row, from, table.header);
    return new InvalidInputException(
        "Line "
            + row.line
            + " has "
            + quote(row.cell(from))
            + " in column "
            + quote(table.header.name(from))
            + ", "
            + problem);
  }

  /** Once it has finished; null with dates. */
  @Nullable RowPlaces places() {
    return builder.places;
  }

  /** The data rows have been read to their end. A given table is told where the steps end. */
  Reading finish(String sourceName, DataRows dataRows, @Nullable GivenTable given) {
    Reading built = builder.build(table.axis(), given);
    List<Notice> notices = new ArrayList<>(table.notices());
    notices.addAll(dataRows.notices);
    notices.addAll(ofRows);
    if (cutLine > 0) {
      notices.add(Catalogue.SHORT_LAST_LINE.notice(cutLine));
    }
    notices.addAll(built.notices());
    for (int i = 0; i < notices.size() && table.grid.isExact(); i++) {
      Notice each = notices.get(i);
      notices.set(i, Worded.reworded(each, table.grid::worded));
    }
    return new Reading(
        built.series(),
        "Read "
            + sourceName
            + " ("
            + table.describe(column, mark)
            + dataRows.footer
            + "): "
            + built.description()
            + ".",
        Warnings.of(notices));
  }
}
