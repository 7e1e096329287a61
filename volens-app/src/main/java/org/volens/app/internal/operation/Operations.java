package org.volens.app.internal.operation;

import java.util.List;
import org.volens.InvalidInputException;
import org.volens.internal.pass.Preheat;

/** Lists the operations, and builds only the one that is asked for: each costs start-up time. */
public final class Operations {
  public static final List<String> NAMES =
      List.of(
          "fit",
          "forecast",
          "update",
          "backtest",
          "compare",
          "batch",
          "factors",
          "correlation",
          "paths",
          "residuals",
          "report",
          "returns",
          "scenarios",
          "simulate",
          "efficiency");

  private static final List<String> ON_THE_LATTICE =
      List.of("fit", "forecast", "update", "backtest", "compare", "batch", "scenarios");

  private Operations() {}

  public static BuiltIn create(String name) {
    return switch (name) {
      case "fit" -> FitOperation.ofSeries();
      case "forecast" -> new ForecastOperation();
      case "update" -> new UpdateOperation();
      case "backtest" -> new BacktestOperation();
      case "compare" -> new CompareOperation();
      case "batch" -> new BatchOperation();
      case "factors" -> FitOperation.ofPanel();
      case "correlation" -> new CorrelationOperation();
      case "paths" -> new PathsOperation();
      case "residuals" -> new ResidualsOperation();
      case "report" -> new ReportOperation(null);
      case "returns" -> new ReturnsOperation();
      case "scenarios" -> new ScenariosOperation();
      case "simulate" -> new SimulateOperation();
      case "efficiency" -> new EfficiencyOperation();

      default ->
          throw new InvalidInputException(
              "There is no command '%s'. Choose from %s, as in «'volens fit prices.csv'»."
                  .formatted(name, String.join(", ", NAMES)));
    };
  }

  public static void prepare(String name) {
    if (ON_THE_LATTICE.contains(name)) {
      Preheat.inBackground();
    }
  }
}
