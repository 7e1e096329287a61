package org.volens.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.volens.ModelSpec;
import org.volens.ParameterSummary;
import org.volens.internal.diagnostics.Summaries;
import org.volens.io.SavedFit;

/**
 * Volens against an installed copy of R's stochvol, on the example, in effective draws per second
 * of the worst parameter. Volens is timed as a whole process that saves its fit and report;
 * stochvol only inside its sampler, without burn-in or paths. Run it from the project's root. The
 * arguments are stochvol's iterations and then the models.
 */
public final class Stochvol {
  private static final String EXAMPLE = "examples/sp500.csv";
  private static final String SCRIPT =
      String.join(
          "; ",
          "a <- commandArgs(TRUE)",
          "y <- 100 * diff(log(read.csv(a[1])$close))",
          "run <- function(...) getExportedValue('stochvol', a[2])(y - mean(y), quiet = TRUE, ...)",
          "set.seed(1)",
          "warm <- run(draws = 10, burnin = 1000)",
          "start <- as.list(warm$para[[1]][10, ])",
          "time <- system.time(fit <- run(draws = as.integer(a[3]), burnin = 0, startpara = start, startlatent = warm$latent[[1]][10, ], keeptime = 'last'))",
          "cat(time[['elapsed']], fill = TRUE)",
          "for (name in a[-(1:3)]) cat(fit$para[[1]][, name], '\\n')");

  private enum Vectors {
    WIDEST(""),
    AVX2("-XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2");

    final String javaOptions;

    Vectors(String javaOptions) {
      this.javaOptions = javaOptions;
    }
  }

  /** The least bulk and tail ESS of any parameter, and the time that they took. */
  private record Run(double bulk, double tail, double seconds) {
    static Run of(List<ParameterSummary> parameters, double seconds) {
      return new Run(
          parameters.stream().mapToDouble(ParameterSummary::essBulk).min().orElseThrow(),
          parameters.stream().mapToDouble(ParameterSummary::essTail).min().orElseThrow(),
          seconds);
    }
  }

  private final Path scratch;

  private Stochvol(Path scratch) {
    this.scratch = scratch;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    String iterations = arguments.length > 0 ? arguments[0] : "100000";
    List<String> models =
        arguments.length > 1
            ? List.of(arguments).subList(1, arguments.length)
            : List.of("sv", "sv-t", "sv-leverage", "sv-t-leverage");
    Path scratch = Files.createTempDirectory("volens-bench");
    try {
      run(List.of("./volens", "--version"));
      for (String model : models) {
        new Stochvol(scratch).compare(ModelSpec.parse(model), iterations);
      }
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private void compare(ModelSpec model, String iterations)
      throws IOException, InterruptedException {
    String function = model.label().replace("-leverage", "l").replace("-", "") + "sample";
    List<String> command =
        new ArrayList<>(List.of("Rscript", "-e", SCRIPT, EXAMPLE, function, iterations));
    command.addAll(model.parameters());
    List<String> lines = run(command).lines().toList();
    List<ParameterSummary> summaries = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      double[] draws =
          Stream.of(line.strip().split(" +")).mapToDouble(Double::parseDouble).toArray();
      summaries.add(Summaries.of("", draws, 1));
    }
    Run theirs = Run.of(summaries, Double.parseDouble(lines.get(0)));
    print(model, "stochvol", theirs, theirs);
    for (Vectors vectors : Vectors.values()) {
      ours(model, vectors, "default", theirs);
      ours(model, vectors, "long run", theirs, "--threads", "1", "--ess", "20000");
    }
  }

  /** The run of median speed among five seeds, or one run if there are flags. */
  private void ours(ModelSpec model, Vectors vectors, String label, Run theirs, String... flags)
      throws IOException, InterruptedException {
    List<Run> runs = new ArrayList<>();
    for (int seed = 1; seed <= (flags.length == 0 ? 5 : 1); seed++) {
      List<String> command =
          new ArrayList<>(
              List.of(
                  "env",
                  "JAVA_OPTS=" + vectors.javaOptions,
                  "./volens",
                  "fit",
                  EXAMPLE,
                  "--model",
                  model.label(),
                  "--seed=" + seed,
                  "--out=" + scratch,
                  "--force"));
      command.addAll(List.of(flags));
      long start = System.nanoTime();
      run(command);
      double seconds = (System.nanoTime() - start) / 1e9;
      runs.add(Run.of(SavedFit.open(scratch).fit().parameters(), seconds));
    }
    runs.sort(Comparator.comparingDouble(run -> run.bulk() / run.seconds()));
    print(model, vectors + " " + label, runs.get(runs.size() / 2), theirs);
  }

  private static void print(ModelSpec model, String label, Run run, Run theirs) {
    double sooner = theirs.seconds() / run.seconds();
    System.out.printf(
        Locale.ROOT,
        "%-14s %-16s %6.2f s   bulk ESS %6.0f, %5.0f times   tail ESS %5.0f, %5.0f times%n",
        model.label(),
        label,
        run.seconds(),
        run.bulk(),
        sooner * run.bulk() / theirs.bulk(),
        run.tail(),
        sooner * run.tail() / theirs.tail());
  }

  private static String run(List<String> command) throws IOException, InterruptedException {
    Path errors = Files.createTempFile("volens-bench", ".log");
    try {
      Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new IOException(command.get(0) + " failed: " + Files.readString(errors));
      }
      return output;
    } finally {
      Files.delete(errors);
    }
  }
}
