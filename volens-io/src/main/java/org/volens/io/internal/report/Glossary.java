package org.volens.io.internal.report;

import java.util.Map;

/** Words for parameters' symbols. They only caption charts; a symbol without any stands alone. */
final class Glossary {
  private static final Map<String, String> MEANINGS =
      Map.of(
          "mu", "long-run log-variance",
          "phi", "persistence",
          "sigma", "volatility of volatility",
          "skew", "asymmetry of returns",
          "nu", "degrees of freedom of returns",
          "nu_h", "degrees of freedom of shocks",
          "rho", "leverage");

  private Glossary() {}

  static String caption(String symbol) {
    String meaning = MEANINGS.get(symbol);
    return meaning == null ? symbol : symbol + ": " + meaning;
  }
}
