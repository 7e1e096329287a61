package org.volens.app;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.volens.app.internal.engine.Engine;
import org.volens.app.internal.operation.Operations;
import org.volens.app.internal.operation.TextTable;
import org.volens.io.internal.store.FactorFiles;

/**
 * The catalogue of what Volens can be asked. A front end that takes its commands and options from
 * here needs no new code when one is added. Run an operation with a {@link Request}.
 */
public final class App {
  private App() {}

  /** Every operation, in the order in which help lists them. */
  public static List<Operation> operations() {
    return Operations.NAMES.stream().map(App::operation).toList();
  }

  /**
   * The operation of this name.
   *
   * @throws org.volens.InvalidInputException if there is none
   */
  public static Operation operation(String name) {
    return Operations.create(name);
  }

  /**
   * Serves the protocol that the Python and R packages speak, until the input ends or the parent
   * process dies. Leaves the streams open.
   */
  public static void serve(InputStream in, OutputStream out) throws IOException {
    Engine.serve(in, out);
  }

  /** In a fresh process, starts compiling in the background what this operation will need. */
  public static void prepare(String name) {
    Operations.prepare(name);
  }

  /** The same, given its first argument. A saved panel needs nothing of what a series does. */
  public static void prepare(String name, String source) {
    if (!FactorFiles.areIn(source)) {
      prepare(name);
    }
  }

  /**
   * Volens's messages name an option as the command line does: {@code --date-order}. This gives the
   * message with each of them spelt another way, such as {@code date_order=}.
   *
   * @param spelling takes an option's name, such as {@code date-order}
   */
  public static String reword(String message, UnaryOperator<String> spelling) {
    Set<String> names = new HashSet<>();
    for (Operation operation : operations()) {
      operation.options().forEach(option -> names.add(option.name()));
    }
    // What stands in quotes or inside a path is the user's own text.
    return Pattern.compile("(?<![^\\s(])--([a-z]+(?:-[a-z]+)*)(?![\\w/-]|\\.\\w)")
        .matcher(message)
        .replaceAll(
            flag ->
                Matcher.quoteReplacement(
                    names.contains(flag.group(1)) ? spelling.apply(flag.group(1)) : flag.group()));
  }

  /**
   * Names from a file must not move a terminal's cursor, start lines or reverse the text around.
   */
  public static String printable(String text) {
    return TextTable.printable(text);
  }
}
