package org.volens.io.internal.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.volens.FitOptions;
import org.volens.Notice;
import org.volens.factor.FactorFit;
import org.volens.factor.FactorOptions;
import org.volens.factor.Panel;
import org.volens.internal.diagnostics.Summaries;
import org.volens.internal.factor.model.FactorSample;
import org.volens.internal.factor.model.FactorSetting;
import org.volens.internal.factor.model.FactorSimulator;
import org.volens.internal.factor.model.PathDraws;
import org.volens.internal.factor.panel.FittedPanel;
import org.volens.internal.factor.result.FittedFactors;
import org.volens.internal.result.DrawTable;

/** A factor fit without a sampler: draws scattered about the truth of a simulation. */
final class MadeFactorFit {
  private static final int CHAINS = 2;
  private static final int DRAWS = 8;

  private MadeFactorFit() {}

  static List<String> names(int assets) {
    return IntStream.range(0, assets).mapToObj(i -> "A" + i).toList();
  }

  static FactorFit of(
      FactorSetting truth, int steps, Map<String, String> setAside, List<Notice> notices) {
    Random random = new Random(1);
    FactorSimulator simulated = truth.simulate(steps, 1);
    int all = CHAINS * DRAWS;
    List<String> names = new ArrayList<>(truth.values().keySet());
    names.removeIf(name -> name.startsWith("intercept") || name.startsWith(fixed(truth)));
    double[][] columns = new double[names.size()][];
    for (int k = 0; k < columns.length; k++) {
      double value = truth.values().get(names.get(k));
      columns[k] = random.doubles(all, value - 0.01, value + 0.01).toArray();
    }
    DrawTable draws = new DrawTable(names, CHAINS, DRAWS, columns, null);
    int processes = truth.processes().size();
    float[][] centres = new float[processes][steps];
    float[][] last = new float[processes][all];
    byte[][][] offsets = new byte[all][processes][steps];
    for (int p = 0; p < processes; p++) {
      for (int t = 0; t < steps; t++) {
        centres[p][t] = (float) simulated.logVariances()[p][t];
        for (int path = 0; path < all; path++) {
          offsets[path][p][t] = (byte) (random.nextInt(17) - 8);
          last[p][path] = (float) (centres[p][t] + PathDraws.UNIT * offsets[path][p][t]);
        }
      }
    }
    List<String> assets = truth.assets();
    FactorSample sample =
        new FactorSample(
            assets,
            assets.subList(0, truth.factors()),
            "Chosen for " + assets.get(0) + ".",
            draws,
            Summaries.of(draws),
            last,
            new PathDraws(IntStream.range(0, all).toArray(), centres, offsets),
            Map.of("divergences", 0.0),
            notices,
            Duration.ZERO,
            Duration.ZERO);
    Panel panel = Panel.ofReturns(assets, simulated.returns());
    return new FittedFactors(
        new FittedPanel(panel, new double[assets.size()], setAside, List.of()),
        FactorOptions.defaults().withFit(FitOptions.defaults().withSeed(1)),
        sample);
  }

  private static String fixed(FactorSetting truth) {
    return "loading[" + truth.assets().get(0) + ",2]";
  }
}
