package org.volens.factor;

import java.util.List;
import java.util.Objects;
import org.volens.internal.factor.model.FactorSimulator;

/** A simulated panel with its true latent paths. Factors are counted from 0. Immutable. */
public final class FactorSimulation {
  private final Panel panel;
  private final double[][] factors;
  private final double[][] logVariances;

  FactorSimulation(List<String> assets, FactorSimulator simulated) {
    panel = Panel.ofReturns(assets, simulated.returns());
    factors = simulated.factors();
    logVariances = simulated.logVariances();
  }

  public Panel panel() {
    return panel;
  }

  /** A copy of the log of the variance that the factors leave to the asset. */
  public double[] ownLogVariance(String asset) {
    return logVariances[panel.indexOf(asset)].clone();
  }

  /** A copy of the factor's log-variance. */
  public double[] factorLogVariance(int factor) {
    return logVariances[panel.assets().size() + Objects.checkIndex(factor, factors.length)].clone();
  }

  /** A copy of the factor's returns. */
  public double[] factorReturns(int factor) {
    return factors[factor].clone();
  }
}
