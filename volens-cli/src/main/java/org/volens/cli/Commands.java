package org.volens.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.volens.Volens;
import org.volens.app.App;
import org.volens.app.Operation;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Finds the command that is asked for, and gives the help that concerns them all. */
final class Commands {

  private static final List<String> HELP = List.of("--help", "-h", "help");

  private Commands() {}

  /** Runs a command line to its exit status. */
  static int run(String[] arguments, Console console) {
    try {
      try {
        dispatch(arguments, console);
      } finally {
        console.finish();
      }
      return 0;
    } catch (IOException | RuntimeException | Error failure) {
      return Failures.explain(failure, console);
    }
  }

  private static void dispatch(String[] arguments, Console console) throws IOException {
    String name = arguments.length == 0 ? "help" : arguments[0];
    switch (name) {
      case "--version", "-V" -> console.println("volens " + Volens.version());
      case "engine" -> {
        App.prepare("fit");
        console.serve();
      }
      case "completion" ->
          console
              .out()
              .write(
                  arguments.length > 1 && HELP.contains(arguments[1]) ? overview() : completion());
      case "--help", "-h", "help" ->
          console.out().write(arguments.length > 1 ? help(arguments[1]) : overview());
      default ->
          new Command(App.operation(name))
              .run(Arrays.copyOfRange(arguments, 1, arguments.length), console);
    }
  }

  private static String help(String name) {
    return name.equals("completion") || HELP.contains(name)
        ? overview()
        : new Command(App.operation(name)).usage();
  }

  /** A script for bash or zsh to source. */
  private static String completion() {
    CommandLine all =
        new CommandLine(CommandSpec.create().name("volens").mixinStandardHelpOptions(true));
    for (Operation operation : App.operations()) {
      all.addSubcommand(operation.name(), new Command(operation).spec(Path.class));
    }
    return AutoComplete.bash("volens", all);
  }

  private static String overview() {
    StringBuilder table = new StringBuilder();
    for (Operation operation : App.operations()) {
      table
          .append("  %-10s  %s".formatted(operation.name(), operation.description().get(0)))
          .append('\n');
    }
    return """
        Usage: volens COMMAND [OPTIONS]
        Exact Bayesian stochastic volatility for a series of prices or returns.

        Commands:
        %s
        Start with 'volens fit prices.csv --out my-fit', and open my-fit/report.html.
        'volens COMMAND --help' lists a command's options; 'volens --version' gives the version.
        'source <(volens completion)' completes commands and options in bash and zsh.
        """
        .formatted(table);
  }
}
