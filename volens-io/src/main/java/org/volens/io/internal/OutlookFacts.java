package org.volens.io.internal;

import org.volens.Fit;
import org.volens.Forecast;
import org.volens.internal.analysis.Outlook;

/** What the terminal summary and the report both say about the next step, in the same words. */
public final class OutlookFacts {
  private OutlookFacts() {}

  /** What the next step's figures are called. */
  public static String topic(Fit fit) {
    return fit.series().inputKind().addsUp() ? "Risk" : "Forecast";
  }

  /** Why the risk, or its expected shortfall, is left out; otherwise empty. */
  public static String caveat(Outlook outlook) {
    return switch (outlook.gap()) {
      case NONE -> "";
      case UNKNOWN_MEAN ->
          "It depends on the regressors' next values: give them to 'volens forecast'.";
      case INFINITE_MOMENTS -> "With jumps, the expected shortfall is infinite in theory.";
    };
  }

  /** Such as "12.3% a year (90% interval 9.1% to 16.0%)". */
  public static String nextVolatility(Outlook outlook, Units units) {
    Forecast.Step next = outlook.steps().get(0);
    return units.amount(units.scaled(next.volatilityQ50()))
        + " "
        + units.span()
        + " (90% interval "
        + units.amount(units.scaled(next.volatilityQ5()))
        + " to "
        + units.amount(units.scaled(next.volatilityQ95()))
        + ")";
  }
}
