package org.volens.internal.factor.model;

import java.util.Arrays;
import java.util.List;
import org.volens.InvalidInputException;
import org.volens.internal.law.RandomStream;

/**
 * Returns of mean zero from the factor model, with the paths behind them. Each process has a random
 * stream of its own, so a longer simulation begins with the shorter one.
 *
 * @param returns by asset and step
 * @param factors the factors' returns, by factor and step
 * @param logVariances by process and step: the assets' own, and then the factors'
 */
@SuppressWarnings("ArrayRecordComponent")
public record FactorSimulator(double[][] returns, double[][] factors, double[][] logVariances) {
  private static final long MOST_VALUES = 50_000_000;

  /** Every path starts from its stationary law: {@link FactorDraw#last()} is not read. */
  public static FactorSimulator of(FactorDraw draw, int steps, long seed) {
    int assets = draw.assets();
    int processes = assets + draw.factors();
    if (steps < 1 || steps > MOST_VALUES / processes) {
      throw new InvalidInputException(
          "A simulation of %s assets takes 1 to %s steps, but got %s."
              .formatted(assets, MOST_VALUES / processes, steps));
    }
    double[][] returns = new double[assets][steps];
    double[][] factors = new double[draw.factors()][steps];
    double[][] logVariances = new double[processes][steps];
    for (int p = 0; p < processes; p++) {
      RandomStream random = new RandomStream(RandomStream.seedFor(seed, p));
      double[] shocks = p < assets ? returns[p] : factors[p - assets];
      double phi = draw.phi()[p];
      double deviation = 0;
      for (int t = 0; t < steps; t++) {
        double innovation = draw.sigma()[p] * random.nextGaussian();
        deviation = t == 0 ? innovation / Math.sqrt(1 - phi * phi) : phi * deviation + innovation;
        logVariances[p][t] = draw.mu()[p] + deviation;
        shocks[t] = Math.exp(logVariances[p][t] / 2) * random.nextGaussian();
      }
    }
    for (int i = 0; i < assets; i++) {
      for (int t = 0; t < steps; t++) {
        for (int j = 0; j < factors.length; j++) {
          returns[i][t] += draw.loadings()[i][j] * factors[j][t];
        }
        if (!Double.isFinite(returns[i][t])) {
          throw new InvalidInputException(
              "The simulated returns overflow at step %s. Choose a smaller mu, sigma or loading."
                  .formatted(t + 1));
        }
      }
    }
    return new FactorSimulator(returns, factors, logVariances);
  }

  /** The returns as data to fit, with none missing. It shares their arrays. */
  public FactorData data(List<String> assets) {
    int[][] spans = new int[returns.length][returns[0].length];
    for (int[] row : spans) {
      Arrays.fill(row, 1);
    }
    return new FactorData(assets, returns, spans);
  }
}
