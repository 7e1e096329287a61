package org.volens.app.internal.operation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.volens.Comparison;
import org.volens.io.internal.Figures;
import org.volens.io.internal.JsonOutput;

/**
 * What can rank a model with a measure against one without: its log score of the returns.
 *
 * @param ranked labels and scores, best first; empty without a measure
 */
record ReturnScores(List<Map.Entry<String, Double>> ranked) {
  static ReturnScores of(Comparison comparison) {
    List<Map.Entry<String, Double>> ranked = new ArrayList<>(comparison.returnScores().entrySet());
    ranked.sort(Comparator.comparingDouble(score -> -score.getValue()));
    return new ReturnScores(ranked);
  }

  String text() {
    if (ranked.isEmpty()) {
      return "";
    }
    TextTable table = new TextTable(1).row("model", "log score", "against best");
    for (Map.Entry<String, Double> score : ranked) {
      table.row(
          score.getKey(),
          Figures.fixed(score.getValue(), 2),
          Figures.fixed(score.getValue() - ranked.get(0).getValue(), 2));
    }
    return "\nDoes the measure help? How well each model predicted the returns alone, one step ahead\n"
        + table;
  }

  void addTo(JsonOutput json) throws IOException {
    json.array("return_scores");
    for (Map.Entry<String, Double> score : ranked) {
      json.element()
          .text("model", score.getKey().replace(Comparison.WITHOUT_MEASURE, ""))
          .flag("measured", !score.getKey().endsWith(Comparison.WITHOUT_MEASURE))
          .number("log_score", score.getValue())
          .end();
    }
    json.end();
  }
}
