package org.volens.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.volens.BacktestOptions;
import org.volens.Fit;
import org.volens.FitOptions;
import org.volens.ModelSpec;
import org.volens.Monitor;
import org.volens.Series;
import org.volens.Volens;
import org.volens.io.ReadOptions;
import org.volens.io.SeriesReader;

/**
 * Whole jobs against each other in one warm JVM. Run it from the project's root. An argument
 * divides the sizes of the long jobs.
 */
public final class Workloads {
  private static final FitOptions OPTIONS = FitOptions.defaults().withSeed(1);

  private Workloads() {}

  public static void main(String[] arguments) throws IOException {
    Volens.scalarNotice().ifPresent(System.out::println);
    Series example =
        SeriesReader.read(Path.of("examples/sp500.csv"), ReadOptions.defaults()).series();
    int divisor = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1;
    dailyWork(example, Math.max(1, 11 / divisor));
    slowModels(example.slice(0, Math.max(50, 1000 / divisor)), Math.max(1, 21 / divisor));
    jumps(example.slice(0, example.size() / divisor));
    components(example.slice(0, example.size() / divisor));
    threads(example, 100_000 / divisor);
    lengths(10_000 / divisor);
  }

  private static void dailyWork(Series example, int runs) {
    Fit yesterday = Volens.fit(example.slice(0, example.size() - 1), OPTIONS);
    double[] seconds =
        medianSeconds(
            runs,
            () -> Volens.fit(example, OPTIONS),
            () -> Volens.update(yesterday, example, Monitor.NONE),
            () -> Volens.backtest(example, OPTIONS, BacktestOptions.ofLast(500), Monitor.NONE));
    double fit = seconds[0];
    double update = seconds[1];
    double backtest = seconds[2];
    print("a default fit of the example", fit, "");
    print("a one-day update", update, "%.2f fits", update / fit);
    print("a 500-day expanding backtest", backtest, "%.1f fits", backtest / fit);
  }

  private static void slowModels(Series series, int runs) {
    double[] y = series.returns();
    double[] seconds =
        medianSeconds(
            runs,
            reseeded(options -> Volens.fit(series, options)),
            reseeded(options -> Volens.fit(series, options.withModel(ModelSpec.parse("sv-jumps")))),
            reseeded(options -> Volens.fit(new OwnVolatility(false), y, options, Monitor.NONE)),
            reseeded(options -> Volens.fit(new OwnVolatility(true), y, options, Monitor.NONE)));
    print("sv on its first " + series.size() + " returns", seconds[0], "");
    print("sv-jumps on the same", seconds[1], "%.1f times as long", seconds[1] / seconds[0]);
    print("sv as a user's own model", seconds[2], "%.0f times as long", seconds[2] / seconds[0]);
    print("the same, by rows of states", seconds[3], "%.0f times as long", seconds[3] / seconds[0]);
  }

  /** The whole example has real jumps, which widen the windows. */
  private static void jumps(Series series) {
    double[] seconds =
        medianSeconds(
            5,
            reseeded(options -> Volens.fit(series, options)),
            reseeded(
                options -> Volens.fit(series, options.withModel(ModelSpec.parse("sv-jumps")))));
    print(
        "sv-jumps on " + series.size() + " returns",
        seconds[1],
        "%.0f times as long as sv",
        seconds[1] / seconds[0]);
  }

  private static void components(Series series) {
    for (String label : List.of("sv", "sv-leverage")) {
      ModelSpec model = ModelSpec.parse(label);
      double[] seconds =
          medianSeconds(
              5,
              reseeded(options -> Volens.fit(series, options.withModel(model))),
              reseeded(options -> Volens.fit(series, options.withModel(model).withComponents(2))));
      print(
          label + " with two components",
          seconds[1],
          "%.1f times as long as with one",
          seconds[1] / seconds[0]);
    }
  }

  /** The number of draws that a fit needs varies with its seed, so each run takes the next. */
  private static Runnable reseeded(Consumer<FitOptions> job) {
    AtomicLong seed = new AtomicLong();
    return () -> job.accept(OPTIONS.withSeed(seed.incrementAndGet()));
  }

  private static void threads(Series example, int ess) {
    FitOptions longRun = OPTIONS.withEss(ess);
    Runnable alone = () -> Volens.fit(example, longRun.withThreads(1));
    double[] seconds =
        medianSeconds(
            5, alone, () -> Volens.fit(example, longRun.withThreads(2)), () -> twiceAtOnce(alone));
    double one = seconds[0];
    double two = seconds[1];
    print("an ESS of " + ess + " on one thread", one, "");
    print("the same on two threads", two, "%.2f times as fast", one / two);
    print(
        "two one-thread fits at once",
        seconds[2],
        "the machine's limit: %.2f",
        2 * one / seconds[2]);
  }

  private static void twiceAtOnce(Runnable job) {
    CompletableFuture<Void> other = CompletableFuture.runAsync(job);
    job.run();
    other.join();
  }

  private static void lengths(int shortest) {
    int[] lengths = {shortest, 10 * shortest, 100 * shortest};
    Runnable[] fits = new Runnable[lengths.length];
    for (int i = 0; i < fits.length; i++) {
      Series series = StockLike.series(ModelSpec.parse("sv"), lengths[i]);
      fits[i] = reseeded(options -> Volens.fit(series, options));
    }
    double[] seconds = medianSeconds(3, fits);
    for (int i = 0; i < fits.length; i++) {
      print(
          "a default fit of " + lengths[i] + " returns",
          seconds[i],
          i == 0 ? "" : "%.1f times the last",
          seconds[i] / seconds[Math.max(0, i - 1)]);
    }
  }

  /** The jobs take turns, so that a change in the machine's speed touches them alike. */
  private static double[] medianSeconds(int runs, Runnable... jobs) {
    double[][] seconds = new double[jobs.length][runs];
    for (int run = 0; run < runs; run++) {
      for (int job = 0; job < jobs.length; job++) {
        long start = System.nanoTime();
        jobs[job].run();
        seconds[job][run] = (System.nanoTime() - start) / 1e9;
      }
    }
    return Arrays.stream(seconds)
        .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[runs / 2])
        .toArray();
  }

  private static void print(String job, double seconds, String ratio, Object... values) {
    System.out.printf(
        Locale.ROOT,
        "%-40s %8.3f s  %s%n",
        job,
        seconds,
        String.format(Locale.ROOT, ratio, values));
  }
}
