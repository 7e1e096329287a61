package org.volens.io.internal.read;

import static org.volens.io.internal.read.Messages.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.Notice;
import org.volens.Series;
import org.volens.internal.notice.Catalogue;
import org.volens.io.ReadOptions;
import org.volens.io.ReadOptions.DateOrder;
import org.volens.io.ReadOptions.DecimalMark;
import org.volens.io.internal.read.TimeColumn.Form;

/** A file's first table: its layout, names and times, settled before any series is read. */
final class FileTable {
  final Grid grid;
  final ReadOptions options;
  final TableLayout layout;
  final Header header;
  final RowFilter filter;

  /** Under the names that the file gives them. */
  final List<Regressor> regressors = new ArrayList<>();

  final List<Integer> regressorColumns = new ArrayList<>();
  final ContractColumns contracts;

  private final @Nullable MeasureColumns measures;
  private final List<TimeColumn> times;
  private final List<Notice> notices = new ArrayList<>();
  private boolean monthsOnly = true;
  private @Nullable List<AdjustmentColumn.Placed> adjustmentColumns;

  FileTable(Grid grid, ReadOptions options) throws IOException {
    this.grid = grid;
    this.options = options;
    layout = new TableLayout(grid);
    header = new Header(layout, grid.separator());
    times =
        new TimeColumns(layout, header, grid.serials(), layout.sample)
            .find(options.dateColumn().orElse(null));
    if (times.size() > 1) {
      header.nameTables(times);
    }
    filter = new RowFilter(options.where(), header, layout.sample);
    for (Regressor wanted : Regressor.of(options)) {
      locate(wanted);
    }
    settleAll();
    contracts = new ContractColumns(this);
    measures =
        options.measure().isEmpty() ? null : new MeasureColumns(options, header.names(), this);
    notices.addAll(grid.notices());
    if (layout.skippedTable) {
      notices.add(Catalogue.EARLIER_TABLES.notice(layout.firstLine));
    }
    if (layout.lineOfNumberAsName > 0 && !layout.positive) {
      notices.add(
          Catalogue.NUMBER_AS_NAME.notice(
              Messages.shown(header.name(0)), layout.lineOfNumberAsName));
    }
    UncomputedFormulas.refuseHiddenChoices(this);
    warnOfUnreadDates();
  }

  private void locate(Regressor wanted) {
    int column = header.find(wanted.name(), wanted.term().flag);
    Regressor found = new Regressor(header.name(column), wanted.term());
    if (isTaken(found) || isTime(column)) {
      throw new InvalidInputException(
          "Column %s holds the dates or is named twice. Remove it from %s."
              .formatted(quote(wanted.name()), wanted.term().flag));
    }
    regressors.add(found);
    regressorColumns.add(column);
  }

  // Not a record's equals, whose first call is slow.
  private boolean isTaken(Regressor found) {
    return regressors.stream()
        .anyMatch(earlier -> earlier.term() == found.term() && earlier.name().equals(found.name()));
  }

  /** A table too short to show the order of day and month follows those beside it. */
  private void settleAll() throws IOException {
    InvalidInputException unclear = null;
    DateOrder shown = null;
    for (TimeColumn column : times) {
      try {
        settle(column);
      } catch (InvalidInputException e) {
        unclear = unclear == null ? e : unclear;
      }
      shown = shown == null ? column.order : shown;
    }
    if (unclear != null && shown == null) {
      throw unclear;
    }
    for (TimeColumn column : times) {
      column.order = column.order == null ? shown : column.order;
    }
  }

  private void settle(TimeColumn column) throws IOException {
    boolean needsOrder = false;
    boolean zoned = false;
    boolean clocks = false;
    for (Row row : layout.sample) {
      boolean written = column.isWritten() && column.scan(row);
      monthsOnly &= column.isWritten() && (!written || column.date.isMonthOnly());
      needsOrder |= written && !column.date.showsOrder();
      zoned |= written && column.date.hasZone;
      clocks |= written && column.date.clock != 0;
    }
    column.toUtc = zoned && clocks;
    column.order = options.dateOrder().orElse(null);
    if (needsOrder && column.order == null) {
      DateOrders orders = new DateOrders();
      try (DataRows dataRows = dataRows()) {
        Row row = dataRows.next();
        while (row != null && !(column.scan(row) && orders.observe(row, column.date))) {
          row = dataRows.next();
        }
      }
      column.order = orders.result(column.column);
    }
  }

  private void warnOfUnreadDates() {
    if (times.get(0).form != Form.NONE || options.dateColumn().isPresent()) {
      return;
    }
    Row first = layout.sample.get(0);
    boolean timeLike =
        kind(0) == CellKind.CLOCK
            || (kind(0) == CellKind.TEXT && Numbers.digits(first.cell(0)) >= 4);
    ColumnSample counter = new ColumnSample(layout.sample, 0);
    boolean countsDown = layout.kinds.length > 1 && counter.isCounter() && !counter.isRising();
    if (timeLike || countsDown) {
      notices.add(Catalogue.UNREAD_DATES.notice(Messages.shown(first.cell(0)), first.line));
    }
  }

  DataRows dataRows() throws IOException {
    return new DataRows(grid, layout, header, times, filter);
  }

  MeasureReader measureOf(int column) {
    return measures == null ? MeasureReader.NONE : measures.of(column);
  }

  /** The columns of regressors, measures and contracts, which are no series. */
  List<Integer> taken() {
    List<Integer> taken = new ArrayList<>(regressorColumns);
    taken.addAll(measures == null ? List.of() : measures.taken());
    taken.addAll(contracts.columns);
    return taken;
  }

  List<AdjustmentColumn.Placed> adjustmentColumns() {
    if (adjustmentColumns == null) {
      adjustmentColumns = AdjustmentColumn.in(this);
    }
    return adjustmentColumns;
  }

  CellKind kind(int column) {
    return layout.kind(column);
  }

  boolean isTime(int column) {
    for (TimeColumn time : times) {
      if (time.uses(column)) {
        return true;
      }
    }
    return kind(column) == CellKind.DATE;
  }

  /** With tables side by side, the times to the column's left, unless each ends with its times. */
  TimeColumn timesOf(int column) {
    boolean trailing = times.size() > 1 && timesTrail();
    TimeColumn nearest = times.get(0);
    for (int i = 1; i < times.size(); i++) {
      nearest = times.get(trailing ? i - 1 : i).column < column ? times.get(i) : nearest;
    }
    return nearest;
  }

  private boolean timesTrail() {
    int last = times.get(times.size() - 1).column;
    return times.get(0).column > 0
        && kind(times.get(0).column - 1) == CellKind.NUMBER
        && kind(last + 1) == CellKind.MISSING
        && (last + 1 == header.size() || header.label(last + 1).isEmpty());
  }

  TimeAxis axis() {
    Form form = times.get(0).form;
    return form == Form.NONE || form == Form.STEPS
        ? TimeAxis.STEPS
        : monthsOnly ? TimeAxis.MONTHS : TimeAxis.INSTANTS;
  }

  /** Reads as far as it takes to know the decimal mark of these columns. */
  DecimalMark decimalMark(List<Integer> columns) throws IOException {
    if (options.decimalMark().isPresent()) {
      return options.decimalMark().get();
    }
    if (!columns.isEmpty() && grid.holdsNumbers(columns.get(0))) {
      return DecimalMark.POINT;
    }
    DecimalMarks marks = new DecimalMarks(columns, numberColumns());
    boolean certain = false;
    for (int i = 0; i < layout.sample.size() && !certain; i++) {
      certain = marks.observe(layout.sample.get(i));
    }
    if (!certain) {
      try (DataRows dataRows = dataRows()) {
        for (Row row; !certain && (row = dataRows.next()) != null && row.line <= Limits.ROWS; ) {
          certain = marks.observe(row);
        }
      }
    }
    return marks.result(grid.separator(), options.inputKind().orElse(null) == Series.Input.RETURNS);
  }

  /** For the user: how the cells of this column were read. */
  String describe(int column, DecimalMark mark) {
    TimeColumn time = timesOf(column);
    StringBuilder text = new StringBuilder(grid.description());
    text.append(mark == DecimalMark.COMMA ? ", decimal comma" : "");
    text.append(header.isPresent() ? "" : ", no header");
    text.append(layout.firstLine > 2 ? ", data from line " + layout.firstLine : "");
    text.append(", ").append(time.form.description);
    text.append(time.column < 0 ? "" : " " + quote(header.name(time.column)));
    text.append(time.clock < 0 ? "" : " and " + quote(header.name(time.clock)));
    if (time.order != null && time.isWritten()) {
      text.append(
          time.order == DateOrder.DMY
              ? ", day first"
              : time.order == DateOrder.MDY ? ", month first" : ", year first");
    }
    return text.append(time.toUtc ? ", with offsets from UTC" : "").toString();
  }

  List<Notice> notices() {
    return notices;
  }

  /** The columns of numbers other than times. */
  List<Integer> numberColumns() {
    return header.columns(column -> kind(column) == CellKind.NUMBER && !isTime(column));
  }
}
