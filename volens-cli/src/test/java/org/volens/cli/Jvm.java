package org.volens.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Another JVM on the tests' class path, under the launcher's options. */
final class Jvm {
  private Jvm() {}

  /** The parts are those of {@link Run#arguments}: options, a class, and its arguments. */
  static ProcessBuilder of(Object... parts) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:+IgnoreUnrecognizedVMOptions");
    command.add("@" + Path.of("src/dist/lib/jvm.options").toAbsolutePath());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(Run.arguments(parts));
    return new ProcessBuilder(command);
  }
}
