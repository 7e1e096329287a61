package org.volens.io;

import java.util.Optional;
import org.volens.ForecastOptions;
import org.volens.InvalidInputException;
import org.volens.factor.Portfolio;

/** What a report shows. Immutable: each {@code with} method gives a changed copy. */
public final class ReportOptions {
  private static final int USUAL_HORIZON = 10;

  private final Optional<String> title;
  private final Optional<Portfolio> portfolio;
  private final ForecastOptions forecast;

  private ReportOptions(
      Optional<String> title, Optional<Portfolio> portfolio, ForecastOptions forecast) {
    this.title = title;
    this.portfolio = portfolio;
    this.forecast = forecast;
  }

  /** The title names the data's file, and there is no portfolio. */
  public static ReportOptions defaults() {
    return new ReportOptions(
        Optional.empty(), Optional.empty(), ForecastOptions.defaults().withSteps(USUAL_HORIZON));
  }

  /** Plain text, which is never read as markup. */
  public ReportOptions withTitle(String title) {
    if (title.isBlank()) {
      throw new InvalidInputException("The title is empty. Give some text, or leave it out.");
    }
    return new ReportOptions(Optional.of(title.strip()), portfolio, forecast);
  }

  /** The report of a factor fit then leads with this portfolio's risk. */
  public ReportOptions withPortfolio(Portfolio portfolio) {
    return new ReportOptions(title, Optional.of(portfolio), forecast);
  }

  /**
   * The levels and the horizon of the portfolio's risk. Unless set: 0.01 and 0.05, and 10 steps.
   */
  public ReportOptions withForecast(ForecastOptions forecast) {
    return new ReportOptions(title, portfolio, forecast);
  }

  public Optional<String> title() {
    return title;
  }

  public Optional<Portfolio> portfolio() {
    return portfolio;
  }

  public ForecastOptions forecast() {
    return forecast;
  }
}
