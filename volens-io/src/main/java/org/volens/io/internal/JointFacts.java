package org.volens.io.internal;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.volens.factor.FactorBacktest;
import org.volens.internal.analysis.JointScores;

/** What a panel's backtest adds to the facts of a single series'. */
public final class JointFacts {
  public static final List<String> HEADER =
      List.of(
          "all assets", "joint log score", "model's lead", "standard error", "minimum-variance sd");
  public static final String MEANING =
      "The joint log score is of all the assets' returns together. The last column is the sd per step that each forecaster's minimum-variance portfolio realised: lower is better.";

  private JointFacts() {}

  /** The model's, and then each baseline's. */
  public static List<JointScores> scores(FactorBacktest test) {
    return test.joint().stream().map(each -> JointScores.of(test.joint().get(0), each)).toList();
  }

  /** The rows under {@link #HEADER}. */
  public static List<List<String>> rows(FactorBacktest test) {
    String model = test.joint().get(0).label();
    return scores(test).stream()
        .map(
            each -> {
              boolean own = each.label().equals(model);
              return List.of(
                  BacktestFacts.name(each.label()),
                  Figures.fixed(each.logScore(), 1),
                  own ? "" : Figures.fixed(each.lead().estimate().value(), 1),
                  own ? "" : Figures.fixed(each.lead().estimate().standardError(), 1),
                  Figures.significant(Math.sqrt(each.realisedVariance()), 3));
            })
        .toList();
  }

  static String verdict(FactorBacktest test) {
    List<JointScores> all = scores(test);
    JointScores strongest =
        all.stream().skip(1).max(Comparator.comparingDouble(JointScores::logScore)).orElseThrow();
    return "On all the assets together it was %s the strongest there, %s."
        .formatted(
            BacktestFacts.relation(strongest.lead().standing()),
            BacktestFacts.name(strongest.label()));
  }

  /** What was tested. */
  static Map<String, String> subject(FactorBacktest test) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Panel", PanelFacts.describe(test.panel()));
    facts.put("Portfolio", PortfolioFacts.holdings(test.weights()));
    facts.put("Its return", PortfolioFacts.sum(test.returnKind(), test.panel()));
    return facts;
  }

  /** What made the forecasts. */
  static Map<String, String> method(FactorBacktest test) {
    int fits = test.portfolio().fits();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Model", PanelFacts.model(test.factors(), test.leaders()));
    facts.put(
        "Fits",
        "%s, seed %s; a filter follows the volatilities from each"
            .formatted(fits, test.options().fit().seed().orElseThrow()));
    return facts;
  }
}
