package org.volens.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.util.concurrent.CancellationException;
import org.volens.InvalidInputException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever a command threw into one message and an exit status. */
final class Failures {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int INTERRUPTED = 130;

  private Failures() {}

  static int explain(Throwable failure, Console console) {
    if (Thread.interrupted() || failure instanceof CancellationException) {
      console.note("Interrupted.");
      return INTERRUPTED;
    }
    // Libraries and worker threads wrap what went wrong.
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Console.ClosedPipeException) {
        return 0;
      }
      if (cause instanceof OutOfMemoryError) {
        console.error(outOfMemory());
        return FAILED;
      }
    }
    if (failure instanceof InvalidInputException || failure instanceof InvalidPathException) {
      console.error(String.valueOf(failure.getMessage()));
      return BAD_INPUT;
    }
    if (failure instanceof ParameterException flags) {
      console.error(describe(flags));
      return BAD_INPUT;
    }
    if (failure instanceof IOException io) {
      console.error(describe(io));
      return FAILED;
    }
    console.error("This is a fault in Volens. Please report it, with your command and this trace:");
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    trace.toString().replace("\t", "  ").lines().forEach(console::note);
    return FAILED;
  }

  static String describe(IOException failure) {
    return failure.getMessage() == null ? failure.toString() : failure.getMessage();
  }

  private static String describe(ParameterException failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof UnmatchedArgumentException unmatched) {
      if (!unmatched.isUnknownOption()) {
        message = "Unexpected argument '" + unmatched.getUnmatched().get(0) + "'";
      } else if (!unmatched.getSuggestions().isEmpty()) {
        message += " (did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?)";
      }
    }
    return Character.toUpperCase(message.charAt(0))
        + message.substring(1)
        + ". See '"
        + failure.getCommandLine().getCommandName()
        + " --help'.";
  }

  private static String outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return "Out of memory: Java may use %s MB. Allow more, as in JAVA_OPTS=-Xmx%sg, or ask for less: fewer --threads, a lower --ess or --draws, or a shorter series."
        .formatted(megabytes, 2 * megabytes / 1024 + 1);
  }
}
