package org.volens.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * What the release did on made-up data, kept in {@code src/test/resources/release}. In {@code
 * contract.txt} each command is followed by its {@link Surface}; {@code @NAME} is a file in a
 * scratch folder. {@code fits.zip} holds its saved fits, each with the forecast that it gave.
 *
 * <p>To add a command, add its line and run {@link #main} with the release's launcher. Never record
 * from a later build: that would bless what it broke.
 */
final class Release {
  static final Path RECORDS = Path.of("src/test/resources/release");

  /** One command, and the facts of its result. */
  record Promise(String command, List<String> facts) {
    List<String> arguments(Path scratch) {
      return Stream.of(command.split(" "))
          .map(word -> word.startsWith("@") ? scratch.resolve(word.substring(1)).toString() : word)
          .toList();
    }
  }

  private Release() {}

  static List<Promise> contract() throws IOException {
    List<Promise> promises = new ArrayList<>();
    for (String line : Files.readAllLines(RECORDS.resolve("contract.txt"))) {
      if (line.startsWith("$ ")) {
        promises.add(new Promise(line.substring(2), new ArrayList<>()));
      } else {
        promises.get(promises.size() - 1).facts().add(line.strip());
      }
    }
    return promises;
  }

  /** The flags of each saved fit, by its name: every model with every mean, and the samplers. */
  static Map<String, String> fits() {
    Map<String, String> fits = new LinkedHashMap<>();
    for (String model : List.of("sv", "sv-t", "sv-leverage", "sv-t-leverage", "sv-jumps")) {
      for (String mean : List.of("demean", "zero", "constant", "ar:2")) {
        fits.put(model + "_" + mean.replace(":", ""), "--model " + model + " --mean " + mean);
      }
      fits.put(model + "_regressors", "--model " + model + " --regressors rate");
    }
    fits.put("kf", "--sampler kf --priors ksc1998");
    fits.put("ens1", "--sampler ens1 --pool-x 8 --pool-eta 2 --fix mu=0");
    fits.put("ens2", "--sampler ens2 --pool-x 8 --model sv-t --prior sigma2=gamma(2,8)");
    fits.put("undated", "--date-column none");
    fits.put("fixed", "--fix mu=0 --fix phi=0.9 --fix sigma=0.4");
    return fits;
  }

  static String forecastFlags(String fit) {
    return (fit.endsWith("regressors") ? "--future rate=0.5" : "--steps 1") + " --json";
  }

  static void writeInputs(Path scratch) throws IOException {
    List<String> lines = Files.readAllLines(RECORDS.resolve("prices.csv"));
    Files.write(scratch.resolve("newer.csv"), lines);
    Files.write(scratch.resolve("prices.csv"), lines.subList(0, lines.size() - 2));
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

  /** Takes the release's launcher, and {@code contract} or {@code fits}. Run it in volens-cli. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("volens-release");
    writeInputs(scratch);
    if (arguments[1].equals("fits")) {
      recordFits(arguments[0], scratch);
    } else {
      recordContract(arguments[0], scratch);
    }
  }

  private static void recordContract(String launcher, Path scratch)
      throws IOException, InterruptedException {
    List<String> lines = new ArrayList<>();
    for (Promise promise : contract()) {
      List<String> arguments = promise.arguments(scratch);
      lines.add("$ " + promise.command());
      Surface.of(arguments, launch(launcher, scratch, arguments))
          .forEach(fact -> lines.add("  " + fact));
    }
    Files.write(RECORDS.resolve("contract.txt"), lines);
  }

  private static void recordFits(String launcher, Path scratch)
      throws IOException, InterruptedException {
    try (OutputStream file = Files.newOutputStream(RECORDS.resolve("fits.zip"));
        ZipOutputStream zip = new ZipOutputStream(file)) {
      for (Map.Entry<String, String> fit : fits().entrySet()) {
        String name = fit.getKey();
        String flags = fit.getValue() + " --draws 64 --chains 2 --seed 1 --out " + name;
        launch(launcher, scratch, Run.arguments("fit prices.csv", flags)).succeeded();
        Run forecast =
            launch(launcher, scratch, Run.arguments("forecast", name, forecastFlags(name)));
        Files.writeString(scratch.resolve(name + "/forecast.json"), forecast.succeeded().out());
        for (String part :
            List.of("fit.json", "draws.csv", "volatility.csv", "series.csv", "forecast.json")) {
          zip.putNextEntry(new ZipEntry(name + "/" + part));
          Files.copy(scratch.resolve(name).resolve(part), zip);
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
