package org.volens.io.internal.store;

import java.util.List;
import org.volens.Fit;
import org.volens.StatePath;

/** The columns of volatility.csv that summarise a fit's paths. */
public enum PathColumns {
  PLAIN;

  public List<String> names() {
    return List.of("h_mean", "h_sd", "vol_q5", "vol_q50", "vol_q95");
  }

  public double[] values(Fit fit, int t) {
    StatePath h = fit.states();
    return new double[] {
      h.mean(t), h.sd(t), volatility(h.q5(t)), volatility(h.q50(t)), volatility(h.q95(t))
    };
  }

  /** Math.exp may change its last bit once it is compiled, and the tables must not. */
  public static double volatility(double h) {
    return StrictMath.exp(h / 2);
  }
}
