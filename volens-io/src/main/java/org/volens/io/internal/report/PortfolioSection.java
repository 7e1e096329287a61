package org.volens.io.internal.report;

import java.util.List;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorForecast;
import org.volens.factor.PortfolioForecast;
import org.volens.io.internal.PortfolioFacts;
import org.volens.io.internal.report.Page.Tone;

/** A portfolio's risk at the next step, in a factor fit's report. */
final class PortfolioSection {
  private static final int MOST_SHOWN = 15;

  private PortfolioSection() {}

  static void add(Page page, FactorFit fit, FactorForecast forecast) {
    PortfolioForecast risk = forecast.portfolio().orElseThrow();
    List<List<String>> rows =
        PortfolioFacts.contributions(risk.weights(), risk.contributions(), risk.single(1));
    List<String> header = rows.get(0);
    page.section("The portfolio's risk at the next step")
        .paragraph(
            "%s. Its return is %s."
                .formatted(
                    PortfolioFacts.holdings(risk.weights()),
                    PortfolioFacts.sum(risk.returnKind(), fit.panel())));
    if (risk.weights().size() <= MOST_SHOWN) {
      page.table(header, rows.subList(1, rows.size()));
    } else {
      page.table(header, rows.subList(rows.size() - 1, rows.size()))
          .foldedTable("Each holding's part", header, rows.subList(1, rows.size() - 1));
    }
    page.note(
            "Losses are negative. The holdings' parts sum to the total value at risk (VaR) and expected shortfall (ES), and a hedge has the opposite sign.")
        .list(
            "About this risk", forecast.warnings(), forecast.reliable() ? Tone.CAUTION : Tone.BAD);
  }
}
