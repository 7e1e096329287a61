package org.volens.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.Monitor;
import org.volens.app.internal.batch.Status;
import org.volens.app.internal.batch.Summariser;
import org.volens.app.internal.batch.Summariser.Result;
import org.volens.io.Reading;
import org.volens.io.internal.read.LooseRows;

/**
 * One task: fits the series of a partition of {@link LongTable#grouped}, one after the other. It
 * changes nothing outside, and its rows depend on the data alone, so Spark may repeat it freely.
 */
final class Fitter implements MapPartitionsFunction<Row, Row> {
  private static final long serialVersionUID = 1;

  private final Settings settings;
  private final String valueColumn;
  private final boolean paths;

  Fitter(Settings settings, String valueColumn, boolean paths) {
    this.settings = settings;
    this.valueColumn = valueColumn;
    this.paths = paths;
  }

  @Override
  public Iterator<Row> call(Iterator<Row> rows) {
    return new Fits(rows, TaskContext.get());
  }

  private final class Fits implements Iterator<Row>, Monitor {
    private final Summariser summariser = settings.summariser();
    private final Iterator<Row> rows;
    private final TaskContext task;
    private @Nullable Row ahead;

    Fits(Iterator<Row> rows, TaskContext task) {
      this.rows = rows;
      this.task = task;
      ahead = rows.hasNext() ? rows.next() : null;
    }

    @Override
    public boolean cancelled() {
      return task.isInterrupted();
    }

    @Override
    public boolean hasNext() {
      return ahead != null;
    }

    @Override
    public Row next() {
      if (ahead == null) {
        throw new NoSuchElementException();
      }
      String id = ahead.getString(0);
      List<Row> group = new ArrayList<>();
      while (ahead != null && ahead.getString(0).equals(id)) {
        group.add(ahead);
        ahead = rows.hasNext() ? rows.next() : null;
      }
      Result result = withinMemory(id, group);
      List<@Nullable Object> cells = result.summary().cells(summariser.columns());
      cells.add(paths && result.fit() != null ? Schemas.path(result.fit()) : null);
      return RowFactory.create(cells.toArray());
    }

    /** Left to Spark, this error would end the executor, and after a few tries the whole job. */
    private Result withinMemory(String id, List<Row> group) {
      try {
        return fit(id, group);
      } catch (OutOfMemoryError perhapsAnotherTasks) {
        try {
          return fit(id, group);
        } catch (OutOfMemoryError again) {
          return new Result(summariser.failed(id, again), null);
        }
      }
    }

    private Result fit(String id, List<Row> group) {
      Reading reading;
      try {
        reading = read(id, group);
      } catch (InvalidInputException refusal) {
        String reason = String.valueOf(refusal.getMessage());
        return new Result(summariser.without(id, Status.SET_ASIDE, reason), null);
      } catch (RuntimeException fault) {
        return new Result(summariser.failed(id, fault), null);
      }
      return summariser.summarise(id, reading, this);
    }

    private Reading read(String id, List<Row> group) {
      if (id.isEmpty()) {
        throw new InvalidInputException(
            "Rows without an id: " + group.size() + ". Fill it in, or remove them.");
      }
      LooseRows series = new LooseRows(id, valueColumn, settings.readOptions());
      for (Row row : group) {
        Object value = Objects.requireNonNullElse(row.get(2), Double.NaN);
        if (value instanceof Double number) {
          series.add(row.getString(1), number);
        } else {
          series.add(row.getString(1), value.toString());
        }
      }
      return series.build();
    }
  }
}
