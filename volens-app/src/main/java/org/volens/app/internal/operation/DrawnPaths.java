package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.volens.io.internal.JsonOutput;
import org.volens.io.internal.TableOutput;

/**
 * More draws than memory may hold: paths of equal length, which are made as they are written.
 *
 * @param stepColumns the names of the cells that say which step a row is
 * @param stepCells writes those cells for a step, counted from 0
 * @param columns the names of the numbers at each step
 * @param values each path in turn, as one step's numbers after another's
 */
record DrawnPaths(
    List<String> stepColumns,
    ObjIntConsumer<TableOutput> stepCells,
    List<String> columns,
    int paths,
    int steps,
    Iterable<double[]> values) {

  /** A row for each path and step. */
  void writeTo(TableOutput table) throws IOException {
    table.row(
        Headers.distinct(Stream.concat(Stream.of("path"), stepColumns.stream()).toList(), columns));
    int path = 0;
    for (double[] numbers : values) {
      path++;
      for (int step = 0, at = 0; step < steps; step++) {
        stepCells.accept(table.integer(path), step);
        for (int column = 0; column < columns.size(); column++) {
          table.number(numbers[at++]);
        }
        table.endRow();
      }
    }
    table.flush();
  }

  /** The field {@code draws}: for each path, a list of numbers for each column. */
  void addTo(JsonOutput json) throws IOException {
    json.array("draws");
    double[] series = new double[steps];
    for (double[] numbers : values) {
      json.element();
      for (int column = 0; column < columns.size(); column++) {
        for (int step = 0; step < steps; step++) {
          series[step] = numbers[step * columns.size() + column];
        }
        json.numbers(columns.get(column), series);
      }
      json.end();
    }
    json.end();
  }
}
