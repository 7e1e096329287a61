package org.volens.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.volens.FitOptions;
import org.volens.Monitor;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.Factors;
import org.volens.factor.Panel;
import org.volens.internal.factor.model.FactorDraw;
import org.volens.internal.factor.model.FactorSimulator;
import org.volens.internal.law.RandomStream;

/**
 * Time and memory of default two-factor fits to simulated panels, as assets and steps grow. Each
 * argument is a size, such as 30x1260.
 */
public final class FactorScaling {
  private static final List<String> SIZES = List.of("10x1260", "30x1260", "100x1260", "10x12600");

  private FactorScaling() {}

  public static void main(String[] arguments) {
    FactorOptions options =
        FactorOptions.defaults().withFactors(2).withFit(FitOptions.defaults().withSeed(1));
    Factors.fit(panel(10, 500), options, Monitor.NONE);
    System.out.println("assets steps seconds us/return live-MB bytes/return reliable");
    for (String size : arguments.length > 0 ? List.of(arguments) : SIZES) {
      int assets = Integer.parseInt(size.substring(0, size.indexOf('x')));
      int steps = Integer.parseInt(size.substring(size.indexOf('x') + 1));
      Panel panel = panel(assets, steps);
      AtomicLong live = new AtomicLong();
      long start = System.nanoTime();
      FactorFit fit = Factors.fit(panel, options, weighingTheHeap(live));
      double seconds = (System.nanoTime() - start) / 1e9;
      double returns = (double) assets * steps;
      System.out.printf(
          Locale.ROOT,
          "%d %d %.1f %.0f %.0f %.0f %s%n",
          assets,
          steps,
          seconds,
          1e6 * seconds / returns,
          live.doubleValue() / 1e6,
          live.doubleValue() / returns,
          fit.reliable());
    }
  }

  /** Collects the garbage late in each round of sampling, when the most is held. */
  private static Monitor weighingTheHeap(AtomicLong most) {
    return new Monitor() {
      @Override
      public void progress(String stage, double share) {
        if (stage.equals("sampling") && share > 0.9) {
          System.gc();
          long used =
              ManagementFactory.getMemoryPoolMXBeans().stream()
                  .filter(pool -> pool.getType() == MemoryType.HEAP)
                  .map(MemoryPoolMXBean::getUsage)
                  .mapToLong(MemoryUsage::getUsed)
                  .sum();
          most.accumulateAndGet(used, Math::max);
        }
      }
    };
  }

  /** Like stocks: a market that all follow, a sector of a third of them, and fat own tails. */
  private static Panel panel(int assets, int steps) {
    RandomStream random = new RandomStream(assets);
    double[][] loadings = new double[assets][];
    List<String> names = new ArrayList<>();
    for (int i = 0; i < assets; i++) {
      loadings[i] = new double[] {1 + 0.2 * random.nextGaussian(), i % 3 == 1 ? 0.8 : 0};
      names.add("S" + i);
    }
    double[] mu = new double[assets + 2];
    double[] phi = new double[mu.length];
    double[] sigma = new double[mu.length];
    Arrays.setAll(phi, i -> i < assets ? 0.7 + 0.27 * random.nextDouble() : 0.98);
    Arrays.setAll(sigma, i -> 0.9 * Math.sqrt(1 - phi[i] * phi[i]));
    FactorDraw truth = new FactorDraw(loadings, mu, phi, sigma, mu);
    return Panel.ofReturns(names, FactorSimulator.of(truth, steps, 1).returns());
  }
}
