package org.volens.io.internal.report;

import org.volens.factor.Panel;
import org.volens.factor.Portfolio;
import org.volens.factor.PortfolioForecast;
import org.volens.io.internal.Figures;
import org.volens.io.internal.PortfolioFacts;

/**
 * The unit in which a report shows a portfolio's results: money, percent, or the data's own.
 *
 * @param multiplier from a forecast's figure to the one that is shown
 * @param gross the sum of the weights' sizes
 * @param typical a usual figure as it is shown, which sets the decimals
 */
record RiskFigures(boolean money, double multiplier, String sign, double gross, double typical) {
  /** Shares of a capital do not add up to more, even with much leverage. */
  private static final double MOST_GEARING = 10;

  static RiskFigures of(Portfolio held, PortfolioForecast risk, Panel panel) {
    double gross = risk.weights().values().stream().mapToDouble(Math::abs).sum();
    double typical = PortfolioFacts.typical(risk.single(1));
    double scale = scale(risk, panel);
    if (Double.isNaN(scale)) {
      return new RiskFigures(false, 1, "", gross, typical);
    }
    boolean money = held.isMoney() || gross > MOST_GEARING;
    double multiplier = (money ? 1 : 100) / scale;
    return new RiskFigures(money, multiplier, money ? "" : "%", gross, typical * multiplier);
  }

  private static double scale(PortfolioForecast risk, Panel panel) {
    return switch (risk.returnKind()) {
      case "log-percent" -> 100;
      case "log-fraction" -> 1;
      default -> panel.returnScale();
    };
  }

  /** A forecast's figure. */
  String result(double value) {
    return Double.isNaN(value) ? "n/a" : grouped(value * multiplier, typical) + sign;
  }

  String weight(double weight) {
    return money ? grouped(weight, gross / 10) : Figures.significant(weight, 3);
  }

  /** For money, a sentence that gives the figure as a share. */
  String relative(double value) {
    return money && !Double.isNaN(value)
        ? "That is "
            + Figures.significant(Math.abs(100 * value * multiplier / gross), 3)
            + "% of the gross holdings. "
        : "";
  }

  String meaning() {
    if (money) {
      return "Figures are in the money of the holdings.";
    }
    return sign.isEmpty()
        ? "Figures are the weights times the assets' changes, each in its own units."
        : "Figures are in percent of a holding of weight 1.";
  }

  private static String grouped(double value, double usual) {
    return usual >= 100 && Math.abs(value) < 1e15
        ? Figures.count(Math.rint(value))
        : PortfolioFacts.figure(value, usual);
  }
}
