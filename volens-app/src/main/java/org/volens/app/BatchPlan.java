package org.volens.app;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.volens.FitOptions;
import org.volens.Monitor;
import org.volens.app.internal.operation.KeyOption;
import org.volens.app.internal.operation.RowFitter;
import org.volens.io.ReadOptions;

/**
 * A batch for a front end that holds the rows and spreads the work itself, as a cluster does. Any
 * copy of it, anywhere, gives a series the row that the operation {@code batch} would. Immutable.
 */
public final class BatchPlan implements Serializable {
  /** What became of one series. Cells are of their column's class, and null where empty. */
  public interface Rows {
    /** The cells under {@link BatchPlan#columns()}. */
    List<@Nullable Object> summary();

    /** For each step, the cells under {@link BatchPlan#pathColumns()}; no steps without a fit. */
    List<List<@Nullable Object>> path();
  }

  private static final long serialVersionUID = 1;

  private final RowFitter fitter;

  private BatchPlan(RowFitter fitter) {
    this.fitter = fitter;
  }

  /** The options that {@link #of(Map)} takes. */
  public static List<Option> options() {
    return KeyOption.all(RowFitter.keys());
  }

  /**
   * Plans a batch from options by name. Without a seed it draws one, here and once.
   *
   * @throws org.volens.InvalidInputException if no series could meet the options
   */
  public static BatchPlan of(Map<String, ?> options) {
    return new BatchPlan(RowFitter.of(options));
  }

  /** The same from the library's options. Those of a file's layout do not apply. */
  public static BatchPlan of(FitOptions fit, ReadOptions read, List<Double> levels) {
    return new BatchPlan(new RowFitter(fit, read, levels));
  }

  /**
   * The plan for a table with these columns. As in a file, those whose names show that they reveal
   * splits, such as a previous close, or give the measure are used: they join the {@link
   * #furtherInputs()}.
   */
  public BatchPlan forTable(String valueColumn, List<String> columns) {
    return new BatchPlan(fitter.forTable(valueColumn, columns));
  }

  public long seed() {
    return fitter.seed();
  }

  /** The columns of the data that the options ask for, beside the id, the time and the value. */
  public List<String> furtherInputs() {
    return fitter.furtherInputs();
  }

  /** The columns of summary.csv, in order, each with its class: String, Long or Double. */
  public Map<String, Class<?>> columns() {
    return fitter.columns();
  }

  /** The columns of volatility.csv, likewise. */
  public Map<String, Class<?>> pathColumns() {
    return fitter.pathColumns();
  }

  /**
   * Fits one series on the calling thread. Whatever goes wrong is told in its row.
   *
   * @param valueColumn its name, such as "close", hints at what the values are
   * @param rows in any order, each with the time as text, the value, and the {@link
   *     #furtherInputs()}. Those are doubles, texts, or null where missing
   * @throws java.util.concurrent.CancellationException if the monitor says so
   */
  public Rows fit(
      String id, String valueColumn, List<List<@Nullable Object>> rows, Monitor monitor) {
    return fitter.fit(id, valueColumn, rows, monitor);
  }

  /** Cells as a line of Volens's CSV, without its end. No text in it can become a formula. */
  public static String csvLine(List<@Nullable Object> cells) {
    return RowFitter.csvLine(cells);
  }
}
