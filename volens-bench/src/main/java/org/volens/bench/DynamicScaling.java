package org.volens.bench;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.volens.FitOptions;
import org.volens.ModelSpec;
import org.volens.Timeline;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.Factors;
import org.volens.factor.Panel;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.factor.model.FactorSimulator;
import org.volens.internal.law.RandomStream;

/**
 * Time and memory of the dynamic model on simulated panels of a market and ten sectors, and the
 * time of a warm update by one step. Each argument is a size, such as 500x2520.
 */
public final class DynamicScaling {
  private static final List<String> SIZES =
      List.of("125x2520", "500x2520", "2000x2520", "500x10080");
  private static final int SECTORS = 10;
  private static final int UPDATES = 5;

  private DynamicScaling() {}

  public static void main(String[] arguments) {
    FactorOptions options =
        FactorOptions.defaults()
            .withFit(FitOptions.defaults().withModel(ModelSpec.dynamic()).withSeed(1));
    Factors.fit(panel(30, 600), options);
    System.out.println(
        "assets steps factors seconds us/return live-MB bytes/return update-seconds");
    for (String size : arguments.length > 0 ? List.of(arguments) : SIZES) {
      int assets = Integer.parseInt(size.substring(0, size.indexOf('x')));
      int steps = Integer.parseInt(size.substring(size.indexOf('x') + 1));
      Panel panel = panel(assets, steps + 1);
      Panel older = panel.slice(0, steps);
      Panel newer = panel.slice(steps - 1, steps + 1);
      long before = liveBytes();
      long start = System.nanoTime();
      FactorFit fit = Factors.fit(older, options);
      double seconds = (System.nanoTime() - start) / 1e9;
      double live = (double) (liveBytes() - before);
      double[] updates = new double[UPDATES];
      for (int k = 0; k < UPDATES; k++) {
        start = System.nanoTime();
        Factors.update(fit, newer);
        updates[k] = (System.nanoTime() - start) / 1e9;
      }
      Arrays.sort(updates);
      double returns = (double) older.assets().size() * panel.steps();
      System.out.printf(
          Locale.ROOT,
          "%d %d %d %.1f %.1f %.0f %.0f %.2f%n",
          assets,
          steps,
          fit.factors(),
          seconds,
          1e6 * seconds / returns,
          live / 1e6,
          live / returns,
          updates[UPDATES / 2]);
    }
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static Panel panel(int assets, int steps) {
    RandomStream random = new RandomStream(assets);
    double[][] loadings = new double[assets][1 + SECTORS];
    for (int i = 0; i < assets; i++) {
      loadings[i][0] = 1 + 0.2 * random.nextGaussian();
      loadings[i][1 + i % SECTORS] = 0.8;
    }
    double[] mu = new double[assets + 1 + SECTORS];
    double[] phi = new double[mu.length];
    double[] sigma = new double[mu.length];
    Arrays.fill(phi, 0.98);
    Arrays.fill(sigma, 0.1);
    FactorDraw truth = new FactorDraw(loadings, mu, phi, sigma, mu);
    long[] days = LongStream.range(0, steps).map(t -> t * 86_400_000).toArray();
    return Panel.ofReturns(
            IntStream.range(0, assets).mapToObj(i -> "S" + i).toList(),
            FactorSimulator.of(truth, steps, 1).returns())
        .withTimeline(Timeline.of(days, Timeline.Precision.DAY));
  }
}
