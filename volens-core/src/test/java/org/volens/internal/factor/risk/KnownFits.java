package org.volens.internal.factor.risk;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.volens.FitOptions;
import org.volens.factor.FactorOptions;
import org.volens.factor.Panel;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.factor.model.FactorNames;
import org.volens.internal.factor.model.FactorSample;
import org.volens.internal.factor.model.FactorSimulator;
import org.volens.internal.factor.model.PathDraws;
import org.volens.internal.factor.panel.FittedPanel;
import org.volens.internal.factor.result.FittedFactors;
import org.volens.internal.result.DrawTable;

/** Fits whose parameters and last states are known, so that no sampler need run. */
public final class KnownFits {
  private KnownFits() {}

  /** Two factors, and every log-variance at its mean. */
  public static FactorDraw model(int assets, double phi, double sigma) {
    double[][] loadings = new double[assets][];
    Arrays.setAll(
        loadings, i -> new double[] {0.8 + 0.1 * (i % 5), 0.3 * (i % 3) * (1 - i % 2 * 2)});
    double[] mu = new double[assets + 2];
    Arrays.setAll(mu, i -> i < assets ? -0.8 + 0.3 * (i % 4) : 0);
    return new FactorDraw(loadings, mu, filled(assets + 2, phi), filled(assets + 2, sigma), mu);
  }

  static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  /** Of the assets A0, A1 and so on. */
  public static Panel panel(FactorDraw model, int steps, long seed) {
    List<String> names = IntStream.range(0, model.assets()).mapToObj(i -> "A" + i).toList();
    return Panel.ofReturns(names, FactorSimulator.of(model, steps, seed).returns());
  }

  static FactorOptions options(int threads) {
    return FactorOptions.defaults().withFit(FitOptions.defaults().withSeed(1).withThreads(threads));
  }

  public static FittedFactors of(FittedPanel fitted, FactorDraw model, int threads) {
    List<String> assets = fitted.panel().assets();
    Map<String, Double> values = new LinkedHashMap<>();
    float[][] last = new float[model.last().length][];
    for (int i = 0; i < last.length; i++) {
      String process = i < assets.size() ? assets.get(i) : FactorNames.factor(i - assets.size());
      values.put(FactorNames.of("mu", process), model.mu()[i]);
      values.put(FactorNames.of("phi", process), model.phi()[i]);
      values.put(FactorNames.of("sigma", process), model.sigma()[i]);
      for (int j = 0; j < model.factors() && i < assets.size(); j++) {
        values.put(FactorNames.loading(process, j), model.loadings()[i][j]);
      }
      last[i] = new float[] {(float) model.last()[i], (float) model.last()[i]};
    }
    double[][] columns =
        values.values().stream().map(value -> filled(2, value)).toArray(double[][]::new);
    FactorSample sample =
        new FactorSample(
            assets,
            assets.subList(0, model.factors()),
            "",
            new DrawTable(List.copyOf(values.keySet()), 1, 2, columns, null),
            List.of(),
            last,
            new PathDraws(new int[0], new float[0][], new byte[0][][]),
            Collections.emptyMap(),
            List.of(),
            Duration.ZERO,
            Duration.ZERO);
    return new FittedFactors(fitted, options(threads), sample);
  }
}
