package org.volens.io.internal.report;

import java.io.IOException;
import java.util.List;
import org.volens.internal.common.Doubles;
import org.volens.io.internal.JsonOutput;

/**
 * Describes one table of colours for maps.js to draw: blue above zero, and orange below.
 *
 * @param values by row and column; NaN leaves a cell blank
 * @param limit the size from which a value has the full colour
 * @param decimals those that are kept and shown
 * @param sign what follows each value, such as "%"
 */
@SuppressWarnings("ArrayRecordComponent")
record HeatMap(
    String title,
    List<String> rows,
    List<String> columns,
    double[][] values,
    double limit,
    int decimals,
    String sign) {

  void writeTo(JsonOutput json) throws IOException {
    json.element().text("title", title).texts("rows", rows).texts("columns", columns);
    json.number("limit", limit).integer("decimals", decimals).text("sign", sign);
    double scale = Math.pow(10, decimals);
    double[] cells =
        Doubles.tabulate(
            rows.size() * columns.size(),
            k -> Math.rint(values[k / columns.size()][k % columns.size()] * scale) / scale);
    json.numbers("cells", cells).end();
  }
}
