package org.volens.factor;

import java.util.List;
import java.util.Map;
import org.volens.Backtest;
import org.volens.Series;

/**
 * A panel's forecasts, made without later data, and how they fared. Immutable; not for users to
 * implement.
 */
public interface FactorBacktest {
  /** The panel without its closed steps. Every step here is one of its own. */
  Panel panel();

  /** The options of the fits, with the seed. */
  FactorOptions options();

  /** The last fit's leaders, one for each factor. The dynamic model has none. */
  List<String> leaders();

  /** The last fit's number of factors. */
  default int factors() {
    return leaders().size();
  }

  /** The holdings. Equal weights are those of the last step that was tested. */
  Map<String, Double> weights();

  /** What the panel's returns were taken to be: see {@link Portfolio#withReturnKind}. */
  String returnKind();

  /** The portfolio's simple return at every step of the panel. */
  Series returns();

  /**
   * The portfolio's record, with every warning. The model is labelled {@code factor} or {@code
   * dynamic}, and the baselines {@code ewma}, {@code dcc} and {@code dcc_t}. Later releases may add
   * others after them.
   */
  Backtest portfolio();

  /** The model's record on all assets together, and then each baseline's. */
  List<Joint> joint();

  /** A forecaster's record that does not depend on the portfolio. Arrays are by tested step. */
  interface Joint {
    String label();

    /** The log of the joint density that was forecast for the step's returns; NaN without any. */
    double[] logScores();

    /** The simple return of the minimum-variance portfolio that was chosen a step before. */
    double[] minimumVarianceReturns();
  }
}
