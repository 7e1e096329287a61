package org.volens.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * What a release did on made-up data, kept in {@code src/test/resources/release/COMMIT}. In {@code
 * contract.txt} each command is followed by its {@link Surface}; {@code @NAME} is a file in a
 * scratch folder. {@code fits.zip} holds its saved fits, each with the forecast that it gave.
 *
 * <p>To add a command, add its line and run {@link #main} with the release's launcher. Never record
 * from a later build: that would bless what it broke.
 */
record Release(String commit, List<Saved> fits) {
  static final List<Release> ALL =
      List.of(new Release("46654d9", firstFits()), new Release("7c279f5", secondFits()));

  /** A saved fit, and the command that made it. Its second word is the file. */
  record Saved(String name, String command) {
    String file() {
      return command.split(" ", -1)[1];
    }

    String newerFile() {
      return file().equals("prices.csv") ? "newer.csv" : "newer-" + file();
    }

    String forecastFlags() {
      // A panel's first step is simulated, so it needs enough paths to agree on any random stream.
      String portfolio =
          command.startsWith("factors") ? " --weights a=0.7,d=-0.3 --paths 65536" : "";
      return (command.contains("regressors") ? "--future rate=0.5" : "--steps 1")
          + portfolio
          + " --json";
    }
  }

  /** One command, and the facts of its result. */
  record Promise(String command, List<String> facts) {
    List<String> arguments(Path scratch) {
      return Stream.of(command.split(" "))
          .map(word -> word.startsWith("@") ? scratch.resolve(word.substring(1)).toString() : word)
          .toList();
    }
  }

  Path file(String name) {
    return Path.of("src/test/resources/release", commit, name);
  }

  List<Promise> contract() throws IOException {
    List<Promise> promises = new ArrayList<>();
    for (String line : Files.readAllLines(file("contract.txt"))) {
      if (line.startsWith("$ ")) {
        promises.add(new Promise(line.substring(2), new ArrayList<>()));
      } else {
        promises.get(promises.size() - 1).facts().add(line.strip());
      }
    }
    return promises;
  }

  /** Every model with every mean, and the samplers. */
  private static List<Saved> firstFits() {
    List<Saved> fits = new ArrayList<>();
    for (String model : List.of("sv", "sv-t", "sv-leverage", "sv-t-leverage", "sv-jumps")) {
      for (String mean : List.of("demean", "zero", "constant", "ar:2")) {
        fits.add(fit(model + "_" + mean.replace(":", ""), "--model " + model + " --mean " + mean));
      }
      fits.add(fit(model + "_regressors", "--model " + model + " --regressors rate"));
    }
    fits.add(fit("kf", "--sampler kf --priors ksc1998"));
    fits.add(fit("ens1", "--sampler ens1 --pool-x 8 --pool-eta 2 --fix mu=0"));
    fits.add(fit("ens2", "--sampler ens2 --pool-x 8 --model sv-t --prior sigma2=gamma(2,8)"));
    fits.add(fit("undated", "--date-column none"));
    fits.add(fit("fixed", "--fix mu=0 --fix phi=0.9 --fix sigma=0.4"));
    return fits;
  }

  /** What the second release added: parts, samplers, pools and factor fits. */
  private static List<Saved> secondFits() {
    String factors = "factors panel.csv --columns a,b,c,d ";
    return List.of(
        fit("default", "--model sv"),
        fit("skew_weekday", "--model sv-skew-t-leverage --season weekday"),
        fit("regressors", "--model sv-skew-jumps --regressors rate --variance-regressors rate"),
        fit("range", "--measure range --start 2021-01-11"),
        fit("realised", "--model sv-t --measure rv"),
        fit("levels", "--input levels --equal-steps"),
        fit("pmmh", "--sampler pmmh"),
        fit("pgas", "--sampler pgas --model sv-leverage"),
        new Saved("hours", "fit hours.csv --season time-of-day"),
        fit("pool", "--model auto --measure none"),
        fit("pool_measured", "--model auto --measure rv"),
        new Saved("factors_chosen", factors + "--mean demean"),
        new Saved("factors_led", factors + "--leaders a,b --prior loading=normal(0,2)"));
  }

  private static Saved fit(String name, String flags) {
    return new Saved(name, "fit prices.csv " + flags);
  }

  /** Each file comes twice: whole under its newer name, and without its last two rows. */
  void writeInputs(Path scratch) throws IOException {
    for (Saved fit : fits) {
      List<String> rows = Files.readAllLines(file(fit.file()));
      Files.write(scratch.resolve(fit.newerFile()), rows);
      Files.write(scratch.resolve(fit.file()), rows.subList(0, rows.size() - 2));
    }
    List<String> lines = Files.readAllLines(file("prices.csv"));
    Files.write(scratch.resolve("future.csv"), List.of("rate", "0.1", "0.2"));
    List<String> moving = new ArrayList<>(List.of("id,date,close"));
    List<String> pegged = new ArrayList<>(moving);
    for (String line : lines.subList(1, lines.size())) {
      List<String> cells = List.of(line.split(",", -1));
      moving.add("A," + cells.get(0) + "," + cells.get(1));
      pegged.add("B," + cells.get(0) + "," + cells.get(2));
      pegged.add("PEG," + cells.get(0) + ",100");
    }
    Files.write(scratch.resolve("long.csv"), moving);
    Files.write(scratch.resolve("pegged.csv"), pegged);
  }

  /**
   * Takes the release's launcher, {@code contract} or {@code fits}, and the commit. Run it in
   * volens-cli.
   */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Release release =
        ALL.stream().filter(one -> one.commit.equals(arguments[2])).findAny().orElseThrow();
    Path scratch = Files.createTempDirectory("volens-release");
    release.writeInputs(scratch);
    if (arguments[1].equals("fits")) {
      release.recordFits(arguments[0], scratch);
    } else {
      release.recordContract(arguments[0], scratch);
    }
  }

  private void recordContract(String launcher, Path scratch)
      throws IOException, InterruptedException {
    List<String> lines = new ArrayList<>();
    for (Promise promise : contract()) {
      List<String> arguments = promise.arguments(scratch);
      lines.add("$ " + promise.command());
      Surface.of(arguments, launch(launcher, scratch, arguments))
          .forEach(fact -> lines.add("  " + fact));
    }
    Files.write(file("contract.txt"), lines);
  }

  private void recordFits(String launcher, Path scratch) throws IOException, InterruptedException {
    try (OutputStream file = Files.newOutputStream(file("fits.zip"));
        ZipOutputStream zip = new ZipOutputStream(file)) {
      for (Saved fit : fits) {
        String flags = "--draws 64 --chains 2 --seed 1 --out " + fit.name();
        launch(launcher, scratch, Run.arguments(fit.command(), flags)).succeeded();
        Run forecast =
            launch(launcher, scratch, Run.arguments("forecast", fit.name(), fit.forecastFlags()));
        Path folder = scratch.resolve(fit.name());
        Files.writeString(folder.resolve("forecast.json"), forecast.succeeded().out());
        Files.delete(folder.resolve("report.html"));
        try (Stream<Path> parts = Files.list(folder)) {
          for (Path part : parts.sorted().toList()) {
            zip.putNextEntry(new ZipEntry(fit.name() + "/" + part.getFileName()));
            Files.copy(part, zip);
          }
        }
      }
    }
  }

  private static Run launch(String launcher, Path scratch, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, launcher);
    Path errors = scratch.resolve("errors.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(scratch.toFile())
            .redirectError(errors.toFile())
            .start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, Files.readString(errors));
  }
}
