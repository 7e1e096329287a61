package org.volens.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** volens.cmd with a stand-in for Java: on Windows, or under Wine with -Dvolens.test.wine=true. */
class WindowsLauncherTest {
  private static final boolean WINE = Boolean.getBoolean("volens.test.wine");

  @TempDir Path scratch;

  @BeforeEach
  void unpack() throws IOException {
    assumeTrue(WINE || OS.WINDOWS.isCurrentOs(), "no cmd.exe here");
    write("my volens/bin/volens.cmd", Files.readString(Path.of("src/dist/bin/volens.cmd")));
  }

  private void write(String name, String text) throws IOException {
    Path file = scratch.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text.replaceAll("\r?\n", "\r\n"));
  }

  private void javaOnThePath(String version) throws IOException {
    write(
        "shims/java.cmd",
        """
        @echo off
        if "%%~1"=="-version" goto version
        echo %%*
        exit /b 0
        :version
        echo openjdk version "%s" 2025-04-15
        """
            .formatted(version));
  }

  private Run run(String javaHome, String... preparation) throws Exception {
    write(
        "run.cmd",
        """
        @echo off
        set "PATH=%%~dp0shims;%%SystemRoot%%\\System32"
        set "JAVA_OPTS=-Xmx1g"
        set "JAVA_HOME=%s"
        %s
        "%%~dp0my volens\\bin\\volens.cmd" fit "a b.csv"
        """
            .formatted(javaHome, String.join("\n", preparation)));
    List<String> command = new ArrayList<>(WINE ? List.of("wine") : List.of());
    command.addAll(List.of("cmd", "/c", "run.cmd"));
    Path out = scratch.resolve("out");
    Path err = scratch.resolve("err");
    ProcessBuilder builder = new ProcessBuilder(command).directory(scratch.toFile());
    int status = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start().waitFor();
    return new Run(
        status,
        new String(Files.readAllBytes(out), UTF_8),
        new String(Files.readAllBytes(err), UTF_8));
  }

  @Test
  void passesOnTheArguments() throws Exception {
    javaOnThePath("17.0.15");

    assertThat(run("").out()).contains("tested.options", "-Xmx1g", "fit \"a b.csv\"");
  }

  /** Java exits with 3 under -XX:+ExitOnOutOfMemoryError. Here a copy of cmd.exe does. */
  @Test
  void lackOfMemoryIsNoMissingJava() throws Exception {
    write("jdk/release", "JAVA_VERSION=\"17.0.15\"\n");
    Files.createDirectories(scratch.resolve("jdk/bin"));
    Run run = run("%~dp0jdk", "copy \"%ComSpec%\" jdk\\bin\\java.exe", "set JAVA_OPTS=/c exit 3");

    assertThat(run.err()).doesNotContain("not found");
    assertThat(run.status()).isEqualTo(3);
  }

  @Test
  void refusesAnOldJava() throws Exception {
    javaOnThePath("11.0.2");
    assertThat(run("").err()).contains("Java 11.0.2, which is too old");

    write("a jdk (x86)/bin/java.exe", "");
    write("a jdk (x86)/release", "JAVA_VERSION=\"1.8.0_292\"\n");
    Run run = run("%~dp0a jdk (x86)");
    assertThat(run.err()).contains("Java 1.8.0_292, which is too old");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void saysWhenThereIsNoJava() throws Exception {
    assertThat(run("").err()).contains("Java was not found");
    assertThat(run("%~dp0nowhere").err()).contains("Java was not found");
  }
}
