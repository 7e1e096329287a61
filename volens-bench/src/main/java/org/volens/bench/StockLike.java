package org.volens.bench;

import java.util.HashMap;
import java.util.Map;
import org.volens.ModelSpec;
import org.volens.Series;
import org.volens.Volens;

/** Simulated series with the parameters of a stock index's daily returns. */
final class StockLike {
  private StockLike() {}

  static Map<String, Double> parameters(ModelSpec model) {
    Map<String, Double> values =
        new HashMap<>(
            Map.of("mu", -0.2, "phi", 0.98, "sigma", 0.2, "nu", 10.0, "rho", -0.7, "nu_h", 5.0));
    values.keySet().retainAll(model.parameters());
    return values;
  }

  static Series series(ModelSpec model, int steps) {
    return Series.ofReturns(Volens.simulate(model, parameters(model), steps, 1).observations());
  }
}
