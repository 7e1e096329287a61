package org.volens.app.internal.engine;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.volens.InvalidInputException;
import org.volens.app.internal.operation.FinishedFit;
import org.volens.io.internal.report.PlotData;

/** Gives the words and figures of a plot, which the package draws. */
final class PlotService {
  private static final int MOST_STEPS = 10_000;

  private PlotService() {}

  static Map<String, @Nullable Object> serve(FinishedFit fit, RequestObject request)
      throws IOException {
    String kind = request.has("kind") ? request.text("kind") : "";
    String keyword = "r".equals(request.get("language")) ? "`which`" : "`kind`";
    PlotData plot =
        fit.plot(
            new PlotData.Choice(
                keyword, kind, request.texts("names"), steps(request.list("steps"))));
    CapturedTable table = new CapturedTable();
    plot.rows().writeTo(table);
    return Json.of(
        "kind", plot.kind(),
        "title", plot.title(),
        "x", plot.xLabel(),
        "y", plot.yLabel(),
        "table", table.columns(null, -1, UnaryOperator.identity()));
  }

  private static int steps(List<?> given) {
    if (given.isEmpty()) {
      return 0;
    }
    if (given.size() == 1
        && given.get(0) instanceof Number steps
        && steps.doubleValue() == steps.intValue()
        && steps.intValue() >= 1
        && steps.intValue() <= MOST_STEPS) {
      return steps.intValue();
    }
    throw new InvalidInputException(
        "«--steps» takes one whole number from 1 to %s.".formatted(MOST_STEPS));
  }
}
