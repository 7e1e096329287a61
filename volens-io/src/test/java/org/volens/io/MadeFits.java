package org.volens.io;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.volens.Estimate;
import org.volens.FitOptions;
import org.volens.Series;
import org.volens.Timeline;
import org.volens.internal.diagnostics.Summaries;
import org.volens.internal.model.Problem;
import org.volens.internal.result.DrawTable;
import org.volens.internal.result.PathTable;
import org.volens.internal.result.Sample;
import org.volens.internal.result.VolatilityFit;

/** Fits of any shape, made of random numbers, for tests of what is done with a fit. */
public final class MadeFits {
  private static final int DRAWS = 300;

  private MadeFits() {}

  /** Normal returns on consecutive days, with one missing. */
  public static Series series(int size, long seed) {
    double[] returns = normals(size, new Random(seed), 0, 1);
    returns[size / 2] = Double.NaN;
    long[] times = new long[size];
    Arrays.setAll(times, t -> t * 86_400_000L);
    return Series.ofReturns(returns).withTimeline(Timeline.of(times, Timeline.Precision.DAY));
  }

  public static SavedFit plain(long seed) {
    return of(series(60, seed), FitOptions.defaults().withSeed(seed), false, Origin.NONE);
  }

  public static SavedFit of(Series series, FitOptions options, boolean weighted, Origin origin) {
    Random random = new Random(options.seed().orElseThrow());
    List<String> names = Problem.of(series, options).space().freeNames();
    int total = options.chains() * DRAWS;
    double[][] columns = new double[names.size()][];
    Arrays.setAll(
        columns, k -> normals(total, random, names.get(k).startsWith("nu") ? 8 : 0.5, 0.05));
    double[] logWeights = weighted ? normals(total, random, 0, 1) : null;
    DrawTable draws = new DrawTable(names, options.chains(), DRAWS, columns, logWeights);
    double[][] h = new double[5][];
    double[] levels = {0, 0.4, -0.7, 0, 0.7};
    Arrays.setAll(h, k -> normals(series.size(), random, levels[k], 0.1));
    Sample sample =
        new Sample(
                options,
                Summaries.of(draws),
                draws,
                new PathTable(h[0], h[1], h[2], h[3], h[4]),
                weighted ? null : new Estimate(-random.nextDouble(), 0.01),
                Map.of("pareto_k", Double.NaN, "edge_mass", 1e-9),
                !weighted,
                List.of("A doubt of the fit."),
                Duration.ofNanos(1_234_567_891),
                Duration.ofNanos(7))
            .withFiltered(new PathTable(h[3], h[1], h[2], h[0], h[4]));
    return new SavedFit(new VolatilityFit(series, random.nextDouble() / 100, sample), origin);
  }

  public static double[] normals(int size, Random random, double mean, double sd) {
    double[] values = new double[size];
    Arrays.setAll(values, i -> mean + sd * random.nextGaussian());
    return values;
  }
}
