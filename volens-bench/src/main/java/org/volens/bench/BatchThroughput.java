package org.volens.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.volens.ModelSpec;
import org.volens.Volens;
import org.volens.app.Listener;
import org.volens.app.Request;
import org.volens.app.Source;

/**
 * Series per second and peak memory of a batch with the default options, on one thread and on two.
 * Each run has a fresh JVM with the launcher's options, whose start and reading are timed too. Run
 * it from the project's root.
 *
 * <p>Arguments: the numbers of series (100,1000), steps in each (1000), and the heap (128m).
 */
public final class BatchThroughput {
  private static final String CHILD = "--child";
  private static final double MEGABYTE = 1 << 20;
  private static final int ROUNDS = 3;

  private record Run(int threads, double seconds, String cells) {}

  private BatchThroughput() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length > 0 && arguments[0].equals(CHILD)) {
      runBatch(arguments[1], Path.of(arguments[2]), Integer.parseInt(arguments[3]));
      return;
    }
    String sizes = arguments.length > 0 ? arguments[0] : "100,1000";
    int steps = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 1000;
    String heap = arguments.length > 2 ? arguments[2] : "128m";
    System.out.println("Series of " + steps + " steps, in a heap of " + heap + ".\n");
    System.out.println(
        "| series | threads | series/s | speed-up | ok | live heap, MB | peak resident, MB |");
    System.out.println("|---|---|---|---|---|---|---|");
    Path scratch = Files.createTempDirectory("volens-batch");
    try {
      for (String size : sizes.split(",", -1)) {
        compareThreads(Integer.parseInt(size), steps, heap, scratch);
      }
    } finally {
      try (Stream<Path> all = Files.walk(scratch)) {
        for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  /** The runs take turns, so that a change in the machine's speed touches them alike. */
  private static void compareThreads(int series, int steps, String heap, Path scratch)
      throws IOException, InterruptedException {
    Path table = scratch.resolve("long.csv");
    simulate(series, steps, table);
    List<Run> one = new ArrayList<>();
    List<Run> two = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      one.add(runChild(table, 1, heap, scratch));
      two.add(runChild(table, 2, heap, scratch));
    }
    for (Run run : List.of(median(one), median(two))) {
      System.out.printf(
          Locale.ROOT,
          "| %d | %d | %.1f | %.2f | %s |%n",
          series,
          run.threads(),
          series / run.seconds(),
          median(one).seconds() / run.seconds(),
          run.cells());
    }
  }

  private static Run median(List<Run> runs) {
    return runs.stream().sorted(Comparator.comparingDouble(Run::seconds)).toList().get(ROUNDS / 2);
  }

  private static Run runChild(Path table, int threads, String heap, Path scratch)
      throws IOException, InterruptedException {
    ProcessBuilder child =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "@volens-cli/src/dist/lib/jvm.options",
            "-XX:+UseSerialGC",
            "-XX:+UseTransparentHugePages",
            "--add-modules=jdk.incubator.vector",
            "-Xmx" + heap,
            "-cp",
            System.getProperty("java.class.path"),
            BatchThroughput.class.getName(),
            CHILD,
            table.toString(),
            Files.createTempDirectory(scratch, "out").toString(),
            Integer.toString(threads));
    long start = System.nanoTime();
    Process process = child.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    if (process.waitFor() != 0) {
      throw new IOException("The batch failed: " + output);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Run(threads, seconds, output.substring(output.lastIndexOf('\n') + 1));
  }

  private static void simulate(int series, int steps, Path table) throws IOException {
    try (Writer out = Files.newBufferedWriter(table)) {
      out.write("id,t,return\n");
      for (int i = 0; i < series; i++) {
        Map<String, Double> parameters =
            Map.of("mu", 0.0, "phi", 0.95 + 0.01 * (i % 5), "sigma", 0.15 + 0.05 * (i % 4));
        double[] returns =
            Volens.simulate(ModelSpec.parse("sv"), parameters, steps, i).observations();
        for (int t = 0; t < steps; t++) {
          out.write("S" + i + "," + (t + 1) + "," + (float) returns[t] + "\n");
        }
      }
    }
  }

  private static void runBatch(String table, Path out, int threads) throws IOException {

    HeapWatch watch = new HeapWatch();
    // It throws unless every series is fitted, so the time means something.
    Request.of("batch")
        .from(Source.of(Path.of(table)))
        .with("out", out)
        .with("id-column", "id")
        .with("seed", 1)
        .with("threads", threads)
        .run(watch);
    long ok;
    try (Stream<String> rows = Files.lines(out.resolve("summary.csv"))) {
      ok = rows.filter(row -> row.contains(",ok,")).count();
    }
    System.out.printf(Locale.ROOT, "%d | %.0f | %s%n", ok, watch.peak / MEGABYTE, resident());
  }

  /** Only Linux tells. */
  private static String resident() throws IOException {
    Path status = Path.of("/proc/self/status");
    for (String line : Files.exists(status) ? Files.readAllLines(status) : List.<String>of()) {
      if (line.startsWith("VmHWM:")) {
        return Long.toString(Long.parseLong(line.replaceAll("\\D", "")) >> 10);
      }
    }
    return "n/a";
  }

  /** Collects the garbage after each quarter of the series, and looks at what is left. */
  private static final class HeapWatch implements Listener {
    long peak;
    private double nextLook = 0.25;

    @Override
    public void progress(String stage, double share) {
      if (share >= nextLook) {
        nextLook += 0.25;
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        peak = Math.max(peak, memory.getHeapMemoryUsage().getUsed());
      }
    }
  }
}
