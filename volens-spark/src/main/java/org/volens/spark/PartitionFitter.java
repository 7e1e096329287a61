package org.volens.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import org.volens.Monitor;
import org.volens.app.BatchPlan;

/**
 * One task: fits the series of a partition of {@link LongTable#grouped}, one after the other. It
 * changes nothing outside, and its rows depend on the data alone, so Spark may repeat it freely.
 */
final class PartitionFitter implements MapPartitionsFunction<Row, Row> {
  private static final long serialVersionUID = 1;

  private final BatchPlan plan;
  private final String valueColumn;
  private final boolean paths;

  PartitionFitter(BatchPlan plan, String valueColumn, boolean paths) {
    this.plan = plan;
    this.valueColumn = valueColumn;
    this.paths = paths;
  }

  @Override
  public Iterator<Row> call(Iterator<Row> rows) {
    return new Fits(rows, TaskContext.get());
  }

  private final class Fits implements Iterator<Row>, Monitor {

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
      List<List<@Nullable Object>> group = new ArrayList<>();
      while (ahead != null && ahead.getString(0).equals(id)) {
        List<@Nullable Object> cells = new ArrayList<>();
        for (int i = 1; i < ahead.size(); i++) {
          cells.add(ahead.get(i));
        }
        group.add(cells);
        ahead = rows.hasNext() ? rows.next() : null;
      }
      BatchPlan.Rows result = plan.fit(id, valueColumn, group, this);
      List<@Nullable Object> cells = new ArrayList<>(result.summary());
      cells.add(
          paths
              ? result.path().stream()
                  .map(step -> RowFactory.create(step.toArray()))
                  .toArray(Row[]::new)
              : null);
      return RowFactory.create(cells.toArray());
    }
  }
}
