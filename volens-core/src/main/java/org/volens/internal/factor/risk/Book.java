package org.volens.internal.factor.risk;

/**
 * What a panel's predictor is asked about: the portfolio that is held, and the returns that come.
 */
interface Book {
  /** What is held over so many steps from t on. It may be nothing. */
  Holdings holdings(int t, int steps);

  /** By asset, the step's own return less its mean; NaN if it has none. */
  double[] centred(int t);

  /** For a forecast from a fit's end, after which there are no returns. */
  static Book holding(Holdings holdings) {
    return new Book() {
      @Override
      public Holdings holdings(int t, int steps) {
        return holdings;
      }

      @Override
      public double[] centred(int t) {
        throw new IndexOutOfBoundsException("The panel ends before step " + t);
      }
    };
  }
}
