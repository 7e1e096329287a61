package org.volens.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.volens.app.Operation;
import org.volens.app.Option;
import org.volens.app.Request;
import org.volens.app.Source;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** An operation on the command line: its sources are arguments, and its options are flags. */
final class Command {
  private static final String JSON = "--json";

  private final Operation operation;

  Command(Operation operation) {
    this.operation = operation;
  }

  void run(String[] arguments, Console console) throws IOException {
    ParseResult parsed = parser().parseArgs(arguments);
    if (parsed.isUsageHelpRequested()) {
      console.out().write(usage());
      return;
    }
    List<Source> sources = new ArrayList<>();
    for (PositionalParamSpec slot : parsed.commandSpec().positionalParameters()) {
      for (String word : slot.stringValues()) {
        sources.add(word.equals("-") ? Source.of(console.in()) : Source.of(Path.of(word)));
      }
    }
    Request request = Request.of(operation.name()).from(sources);
    for (Option option : operation.options()) {
      OptionSpec flag = parsed.matchedOption("--" + option.name());
      if (flag != null) {
        request = request.with(option.name(), flag.getValue());
      }
    }
    request.run(console.listener(parsed.matchedOptionValue(JSON, false)));
  }

  String usage() {
    CommandLine parser =
        parser().setSeparator(" ").setUsageHelpWidth(100).setUsageHelpLongOptionsMaxWidth(28);
    parser.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
    return parser.getUsageMessage(Ansi.OFF);
  }

  private CommandLine parser() {
    return new CommandLine(spec(String.class).name("volens " + operation.name()))
        .setExpandAtFiles(false);
  }

  /**
   * Values stay text, for the operation to read.
   *
   * @param paths the class of a path, by which a shell's completion knows to offer files
   */
  CommandSpec spec(Class<?> paths) {
    CommandSpec spec = CommandSpec.create();
    spec.usageMessage().description(operation.description().toArray(new String[0]));
    for (Operation.Slot slot : operation.slots()) {
      String index = spec.positionalParameters().size() + (slot.repeats() ? "..*" : "");
      spec.addPositional(
          PositionalParamSpec.builder()
              .index(index)
              .arity(slot.repeats() ? "1..*" : "1")
              .required(true)
              .type(slot.repeats() ? List.class : paths)
              .auxiliaryTypes(paths)
              .paramLabel(slot.label())
              .description(slot.help())
              .build());
    }
    spec.addOption(
        OptionSpec.builder(JSON)
            .type(boolean.class)
            .description("Print one JSON object in place of the text.")
            .build());
    for (Option option : operation.options()) {
      OptionSpec.Builder flag =
          OptionSpec.builder("--" + option.name())
              .required(option.required())
              .description(option.help());
      if (option.type() == Option.Type.SWITCH) {
        flag.type(boolean.class);
      } else if (option.shape() == Option.Shape.ONE) {
        flag.paramLabel(option.label())
            .type(option.type() == Option.Type.PATH ? paths : String.class);
      } else {
        flag.paramLabel(option.label())
            .type(List.class)
            .auxiliaryTypes(String.class)
            .splitRegex(option.shape() == Option.Shape.LIST ? "," : "");
      }
      spec.addOption(flag.build());
    }
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }
}
