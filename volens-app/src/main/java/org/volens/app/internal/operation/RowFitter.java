package org.volens.app.internal.operation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.ForecastOptions;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.Timeline;
import org.volens.app.BatchPlan;
import org.volens.app.internal.batch.Status;
import org.volens.app.internal.batch.Summariser;
import org.volens.app.internal.batch.Summary;
import org.volens.app.internal.batch.SummaryColumn;
import org.volens.internal.law.RandomStream;
import org.volens.io.ReadOptions;
import org.volens.io.Reading;
import org.volens.io.internal.Levels;
import org.volens.io.internal.TableOutput;
import org.volens.io.internal.options.FitTable;
import org.volens.io.internal.options.Key;
import org.volens.io.internal.options.ReadTable;
import org.volens.io.internal.options.Values;
import org.volens.io.internal.read.LooseRows;
import org.volens.io.internal.store.PathColumns;

/**
 * Does the work of a {@link BatchPlan}. It holds its options as values, which can be serialised.
 */
public final class RowFitter implements Serializable {
  private static final long serialVersionUID = 1;

  private final Values fit;
  private final Values read;
  private final List<Double> levels;
  private final List<String> revealingSplits;
  private final List<String> measureInputs;

  public RowFitter(FitOptions options, ReadOptions reading, List<Double> levels) {
    this(
        options,
        ReadTable.forModel(reading, options.modelSpec()),
        levels,
        List.of(),
        usualInputs(reading));
  }

  private RowFitter(
      FitOptions options,
      ReadOptions reading,
      List<Double> levels,
      List<String> revealingSplits,
      List<String> measureInputs) {
    this.revealingSplits = List.copyOf(revealingSplits);
    this.measureInputs = List.copyOf(measureInputs);
    Summariser.requireUsable(options, reading);
    if (!reading.where().isEmpty()) {
      throw new InvalidInputException(
          "«--where» chooses among a file's rows, but these rows come from a table. Filter the table first.");
    }
    fit = FitTable.ALL.changes(options.withSeed(options.seed().orElseGet(RandomStream::freshSeed)));
    read = ReadTable.SERIES.changes(reading);
    this.levels = ForecastOptions.defaults().withLevels(Levels.asMeant(levels)).levels();
  }

  /** The measure's columns while the table is not known. */
  private static List<String> usualInputs(ReadOptions reading) {
    String measure = reading.measure().orElse("none");
    return switch (measure) {
      case "none", "auto" -> List.of();
      case "range" -> List.of("open", "high", "low");
      default -> List.of(measure);
    };
  }

  public static List<Key<?>> keys() {
    return BuiltIn.join(
        List.of(Call.LEVELS), FitTable.ALL.ofResults().keys(), ReadTable.SERIES.keys());
  }

  public static RowFitter of(Map<String, ?> options) {
    Values values = Values.of(keys(), options);
    return new RowFitter(
        FitTable.asked(values),
        ReadTable.SERIES.apply(ReadOptions.defaults(), values),
        values.get(Call.LEVELS));
  }

  public long seed() {
    return fit.get(FitTable.SEED);
  }

  public List<String> furtherInputs() {
    List<String> columns = new ArrayList<>(readOptions().varianceRegressors());
    columns.addAll(readOptions().adjustBy());
    columns.addAll(revealingSplits);
    columns.addAll(measureInputs);
    return List.copyOf(columns);
  }

  public RowFitter forTable(String valueColumn, List<String> columns) {
    ReadOptions asked = readOptions();
    return new RowFitter(
        fitOptions(),
        asked,
        levels,
        asked.adjustBy().isEmpty() ? LooseRows.revealingSplits(valueColumn, columns) : List.of(),
        LooseRows.measureInputs(valueColumn, columns, asked));
  }

  public Map<String, Class<?>> columns() {
    Map<String, Class<?>> columns = new LinkedHashMap<>();
    for (SummaryColumn column : summariser().columns()) {
      columns.put(
          column.name(),
          switch (column.type()) {
            case TEXT -> String.class;
            case INTEGER -> Long.class;
            case NUMBER -> Double.class;
          });
    }
    return columns;
  }

  public Map<String, Class<?>> pathColumns() {
    Map<String, Class<?>> columns = new LinkedHashMap<>();
    columns.put("t", Long.class);
    columns.put("date", String.class);
    columns.put("return", Double.class);
    for (String name : paths().names()) {
      columns.put(name, Double.class);
    }
    return columns;
  }

  /** Left to a cluster, running out of memory would end the process, and in time the whole job. */
  public BatchPlan.Rows fit(
      String id, String valueColumn, List<List<@Nullable Object>> rows, Monitor monitor) {
    Summariser summariser = summariser();
    for (boolean lastTry = false; ; lastTry = true) {
      try {
        return new Fitted(summariser, summarise(summariser, id, valueColumn, rows, monitor));
      } catch (OutOfMemoryError perhapsAnotherTasks) {
        if (lastTry) {
          return new Fitted(
              summariser, new Summariser.Result(summariser.failed(id, perhapsAnotherTasks), null));
        }
      }
    }
  }

  private Summariser.Result summarise(
      Summariser summariser,
      String id,
      String valueColumn,
      List<List<@Nullable Object>> rows,
      Monitor monitor) {
    Reading reading;
    try {
      reading = read(id, valueColumn, rows);
    } catch (InvalidInputException refusal) {
      String reason = String.valueOf(refusal.getMessage());
      return new Summariser.Result(summariser.without(id, Status.SET_ASIDE, reason), null);
    } catch (RuntimeException fault) {
      return new Summariser.Result(summariser.failed(id, fault), null);
    }
    return summariser.summarise(id, reading, monitor);
  }

  private Reading read(String id, String valueColumn, List<List<@Nullable Object>> rows) {
    if (id.isEmpty()) {
      throw new InvalidInputException(
          "Rows without an id: " + rows.size() + ". Fill it in, or remove them.");
    }
    LooseRows series =
        new LooseRows(id, valueColumn, readOptions(), revealingSplits, measureInputs);
    for (List<@Nullable Object> row : rows) {
      series.add(Objects.toString(row.get(0), ""), row.get(1), row.subList(2, row.size()));
    }
    return series.build();
  }

  public static String csvLine(List<@Nullable Object> cells) {
    return TableOutput.csvLine(csv -> Summary.write(cells, csv));
  }

  private FitOptions fitOptions() {
    return FitTable.ALL.apply(FitOptions.defaults(), fit);
  }

  private ReadOptions readOptions() {
    return ReadTable.SERIES.apply(ReadOptions.defaults(), read);
  }

  private Summariser summariser() {
    return new Summariser(fitOptions(), readOptions(), levels);
  }

  private PathColumns paths() {
    return PathColumns.of(fitOptions(), readOptions().varianceRegressors());
  }

  private final class Fitted implements BatchPlan.Rows {
    private final Summariser summariser;
    private final Summariser.Result result;

    Fitted(Summariser summariser, Summariser.Result result) {
      this.summariser = summariser;
      this.result = result;
    }

    @Override
    public List<@Nullable Object> summary() {
      return result.summary().cells(summariser.columns());
    }

    @Override
    public List<List<@Nullable Object>> path() {
      Fit made = result.fit();
      if (made == null) {
        return List.of();
      }
      PathColumns columns = paths();
      Timeline times = made.series().timeline().orElse(null);
      double[] returns = made.series().returns();
      List<List<@Nullable Object>> steps = new ArrayList<>();
      for (int t = 0; t < returns.length; t++) {
        List<@Nullable Object> cells = new ArrayList<>();
        cells.add(t + 1L);
        cells.add(times == null ? null : times.label(t));
        cells.add(Double.isNaN(returns[t]) ? null : returns[t]);
        for (double value : columns.values(made, t)) {
          cells.add(value);
        }
        steps.add(cells);
      }
      return steps;
    }
  }
}
