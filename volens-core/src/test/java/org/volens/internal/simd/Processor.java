package org.volens.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What this machine can run, as a fresh JVM reports it: {@link Simd} is not asked. */
final class Processor {
  /** CI sets this property, so that it cannot pass by skipping the vector kernels. */
  private static final String REQUIRED = "volens.test.requireVectors";

  private Processor() {}

  /** Fails if the vector kernels could be on but are off, and skips the test if they cannot be. */
  static void requireVectorKernels() throws IOException, InterruptedException {
    assumeTrue(Boolean.getBoolean(REQUIRED) || hasWideVectors(), "no wide vectors here");
    assertThat(Simd.fallbackNotice()).as("the notice of scalar code").isEmpty();
  }

  private static boolean hasWideVectors() throws IOException, InterruptedException {
    String flags = java(List.of("-XX:+PrintFlagsFinal", "-version"));
    return System.getProperty("os.arch").equals("aarch64")
        || (Pattern.compile("UseAVX += [2-9]").matcher(flags).find()
            && Pattern.compile("UseFMA += true").matcher(flags).find());
  }

  /** All that another JVM prints, under the launcher's options. It must succeed. */
  static String java(List<String> arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(arguments);
    command.addAll(
        0, List.of("-XX:+IgnoreUnrecognizedVMOptions", "@../volens-cli/src/dist/lib/jvm.options"));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
